package org.thalweg.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * The cloud of -dQ/dt against Q on falling limbs, and power laws through it. Source: Brutsaert and
 * Nieber (1977), Water Resour. Res. 13, 637-643.
 */
public final class Recession {
  private static final int FEWEST_PAIRS = 3;
  private static final double POOR_FIT = 0.4;
  private static final double CURVED_GAIN = 0.05;

  private final double[] logFlows;
  private final double[] logDeclines;
  private final Line line;

  /**
   * The law -dQ/dt = a Q^n, with time in days.
   *
   * @param slope n
   * @param coefficient a
   */
  public record PowerLaw(double slope, double coefficient) {
    /** Returns b = 1 / (2 - n) of a reservoir Q = c H^b, or infinity if n is 2 or more. */
    public double reservoirExponent() {
      return slope < 2 ? 1 / (2 - slope) : Double.POSITIVE_INFINITY;
    }

    /** Returns -dQ/dt at a discharge. */
    public double decline(double discharge) {
      return coefficient * StrictMath.pow(discharge, slope);
    }
  }

  private Recession(double[] logFlows, double[] logDeclines) {
    this.logFlows = logFlows;
    this.logDeclines = logDeclines;
    this.line = Line.fit(logFlows, logDeclines);
  }

  /**
   * Takes a pair from every step of each strictly falling limb. Precipitation plays no part.
   *
   * @param shortest the fewest values that make a limb; MNiShed's default is 3
   * @throws IllegalArgumentException if the record has too few recessions
   */
  public static Recession fit(Hydrograph record, int shortest) {
    if (shortest < 2) {
      throw new IllegalArgumentException("a recession needs at least 2 values, not " + shortest);
    }
    double[] q = record.discharge();
    int[] steps =
        Spell.find(q.length - 1, t -> 0 < q[t + 1] && q[t + 1] < q[t], shortest - 1).stream()
            .flatMapToInt(Spell::steps)
            .toArray();
    double[] x = new double[steps.length];
    double[] y = new double[steps.length];
    for (int i = 0; i < steps.length; i++) {
      int t = steps[i];
      x[i] = StrictMath.log((q[t] + q[t + 1]) / 2);
      y[i] = StrictMath.log((q[t] - q[t + 1]) / record.stepDays());
    }
    if (steps.length < FEWEST_PAIRS || !(StatUtils.min(x) < StatUtils.max(x))) {
      throw new IllegalArgumentException(
          "recessions of at least "
              + shortest
              + " values give "
              + steps.length
              + " pairs, and a fit needs 3 or more at different flows");
    }
    return new Recession(x, y);
  }

  public int pairs() {
    return logFlows.length;
  }

  /** Returns each pair's mean discharge. */
  public double[] flows() {
    return Arrays.stream(logFlows).map(StrictMath::exp).toArray();
  }

  /** Returns each pair's fall in discharge per day. */
  public double[] declines() {
    return Arrays.stream(logDeclines).map(StrictMath::exp).toArray();
  }

  /** Returns the least-squares fit to the logarithms of all pairs. */
  public PowerLaw overall() {
    return powerLaw(line);
  }

  /**
   * Returns the law of the slowest drainage that the record shows, by quantile regression.
   *
   * @param quantile the share of the pairs that may lie below it, such as 0.05
   */
  public PowerLaw lowerEnvelope(double quantile) {
    if (!(quantile > 0 && quantile <= 0.5)) {
      throw new IllegalArgumentException(
          "the envelope's quantile must be above 0 and at most 0.5, not " + quantile);
    }
    return powerLaw(Line.quantile(logFlows, logDeclines, quantile));
  }

  private static PowerLaw powerLaw(Line line) {
    return new PowerLaw(line.slope(), StrictMath.exp(line.intercept()));
  }

  /** Returns the share of the variance of ln(-dQ/dt) that the overall fit explains. */
  public double r2() {
    return explained(line.residuals(logFlows, logDeclines));
  }

  /** Returns the share that a parabola in ln Q explains. */
  public double quadraticR2() {
    // What the line leaves, regressed on the part of x^2 that no line explains.
    double centre = Moments.mean(logFlows);
    double[] squares = Arrays.stream(logFlows).map(x -> (x - centre) * (x - centre)).toArray();
    double[] bend = Line.fit(logFlows, squares).residuals(logFlows, squares);
    double[] left = line.residuals(logFlows, logDeclines);
    Line curvature = Line.fit(bend, left);
    return explained(Double.isNaN(curvature.slope()) ? left : curvature.residuals(bend, left));
  }

  private double explained(double[] residuals) {
    double total = pairs() * StatUtils.populationVariance(logDeclines, Moments.mean(logDeclines));
    return total == 0 ? 1 : 1 - StatUtils.sumSq(residuals) / total;
  }

  /** Returns the reasons to doubt the overall fit. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (quadraticR2() - r2() > CURVED_GAIN) {
      warnings.add(
          "the recession cloud is curved (a parabola adds more than 0.05 to R2), so no one power"
              + " law describes it; several reservoirs may be draining, so see the lower envelope");
    } else if (r2() < POOR_FIT) {
      warnings.add("the power law fits the recessions poorly (R2 is below 0.4); see the plot");
    }
    if (line.slope() >= 2) {
      warnings.add(
          "the recession slope is 2 or more, which no reservoir exponent gives; use the lower"
              + " envelope, or another shortest recession");
    }
    return List.copyOf(warnings);
  }
}
