package org.thalweg.routing.arma;

import java.util.Arrays;
import org.thalweg.Internal;

/**
 * The coefficients of y(t) = b0 x(t) + b1 x(t-1) + ... + a1 y(t-1) + a2 y(t-2) + ...
 *
 * <p>The arrays are shared, and must not be changed.
 *
 * @param ar a1 to ap; may be empty
 * @param ma b0 to b(q-1)
 */
@Internal
public record Coefficients(double[] ar, double[] ma) {
  /** Returns the sum of all coefficients, which is 1 if the response conserves volume. */
  public double total() {
    return sum(ar) + sum(ma);
  }

  /** Returns the first outflows after a unit inflow in step 0. */
  public double[] impulseResponse(int steps) {
    ArmaFilter filter = new ArmaFilter(this);
    double[] response = new double[steps];
    for (int step = 0; step < steps; step++) {
      response[step] = filter.step(step == 0 ? 1 : 0);
    }
    return response;
  }

  /** Tells whether every disturbance dies away, by the Schur-Cohn test of the AR part. */
  public boolean isStable() {
    double[] reduced = ar;
    for (int order = ar.length; order > 0; order--) {
      double reflection = reduced[order - 1];
      if (!(Math.abs(reflection) < 1)) {
        return false;
      }
      double[] lower = new double[order - 1];
      for (int i = 0; i < lower.length; i++) {
        lower[i] =
            (reduced[i] + reflection * reduced[order - 2 - i]) / (1 - reflection * reflection);
      }
      reduced = lower;
    }
    return true;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  static double[] divide(double[] values, double divisor) {
    return Arrays.stream(values).map(value -> value / divisor).toArray();
  }
}
