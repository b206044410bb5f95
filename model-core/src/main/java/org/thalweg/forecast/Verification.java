package org.thalweg.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.thalweg.analysis.Sample;
import org.thalweg.forecast.Skill.Contender;

/** Sums up the forecasts of one series at one lead as they come. */
final class Verification {
  private static final double TAIL = 0.05;

  private final double[] squares = new double[Contender.values().length];
  private final double[] crps = new double[squares.length];
  private final int[] ranks;
  private int pairs;
  private int covered;

  // Of the observations, by Welford's method.
  private double mean;
  private double deviations;

  Verification(int members) {
    ranks = new int[members + 1];
  }

  /**
   * Takes a row, unless a value is missing.
   *
   * @param contenders the members of each, in the order of {@link Contender}. They get sorted
   * @param chance a number from 0 up to 1, which ranks an observation among equal members
   */
  void add(double observed, double[][] contenders, double chance) {
    double[] means = new double[contenders.length];
    Arrays.setAll(means, i -> Sample.mean(contenders[i]));
    if (Double.isNaN(observed + Sample.mean(means))) {
      return;
    }
    for (int i = 0; i < contenders.length; i++) {
      Arrays.sort(contenders[i]);
      squares[i] += (means[i] - observed) * (means[i] - observed);
      crps[i] += crps(contenders[i], observed);
    }
    double[] members = contenders[0];
    int below = 0;
    int equal = 0;
    for (double member : members) {
      below += member < observed ? 1 : 0;
      equal += member == observed ? 1 : 0;
    }
    ranks[below + (int) (chance * (equal + 1))]++;
    if (observed >= Sample.quantile(members, TAIL)
        && observed <= Sample.quantile(members, 1 - TAIL)) {
      covered++;
    }
    double step = observed - mean;
    mean += step / ++pairs;
    deviations += step * (observed - mean);
  }

  /** Returns E|X - y| - E|X - X'| / 2, which for a single member is its absolute error. */
  static double crps(double[] sorted, double observed) {
    double count = sorted.length;
    double sum = 0;
    for (int i = 0; i < sorted.length; i++) {
      sum += Math.abs(sorted[i] - observed) - sorted[i] * (2 * i + 1 - count) / count;
    }
    return sum / count;
  }

  Skill skill(String series, int lead) {
    Map<Contender, Double> nse = new EnumMap<>(Contender.class);
    Map<Contender, Double> meanCrps = new EnumMap<>(Contender.class);
    int i = 0;
    for (Contender contender : Contender.values()) {
      nse.put(contender, deviations > 0 ? 1 - squares[i] / deviations : Double.NaN);
      meanCrps.put(contender, crps[i++] / pairs);
    }
    return new Skill(
        series,
        lead,
        pairs,
        Collections.unmodifiableMap(nse),
        Collections.unmodifiableMap(meanCrps),
        covered / (double) pairs,
        Arrays.stream(ranks).boxed().toList());
  }
}
