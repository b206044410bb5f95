package org.thalweg.gridded.formula;

import java.util.Arrays;
import java.util.Locale;
import org.thalweg.model.Range;

/**
 * The ways to turn the values of fine cells into one for the coarse cell that holds them, after
 * Samaniego et al. (2010), Water Resour. Res. 46, W05523. Cells count equally, as in mHM.
 */
public enum Upscaling {
  ARITHMETIC,
  GEOMETRIC,
  HARMONIC,
  /** The commonest value, and the smallest of them in a tie. */
  MAJORITY,
  /** The largest value less the smallest. */
  MAXIMUM_DIFFERENCE;

  /** Returns the operator's name in a config. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the values for which the operator is defined. */
  public Range domain() {
    return this == GEOMETRIC || this == HARMONIC ? Range.NON_NEGATIVE : Range.FINITE;
  }

  /**
   * Upscales a field. Every mean of equal values is exactly that value.
   *
   * @param fine a value per fine cell, within the {@link #domain()}
   * @param start where the values of each coarse cell begin, and at the end their number
   */
  public double[] apply(double[] fine, int[] start) {
    double[] coarse = new double[start.length - 1];
    for (int cell = 0; cell < coarse.length; cell++) {
      coarse[cell] = reduce(Arrays.copyOfRange(fine, start[cell], start[cell + 1]));
    }
    return coarse;
  }

  /**
   * Turns derivatives by the results of {@link #apply} into those by the fine values. A majority
   * has none.
   */
  public double[] pullBack(double[] fine, int[] start, double[] cotangent) {
    double[] coarse = apply(fine, start);
    double[] byFine = new double[fine.length];
    for (int cell = 0; cell < coarse.length; cell++) {
      int least = start[cell];
      int most = start[cell];
      for (int at = start[cell]; at < start[cell + 1]; at++) {
        least = fine[at] < fine[least] ? at : least;
        most = fine[at] > fine[most] ? at : most;
        double ratio = fine[at] == coarse[cell] ? 1 : coarse[cell] / fine[at];
        byFine[at] = cotangent[cell] * share(ratio) / (start[cell + 1] - start[cell]);
      }
      if (this == MAXIMUM_DIFFERENCE) {
        byFine[most] += cotangent[cell];
        byFine[least] -= cotangent[cell];
      }
    }
    return byFine;
  }

  /** Returns how much more than evenly a value counts, given the mean's ratio to it. */
  private double share(double ratio) {
    return switch (this) {
      case ARITHMETIC -> 1;
      case GEOMETRIC -> ratio;
      case HARMONIC -> ratio * ratio;
      case MAXIMUM_DIFFERENCE -> 0;
      case MAJORITY -> throw new UnsupportedOperationException("a majority has no derivative");
    };
  }

  private double reduce(double[] values) {
    double least = values[0];
    double most = values[0];
    double sum = 0;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      sum += this == GEOMETRIC ? StrictMath.log(value) : this == HARMONIC ? 1 / value : value;
    }
    return switch (this) {
      case ARITHMETIC -> between(least, sum / values.length, most);
      case GEOMETRIC -> between(least, StrictMath.exp(sum / values.length), most);
      case HARMONIC -> least == 0 ? 0 : between(least, values.length / sum, most);
      case MAJORITY -> commonest(values);
      case MAXIMUM_DIFFERENCE -> most - least;
    };
  }

  /** Keeps rounding from carrying a mean beyond the values, and so out of a parameter's range. */
  private static double between(double least, double mean, double most) {
    return Math.max(least, Math.min(mean, most));
  }

  private static double commonest(double[] values) {
    Arrays.sort(values);
    double best = values[0];
    int longest = 0;
    int start = 0;
    for (int i = 0; i < values.length; i++) {
      start = values[i] == values[start] ? start : i;
      if (i - start > longest) {
        longest = i - start;
        best = values[i];
      }
    }
    return best;
  }
}
