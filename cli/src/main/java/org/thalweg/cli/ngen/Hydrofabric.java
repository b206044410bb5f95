package org.thalweg.cli.ngen;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.vector.Feature;
import org.thalweg.io.vector.GeoJson;
import org.thalweg.model.InputException;

/** The catchments of ngen's hydrofabric, from a GeoJSON file or a GeoPackage. */
final class Hydrofabric {

  /**
   * One catchment.
   *
   * @param values its properties, with its {@code id}, its {@code area} [km2] if it has one, and
   *     the {@code longitude} and {@code latitude} of its centre
   */
  record Catchment(String id, Map<String, String> values) {}

  /** An id becomes a file's name, and a part of ngen's patterns. */
  private static final Pattern ID = Pattern.compile("\\w[\\w.-]*");

  private final Path file;
  private final Map<String, Catchment> catchments = new LinkedHashMap<>();
  private CoordinateSystem.Transform toDegrees;

  private Hydrofabric(Path file) {
    this.file = file;
  }

  static List<Catchment> read(Path file) {
    Hydrofabric fabric = new Hydrofabric(file);
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".gpkg")) {
      GeoPackage.read(file, fabric::add);
    } else {
      Feature.Layer layer = GeoJson.read(file);
      layer.features().forEach(feature -> fabric.add(layer.system(), feature));
    }
    if (fabric.catchments.isEmpty()) {
      throw new InputException(
          file, "", "it holds no polygon", "give the catchments, not the nexuses");
    }
    return List.copyOf(fabric.catchments.values());
  }

  private void add(String system, Feature feature) {
    Map<String, String> values = new LinkedHashMap<>(feature.properties());
    String id = first(values, "divide_id", "id");
    if (!ID.matcher(id).matches() || catchments.containsKey(id)) {
      throw new InputException(
          file,
          "catchment " + (catchments.size() + 1),
          "its id '" + id + "' is missing, unfit for a file's name, or used twice",
          "give each catchment its own 'divide_id' or 'id', such as cat-27");
    }
    double[] centre = centre(feature.rings());
    centre = system.isEmpty() ? centre : transform(system).apply(centre[0], centre[1]);
    if (!(Math.abs(centre[0]) <= 360 && Math.abs(centre[1]) <= 90)) {
      throw new InputException(
          file,
          id,
          "it has no area, or lies nowhere on Earth",
          "check its polygon and the file's coordinate system");
    }
    values.put("id", id);
    values.put("area", first(values, "areasqkm", "area_sqkm"));
    values.put("longitude", String.format(Locale.ROOT, "%.5f", centre[0]));
    values.put("latitude", String.format(Locale.ROOT, "%.5f", centre[1]));
    catchments.put(id, new Catchment(id, values));
  }

  private static String first(Map<String, String> values, String... names) {
    return Stream.of(names)
        .map(name -> values.getOrDefault(name, ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  private CoordinateSystem.Transform transform(String system) {
    if (toDegrees == null) {
      try {
        toDegrees = CoordinateSystem.parse(system).to(CoordinateSystem.WGS84);
      } catch (IllegalArgumentException e) {
        throw new InputException(
            file, "", e.getMessage(), "convert it with ogr2ogr -t_srs EPSG:4326");
      }
    }
    return toDegrees;
  }

  /** Returns the centre of area on the map, from a fan of triangles about the first corner. */
  private static double[] centre(List<double[]> rings) {
    double area = 0;
    double[] moments = new double[2];
    for (double[] ring : rings) {
      for (int i = 2; i + 3 < ring.length; i += 2) {
        double triangle =
            Feature.signedArea(
                new double[] {ring[0], ring[1], ring[i], ring[i + 1], ring[i + 2], ring[i + 3]});
        area += triangle;
        for (int axis = 0; axis < moments.length; axis++) {
          moments[axis] += triangle * (ring[axis] + ring[i + axis] + ring[i + 2 + axis]) / 3;
        }
      }
    }
    return new double[] {moments[0] / area, moments[1] / area};
  }
}
