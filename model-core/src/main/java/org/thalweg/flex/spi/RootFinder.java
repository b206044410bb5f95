package org.thalweg.flex.spi;

/** A way to solve the equation of an implicit step. */
public interface RootFinder {
  /** Returns the word that selects it as a solver's {@code root}. */
  String name();

  /** Returns a root within the bracket, or NaN if the iterations are used up. */
  double solve(Residual residual, Bracket bracket, Limits limits);

  /** The function g whose root is sought. */
  interface Residual {
    double at(double storage);

    /** Returns dg/dS: analytic for built-in stores and schemes, otherwise a finite difference. */
    double slope(double storage);
  }

  /** Two storages, and the residuals there, which differ in sign. */
  record Bracket(double lower, double upper, double atLower, double atUpper) {}

  /**
   * When to stop.
   *
   * @param residual accept a storage whose absolute residual is below this ({@code tol_f})
   * @param storage accept a storage that is known to within this ({@code tol_x}) [mm]
   * @param iterations give up after this many ({@code max_iter})
   */
  record Limits(double residual, double storage, int iterations) {
    /** The largest number of iterations that may be allowed. */
    public static final int MOST_ITERATIONS = 100_000;

    public Limits {
      if (!(residual > 0 && storage > 0) || iterations < 1 || iterations > MOST_ITERATIONS) {
        throw new IllegalArgumentException(
            "tolerances must be above 0, and iterations between 1 and " + MOST_ITERATIONS);
      }
    }
  }
}
