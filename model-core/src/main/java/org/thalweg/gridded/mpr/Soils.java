package org.thalweg.gridded.mpr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.thalweg.model.CellMap;

/**
 * The soil profiles at level 0.
 *
 * @param profileOf each cell's profile
 * @param layersAreHorizons whether each horizon has a map of its own (mHM's database 1)
 */
public record Soils(CellMap profileOf, List<List<Layer>> profiles, boolean layersAreHorizons) {

  /**
   * The mineral soil of a layer.
   *
   * @param clay [%]
   * @param sand [%]
   * @param density [g cm-3]
   */
  public record Texture(double clay, double sand, double density) {
    private Texture raised() {
      return new Texture(Math.max(clay, 1), Math.max(sand, 1), density);
    }

    /**
     * mHM's repair of shares above 100 % yields fractions, and divides by the clay it has just
     * changed.
     */
    private Texture repaired() {
      if (clay + sand <= 100) {
        return this;
      }
      double newClay = clay / (clay + sand);
      return new Texture(newClay, sand / (newClay + sand), density);
    }
  }

  /** A slice of a profile, from a top to a bottom depth [mm]. */
  public record Layer(double top, double bottom, Texture texture, boolean tilled) {}

  /**
   * Returns a profile of database 0 from its rows, with a layer that spans the tillage depth cut in
   * two.
   */
  public static List<Layer> profile(List<Layer> rows, double tillageDepth) {
    List<Layer> layers = new ArrayList<>();
    for (Layer row : rows) {
      double top = (double) Math.round(row.top);
      double bottom = (double) Math.round(row.bottom);
      Texture texture = row.texture.raised().repaired();
      if (top < tillageDepth && tillageDepth < bottom) {
        layers.add(new Layer(top, tillageDepth, texture, true));
        top = tillageDepth;
      }
      layers.add(new Layer(top, bottom, texture, bottom <= tillageDepth));
    }
    return List.copyOf(layers);
  }

  /** Returns the soils of database 1, from each horizon's map of rows in a table of textures. */
  public static Soils ofHorizonMaps(
      List<CellMap> maps, List<Texture> table, double[] bottoms, double tillageDepth) {
    Map<List<Integer>, Integer> known = new HashMap<>();
    List<List<Layer>> profiles = new ArrayList<>();
    Function<List<Integer>, Integer> enter =
        rows -> {
          List<Layer> layers = new ArrayList<>();
          for (int k = 0; k < rows.size(); k++) {
            Texture texture = table.get(rows.get(k)).raised();
            layers.add(
                new Layer(
                    k == 0 ? 0 : bottoms[k - 1], bottoms[k], texture, bottoms[k] <= tillageDepth));
          }
          profiles.add(List.copyOf(layers));
          return profiles.size() - 1;
        };
    CellMap profileOf =
        CellMap.of(
            maps.get(0).size(),
            cell -> {
              List<Integer> rows = new ArrayList<>(maps.size());
              for (CellMap map : maps) {
                rows.add(map.whole(cell));
              }
              return known.computeIfAbsent(rows, enter);
            });
    return new Soils(profileOf, profiles, true);
  }

  /** Returns the depth of the last cell's profile [mm]. */
  double lastDepth() {
    return depth(profileOf.whole(profileOf.size() - 1));
  }

  /** Returns the depth of a profile [mm]. */
  public double depth(int profile) {
    List<Layer> layers = profiles.get(profile);
    return layers.get(layers.size() - 1).bottom;
  }
}
