package org.thalweg.flex.circuit;

import java.util.function.Supplier;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;

/** A share of the area on each lane, as it was when the circuit was last prepared. */
public final class Share {
  public static final Share WHOLE = new Share();

  private double[] values = {1};

  private Share() {}

  public static Share of(Expr area, Segment segment) {
    if (area.is(1)) {
      return WHOLE;
    }
    Share share = new Share();
    Supplier<double[]> source = segment.fixed(area);
    segment.onPrepare(() -> share.values = source.get().clone());
    return share;
  }

  double of(int lane) {
    return Evaluator.at(values, lane);
  }
}
