package org.thalweg.forcing.place;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.place.projection.Ellipsoid;
import org.thalweg.io.FileFormat;
import org.thalweg.io.vector.Feature;
import org.thalweg.io.vector.GeoJson;
import org.thalweg.io.vector.Shapefile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

/** What the polygons of a file cover together, such as a basin. */
public final class Outline {
  /** The strips over which an area is summed. */
  private static final int STRIPS = 2000;

  /** No side spans more than this part of the whole when it is taken to another system. */
  private static final int PIECES = 200;

  private final Path path;
  private final Optional<CoordinateSystem> system;

  /** Anticlockwise, but for the holes. */
  private final List<double[]> rings;

  /** West, south, east and north. */
  private final double[] bounds = new double[4];

  private Outline(Path path, Optional<CoordinateSystem> system, List<double[]> rings) {
    this.path = path;
    this.system = system;
    this.rings = rings;
    for (int axis : new int[] {Polygon.X, Polygon.Y}) {
      bounds[axis] = rings.stream().mapToDouble(r -> new Polygon(r).least(axis)).min().orElse(0);
      bounds[2 + axis] = rings.stream().mapToDouble(r -> new Polygon(r).most(axis)).max().orElse(0);
    }
    if (!(width() > 0 && height() > 0 && Double.isFinite(width() + height()))) {
      throw fault(
          "its polygons cover no area" + system.map(known -> " in " + known).orElse(""),
          "check its coordinates and their system");
    }
  }

  /** Tells whether an entry of a config names an outline rather than a map. */
  public static boolean isNamedBy(YamlNode entry) {
    Path path = (entry.isMap() ? entry.get("file") : entry).path();
    return switch (FileFormat.of(path)) {
      case JSON, SHAPEFILE, DBASE, ZIP, KML -> true;
      case NETCDF, TIFF, ASCII_GRID -> false;
      default -> path.toString().matches("(?i).*\\.(geojson|json|shp|prj|gpkg)");
    };
  }

  /** Reads what a path names, or a block with {@code file}, {@code crs} and {@code where}. */
  public static Outline read(YamlNode entry) {
    Path path =
        (entry.isMap() ? entry.allowOnly("file", "crs", "where").get("file") : entry).path();
    FileFormat format = FileFormat.of(path);
    Feature.Layer layer =
        switch (format) {
          case JSON -> GeoJson.read(path);
          case SHAPEFILE, DBASE -> Shapefile.read(path);
          case ZIP -> Shapefile.readZipped(path);
          default -> throw format.refusal(path, "an outline", "give a GeoJSON file or a shapefile");
        };
    if (layer.features().isEmpty()) {
      throw new InputException(
          path, "", "it holds no polygon", "give the basin as an area, not as points or lines");
    }
    List<double[]> rings = new ArrayList<>();
    for (Feature feature : entry.isMap() ? chosen(layer, entry.get("where")) : layer.features()) {
      boolean clockwise = feature.rings().stream().mapToDouble(Feature::signedArea).sum() < 0;
      feature.rings().forEach(ring -> rings.add(clockwise ? Feature.reversed(ring) : ring));
    }
    Optional<CoordinateSystem> system =
        CoordinateSystem.statedIn(entry).or(() -> declared(path, layer.system()));
    Outline outline = new Outline(path, system, rings);
    boolean degrees =
        Math.abs(outline.bounds[1]) <= 90
            && Math.abs(outline.bounds[3]) <= 90
            && outline.width() <= 360;
    if (!degrees && system.filter(CoordinateSystem::isGeographic).isPresent()) {
      throw outline.fault("its coordinates cannot be degrees", "give their system as its 'crs'");
    }
    return system.isEmpty() && degrees
        ? new Outline(path, Optional.of(CoordinateSystem.WGS84), rings)
        : outline;
  }

