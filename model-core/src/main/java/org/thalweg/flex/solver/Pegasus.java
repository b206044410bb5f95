package org.thalweg.flex.solver;

import org.thalweg.flex.spi.RootFinder;

/** The Pegasus method (Dowell and Jarratt, 1972): false position that cannot stall at one end. */
public final class Pegasus implements RootFinder {
  @Override
  public String name() {
    return "pegasus";
  }

  @Override
  public double solve(Residual residual, Bracket bracket, Limits limits) {
    double newest = bracket.lower();
    double atNewest = bracket.atLower();
    double opposite = bracket.upper();
    double atOpposite = bracket.atUpper();
    for (int iteration = 0; iteration < limits.iterations(); iteration++) {
      double secant = newest - atNewest * (opposite - newest) / (atOpposite - atNewest);
      double next =
          Math.min(Math.max(secant, Math.min(newest, opposite)), Math.max(newest, opposite));
      double atNext = residual.at(next);
      if ((atNext < 0) != (atNewest < 0)) {
        opposite = newest;
        atOpposite = atNewest;
      } else {
        atOpposite *= atNewest / (atNewest + atNext);
      }
      newest = next;
      atNewest = atNext;
      if (Math.abs(atNext) < limits.residual() || Math.abs(newest - opposite) < limits.storage()) {
        return next;
      }
    }
    return Double.NaN;
  }
}
