package org.thalweg.gridded;

import java.util.List;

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

  /** Returns the maps that files hold, in the order of their departures. */
  default List<FittedMap> fitted() {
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
}
