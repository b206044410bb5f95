package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.gridded.formula.Formula;
import org.thalweg.gridded.terrain.Relief;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.FlowMap;

/**
 * Level 0 while a config is read: the basin's cells, its gauges, and its maps, given or derived.
 */
final class Ground {
  static final String DEM = "dem";
  static final String SLOPE = "slope";
  static final String ASPECT = "aspect";
  static final String LATITUDE = "latitude";
  static final String DIRECTION = "flow_direction";
  static final String ACCUMULATION = "flow_accumulation";

  private static final List<String> DERIVABLE =
      List.of(DEM, SLOPE, ASPECT, LATITUDE, DIRECTION, ACCUMULATION);
  private static final Range ON_EARTH = new Range(-500, 9000);

  private final YamlNode root;
  private final Path demFile;
  private final Optional<CoordinateSystem> crs;
  private final MapSource source;
  private final Watershed watershed;
  private final List<Station> stations = new ArrayList<>();
  private final Raster cells;
  private final Map<String, double[]> maps = new LinkedHashMap<>();

  Ground(YamlNode root, Notices notices) {
    this.root = root;
    YamlNode demEntry = root.get("maps").get(DEM);
    if (demEntry.isMap()) {
      demEntry.allowOnly("file", "variable");
    }
    Optional<CoordinateSystem> stated = root.get("crs").optional().map(Ground::system);
    boolean degrees = stated.map(CoordinateSystem::isGeographic).orElse(false);
    MapFile dem = MapFile.read(demEntry, degrees);
    checkDem(dem, stated.isPresent() && degrees != dem.extent().geographic());
    this.demFile = dem.path();
    this.crs =
        stated
            .or(dem::crs)
            .or(() -> Optional.of(CoordinateSystem.WGS84).filter(s -> dem.extent().geographic()));
    this.source = new MapSource(dem.extent().geographic(), notices);
    this.watershed = Watershed.of(root, dem, source, notices);
    placeGauges(notices);
    this.cells =
        watershed.basin(stations.stream().mapToInt(s -> s.snap().cell()).toArray(), notices);
    readMaps();
  }

  /** Reads a coordinate system. */
  static CoordinateSystem system(YamlNode text) {
    try {
      return CoordinateSystem.parse(text.text());
    } catch (IllegalArgumentException e) {
      throw text.error(e.getMessage(), "give a code such as EPSG:3035, or a PROJ string");
    }
  }

  private void checkDem(MapFile dem, boolean otherUnits) {
    if (otherUnits) {
      throw root.get("crs")
          .error(
              "one of this and " + dem.path() + " is in degrees, the other in metres",
              "correct the key, or remove it");
    }
    if (!dem.extent().geographic() && dem.extent().cellSize() < 0.25) {
      throw dem.fault(
          "",
          "its cells of " + dem.extent().cellSize() + " seem to be in degrees",
          "add 'crs: EPSG:4326'");
    }
    for (double value : dem.values()) {
      if (!Double.isNaN(value) && !ON_EARTH.contains(value)) {
        throw dem.fault(
            "",
            value + " is no elevation in metres",
            "declare it as the map's no-data value, or convert the map");
      }
    }
  }

  private void placeGauges(Notices notices) {
    Problems problems = new Problems();
    Map<String, YamlNode> entries =
        root.get("gauges").optional().map(YamlNode::map).orElse(Map.of());
    entries.forEach(
        (name, entry) ->
            problems.check(
                () ->
                    stations.add(Station.place(name, entry, watershed.drainage(), crs, notices))));
    problems.throwIfAny();
  }

  private void readMaps() {
    Problems problems = new Problems();
    root.get("maps")
        .without(List.of(DEM, DIRECTION, "mask"))
        .map()
        .forEach(
            (name, entry) -> {
              if (!Formula.isName(name)) {
                problems.add(
                    entry.error(
                        "a formula could not use this name", "use letters, digits and '_'"));
              }
              problems.check(() -> maps.put(name, read(entry)));
            });
    problems.throwIfAny();
  }

  Raster cells() {
    return cells;
  }

  Optional<CoordinateSystem> crs() {
    return crs;
  }

  List<Station> stations() {
    return stations;
  }

  /** Returns the files that were read so far. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(demFile));
    files.addAll(source.files());
    return files;
  }

  /** Returns the names that {@link #map} takes. */
  Set<String> names() {
    Set<String> names = new LinkedHashSet<>(DERIVABLE);
    names.addAll(maps.keySet());
    return names;
  }

  /** Returns a map of the basin. */
  double[] map(String name) {
    return maps.computeIfAbsent(name, this::derive);
  }

  /** Reads a map that is not among the named ones. */
  double[] read(YamlNode entry) {
    return source.complete(entry, cells);
  }

  /** Derives a map on the whole DEM, so that the basin's edge sees its neighbours. */
  private double[] derive(String name) {
    Raster all = watershed.drainage().cells();
    double[] values =
        switch (name) {
          case DEM -> watershed.elevation();
          case SLOPE -> Relief.of(all, watershed.elevation()).slope();
          case ASPECT -> Relief.of(all, watershed.elevation()).aspect();
          case DIRECTION -> Arrays.stream(watershed.drainage().codes()).asDoubleStream().toArray();
          case ACCUMULATION ->
              Arrays.stream(watershed.drainage().accumulation()).asDoubleStream().toArray();
          default -> latitudes(all);
        };
    return watershed.within(cells, values);
  }

  private double[] latitudes(Raster raster) {
    if (crs.isEmpty()) {
      throw root.get("crs")
          .error(
              "latitudes are needed, but the DEM's coordinate system is unknown",
              "name it, like 'crs: EPSG:3035'");
    }
    var toDegrees = crs.get().to(CoordinateSystem.WGS84);
    IntToDoubleFunction latitude =
        cell ->
            toDegrees
                .apply(raster.extent().x(raster.column(cell)), raster.extent().y(raster.row(cell)))[
                1];
    return IntStream.range(0, raster.size()).mapToDouble(latitude).toArray();
  }

  /** Returns what a river network is derived from, given each scene's impervious cells. */
  FlowMap flowMap(List<BitSet> sealed) {
    return new FlowMap(
        root.file(),
        cells,
        whole(map(DIRECTION)),
        whole(map(ACCUMULATION)),
        map(DEM),
        map(SLOPE),
        sealed);
  }

  private static int[] whole(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) Math.round(value)).toArray();
  }

  /** Returns the level whose cell size a key gives. */
  Level level(YamlNode size) {
    double fine = cells.extent().cellSize();
    double wanted = size.number(Range.POSITIVE);
    // Sizes such as 1/120 of a degree cannot be typed exactly.
    double factor = Math.max(1, Math.rint(wanted / fine));
    if (Math.abs(wanted / fine / factor - 1) > 1e-4 || factor > Integer.MAX_VALUE) {
      throw size.error(
          size.text() + " is no multiple of the DEM's cell size, " + fine,
          "use " + factor * fine + ", for example");
    }
    return new Level(cells, (int) factor);
  }
}
