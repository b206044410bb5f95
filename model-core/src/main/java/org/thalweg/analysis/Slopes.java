package org.thalweg.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The derivatives of scores by the simulated value of each pair. On a kink, such as two equal flows
 * in a duration curve, they are those of one side.
 */
final class Slopes {
  private final Pairing pairing;
  private final double[] simulated;
  private final double[] observed;

  Slopes(Pairing pairing) {
    this.pairing = pairing;
    this.simulated = pairing.simulated();
    this.observed = pairing.observed();
  }

  /** Returns the mean of several scores' derivatives. */
  static double[] mean(double[]... terms) {
    double[] mean = new double[terms[0].length];
    for (double[] term : terms) {
      Arrays.setAll(mean, i -> mean[i] + term[i] / terms.length);
    }
    return mean;
  }

  double[] nse() {
    return nse(simulated, observed);
  }

  private static double[] nse(double[] s, double[] o) {
    double spread = Sample.variance(o) * (o.length - 1);
    double[] slopes = new double[s.length];
    Arrays.setAll(slopes, i -> -2 * (s[i] - o[i]) / spread);
    return slopes;
  }

  double[] lnNse() {
    int[] positive =
        IntStream.range(0, observed.length)
            .filter(i -> observed[i] > 0 && simulated[i] > 0)
            .toArray();
    double[] byLogarithms = nse(logarithms(simulated, positive), logarithms(observed, positive));
    double[] slopes = new double[observed.length];
    for (int i = 0; i < positive.length; i++) {
      slopes[positive[i]] = byLogarithms[i] / simulated[positive[i]];
    }
    return slopes;
  }

  private static double[] logarithms(double[] flows, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(i -> StrictMath.log(flows[i])).toArray();
  }

  double[] weightedNse() {
    double mean = pairing.plain().observedMean();
    double spread = Arrays.stream(observed).map(o -> o * (o - mean) * (o - mean)).sum();
    double[] slopes = new double[observed.length];
    Arrays.setAll(slopes, i -> -2 * observed[i] * (simulated[i] - observed[i]) / spread);
    return slopes;
  }

  double[] correlation() {
    return pairing.plain().slopes(simulated, 1, 0, 0);
  }

  double[] kge() {
    return pairing.plain().kgeSlopes(simulated);
  }

  double[] logKge() {
    return logarithmicKge(pairing.logarithmic(), simulated);
  }

  double[] logFdc() {
    double[] byRank = logarithmicKge(pairing.ranked(), pairing.simulatedSorted());
    Integer[] order = IntStream.range(0, simulated.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> simulated[i]));
    double[] slopes = new double[simulated.length];
    for (int rank = 0; rank < order.length; rank++) {
      slopes[order[rank]] = byRank[rank];
    }
    return slopes;
  }

  private double[] logarithmicKge(Moments ofLogarithms, double[] flows) {
    double[] slopes = ofLogarithms.kgeSlopes(pairing.logarithms(flows, new double[flows.length]));
    double offset = pairing.offset();
    Arrays.setAll(slopes, i -> slopes[i] / (flows[i] + offset));
    return slopes;
  }

  /** Goes back through the filter of {@link Metrics#baseflowIndex}. */
  double[] baseflowFit() {
    double index = Metrics.baseflowIndexWithoutGaps(simulated);
    double target = pairing.observedBaseflowIndex();
    double factor = -Math.signum(index / target - 1) / target / Arrays.stream(simulated).sum();
    boolean[] capped = new boolean[simulated.length];
    double baseflow = Metrics.LARGEST_INDEX * simulated[0];
    for (int i = 1; i < simulated.length; i++) {
      double filtered = Metrics.MEMORY * baseflow + Metrics.SHARE * simulated[i];
      capped[i] = !(filtered < simulated[i]);
      baseflow = capped[i] ? simulated[i] : filtered;
    }
    double[] slopes = new double[simulated.length];
    double byBaseflow = 1;
    for (int i = simulated.length - 1; i >= 0; i--) {
      double share = i == 0 ? Metrics.LARGEST_INDEX : capped[i] ? 1 : Metrics.SHARE;
      slopes[i] = factor * (byBaseflow * share - index);
      byBaseflow = 1 + (capped[i] ? 0 : Metrics.MEMORY * byBaseflow);
    }
    return slopes;
  }
}
