package org.thalweg.forcing.place.projection;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Writes a coordinate system in the first version of well-known text, as GDAL spells it. */
public final class WellKnownWriter {
  private WellKnownWriter() {}

  /** Returns the text, unless that version has no words for the method. */
  public static Optional<String> write(SystemDefinition system, OptionalInt code) {
    ProjectionMethod method = system.method();
    if (method == ProjectionMethod.OB_TRAN
        || method == ProjectionMethod.NSPER
        || method == ProjectionMethod.GEOS) {
      return Optional.empty();
    }
    Optional<Clause> listed =
        code.stream().boxed().findAny().flatMap(Catalogue::wellKnownText).map(Clause::parse);
    String base = base(system.datum(), listed.flatMap(text -> text.find("GEOGCS")));
    if (method == ProjectionMethod.LONGLAT) {
      return Optional.of(base);
    }
    Optional<Clause> named = listed.flatMap(text -> text.find("PROJCS"));
    Map<String, Double> parameters = new LinkedHashMap<>();
    StringBuilder text = new StringBuilder("PROJCS[" + name(named) + "," + base);
    text.append(",PROJECTION[\"" + projection(system, parameters) + "\"]");
    parameters.put("false_easting", system.get("x_0") / system.unit());
    parameters.put("false_northing", system.get("y_0") / system.unit());
    parameters.forEach(
        (name, value) -> text.append(",PARAMETER[\"" + name + "\"," + ProjText.plain(value) + "]"));
    String unit = system.unit() == 1 ? "metre" : "unknown";
    text.append(",UNIT[\"" + unit + "\"," + ProjText.plain(system.unit()) + "]");
    if (named.isPresent() && Catalogue.isNorthingFirst(code.getAsInt())) {
      text.append(",AXIS[\"Northing\",NORTH],AXIS[\"Easting\",EAST]");
    }
    if (named.isPresent()
        && system.datum().ellipsoid().flattening() == 0
        && method == ProjectionMethod.MERC) {
      // Web Mercator puts the latitudes of an ellipsoid into the formulas of a sphere.
      text.append(",EXTENSION[\"PROJ4\",\"+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0");
      text.append(" +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs\"]");
    }
    return Optional.of(text + authority(named) + "]");
  }

  /** A listed datum is known by its name, and the reader may have a better shift for it. */
  private static String base(Datum datum, Optional<Clause> listed) {
    Optional<Clause> named = listed.flatMap(system -> system.first("DATUM"));
    Optional<Clause> figure = named.flatMap(clause -> clause.first("SPHEROID"));
    Ellipsoid earth =
        figure.map(f -> Ellipsoid.ofInverse(f.number(1), f.number(2))).orElse(datum.ellipsoid());
    boolean shifted = named.isEmpty() && !datum.shift().isEmpty();
    return "GEOGCS[%s,DATUM[%s,SPHEROID[%s,%s,%s]%s%s],PRIMEM[\"%s\",%s],UNIT[\"degree\",0.0174532925199433]%s]"
        .formatted(
            name(listed),
            name(named),
            name(figure),
            ProjText.plain(earth.radius()),
            ProjText.plain(earth.inverseFlattening()),
            shifted ? ",TOWGS84[" + ProjText.list(datum.shift()) + "]" : "",
            authority(named),
            datum.meridian() == 0 ? "Greenwich" : "unknown",
            ProjText.plain(datum.meridian()),
            authority(listed));
  }

  private static String name(Optional<Clause> listed) {
    return "\"" + listed.map(clause -> clause.word(0)).orElse("unknown") + "\"";
  }

  private static String authority(Optional<Clause> listed) {
    return listed
        .flatMap(clause -> clause.first("AUTHORITY"))
        .map(id -> ",AUTHORITY[\"EPSG\",\"" + id.word(1) + "\"]")
        .orElse("");
  }

  /** Returns the method's name, and adds its parameters but for the false origin. */
  private static String projection(SystemDefinition system, Map<String, Double> parameters) {
    ProjectionMethod method = system.method();
    boolean centred =
        switch (method) {
          case AEA, AEQD, KROVAK, LAEA, OMERC, SINU, SOMERC -> true;
          default -> false;
        };
    boolean polar = method == ProjectionMethod.STERE && Math.abs(system.get("lat_0")) == 90;
    if (system.values().containsKey("lat_0")) {
      parameters.put(
          centred ? "latitude_of_center" : "latitude_of_origin",
          system.get(polar ? "lat_ts" : "lat_0"));
    }
    parameters.put(centred ? "longitude_of_center" : "central_meridian", system.get("lon_0"));
    boolean tangent =
        method == ProjectionMethod.LCC
            && system.get("lat_1") == system.get("lat_0")
            && system.get("lat_2") == system.get("lat_0");
    boolean secant =
        method == ProjectionMethod.CEA
            || method == ProjectionMethod.EQC
            || (method == ProjectionMethod.MERC && system.get("lat_ts") != 0);
    if (secant) {
      parameters.put("standard_parallel_1", system.get("lat_ts"));
    } else if (method == ProjectionMethod.AEA || (method == ProjectionMethod.LCC && !tangent)) {
      parameters.put("standard_parallel_1", system.get("lat_1"));
      parameters.put("standard_parallel_2", system.get("lat_2"));
    } else if (system.values().containsKey("k_0")) {
      parameters.put("scale_factor", system.get("k_0"));
    }
    if (method == ProjectionMethod.OMERC || method == ProjectionMethod.SOMERC) {
      parameters.put("azimuth", method == ProjectionMethod.OMERC ? system.get("alpha") : 90);
      parameters.put(
          "rectified_grid_angle", method == ProjectionMethod.OMERC ? system.get("gamma") : 90);
    } else if (method == ProjectionMethod.KROVAK) {
      parameters.put("azimuth", 30.2881397527778);
      parameters.put("pseudo_standard_parallel_1", 78.5);
    }
    if (polar) {
      return "Polar_Stereographic";
    } else if (system.get("no_uoff") != 0) {
      return "Hotine_Oblique_Mercator";
    }
    String name = method.wellKnownName;
    return tangent ? name.replace("2SP", "1SP") : secant ? name.replace("1SP", "2SP") : name;
  }
}