  private static List<Feature> chosen(Feature.Layer layer, YamlNode where) {
    List<Feature> features = layer.features();
    for (YamlNode wanted : where.isPresent() ? List.of(where) : List.<YamlNode>of()) {
      wanted.allowOnly(
          features.stream().flatMap(f -> f.properties().keySet().stream()).distinct().toList());
      for (String name : wanted.map().keySet()) {
        List<String> values =
            features.stream().map(f -> f.properties().getOrDefault(name, "")).toList();
        String value = plain(wanted.get(name).text());
        features =
            features.stream()
                .filter(f -> plain(f.properties().getOrDefault(name, "")).equals(value))
                .toList();
        if (features.isEmpty()) {
          throw wanted
              .get(name)
              .error(
                  "no polygon has this value",
                  "use one such as "
                      + String.join(", ", values.stream().distinct().limit(5).toList()));
        }
      }
    }
    return features;
  }

  /** Drops the zeros that a number gains or loses in a table: 01013500 is 1013500.0. */
  private static String plain(String value) {
    return value.replaceFirst("^0*(\\d+)(\\.0*)?$", "$1");
  }

  private static Optional<CoordinateSystem> declared(Path path, String text) {
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(CoordinateSystem.parse(text));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          path, "", e.getMessage(), "convert it with ogr2ogr -t_srs EPSG:4326, or give it a 'crs'");
    }
  }

  public Path path() {
    return path;
  }

  /** Returns its coordinate system, and refuses an outline that has none. */
  public CoordinateSystem crs() {
    return system.orElseThrow(
        () ->
            fault(
                "its coordinate system is not known",
                "name it, like {file: " + path.getFileName() + ", crs: EPSG:3035}"));
  }

  /** Returns the outline in another system. */
  public Outline in(CoordinateSystem target) {
    if (crs().isSameAs(target)) {
      return this;
    }
    CoordinateSystem.Transform transform = crs().to(target);
    double meridian = transform.apply(bounds[0], bounds[1])[0];
    double longest = Math.max(width(), height()) / PIECES;
    List<double[]> moved = new ArrayList<>();
    for (double[] ring : rings) {
      double[] points = new Polygon(ring).divided(longest).points();
      for (int i = 0; i < points.length; i += 2) {
        double[] point = transform.apply(points[i], points[i + 1]);
        double turns = target.isGeographic() ? Math.rint((point[0] - meridian) / 360) : 0;
        points[i] = point[0] - 360 * turns;
        points[i + 1] = point[1];
      }
      moved.add(points);
    }
    return new Outline(path, Optional.of(target), moved);
  }

  /** Returns the least x, the least y, the greatest x and the greatest y. */
  public double[] bounds() {
    return bounds.clone();
  }

  private double width() {
    return bounds[2] - bounds[0];
  }

  private double height() {
    return bounds[3] - bounds[1];
  }

  public boolean contains(double x, double y) {
    return spans(y).stream().anyMatch(span -> span[0] <= x && x < span[1]);
  }

  /** Returns where a line from west to east enters and leaves the outline. */
  private List<double[]> spans(double y) {
    List<double[]> crossings = new ArrayList<>();
    for (double[] ring : rings) {
      for (int to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
        if ((ring[from + 1] <= y) != (ring[to + 1] <= y)) {
          double share = (y - ring[from + 1]) / (ring[to + 1] - ring[from + 1]);
          double x = ring[from] + share * (ring[to] - ring[from]);
          crossings.add(new double[] {x, ring[to + 1] <= y ? 1 : -1});
        }
      }
    }
    crossings.sort(Comparator.comparingDouble(crossing -> crossing[0]));
    List<double[]> spans = new ArrayList<>();
    int winding = 0;
    for (double[] crossing : crossings) {
      if (winding == 0) {
        spans.add(new double[] {crossing[0], crossing[0]});
      }
      winding += (int) crossing[1];
      spans.get(spans.size() - 1)[1] = crossing[0];
    }
    return spans;
  }

  /** Returns the area on the ground [m2]. */
  public double area() {
    return moments()[0] * Ellipsoid.WGS84.radius() * Ellipsoid.WGS84.radius();
  }

  /** Returns the longitude and latitude of its centre of area. */
  public double[] centre() {
    double[] moments = moments();
    return new double[] {moments[1] / moments[0], moments[2] / moments[0]};
  }

  /** Returns the area in square radii of the Earth, and that times longitude and latitude. */
  private double[] moments() {
    Outline degrees = in(CoordinateSystem.WGS84);
    double step = degrees.height() / STRIPS;
    double[] sums = new double[3];
    for (int strip = 0; strip < STRIPS; strip++) {
      double y = degrees.bounds[1] + (strip + 0.5) * step;
      double zone = zone(y + step / 2) - zone(y - step / 2);
      for (double[] span : degrees.spans(y)) {
        double area = zone * Math.toRadians(span[1] - span[0]);
        sums[0] += area;
        sums[1] += area * (span[0] + span[1]) / 2;
        sums[2] += area * y;
      }
    }
    return sums;
  }

  private static double zone(double latitude) {
    return Ellipsoid.WGS84.zone(StrictMath.sin(Math.toRadians(latitude)));
  }

  /** Returns cells that fill the outline, in its own system, so many along its longer side. */
  public Raster cells(int across) {
    double size = Math.max(width(), height()) / across;
    int columns = (int) Math.ceil(width() / size);
    int rows = (int) Math.ceil(height() / size);
    Extent extent = new Extent(columns, rows, bounds[0], bounds[1], size, crs().isGeographic());
    return new Raster(extent, cover(extent, system));
  }

  /** Returns the outline as it lies on a grid, whose system may be unknown. */
  public Outline on(Extent extent, Optional<CoordinateSystem> ofExtent) {
    if (ofExtent.isEmpty() && system.filter(CoordinateSystem::isGeographic).isPresent()) {
      throw fault(
          "it is in degrees, and the coordinate system of the maps is not known",
          "name that, like 'crs: EPSG:3035'");
    }
    Outline placed = this;
    if (system.isPresent() && ofExtent.isPresent()) {
      CoordinateSystem target = ofExtent.get();
      system.get().requireShiftTo(target, target.metres(extent.cellSize()), this::fault);
      placed = in(target);
    }
    double turns = Math.rint((extent.x(extent.columns() / 2) - placed.bounds[0]) / 360);
    if (!extent.geographic() || turns == 0) {
      return placed;
    }
    List<double[]> moved = placed.rings.stream().map(double[]::clone).toList();
    moved.forEach(ring -> Arrays.setAll(ring, i -> ring[i] + (i % 2 == 0 ? 360 * turns : 0)));
    return new Outline(path, ofExtent, moved);
  }

  /** Returns the positions of a grid whose centres lie within the outline. */
  public BitSet cover(Extent extent, Optional<CoordinateSystem> ofExtent) {
    Outline placed = on(extent, ofExtent);
    BitSet inside = new BitSet(extent.positions());
    for (int row = 0; row < extent.rows(); row++) {
      for (double[] span : placed.spans(extent.y(row))) {
        int first = row * extent.columns();
        inside.set(first + columnsBefore(extent, span[0]), first + columnsBefore(extent, span[1]));
      }
    }
    return inside;
  }

  private static int columnsBefore(Extent extent, double x) {
    double count = Math.ceil((x - extent.west()) / extent.cellSize() - 0.5);
    return (int) Math.max(0, Math.min(extent.columns(), count));
  }

  /** Returns the share of its area that lies beyond the edges of a grid in the same system. */
  public double shareBeyond(Extent extent) {
    double east = extent.west() + extent.columns() * extent.cellSize();
    double north = extent.south() + extent.rows() * extent.cellSize();
    double all = 0;
    double within = 0;
    for (int strip = 0; strip < STRIPS; strip++) {
      double y = bounds[1] + (strip + 0.5) * height() / STRIPS;
      for (double[] span : spans(y)) {
        all += span[1] - span[0];
        double common = Math.min(span[1], east) - Math.max(span[0], extent.west());
        within += y >= extent.south() && y <= north ? Math.max(0, common) : 0;
      }
    }
    return 1 - within / all;
  }

  public InputException fault(String cause, String remedy) {
    return new InputException(path, "", cause, remedy);
  }
}
