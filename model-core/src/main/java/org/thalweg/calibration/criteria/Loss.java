package org.thalweg.calibration.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.Sample;
import org.thalweg.analysis.Scorer;

/**
 * A function of one gauge's simulated flows, for one thread.
 *
 * @param slopes gives its derivative by each row
 */
record Loss(ToDoubleFunction<double[]> value, UnaryOperator<double[]> slopes) {

  /** A way to make one number of several, with its derivative by each. */
  record Pool(ToDoubleFunction<double[]> value, UnaryOperator<double[]> slopes) {
    static final Pool MEAN =
        new Pool(Sample::mean, all -> Arrays.stream(all).map(each -> 1.0 / all.length).toArray());
  }

  /** Returns 1 less a metric. */
  static Loss of(Scorer scorer, Metric metric) {
    return new Loss(
        flows -> 1 - scorer.compare(flows).score(metric),
        flows -> times(-1, scorer.compare(flows).slopes(metric)));
  }

  static Loss pooling(Pool pool, List<Loss> terms) {
    UnaryOperator<double[]> values =
        flows -> terms.stream().mapToDouble(term -> term.value.applyAsDouble(flows)).toArray();
    return new Loss(
        flows -> pool.value.applyAsDouble(values.apply(flows)),
        flows -> {
          double[] weights = pool.slopes.apply(values.apply(flows));
          double[] sum = new double[flows.length];
          for (int k = 0; k < weights.length; k++) {
            double[] term = times(weights[k], terms.get(k).slopes.apply(flows));
            Arrays.setAll(sum, row -> sum[row] + term[row]);
          }
          return sum;
        });
  }

  Loss over(double divisor) {
    return new Loss(
        flows -> value.applyAsDouble(flows) / divisor,
        flows -> times(1 / divisor, slopes.apply(flows)));
  }

  /** Returns this loss of the flows' means in some groups. */
  Loss ofMeans(RowGroups groups) {
    return new Loss(
        flows -> value.applyAsDouble(groups.means(flows)),
        flows -> groups.spread(slopes.apply(groups.means(flows)), flows.length));
  }

  static double[] times(double factor, double[] values) {
    double[] products = new double[values.length];
    Arrays.setAll(products, i -> factor * values[i]);
    return products;
  }
}
