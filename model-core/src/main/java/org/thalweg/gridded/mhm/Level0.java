package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.thalweg.gridded.Capacity;
import org.thalweg.gridded.MapBounds;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.cell.LeafCalendar;
import org.thalweg.gridded.mhm.ClassTables.Table;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mhm.Readings.Log;
import org.thalweg.gridded.mhm.Readings.Reading;
import org.thalweg.gridded.mpr.Cover;
import org.thalweg.gridded.mpr.Landscape;
import org.thalweg.gridded.mpr.Leaves;
import org.thalweg.gridded.mpr.Soils;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.model.CellMap;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.Direction;
import org.thalweg.routing.river.FlowMap;

/**
 * A domain's level-0 maps, checked against its DEM and the tables. Other domains may borrow them.
 */
final class Level0 {
  final Domain owner;
  final Raster grid;
  final Set<Path> files = new LinkedHashSet<>();

  private final MhmConfig config;
  private final MapReader maps;
  private final Soils soils;
  private final Table<Boolean> geologyTable;
  private final CellMap geology;
  private final CellMap slope;
  private final CellMap aspect;
  private final List<CellMap> cover = new ArrayList<>();
  private final Optional<Leaves> tabledLeaves;
  private final Optional<CellMap> directions;
  private final Optional<CellMap> accumulation;
  private final Map<Integer, Integer> gaugeCells;

  Level0(MhmConfig config, Domain owner, Preparation preparation) {
    this.config = config;
    this.owner = owner;
    boolean rivers = config.routing() > 0 && !config.restart().readNetwork();
    Set<Integer> gauges = rivers ? gaugeIds() : Set.of();
    LongConsumer progress =
        preparation.stage(
            "Reading level 0",
            (long) AsciiGrid.readHeader(map("dem"), config.geographic()).rows()
                * (mapsOfLand() + (rivers ? 2 : 0) + (gauges.isEmpty() ? 0 : 1)));

    Readings readings = new Readings(preparation, files);
    Reading<MapReader> dem =
        readings.add(log -> new MapReader(log.reading(map("dem")), config.geographic(), progress));

    Reading<SoilDatabase> database = readings.add(this::readSoilTable);
    Reading<Table<Boolean>> rocks =
        readings.add(log -> ClassTables.geology(table("geology_classdefinition")));
    Optional<Reading<Table<double[]>>> leafTable =
        config.leafOption() == 0
            ? Optional.of(readings.add(log -> ClassTables.leafArea(table("LAI_classdefinition"))))
            : Optional.empty();
    Problems problems = readings.run();
    if (dem.found().isEmpty()) {
      problems.throwIfAny();
    }
    maps = dem.get();
    grid = maps.grid;
    announce(preparation.notices());
    ReliefMap.warnOfBreach(
        MapBounds.ELEVATION, map("dem"), maps.elevation, grid, preparation.notices());

    Reading<CellMap> slopes = readings.add(log -> maps.read(map("slope"), ReliefMap.SLOPE, log));
    Reading<CellMap> aspects = readings.add(log -> maps.read(map("aspect"), ReliefMap.ASPECT, log));
    Optional<Reading<Soils>> soil =
        database.found().map(table -> readings.add(log -> table.read(log, maps)));
    Optional<Reading<CellMap>> units =
        rocks
            .found()
            .map(table -> readings.add(log -> maps.rows(map("geology_class"), table, log)));
    List<Reading<CellMap>> scenes = new ArrayList<>();
    for (String name : config.landCover().fileNames()) {
      scenes.add(readings.add(log -> readCover(name, log)));
    }
    Optional<Reading<Leaves>> leaves =
        leafTable.flatMap(Reading::found).map(table -> readings.add(log -> readLeaves(table, log)));
    Optional<Reading<CellMap>> ways =
        rivers ? Optional.of(readings.add(this::readDirections)) : Optional.empty();
    Optional<Reading<CellMap>> counts =
        rivers ? Optional.of(readings.add(this::readAccumulation)) : Optional.empty();
    Reading<Map<Integer, Integer>> places =
        readings.add(
            log -> gauges.isEmpty() ? Map.of() : maps.places(map("idgauges"), gauges, log));
    readings.run().throwIfAny();

    slope = slopes.get();
    aspect = aspects.get();
    soils = soil.orElseThrow().get();
    geologyTable = rocks.get();
    geology = units.orElseThrow().get();
    scenes.forEach(scene -> cover.add(scene.get()));
    tabledLeaves = leaves.map(Reading::get);
    directions = ways.map(Reading::get);
    accumulation = counts.map(Reading::get);
    gaugeCells = places.get();
  }

  /** Returns the number of maps that describe the land, the DEM's included. */
  private int mapsOfLand() {
    return 4
        + (config.soil().database() == 0 ? 1 : config.soil().horizons())
        + config.landCover().fileNames().size()
        + (config.leafOption() == 0 ? 1 : 0);
  }

  /** Returns the ids of the gauges of all domains that use these maps. */
  private Set<Integer> gaugeIds() {
    Set<Integer> ids = new HashSet<>();
    for (Domain domain : config.domains()) {
      if (domain.lender() == owner.number()) {
        domain.gauges().forEach(gauge -> ids.add(gauge.id()));
        domain.inflows().forEach(gauge -> ids.add(gauge.id()));
      }
    }
    return ids;
  }

