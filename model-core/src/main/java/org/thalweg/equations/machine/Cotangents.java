package org.thalweg.equations.machine;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.thalweg.equations.Evaluator;

/** The derivatives of one number by arrays of lanes, each found by the array itself. */
public final class Cotangents {
  private final IdentityHashMap<double[], double[]> known = new IdentityHashMap<>();

  /** Returns the cotangent of an array, which is wanted from now on. */
  public double[] of(double[] values) {
    return known.computeIfAbsent(values, key -> new double[key.length]);
  }

  public boolean isWanted(double[] values) {
    return known.containsKey(values);
  }

  /** Adds a value for each lane, or one for all, to an array's cotangent if that is wanted. */
  public void add(double[] values, double[] cotangent) {
    double[] sum = known.get(values);
    for (int lane = 0; sum != null && lane < sum.length; lane++) {
      sum[lane] += Evaluator.at(cotangent, lane);
    }
  }

  /** Passes on the cotangents of some expressions, given the arrays of their leaves. */
  public void pullBack(Evaluator expressions, double[][] leaves, double[]... cotangents) {
    double[][] pulled = expressions.pullBack(leaves, cotangents);
    for (int i = 0; i < leaves.length; i++) {
      add(leaves[i], pulled[i]);
    }
  }

  /** Sets all to zero. */
  public void clear() {
    known.values().forEach(cotangent -> Arrays.fill(cotangent, 0));
  }
}
