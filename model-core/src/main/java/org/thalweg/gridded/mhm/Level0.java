package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.gridded.cell.LeafCalendar;
import org.thalweg.gridded.mhm.ClassTables.Table;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mpr.Cover;
import org.thalweg.gridded.mpr.Landscape;
import org.thalweg.gridded.mpr.Leaves;
import org.thalweg.gridded.mpr.Soils;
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
  private static final double LEAST_SLOPE = 0.01;
  private static final double LEAST_ASPECT = 1;

  final Domain owner;
  final Raster grid;
  final Set<Path> files = new LinkedHashSet<>();

  private final MhmConfig config;
  private final Notices notices;
  private final MapReader maps;
  private final Soils soils;
  private final Table<Boolean> geologyTable;
  private final int[] geology;
  private final double[] slope;
  private final double[] aspect;
  private final List<int[]> cover = new ArrayList<>();
  private final Optional<Leaves> tabledLeaves;
  private final Optional<int[]> directions;
  private final Optional<int[]> accumulation;
  private final Optional<double[]> gaugeIds;

  Level0(MhmConfig config, Domain owner, Notices notices) {
    this.config = config;
    this.owner = owner;
    this.notices = notices;
    maps = new MapReader(map("dem"), config.geographic(), notices, files);
    grid = maps.grid;
    Problems problems = new Problems();
    slope = problems.read(() -> maps.atLeast(map("slope"), LEAST_SLOPE)).orElse(null);
    aspect = problems.read(() -> maps.atLeast(map("aspect"), LEAST_ASPECT)).orElse(null);
    soils = problems.read(this::readSoils).orElse(null);
    geologyTable =
        problems.read(() -> ClassTables.geology(table("geology_classdefinition"))).orElse(null);
    geology =
        geologyTable == null
            ? null
            : problems.read(() -> maps.rows(map("geology_class"), geologyTable)).orElse(null);
    config
        .landCover()
        .fileNames()
        .forEach(name -> problems.read(() -> readCover(name)).ifPresent(cover::add));
    tabledLeaves = config.leafOption() == 0 ? problems.read(this::readLeaves) : Optional.empty();
    boolean rivers = config.routing() > 0 && !config.restart().readNetwork();
    directions = rivers ? problems.read(this::readDirections) : Optional.empty();
    accumulation =
        rivers
            ? problems.read(
                () -> maps.integers(map("facc"), count -> count >= 0, "count the cells upstream"))
            : Optional.empty();
    boolean gauged =
        config.domains().stream()
            .anyMatch(
                domain ->
                    domain.lender() == owner.number()
                        && domain.gauges().size() + domain.inflows().size() > 0);
    gaugeIds =
        rivers && gauged ? problems.read(() -> maps.withGaps(map("idgauges"))) : Optional.empty();
    problems.throwIfAny();
  }

  private Path map(String name) {
    return owner.file("dir_Morpho", name + ".asc");
  }

  private Path table(String name) {
    Path file = config.tables().file(name + ".txt");
    files.add(file);
    return file;
  }

  private Soils readSoils() {
    MhmConfig.SoilSettings soil = config.soil();
    if (soil.database() == 0) {
      Table<List<Soils.Layer>> table =
          SoilTables.profiles(table("soil_classdefinition"), soil.tillageDepth(), soil.bottoms());
      return new Soils(maps.rows(map("soil_class"), table), table.rows(), false);
    }
    Table<Soils.Texture> table =
        SoilTables.textures(table("soil_classdefinition_iFlag_soilDB_1"), notices);
    List<int[]> horizons =
        IntStream.rangeClosed(1, soil.horizons())
            .mapToObj(
                k ->
                    maps.rows(map(String.format(Locale.ROOT, "soil_class_horizon_%02d", k)), table))
            .toList();
    return Soils.ofHorizonMaps(horizons, table.rows(), soil.bottoms(), soil.tillageDepth());
  }

  private int[] readCover(String name) {
    int[] classes =
        maps.integers(
            owner.file("dir_LCover", name),
            id -> id >= 1 && id <= Cover.COUNT,
            "use 1 for forest, 2 for impervious and 3 for pervious land");
    Arrays.setAll(classes, cell -> classes[cell] - 1);
    return classes;
  }

  private Leaves readLeaves() {
    Table<double[]> table = ClassTables.leafArea(table("LAI_classdefinition"));
    return Leaves.ofTable(maps.rows(map("LAI_class"), table), table.rows());
  }

  private int[] readDirections() {
    return maps.integers(
        map("fdir"),
        code -> code <= 0 || Direction.isCode(code),
        "use ESRI's codes: 1 east, 2 south-east, 4 south, and so on to 128 north-east");
  }

  Table<Boolean> geologyTable() {
    return geologyTable;
  }

  /** Returns the rows of the geology table that the map uses. */
  IntStream geologyRows() {
    BitSet used = new BitSet();
    for (int row : geology) {
      used.set(row);
    }
    return used.stream();
  }

  /**
   * Returns the depth that restart files give the last horizon [mm]: that of the last soil type.
   */
  double soilDepth() {
    return soils.depth(soils.profiles().size() - 1);
  }

  /** Returns what MPR reads. Gridded leaf area depends on the run's period. */
  Landscape landscape(BitSet northern, LeafCalendar calendar, Clock clock) {
    boolean[] karstic = new boolean[geologyTable.rows().size()];
    IntStream.range(0, karstic.length).forEach(row -> karstic[row] = geologyTable.rows().get(row));
    Leaves leaves =
        tabledLeaves.orElseGet(
            () -> {
              Path file = owner.file("dir_gridded_LAI", "lai.nc");
              files.add(file);
              return GriddedLeaves.open(file, grid, calendar, clock, notices);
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

  FlowMap flowMap() {
    return new FlowMap(
        map("fdir"),
        grid,
        directions.orElseThrow(),
        accumulation.orElseThrow(),
        maps.elevation,
        slope,
        cover.stream().map(Cover::impervious).toList());
  }

  /** Returns the last cell of the basin that holds a gauge's id. */
  int gaugeCell(int id) {
    double[] ids = gaugeIds.orElseThrow();
    for (int cell = ids.length - 1; cell >= 0; cell--) {
      if (ids[cell] == id) {
        return cell;
      }
    }
    throw new InputException(
        map("idgauges"),
        "",
        "gauge " + id + " is in no cell of the basin",
        "put its id in its cell on the river, or correct the id in the namelist");
  }
}
