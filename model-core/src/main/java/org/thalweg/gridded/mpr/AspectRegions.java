package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.mpr.Traced.given;
import static org.thalweg.gridded.mpr.Traced.select;

import java.util.Arrays;
import java.util.List;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.model.CellMap;
import org.thalweg.model.Level;
import org.thalweg.model.Level.Band;

/**
 * Regionalises the correction of PET for aspect. It rises linearly from north to a threshold
 * aspect, and falls back to north. South of the equator mHM swaps the two lines.
 */
final class AspectRegions {
  private static final double FULL_CIRCLE = 360;

  /** Flat land, coded as 0 or -1, counts as this aspect. */
  private static final double LEAST_ASPECT = 1;

  private final Level level;
  private final List<Sorted> bands;

  AspectRegions(Landscape land, Bands bands) {
    this.level = bands.level;
    this.bands = bands.each(band -> new Sorted(land, band));
  }

  void fill(FieldTable table) {
    Traced threshold = table.parameter("aspectTresholdPET");
    Traced exposure = exposure(0, threshold).plus(exposure(1, threshold));
    double[] counts = new double[level.size()];
    Arrays.setAll(counts, level::count);
    Traced rise = table.parameter("maxCorrectionFactorPET").times(exposure).over(given(counts));
    table.put(
        CellField.ASPECT_PET_FACTOR, 0, 0, table.parameter("minCorrectionFactorPET").plus(rise));
  }

  /** Returns the sum of the positions on the two lines, for each cell's part in a hemisphere. */
  private Traced exposure(int hemisphere, Traced threshold) {
    double[] rising = new double[level.size()];
    double[] falling = new double[level.size()];
    for (Sorted band : bands) {
      for (int group = hemisphere; group < band.totals.length; group += 2) {
        band.sum(group, threshold.at(0), rising, falling);
      }
    }
    return share(rising, threshold).plus(share(falling, given(FULL_CIRCLE).minus(threshold)));
  }

  /** A line on which nothing lies may have no length. */
  private static Traced share(double[] sums, Traced length) {
    boolean[] empty = new boolean[sums.length];
    for (int cell = 0; cell < sums.length; cell++) {
      empty[cell] = sums[cell] == 0;
    }
    return select(empty, given(0), given(sums).over(length));
  }

  /** A band's aspects. Group 2c holds the southern ones of its cell c, and 2c + 1 the northern. */
  private static final class Sorted {
    private final int first;
    private final int[] start;

    /** In ascending order within each group. */
    private final CellMap aspects;

    private final double[] totals;

    Sorted(Landscape land, Band band) {
      first = band.first();
      start = new int[2 * band.size() + 1];
      totals = new double[2 * band.size()];
      double[] given = band.values(land.aspect());
      double[] sorted = new double[given.length];
      for (int i = 0; i < band.size(); i++) {
        int south = band.start()[i];
        int end = band.start()[i + 1];
        int north = end;
        for (int at = south; at < end; at++) {
          sorted[land.northern().get(band.members()[at]) ? --north : south++] =
              given[at] > LEAST_ASPECT ? given[at] : LEAST_ASPECT;
        }
        start[2 * i + 1] = north;
        start[2 * i + 2] = end;
        sort(sorted, 2 * i);
        sort(sorted, 2 * i + 1);
      }
      aspects = CellMap.of(sorted);
    }

    private void sort(double[] values, int group) {
      if (start[group + 1] - start[group] > 1) {
        Arrays.sort(values, start[group], start[group + 1]);
      }
      for (int at = start[group]; at < start[group + 1]; at++) {
        totals[group] += values[at];
      }
    }

    /** Sets its cell's sums of a group's angles from north, along each of the two lines. */
    void sum(int group, double threshold, double[] risingSums, double[] fallingSums) {
      int split = start[group];
      double lower = 0;
      for (; split < start[group + 1]; split++) {
        double aspect = aspects.get(split);
        if (aspect >= threshold) {
          break;
        }
        lower += aspect;
      }
      double upper = totals[group] - lower;
      boolean northern = group % 2 == 1;
      int falling = northern ? start[group + 1] - split : split - start[group];
      risingSums[first + group / 2] = northern ? lower : upper;
      fallingSums[first + group / 2] = FULL_CIRCLE * falling - (northern ? upper : lower);
    }
  }
}
