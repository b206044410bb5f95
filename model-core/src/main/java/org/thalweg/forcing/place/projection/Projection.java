package org.thalweg.forcing.place.projection;

/**
 * Turns a system's coordinates into longitudes from Greenwich and latitudes on its own datum, in
 * radians, and back. Both are NaN for a point that has no place.
 */
public interface Projection {

  double[] forward(double longitude, double latitude);

  double[] inverse(double x, double y);

  /** Returns the projection of a definition. Proj4J is loaded only if that needs it. */
  static Projection of(SystemDefinition definition) {
    return switch (definition.method()) {
      case LONGLAT, OB_TRAN -> new Rotation(definition);
      case KROVAK, LAEA, LCC, MOLL, NZMG, SOMERC, STEREA, TMERC ->
          new LibraryProjection(definition);
      case AEA -> new Albers(definition);
      case AEQD -> new Equidistant(definition);
      case CEA, EQC, MERC, SINU -> new Cylindrical(definition);
      case GEOS, NSPER, ORTHO -> new Perspective(definition);
      case OMERC -> new ObliqueMercator(definition);
      case CASS, POLY -> new Iterated(definition);
      case STERE -> new Stereographic(definition);
    };
  }
}
