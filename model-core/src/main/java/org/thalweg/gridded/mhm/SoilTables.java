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

  private SoilTables() {}

  /**
   * Reads {@code soil_classdefinition.txt}: the profile of each soil type.
   *
   * @param bottoms of all horizons but the last [mm]
   */
  public static Table<List<Layer>> profiles(Path file, double tillageDepth, double[] bottoms) {
    TextTable table = new TextTable(file);
    int count = table.header("soil types");
    Map<Integer, List<Layer>> types = new TreeMap<>();
    while (table.next()) {
      List<Layer> layers =
          types.computeIfAbsent(
              table.integer(0, "the soil type", 1, count), id -> new ArrayList<>());
      layers.add(layer(table, layers));
    }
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

  private static Layer layer(TextTable table, List<Layer> above) {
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
    return new Layer(top, bottom, texture(table, 4), false);
  }

  /** Reads {@code soil_classdefinition_iFlag_soilDB_1.txt}: the texture of each class. */
  public static Table<Texture> textures(Path file, Notices notices) {
    Table<Texture> table = ClassTables.read(file, "soil types", 0, line -> texture(line, 1));
    if (table.rowOf().entrySet().stream()
        .anyMatch(entry -> entry.getKey() != entry.getValue() + 1)) {
      notices.note(
          file
              + ": the classes are not numbered 1, 2, 3 ... Each takes the row that bears its number; mHM would"
              + " take the row at that position.");
    }
    return table;
  }

  private static Texture texture(TextTable table, int field) {
    return new Texture(
        table.number(field, "the clay content", PERCENT),
        table.number(field + 1, "the sand content", PERCENT),
        table.number(field + 2, "the bulk density", DENSITY));
  }
}
