package org.thalweg.routing.works;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;

/** Straight lines between points, whose ends go on. Both coordinates rise, or y does not fall. */
record Curve(double[] x, double[] y) {
  Expr at(Expr value) {
    return choose(value, i -> value.plus(-x[i]).times(slope(i)).plus(y[i]));
  }

  Expr slopeAt(Expr value) {
    return choose(value, i -> value.constant(slope(i)));
  }

  private Expr choose(Expr value, IntFunction<Expr> ofSegment) {
    Expr chosen = ofSegment.apply(x.length - 2);
    for (int i = x.length - 3; i >= 0; i--) {
      chosen = chosen.patched(value.isBelow(x[i + 1]), ofSegment.apply(i));
    }
    return chosen;
  }

  private double slope(int i) {
    return (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  }

  double steepest() {
    return IntStream.range(0, x.length - 1).mapToDouble(this::slope).max().orElseThrow();
  }

  Curve inverse() {
    return new Curve(y, x);
  }
}
