package org.thalweg.gridded.mpr;

import java.util.Arrays;
import org.thalweg.gridded.Groups;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.model.Level;

/**
 * Regionalises the correction of PET for aspect. It rises linearly from north to a threshold
 * aspect, and falls back to north. South of the equator mHM swaps the two lines.
 */
final class AspectRegions {
  private static final double FULL_CIRCLE = 360;

  /** Flat land, coded as 0 or -1, counts as this aspect. */
  private static final double LEAST_ASPECT = 1;

  private final Level level;

  /** Group 2c holds the southern aspects of cell c, and group 2c + 1 the northern. */
  private final int[] start;

  /** In ascending order within each group. */
  private final double[] aspects;

  /** The sum of each aspect and those before it in its group. */
  private final double[] sums;

  AspectRegions(Landscape land, Level level) {
    this.level = level;
    Groups groups =
        Groups.of(
            level.fine().size(),
            2 * level.size(),
            cell -> 2 * level.cellOf(cell) + (land.northern().get(cell) ? 1 : 0));
    start = groups.start();
    aspects = new double[groups.members().length];
    Arrays.setAll(aspects, at -> Math.max(land.aspect()[groups.members()[at]], LEAST_ASPECT));
    sums = new double[aspects.length];
    for (int group = 0; group < start.length - 1; group++) {
      Arrays.sort(aspects, start[group], start[group + 1]);
      for (int at = start[group]; at < start[group + 1]; at++) {
        sums[at] = sumBefore(group, at) + aspects[at];
      }
    }
  }

  void fill(FieldTable table, ParameterValues p) {
    double least = p.get("minCorrectionFactorPET");
    double rise = p.get("maxCorrectionFactorPET");
    double threshold = p.get("aspectTresholdPET");
    table.put(
        CellField.ASPECT_PET_FACTOR,
        0,
        0,
        cell ->
            least
                + rise
                    * (exposure(2 * cell, threshold) + exposure(2 * cell + 1, threshold))
                    / level.count(cell));
  }

  /** Returns the sum of a group's positions on the two lines. */
  private double exposure(int group, double threshold) {
    int split = Ranks.firstAbove(aspects, start[group], start[group + 1], Math.nextDown(threshold));
    double lower = sumBefore(group, split);
    double upper = sumBefore(group, start[group + 1]) - lower;
    boolean northern = group % 2 == 1;
    int falling = northern ? start[group + 1] - split : split - start[group];
    double risingSum = northern ? lower : upper;
    double fallingSum = FULL_CIRCLE * falling - (northern ? upper : lower);
    return (risingSum == 0 ? 0 : risingSum / threshold)
        + (falling == 0 ? 0 : fallingSum / (FULL_CIRCLE - threshold));
  }

  private double sumBefore(int group, int at) {
    return at == start[group] ? 0 : sums[at - 1];
  }
}
