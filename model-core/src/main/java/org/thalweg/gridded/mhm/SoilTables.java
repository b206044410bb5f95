package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.gridded.mhm.ClassTables.Table;
import org.thalweg.gridded.mpr.Soils;
import org.thalweg.gridded.mpr.Soils.Layer;
import org.thalweg.gridded.mpr.Soils.Texture;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;

/** Reads mHM's two soil databases. */
public final class SoilTables {
  private static final Range PERCENT = new Range(0, 100);
  private static final Range DENSITY = new Range(0, 5);

  /** From peat to solid quartz [g cm-3]. */
  private static final Range USUAL_DENSITY = new Range(0.05, 2.65);

  private SoilTables() {}

  /**
   * Reads {@code soil_classdefinition.txt}: the profile of each soil type.
   *
   * @param bottoms of all horizons but the last [mm]
   */
  public static Table<List<Layer>> profiles(
      Path file, double tillageDepth, double[] bottoms, Notices notices) {
    Doubts doubts = new Doubts();
    TextTable table = new TextTable(file);
    int count = table.header("soil types");
    Map<Integer, List<Layer>> types = new TreeMap<>();
    while (table.next() && !atClosingText(table, types.size() == count)) {
      table.complete(7);
      List<Layer> layers =
          types.computeIfAbsent(
              table.integer(0, "the soil type", 1, count), id -> new ArrayList<>());
      layers.add(layer(table, layers, doubts));
    }
    doubts.report(
        file,
        "As in mHM, they are divided by about their sum, which leaves less than 1 % of each",
        notices);
    double lastTop = bottoms.length == 0 ? 0 : bottoms[bottoms.length - 1];
    Map<Integer, Integer> rowOf = new HashMap<>();
    List<List<Layer>> profiles = new ArrayList<>();
    types.forEach(
        (id, layers) -> {
          double depth = Math.rint(layers.get(layers.size() - 1).bottom());
          if (tillageDepth > depth || lastTop >= depth) {
            throw new InputException(
                file,
                "soil type " + id,
                "the profile is "
                    + (long) depth
                    + " mm deep, which leaves no room for "
                    + (lastTop >= depth
                        ? "a last horizon below " + lastTop
                        : "tillage to " + tillageDepth)
                    + " mm",
                "deepen the profile, or choose shallower horizons and tillage");
          }
          rowOf.put(id, profiles.size());
          profiles.add(Soils.profile(layers, tillageDepth));
        });
    return new Table<>(file, rowOf, profiles);
  }

  /** As in mHM, text ends the table. It is no fault if all types have come, and no row follows. */
  private static boolean atClosingText(TextTable table, boolean complete) {
    if (!complete || table.isNumber(0)) {
      return false;
    }
    InputException interruption =
        table.error(
            "text interrupts the table, and mHM would ignore the rows below", "remove the line");
    while (table.next()) {
      if (table.isNumber(0) && table.isNumber(6)) {
        throw interruption;
      }
    }
    return true;
  }

  private static Layer layer(TextTable table, List<Layer> above, Doubts doubts) {
    double top = table.number(2, "the layer's top", Range.NON_NEGATIVE);
    double bottom = table.number(3, "the layer's bottom", Range.POSITIVE);
    long expected = above.isEmpty() ? 0 : Math.round(above.get(above.size() - 1).bottom());
    if (Math.round(top) != expected || Math.round(bottom) <= expected) {
      throw table.error(
          "the layer runs from "
              + top
              + " to "
              + bottom
              + " mm, but should start at "
              + expected
              + " mm and go down",
          "list each type's layers from the surface, without gaps or overlaps");
    }
    return new Layer(top, bottom, texture(table, 4, doubts), false);
  }

  /** Reads {@code soil_classdefinition_iFlag_soilDB_1.txt}: the texture of each class. */
  public static Table<Texture> textures(Path file, Notices notices) {
    Doubts doubts = new Doubts();
    Table<Texture> table =
        ClassTables.read(file, "soil types", 0, 4, line -> texture(line, 1, doubts));
    doubts.report(file, "As in mHM, they are used as they are", notices);
    if (table.rowOf().entrySet().stream()
        .anyMatch(entry -> entry.getKey() != entry.getValue() + 1)) {
      notices.note(
          file
              + ": the classes are not numbered 1, 2, 3 ... Each takes the row that bears its number; mHM would"
              + " take the row at that position.");
    }
    return table;
  }

  private static Texture texture(TextTable table, int field, Doubts doubts) {
    Texture texture =
        new Texture(
            table.number(field, "the clay content", PERCENT),
            table.number(field + 1, "the sand content", PERCENT),
            table.number(field + 2, "the bulk density", DENSITY));
    if (texture.clay() + texture.sand() > 100) {
      doubts.excess.add(table.place());
    }
    if (!USUAL_DENSITY.contains(texture.density())) {
      doubts.density.add(table.place());
    }
    return texture;
  }

  /** The rows that describe no soil, but that mHM takes. */
  private static final class Doubts {
    private final List<String> excess = new ArrayList<>();
    private final List<String> density = new ArrayList<>();

    void report(Path file, String ofExcess, Notices notices) {
      warn(file, excess, "clay and sand add up to over 100 %. " + ofExcess, notices);
      warn(
          file, density, "no soil has that bulk density in g cm-3. As in mHM, it is used", notices);
    }

    private static void warn(Path file, List<String> rows, String cause, Notices notices) {
      if (!rows.isEmpty()) {
        String more = rows.size() > 1 ? " and " + (rows.size() - 1) + " more" : "";
        notices.warn(file + ", " + rows.get(0) + more + ": " + cause + ". Correct the table.");
      }
    }
  }
}
