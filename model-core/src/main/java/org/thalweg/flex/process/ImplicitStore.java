package org.thalweg.flex.process;

import java.util.Optional;
import org.thalweg.flex.spi.RootFinder;

/**
 * A store stepped by implicit Euler: the new storage is the root of g(S) = (S - S0) / dt - f(S).
 *
 * <p>Halley's method from the old storage nearly always finds it in two or three moves, which all
 * lanes make together. A lane that has converged stays where it is, so it does not matter to its
 * bits how long the others take. What is left unsolved goes to the bracketing root finder.
 */
public final class ImplicitStore extends Store {
  private static final int MOST_MOVES = 12;

  /** A move leaves at least this share of the storage: near empty, tangents overshoot. */
  private static final double LEAST_KEPT = 1.0 / 16;

  /** Once at most one lane in this many is unsolved, those are finished one by one. */
  private static final int FEW = 16;

  private final Kinetics kinetics;
  private final Bracketing bracketing;
  private final LaneResidual oneLane = new LaneResidual();
  private final double tolerance;
  private final int moves;
  private final double headroom;
  private final double[] level;
  private final double[] residual;
  private final double[] corrections;
  private double perDt;

  /** Whether the kinetics' curves still hold for the present storage, from the last step. */
  private boolean curvesHold;

  /**
   * Makes a store.
   *
   * @param halleyFirst false if every step is to be solved by the given root finder
   */
  public ImplicitStore(
      Kinetics kinetics, RootFinder finder, RootFinder.Limits limits, boolean halleyFirst) {
    super(kinetics.ports);
    this.kinetics = kinetics;
    this.bracketing = new Bracketing(kinetics, finder, limits);
    this.tolerance = limits.residual();
    this.moves =
        halleyFirst && kinetics.knowsSlope() ? Math.min(MOST_MOVES, limits.iterations()) : 0;
    this.headroom = kinetics.canGain() ? 2 : 1;
    this.level = kinetics.level;
    this.residual = new double[lanes];
    this.corrections = new double[lanes];
  }

  @Override
  public Optional<double[]> residual() {
    return Optional.of(residual);
  }

  @Override
  public void prepare() {
    kinetics.prepare();
    perDt = 1 / ports.conditions().dt();
    curvesHold = false;
  }

  @Override
  void overwrite(double[] values) {
    super.overwrite(values);
    curvesHold = false;
  }

  @Override
  public void step() {
    kinetics.begin(storage, ports.conditions().dt());
    if (moves == 0) {
      for (int lane = 0; lane < lanes; lane++) {
        solveInBracket(lane);
      }
    } else {
      if (!curvesHold) {
        System.arraycopy(storage, 0, level, 0, lanes);
        kinetics.evaluate();
        curvesHold = true;
      }
      if (lanes == 1) {
        kinetics.rates(0);
        measure(0);
        finish(0, 0);
        storage[0] = level[0];
        return;
      }
      solveTogether();
    }
    System.arraycopy(level, 0, storage, 0, lanes);
  }

  private void solveTogether() {
    kinetics.rates();
    measureAll();
    int made = 0;
    int unsolved;
    do {
      // The first move is always made, or an inflow below the tolerance would never be stored.
      moveAll(made == 0 ? -1 : tolerance);
      kinetics.evaluate();
      measureAll();
      unsolved = countUnsolved(lanes / FEW + 1);
    } while (++made < moves && unsolved > lanes / FEW);
    for (int lane = 0; unsolved > 0 && lane < lanes; lane++) {
      if (!isSolved(lane)) {
        finish(lane, made);
      }
    }
  }

  private int countUnsolved(int enough) {
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      if (!isSolved(lane) && ++count == enough) {
        break;
      }
    }
    return count;
  }

  private void finish(int lane, int made) {
    for (int move = made; move < moves; move++) {
      level[lane] = bounded(lane, level[lane] - correction(lane, true), true);
      kinetics.evaluate(lane);
      measure(lane);
      if (isSolved(lane)) {
        return;
      }
    }
    solveInBracket(lane);
  }

  private boolean isSolved(int lane) {
    return Math.abs(residual[lane]) <= tolerance;
  }

  private void measure(int i) {
    residual[i] = (level[i] - storage[i]) * perDt - kinetics.rate[i];
  }

  private void measureAll() {
    for (int i = 0; i < lanes; i++) {
      measure(i);
    }
  }

  /** Returns g g' / (g'^2 - g g'' / 2), kept between half and twice Newton's g / g'. */
  private double correction(int i, boolean alone) {
    double steepness = perDt - kinetics.slope[i];
    double square = steepness * steepness;
    double divisor = square + 0.5 * residual[i] * kinetics.bend[i];
    return residual[i] * steepness / clamp(divisor, 0.5 * square, 2 * square, alone);
  }

  private double bounded(int i, double next, boolean alone) {
    return clamp(next, level[i] * LEAST_KEPT, kinetics.ceiling[i] * headroom, alone);
  }

  /** A lane on its own is faster with a branch, which a vectorised loop must not have. */
  private static double clamp(double value, double lower, double upper, boolean alone) {
    return alone && value > lower && value < upper
        ? value
        : Math.min(Math.max(value, lower), upper);
  }

  private void moveAll(double settled) {
    for (int i = 0; i < lanes; i++) {
      corrections[i] = correction(i, false);
    }
    for (int i = 0; i < lanes; i++) {
      // 1 above the tolerance and 0 within it.
      double go = clamp((Math.abs(residual[i]) - settled) * Double.MAX_VALUE, 0, 1, false);
      level[i] = bounded(i, level[i] - go * corrections[i], false);
    }
  }

  private void solveInBracket(int lane) {
    oneLane.lane = lane;
    double root = bracketing.solve(oneLane, lane);
    if (Double.isNaN(root)) {
      level[lane] = abandon(lane, bracketing::failure);
      curvesHold = false;
    } else {
      oneLane.at(accept(lane, root));
    }
  }

  private final class LaneResidual implements RootFinder.Residual {
    private int lane;

    @Override
    public double at(double trial) {
      level[lane] = trial;
      kinetics.evaluate(lane);
      measure(lane);
      return residual[lane];
    }

    @Override
    public double slope(double trial) {
      if (!kinetics.knowsSlope()) {
        return Bracketing.differenceQuotient(this, trial);
      }
      if (trial != level[lane]) {
        at(trial);
      }
      return perDt - kinetics.slope[lane];
    }
  }
}
