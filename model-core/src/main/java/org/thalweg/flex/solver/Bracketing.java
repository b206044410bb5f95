package org.thalweg.flex.solver;

import java.util.Locale;
import org.thalweg.flex.spi.RootFinder;

/** Sets up the bracket of one lane's implicit step, and hands it to a root finder. */
final class Bracketing {
  private static final int MOST_DOUBLINGS = 60;

  private final RootFinder finder;
  private final RootFinder.Limits limits;
  private String failure = "";

  Bracketing(RootFinder finder, RootFinder.Limits limits) {

    this.finder = finder;
    this.limits = limits;
  }

  /**
   * Returns the root between empty and a ceiling, or NaN after a {@link #failure()}. A store that
   * gains may pass that.
   */
  double solve(RootFinder.Residual residual, double ceiling) {
    double atEmpty = residual.at(0);
    if (Math.abs(atEmpty) < limits.residual()) {
      return 0;
    }
    double upper = ceiling;
    double atUpper = residual.at(upper);
    for (int i = 0; atUpper <= -limits.residual() && i < MOST_DOUBLINGS; i++) {
      upper *= 2;
      atUpper = residual.at(upper);
    }
    if (Math.abs(atUpper) < limits.residual()) {
      return upper;
    }
    if (!(atEmpty * atUpper < 0)) {
      failure =
          String.format(
              Locale.ROOT,
              "no storage between 0 and %s solves the step, as the residuals there are %s and %s",
              upper,
              atEmpty,
              atUpper);
      return Double.NaN;
    }
    double root =
        finder.solve(residual, new RootFinder.Bracket(0, upper, atEmpty, atUpper), limits);
    if (Double.isNaN(root)) {
      failure = finder.name() + " has not converged within max_iter = " + limits.iterations();
    }
    return root;
  }

  /** Returns why the last search that failed did so. */
  String failure() {
    return failure;
  }

  /** Returns the slope of a residual by a one-sided difference that stays at or above empty. */
  static double differenceQuotient(RootFinder.Residual residual, double storage) {
    double nearby = storage > 0 ? storage * (1 - 1e-7) : storage + 1e-7;
    return (residual.at(storage) - residual.at(nearby)) / (storage - nearby);
  }
}
