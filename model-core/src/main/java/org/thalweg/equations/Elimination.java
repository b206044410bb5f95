package org.thalweg.equations;

import static org.thalweg.equations.Derivative.difference;
import static org.thalweg.equations.Derivative.product;

import java.util.Arrays;
import java.util.List;

/**
 * Gauss's elimination, written out for one matrix so that its zeros cost nothing. It does not
 * pivot: what one store loses another gains at most, so the matrix of an implicit step nearly
 * always has a dominant diagonal.
 */
public final class Elimination {
  private Elimination() {}

  /** Returns the x for which {@code matrix x = right}. The matrix is overwritten. */
  public static List<Expr> solve(Expr[][] matrix, List<Expr> right) {
    int size = right.size();
    Expr[] x = right.toArray(Expr[]::new);
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = pivot + 1; row < size; row++) {
        Expr factor = product(matrix[row][pivot], matrix[pivot][pivot].reciprocal());
        for (int column = pivot + 1; column < size; column++) {
          matrix[row][column] =
              difference(matrix[row][column], product(factor, matrix[pivot][column]));
        }
        x[row] = difference(x[row], product(factor, x[pivot]));
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int column = row + 1; column < size; column++) {
        x[row] = difference(x[row], product(matrix[row][column], x[column]));
      }
      x[row] = product(x[row], matrix[row][row].reciprocal());
    }
    return Arrays.asList(x);
  }
}
