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
import org.thalweg.equations.Formula;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.gridded.MapBounds;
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
  static final String MASK = "mask";
  static final String SLOPE = "slope";
  static final String ASPECT = "aspect";
  static final String LATITUDE = "latitude";
  static final String DIRECTION = "flow_direction";
  static final String ACCUMULATION = "flow_accumulation";

  private static final List<String> DERIVABLE =
      List.of(DEM, SLOPE, ASPECT, LATITUDE, DIRECTION, ACCUMULATION);
  private static final Map<String, MapBounds> BOUNDS =
      Map.of(
          SLOPE, MapBounds.SLOPE,
          ASPECT, MapBounds.ASPECT,
          LATITUDE, MapBounds.LATITUDE,
          ACCUMULATION, MapBounds.ACCUMULATION);

  private final YamlNode root;
  private final Optional<CoordinateSystem> crs;
  private final MapSource source;
  private final Watershed watershed;
  private final List<Station> stations = new ArrayList<>();
  private final Raster cells;
  private final Map<String, double[]> maps = new LinkedHashMap<>();

  Ground(YamlNode root, Notices notices) {
    this.root = root;
    BaseMap base = BaseMap.read(root, notices);
    this.crs = base.crs();
    this.source = new MapSource(base, notices);
    this.watershed = Watershed.of(root, base, source, notices);
    placeGauges(notices);
    this.cells =
        watershed.basin(stations.stream().mapToInt(s -> s.snap().cell()).toArray(), notices);
    readMaps();
  }

  /** Reads a coordinate system. */
  static CoordinateSystem system(YamlNode text) {
    return CoordinateSystem.read(text);
  }

  private void placeGauges(Notices notices) {
    Problems problems = new Problems();
    Map<String, YamlNode> entries =
        root.get("gauges").optional().map(YamlNode::map).orElse(Map.of());
    if (!entries.isEmpty()) {
      requireRivers(root.get("gauges"), "remove the gauges");
    }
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
        .without(List.of(DEM, DIRECTION, MASK))
        .map()
        .forEach(
            (name, entry) -> {
              if (!Formula.isName(name)) {
                problems.add(
                    entry.error(
                        "a formula could not use this name", "use letters, digits and '_'"));
              }
              problems.check(
                  () ->
                      maps.put(
                          name,
                          source.complete(entry, cells, Optional.ofNullable(BOUNDS.get(name)))));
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
    return source.files();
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
    return source.complete(entry, cells, Optional.empty());
  }

  /** Derives a map on the whole DEM, so that the basin's edge sees its neighbours. */
  private double[] derive(String name) {
    Raster all = watershed.drainage().cells();
    double[] values =
        switch (name) {
          case DEM -> elevation(name);
          case SLOPE -> Relief.of(all, elevation(name)).slope();
          case ASPECT -> Relief.of(all, elevation(name)).aspect();
          case DIRECTION -> Arrays.stream(watershed.drainage().codes()).asDoubleStream().toArray();
          case ACCUMULATION ->
              Arrays.stream(watershed.drainage().accumulation()).asDoubleStream().toArray();
          default -> latitudes(all);
        };
    return watershed.within(cells, values);
  }

  private double[] elevation(String use) {
    return watershed
        .elevation()
        .orElseThrow(
            () ->
                root.get("maps")
                    .error(
                        "the model needs the map '" + use + "', and there is no DEM",
                        "add " + (use.equals(DEM) ? "one" : "that map, or a DEM") + " as 'dem'"));
  }

  boolean hasElevations() {
    return watershed.elevation().isPresent();
  }

  private void requireRivers(YamlNode user, String remedy) {
    if (!hasElevations() && !root.get("maps").get(DIRECTION).isPresent()) {
      throw user.error(
          "a mask alone gives the basin no rivers",
          "add a 'dem' or a 'flow_direction' map, or " + remedy);
    }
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
    requireRivers(root.get("routing"), "use 'method: none'");
    // Without a DEM, ground that falls along the directions keeps the rivers without floodplains.
    double[] heights =
        hasElevations()
            ? map(DEM)
            : Arrays.stream(map(ACCUMULATION)).map(count -> -count).toArray();
    return new FlowMap(
        root.file(),
        cells,
        whole(map(DIRECTION)),
        whole(map(ACCUMULATION)),
        heights,
        hasElevations() || maps.containsKey(SLOPE) ? map(SLOPE) : new double[cells.size()],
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
