package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.thalweg.equations.Formula;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.projection.LibraryLatitudes;
import org.thalweg.gridded.MapBounds;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.terrain.FlowPaths;
import org.thalweg.gridded.terrain.Relief;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Distortion;
import org.thalweg.model.Extent;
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

  /** Far less than a degree of latitude, so that no map's distortion can bridge the rest. */
  private static final double SAFE_METRES_PER_DEGREE = 10_000;

  private final YamlNode root;
  private final Reading reading;
  private final Optional<CoordinateSystem> crs;
  private final MapSource source;
  private final Preparation preparation;

  // The whole map, of which the basin may be a part.
  private final Raster all;
  private final Optional<CellMap> elevation;
  private final CellMap directions;
  private final CellMap accumulation;

  private final List<GaugeSite> stations = new ArrayList<>();
  private final Raster cells;
  private final boolean cut;
  private final Map<String, CellMap> maps = new LinkedHashMap<>();

  Ground(YamlNode root, Preparation preparation, Reading reading) {
    Notices notices = preparation.notices();
    this.preparation = preparation;
    this.root = root;
    this.reading = reading;
    BaseMap read = BaseMap.read(root, notices);
    BaseMap base = reading.isOnGround() ? read : read.atFaceValue();
    this.crs = base.crs();
    this.source = new MapSource(base, preparation);
    Watershed found = Watershed.of(root, base, source, preparation);
    Watershed watershed = reading == Reading.USUAL ? found : found.uncut();
    this.all = watershed.drainage().cells();
    this.elevation = watershed.elevation();
    this.directions = watershed.drainage().codes();
    this.accumulation = watershed.drainage().accumulation();
    placeGauges(watershed.drainage(), notices);
    this.cells =
        watershed.basin(stations.stream().mapToInt(s -> s.snap().cell()).toArray(), notices);
    this.cut = watershed.rule() == Watershed.Rule.CLIPPED_TO_GAUGES && cells.size() < all.size();
    readMaps();
  }

  /** Returns the other ways to read the maps that change what has been taken from them. */
  Set<Reading> formerReadings() {
    Set<Reading> others = EnumSet.noneOf(Reading.class);
    if (cut) {
      others.add(Reading.UNCUT);
    }
    if (!cells.extent().distortion().equals(Distortion.NONE)) {
      others.add(Reading.AT_FACE_VALUE);
    }
    if (maps.containsKey(LATITUDE) && !root.get("maps").get(LATITUDE).isPresent()) {
      others.add(Reading.WITH_LIBRARY_LATITUDES);
    }
    return others;
  }

  /** Reads a coordinate system. */
  static CoordinateSystem system(YamlNode text) {
    return CoordinateSystem.read(text);
  }

  private void placeGauges(FlowPaths drainage, Notices notices) {
    Problems problems = new Problems();
    Map<String, YamlNode> entries =
        root.get("gauges").optional().map(YamlNode::map).orElse(Map.of());
    if (!entries.isEmpty()) {
      requireRivers(root.get("gauges"), "remove the gauges");
    }
    entries.forEach(
        (name, entry) ->
            problems.check(
                () -> stations.add(GaugeSite.place(name, entry, drainage, crs, notices))));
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

  List<GaugeSite> stations() {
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
  CellMap map(String name) {
    return maps.computeIfAbsent(name, this::derive);
  }

  /** Reads a map that is not among the named ones. */
  CellMap read(YamlNode entry) {
    return source.complete(entry, cells, Optional.empty());
  }

  /** Derives a map on the whole DEM, so that the basin's edge sees its neighbours. */
  private CellMap derive(String name) {
    return switch (name) {
      case DEM -> within(elevation(name));
      case SLOPE -> {
        CellMap slopes =
            within(CellMap.computed(all.size(), new Relief(all, elevation(name))::slope));
        yield preparation.map("Finding slopes", cells.size(), slopes::get);
      }
      // Each aspect is read only once, so none is kept.
      case ASPECT -> within(CellMap.computed(all.size(), new Relief(all, elevation(name))::aspect));
      case DIRECTION -> within(directions);
      case ACCUMULATION -> within(accumulation);
      default -> CellMap.of(cells.size(), latitudes());
    };
  }

  /** Returns a view of the basin's values among those of the whole map. */
  private CellMap within(CellMap whole) {
    return cells.size() == all.size() ? whole : within(whole, all, cells);
  }

  private static CellMap within(CellMap whole, Raster all, Raster basin) {
    return CellMap.computed(basin.size(), cell -> whole.get(all.cellsBefore(basin.position(cell))));
  }

  private CellMap elevation(String use) {
    return elevation.orElseThrow(
        () ->
            root.get("maps")
                .error(
                    "the model needs the map '" + use + "', and there is no DEM",
                    "add " + (use.equals(DEM) ? "one" : "that map, or a DEM") + " as 'dem'"));
  }

  boolean hasElevations() {
    return elevation.isPresent();
  }

  private void requireRivers(YamlNode user, String remedy) {
    if (!hasElevations() && !root.get("maps").get(DIRECTION).isPresent()) {
      throw user.error(
          "a mask alone gives the basin no rivers",
          "add a 'dem' or a 'flow_direction' map, or " + remedy);
    }
  }

  /** Returns the cells north of the equator, without the latitude of each where it is far. */
  BitSet northern() {
    IntToDoubleFunction latitude = maps.containsKey(LATITUDE) ? map(LATITUDE)::get : latitudes();
    Extent extent = cells.extent();
    BitSet northern = new BitSet(cells.size());
    for (int cell = 0; cell < cells.size(); ) {
      double degrees = latitude.applyAsDouble(cell);
      int row = cells.row(cell);
      int column = cells.column(cell);
      double reach = 0;
      if (!maps.containsKey(LATITUDE)) {
        double metres = extent.cellSize() * extent.lengthScale(row, column, 1, 0);
        reach =
            extent.geographic()
                ? extent.columns()
                : Math.abs(degrees) * SAFE_METRES_PER_DEGREE / metres;
      }
      int end =
          cells.cellsBefore(
              row * extent.columns() + (int) Math.min(extent.columns(), column + 1 + reach));
      end = Math.max(end, cell + 1);
      northern.set(cell, end, degrees > 0);
      cell = end;
    }
    return northern;
  }

  private IntToDoubleFunction latitudes() {
    if (crs.isEmpty()) {
      throw root.get("crs")
          .error(
              "latitudes are needed, but the DEM's coordinate system is unknown",
              "name it, like 'crs: EPSG:3035'");
    }
    var toDegrees = crs.get().to(CoordinateSystem.WGS84);
    DoubleBinaryOperator latitude =
        reading == Reading.WITH_LIBRARY_LATITUDES
            ? LibraryLatitudes.in(crs.get().toString())
            : (x, y) -> toDegrees.apply(x, y)[1];
    Extent extent = cells.extent();
    return cell -> latitude.applyAsDouble(extent.x(cells.column(cell)), extent.y(cells.row(cell)));
  }

  /** Returns what a river network is derived from, given each scene's impervious cells. */
  FlowMap flowMap(List<BitSet> sealed) {
    requireRivers(root.get("routing"), "use 'method: none'");
    // Without a DEM, ground that falls along the directions keeps the rivers without floodplains.
    CellMap counts = map(ACCUMULATION);
    return new FlowMap(
        root.file(),
        cells,
        map(DIRECTION),
        CellMap.computed(cells.size(), cell -> (double) Math.round(counts.get(cell))),
        hasElevations() ? map(DEM) : CellMap.computed(cells.size(), cell -> -counts.get(cell)),
        hasElevations() || maps.containsKey(SLOPE)
            ? map(SLOPE)
            : CellMap.computed(cells.size(), cell -> 0),
        sealed);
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
