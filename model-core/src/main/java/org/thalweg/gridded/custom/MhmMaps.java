package org.thalweg.gridded.custom;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.gridded.cell.LeafCalendar;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.gridded.mhm.ClassTables;
import org.thalweg.gridded.mhm.GriddedLeaves;
import org.thalweg.gridded.mhm.Latitudes;
import org.thalweg.gridded.mhm.ReliefMap;
import org.thalweg.gridded.mhm.SoilTables;
import org.thalweg.gridded.mpr.Cover;
import org.thalweg.gridded.mpr.Landscape;
import org.thalweg.gridded.mpr.Leaves;
import org.thalweg.gridded.mpr.Soils;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Range;

/** Reads the maps and tables that the block of an mHM cell names. */
record MhmMaps(YamlNode cell, Draft draft) {
  static final Map<String, ChronoUnit> LEAF_INTERVALS =
      Map.of("day", ChronoUnit.DAYS, "month", ChronoUnit.MONTHS, "year", ChronoUnit.YEARS);

  private static final Map<Integer, Integer> COVERS =
      Map.of(1, Cover.FOREST, 2, Cover.IMPERVIOUS, 3, Cover.PERVIOUS);

  /** Tells whether each horizon has a soil map of its own. */
  boolean hasHorizonMaps() {
    return cell.get("soil").get("maps").isPresent();
  }

  /** Returns the landscape, given the bottoms of the horizons [mm] and the maps of land cover. */
  Landscape landscape(
      double[] bottoms, List<YamlNode> cover, LeafCalendar leaves, BitSet northern) {
    YamlNode geology = cell.get("geology").allowOnly("map", "table");
    ClassTables.Table<Boolean> rocks =
        ClassTables.geology(draft.reading(geology.get("table").path()));
    boolean[] karstic = new boolean[rocks.rows().size()];
    IntStream.range(0, karstic.length).forEach(row -> karstic[row] = rocks.rows().get(row));
    return new Landscape(
        relief(Ground.SLOPE, ReliefMap.SLOPE),
        relief(Ground.ASPECT, ReliefMap.ASPECT),
        northern,
        cover.stream()
            .map(
                map ->
                    rows(map, COVERS, "use 1 for forest, 2 for impervious and 3 for pervious land"))
            .toList(),
        cell.get("sealed_share").number(Range.FRACTION),
        soils(bottoms),
        rows(geology.get("map"), rocks),
        karstic,
        leaves(leaves));
  }

  private CellMap relief(String name, ReliefMap kind) {
    return kind.raised(draft.ground().map(name));
  }

  private Soils soils(double[] bottoms) {
    YamlNode soil = cell.get("soil").allowOnly(hasHorizonMaps() ? "maps" : "map", "table");
    YamlNode tillage = cell.get("tillage_depth");
    double tilled = tillage.number(Range.POSITIVE);
    if (!hasHorizonMaps()) {
      var table =
          SoilTables.profiles(
              draft.reading(soil.get("table").path()), tilled, bottoms, draft.notices());
      return new Soils(rows(soil.get("map"), table), table.rows(), false);
    }
    List<YamlNode> maps = soil.get("maps").list();
    if (maps.size() != bottoms.length) {
      throw soil.get("maps")
          .error("there are " + bottoms.length + " horizons", "give a map for each");
    }
    if (Arrays.stream(bottoms).noneMatch(bottom -> bottom == tilled)) {
      throw tillage.error(
          "with a map per horizon, tillage ends where a horizon does", "use one of 'horizons'");
    }
    var table = SoilTables.textures(draft.reading(soil.get("table").path()), draft.notices());
    return Soils.ofHorizonMaps(
        maps.stream().map(map -> rows(map, table)).toList(), table.rows(), bottoms, tilled);
  }

  LeafCalendar leafCalendar() {
    YamlNode every = cell.get("leaf_area").get("every");
    if (!every.isPresent()) {
      return LeafCalendar.MONTHLY_MEANS;
    }
    if (draft.clock().isOpen()) {
      throw every.error("a series cannot cover a run with an open end", "give the run an 'end'");
    }
    return LeafCalendar.series(
        LEAF_INTERVALS.get(every.oneOf(List.of("day", "month", "year"))), draft.clock());
  }

  private Leaves leaves(LeafCalendar calendar) {
    YamlNode block = cell.get("leaf_area");
    if (block.get("file").isPresent()) {
      block.allowOnly("file", "every");
      return GriddedLeaves.open(
          draft.reading(block.get("file").path()),
          draft.ground().cells(),
          calendar,
          draft.clock(),
          draft.notices());
    }
    block.allowOnly("map", "table");
    var table = ClassTables.leafArea(draft.reading(block.get("table").path()));
    return Leaves.ofTable(rows(block.get("map"), table), table.rows());
  }

  /** Returns the latitudes that a PET method needs: from a lat-lon file, or else the map. */
  Latitudes latitudes(PetMethod pet) {
    boolean hargreaves = pet == PetMethod.HARGREAVES_SAMANI;
    if (!hargreaves && pet != PetMethod.ASPECT_CORRECTED) {
      return new Latitudes(new BitSet(), new double[0]);
    }
    if (cell.get("latlon").isPresent()) {
      return Latitudes.read(draft.reading(cell.get("latlon").path()), draft.cells(), hargreaves);
    }
    return hargreaves
        ? new Latitudes(new BitSet(), draft.cells().mean(draft.ground().map(Ground.LATITUDE)::get))
        : new Latitudes(draft.ground().northern(), new double[0]);
  }

  private CellMap rows(YamlNode map, ClassTables.Table<?> table) {
    return rows(map, table.rowOf(), "add the class to " + table.file() + ", or correct the map");
  }

  private CellMap rows(YamlNode map, Map<Integer, Integer> rowOf, String remedy) {
    CellMap classes = draft.ground().read(map);
    draft.identity().add(classes);
    return draft
        .preparation()
        .map(
            classes.size(),
            at -> {
              double own = classes.get(at);
              Integer row = (int) own == own ? rowOf.get((int) own) : null;
              if (row == null) {
                throw map.error(
                    "the class " + own + draft.ground().cells().describe(at) + " is not known",
                    remedy);
              }
              return row;
            });
  }
}
