package org.thalweg.flex.solver;

import org.thalweg.flex.spi.RootFinder;

/** Newton's method from the middle of the bracket, with a bisection whenever it would leave it. */
public final class Newton implements RootFinder {
  @Override
  public String name() {
    return "newton";
  }

  @Override
  public double solve(Residual residual, Bracket bracket, Limits limits) {
    boolean rising = bracket.atLower() < 0;
    double negative = rising ? bracket.lower() : bracket.upper();
    double positive = rising ? bracket.upper() : bracket.lower();
    double guess = (negative + positive) / 2;
    for (int iteration = 0; iteration < limits.iterations(); iteration++) {
      double value = residual.at(guess);
      if (Math.abs(value) < limits.residual()) {
        return guess;
      }
      if (value < 0) {
        negative = guess;
      } else {
        positive = guess;
      }
      double moved = guess - value / residual.slope(guess);
      boolean inside =
          moved >= Math.min(negative, positive) && moved <= Math.max(negative, positive);
      double next = inside ? moved : (negative + positive) / 2;
      if (Math.abs(next - guess) < limits.storage()) {
        return next;
      }
      guess = next;
    }
    return Double.NaN;
  }
}
