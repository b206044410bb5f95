package org.thalweg.gridded.formula;

import java.util.List;
import java.util.function.Function;

/** A part of a formula. Its values are an array with one element per cell, or one for all cells. */
sealed interface Term {

  /** Returns the values, which may be the very array that a name stands for. */
  double[] evaluate(Function<String, double[]> names);

  record Constant(double value) implements Term {
    @Override
    public double[] evaluate(Function<String, double[]> names) {
      return new double[] {value};
    }
  }

  record Name(String name) implements Term {
    @Override
    public double[] evaluate(Function<String, double[]> names) {
      return names.apply(name);
    }
  }

  record Applied(Operation operation, List<Term> operands) implements Term {
    @Override
    public double[] evaluate(Function<String, double[]> names) {
      double[] a = operands.get(0).evaluate(names);
      double[] b = operands.size() > 1 ? operands.get(1).evaluate(names) : a;
      double[] c = operands.size() > 2 ? operands.get(2).evaluate(names) : a;
      double[] result = new double[Math.max(a.length, Math.max(b.length, c.length))];
      for (int cell = 0; cell < result.length; cell++) {
        result[cell] = operation.apply(at(a, cell), at(b, cell), at(c, cell));
      }
      return result;
    }

    private static double at(double[] values, int cell) {
      return values[values.length == 1 ? 0 : cell];
    }
  }
}
