package org.thalweg.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.thalweg.Internal;
import org.thalweg.model.Timeline;

/**
 * What a score would have been in other samples of years, after Clark et al. (2021), Water Resour.
 * Res. 57, e2020WR029001. Years begin in October, and are drawn with replacement. Simulations of
 * one record get the same draws, so the differences of their scores are paired.
 *
 * @param kge the score in each draw; there are none with too few years
 */
@Internal
public record Bootstrap(double[] kge, double[] nse) {
  public static final int DRAWS = 1000;

  private static final int FEWEST_YEARS = 3;
  private static final double TAIL = 0.05;
  private static final long SEED = 1;

  /** The middle 90 % of some draws. Its ends are NaN without any. */
  public record Interval(double low, double high) {
    public static Interval of(double[] draws) {
      double[] sorted = Metrics.present(draws);
      Arrays.sort(sorted);
      return new Interval(Metrics.quantile(sorted, TAIL), Metrics.quantile(sorted, 1 - TAIL));
    }
  }

  /** Draws from the years that have pairs of values. */
  public static Bootstrap of(double[] simulated, double[] observed, Timeline rows) {
    int[] starts = Signatures.yearStarts(rows);
    List<Sums> years = new ArrayList<>();
    for (int year = 0; year + 1 < starts.length; year++) {
      Sums sums = new Sums();
      for (int row = starts[year]; row < starts[year + 1]; row++) {
        sums.add(simulated[row], observed[row]);
      }
      if (sums.count() > 0) {
        years.add(sums);
      }
    }
    int draws = years.size() < FEWEST_YEARS ? 0 : DRAWS;
    Bootstrap scores = new Bootstrap(new double[draws], new double[draws]);
    Random random = new Random(SEED);
    for (int draw = 0; draw < draws; draw++) {
      Sums sample = new Sums();
      years.forEach(unused -> sample.add(years.get(random.nextInt(years.size()))));
      scores.kge[draw] = sample.kge();
      scores.nse[draw] = sample.nse();
    }
    return scores;
  }

  /** Returns the median of the values that are not NaN. */
  public static double median(double[] values) {
    double[] sorted = Metrics.present(values);
    Arrays.sort(sorted);
    return Metrics.quantile(sorted, 0.5);
  }

  /** Returns the interval of that median, from drawing the values with replacement. */
  public static Interval ofMedian(double[] values) {
    double[] sorted = Metrics.present(values);
    Arrays.sort(sorted);
    int size = sorted.length;
    double[] medians = new double[size < 2 ? 0 : DRAWS];
    Random random = new Random(SEED);
    for (int draw = 0; draw < medians.length; draw++) {
      int[] times = new int[size];
      for (int i = 0; i < size; i++) {
        times[random.nextInt(size)]++;
      }
      medians[draw] = (sorted[rank(times, (size - 1) / 2)] + sorted[rank(times, size / 2)]) / 2;
    }
    return Interval.of(medians);
  }

  /** Returns the index that has a rank, counted from 0, when each is repeated so many times. */
  private static int rank(int[] times, int rank) {
    int index = 0;
    int passed = times[0];
    while (passed <= rank) {
      passed += times[++index];
    }
    return index;
  }
}
