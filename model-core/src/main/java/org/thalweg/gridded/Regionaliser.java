package org.thalweg.gridded;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The way from a set-up's parameters to those of its cells, and back for derivatives. It is called
 * from several threads.
 */
public interface Regionaliser {

  /** Returns the cell type's parameters, {@code [parameter][cell]}. The rows are never changed. */
  double[][] apply(double[] parameters);

  /**
   * Adds the derivatives of a number by the set-up's parameters to a gradient.
   *
   * @param cotangent its derivatives by what {@link #apply} returns; a null row is zero. It is left
   *     as it is
   */
  void pullBack(double[] parameters, double[][] cotangent, double[] gradient);

  /** Names what {@link #pullBack} takes from differences, in a sentence each. */
  default List<String> caveats() {
    return List.of();
  }

  /** Returns one that gives the same rows for all parameters. */
  static Regionaliser fixed(double[][] rows) {
    return new Regionaliser() {
      @Override
      public double[][] apply(double[] parameters) {
        return rows;
      }

      @Override
      public void pullBack(double[] parameters, double[][] cotangent, double[] gradient) {}
    };
  }

  /** Returns one whose derivatives are central differences. */
  static Regionaliser byDifferences(Function<double[], double[][]> rows) {
    return new Regionaliser() {
      @Override
      public double[][] apply(double[] parameters) {
        return rows.apply(parameters);
      }

      @Override
      public void pullBack(double[] parameters, double[][] cotangent, double[] gradient) {
        for (int i = 0; i < parameters.length; i++) {
          double step = 1e-6 * Math.max(Math.abs(parameters[i]), 1e-3);
          double[] moved = parameters.clone();
          moved[i] = parameters[i] + step;
          double[][] above = rows.apply(moved);
          moved[i] = parameters[i] - step;
          double[][] below = rows.apply(moved);
          for (int row = 0; row < cotangent.length; row++) {
            int r = row;
            if (cotangent[r] != null) {
              gradient[i] +=
                  IntStream.range(0, above[r].length)
                          .mapToDouble(c -> cotangent[r][c] * (above[r][c] - below[r][c]))
                          .sum()
                      / (2 * step);
            }
          }
        }
      }
    };
  }
}