  private void announce(Notices notices) {
    boolean floodplains = config.routing() == 1 || config.restart().write();
    double extra = (floodplains ? 6 : 0) + (config.leafOption() == 0 ? 0 : 16);
    double elevation = maps.elevation.bytes() / (double) grid.size();
    Capacity.of(grid.size(), elevation + extra + 4, elevation + extra + 36)
        .announce(
            map("dem"),
            String.format(Locale.ROOT, "Preparing the %,d cells of level 0", grid.size()),
            "clip the maps",
            notices);
  }

  private Path map(String name) {
    return owner.file("dir_Morpho", name + ".asc");
  }

  private Path table(String name) {
    return config.tables().file(name + ".txt");
  }

  /** A soil table, which knows the maps that go with it. */
  private interface SoilDatabase {
    Soils read(Log log, MapReader maps);
  }

  private SoilDatabase readSoilTable(Log tableLog) {
    MhmConfig.SoilSettings soil = config.soil();
    if (soil.database() == 0) {
      Table<List<Soils.Layer>> table =
          SoilTables.profiles(
              table("soil_classdefinition"),
              soil.tillageDepth(),
              soil.bottoms(),
              tableLog.notices());
      return (log, reader) ->
          new Soils(reader.rows(map("soil_class"), table, log), table.rows(), false);
    }
    Table<Soils.Texture> table =
        SoilTables.textures(table("soil_classdefinition_iFlag_soilDB_1"), tableLog.notices());
    return (log, reader) -> {
      List<CellMap> horizons = new ArrayList<>();
      for (int k = 1; k <= soil.horizons(); k++) {
        horizons.add(
            reader.rows(map(String.format(Locale.ROOT, "soil_class_horizon_%02d", k)), table, log));
      }
      return Soils.ofHorizonMaps(horizons, table.rows(), soil.bottoms(), soil.tillageDepth());
    };
  }

  private CellMap readCover(String name, Log log) {
    return maps.wholes(
        owner.file("dir_LCover", name),
        id -> id >= 1 && id <= Cover.COUNT ? id - 1 : MapReader.UNKNOWN,
        "use 1 for forest, 2 for impervious and 3 for pervious land",
        log);
  }

  private Leaves readLeaves(Table<double[]> table, Log log) {
    return Leaves.ofTable(maps.rows(map("LAI_class"), table, log), table.rows());
  }

  private CellMap readDirections(Log log) {
    return maps.wholes(
        map("fdir"),
        code -> code <= 0 || Direction.isCode(code) ? code : MapReader.UNKNOWN,
        "use ESRI's codes: 1 east, 2 south-east, 4 south, and so on to 128 north-east",
        log);
  }

  private CellMap readAccumulation(Log log) {
    return maps.wholes(
        map("facc"),
        count -> count >= 0 ? count : MapReader.UNKNOWN,
        "count the cells upstream",
        log);
  }

  Table<Boolean> geologyTable() {
    return geologyTable;
  }

  /** Returns the rows of the geology table that the map uses. */
  IntStream geologyRows() {
    boolean[] used = new boolean[geologyTable.rows().size()];
    for (int cell = 0; cell < geology.size(); cell++) {
      used[geology.whole(cell)] = true;
    }
    return IntStream.range(0, used.length).filter(row -> used[row]);
  }

  /**
   * Returns the depth that restart files give the last horizon [mm]: that of the last soil type.
   */
  double soilDepth() {
    return soils.depth(soils.profiles().size() - 1);
  }

  /** Returns what MPR reads. Gridded leaf area depends on the run's period. */
  Landscape landscape(BitSet northern, LeafCalendar calendar, Clock clock, Log log) {
    boolean[] karstic = new boolean[geologyTable.rows().size()];
    IntStream.range(0, karstic.length).forEach(row -> karstic[row] = geologyTable.rows().get(row));
    Leaves leaves =
        tabledLeaves.orElseGet(
            () -> {
              Path file = owner.file("dir_gridded_LAI", "lai.nc");
              return GriddedLeaves.open(log.reading(file), grid, calendar, clock, log.notices());
            });
    return new Landscape(
        slope,
        aspect,
        northern,
        cover,
        config.landCover().sealedShare(),
        soils,
        geology,
        karstic,
        leaves);
  }

  CellMap elevations() {
    return maps.elevation;
  }

  /** Only routing option 1 and restart files need floodplains. */
  FlowMap flowMap() {
    return new FlowMap(
        map("fdir"),
        grid,
        directions.orElseThrow(),
        accumulation.orElseThrow(),
        maps.elevation,
        slope,
        config.routing() == 1 || config.restart().write()
            ? cover.stream().map(Cover::impervious).toList()
            : List.of());
  }

  /** Returns the last cell of the basin that holds a gauge's id. */
  int gaugeCell(int id) {
    if (gaugeCells.containsKey(id)) {
      return gaugeCells.get(id);
    }
    throw new InputException(
        map("idgauges"),
        "",
        "gauge " + id + " is in no cell of the basin",
        "put its id in its cell on the river, or correct the id in the namelist");
  }
}
