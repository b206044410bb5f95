package org.thalweg.flex.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.machine.Cotangents;

/** A formula of the parameters, with the arrays that it reads. */
public final class Fixed implements Supplier<double[]> {
  private final Evaluator formula;
  private final double[][] leaves;

  Fixed(Evaluator formula, double[][] leaves) {
    this.formula = formula;
    this.leaves = leaves;
  }

  /** Returns a number that no parameter changes. */
  public static Fixed of(double value) {
    return new Fixed(new Evaluator(List.of(new Graph().constant(value))), new double[0][]);
  }

  /** Returns one parameter as it is. */
  public static Fixed of(double[] lanes) {
    Expr leaf = new Graph().leaf(Expr.Pace.FIXED);
    return new Fixed(new Evaluator(List.of(leaf)), new double[][] {lanes});
  }

  /** Returns its value for each lane, or once for all. */
  @Override
  public double[] get() {
    return formula.evaluate(leaves)[0];
  }

  /** Gives each lane its value. */
  void fill(double[] lanes) {
    double[] values = get();
    Arrays.setAll(lanes, lane -> Evaluator.at(values, lane));
  }

  boolean dependsOn(Cotangents wanted) {
    return Arrays.stream(leaves).anyMatch(wanted::isWanted);
  }

  /** Passes a cotangent of its value on to the parameters. */
  public void pullBack(double[] cotangent, Cotangents cotangents) {
    if (dependsOn(cotangents)) {
      cotangents.pullBack(formula, leaves, cotangent);
    }
  }
}
