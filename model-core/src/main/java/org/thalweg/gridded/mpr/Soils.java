package org.thalweg.gridded.mpr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The soil profiles at level 0.
 *
 * @param profileOf each cell's profile
 * @param layersAreHorizons whether each horizon has a map of its own (mHM's database 1)
 */
public record Soils(int[] profileOf, List<List<Layer>> profiles, boolean layersAreHorizons) {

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
      List<int[]> maps, List<Texture> table, double[] bottoms, double tillageDepth) {
    Map<List<Integer>, Integer> known = new HashMap<>();
    List<List<Layer>> profiles = new ArrayList<>();
    int[] profileOf = new int[maps.get(0).length];
    for (int cell = 0; cell < profileOf.length; cell++) {
      List<Integer> rows = new ArrayList<>();
      for (int[] map : maps) {
        rows.add(map[cell]);
      }
      profileOf[cell] = known.computeIfAbsent(rows, key -> profiles.size());
      if (profileOf[cell] == profiles.size()) {
        profiles.add(
            IntStream.range(0, rows.size())
                .mapToObj(
                    k ->
                        new Layer(
                            k == 0 ? 0 : bottoms[k - 1],
                            bottoms[k],
                            table.get(rows.get(k)).raised(),
                            bottoms[k] <= tillageDepth))
                .toList());
      }
    }
    return new Soils(profileOf, profiles, true);
  }

  /** Returns the depth of a profile [mm]. */
  public double depth(int profile) {
    List<Layer> layers = profiles.get(profile);
    return layers.get(layers.size() - 1).bottom;
  }
}
