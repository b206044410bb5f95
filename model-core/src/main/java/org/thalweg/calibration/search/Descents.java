package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.descent.Adam;
import org.thalweg.calibration.descent.Descent;
import org.thalweg.calibration.descent.Lbfgs;

/**
 * Searches with gradients, from several starts side by side. The descents go in stretches, after
 * each of which {@link Jumps} does what a gradient cannot. One that has come to rest, or cannot
 * catch up with the best, makes room for a new start.
 */
public final class Descents extends Method {
  public static final double USUAL_RATE = 0.03;

  private static final int STRETCH = 15;
  private static final double FIRST_STEP = 0.2;

  /** Under a penalty many coordinates move together, and mostly from an earlier fit. */
  private static final double FIRST_STEP_OF_MANY = 0.02;

  /** The share of the objective below which a gain is none. */
  static final double TOLERANCE = 1e-4;

  /** A descent is given up if so many stretches like its last would leave it behind the best. */
  private static final int STRETCHES_TO_CATCH_UP = 4;

  /** The deviation of a start near the best point, as a share of the ranges. */
  private static final double SCATTER = 0.1;

  private final double rate;
  private final int starts;

  private Descents(double rate, int starts) {
    this.rate = rate;
    this.starts = starts;
  }

  /** Returns L-BFGS from so many starts, or with 0 from as many as the budget allows. */
  public static Method byLbfgs(int starts) {
    if (starts < 0) {
      throw new IllegalArgumentException("L-BFGS cannot have " + starts + " starts");
    }
    return new Descents(0, starts);
  }

  public static Method byAdam(double rate) {
    if (!(rate > 0 && rate <= 1)) {
      throw new IllegalArgumentException("the rate of Adam must be above 0 and at most 1");
    }
    return new Descents(rate, 0);
  }

  private boolean isAdam() {
    return rate > 0;
  }

  @Override
  public String name() {
    return isAdam() ? "adam" : "lbfgs";
  }

  @Override
  public String options() {
    return isAdam() ? "rate " + rate : "starts " + starts;
  }

  @Override
  public boolean usesGradients() {
    return true;
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int budget = trials.settings().budget();
    boolean single = isAdam() || trials.isVast();
    int width = trials.settings().batchOr(single ? 1 : budget / (60 + 10 * trials.dimensions()));
    int most = starts > 0 ? starts : single ? width : Integer.MAX_VALUE;
    Jumps jumps = new Jumps(trials);
    List<Start> going = new ArrayList<>();
    Candidate best = new Candidate(trials.lead(), Double.POSITIVE_INFINITY);
    int made = 0;
    int failed = 0;
    while (trials.done() < budget) {
      for (; going.size() < width && made - failed < most; made++) {
        double[] point = made == 0 ? best.point() : another(best, made, trials, random);
        going.add(new Start(descent(point, trials, width), jumps));
      }
      if (going.isEmpty()) {
        return;
      }
      // A first look at the steepest parameters spares the first stretch their false slopes.
      descend(going, best.succeeded() || trials.isVast() ? STRETCH : 1, trials);
      for (Start start : going) {
        best = start.value() < best.value() ? start.lowest.candidate() : best;
      }
      for (Start start : going) {
        failed += start.lowest == null ? 1 : 0;
        best = start.pause(best);
      }
      going.removeIf(start -> start.ended);
    }
  }

  private Descent descent(double[] point, Trials trials, int width) {
    int evaluations = (trials.settings().budget() - trials.done()) / width;
    return isAdam()
        ? new Adam(point, 0, 1, rate, Math.max(1, evaluations * 4 / 5))
        : new Lbfgs(point, 0, 1, trials.isVast() ? FIRST_STEP_OF_MANY : FIRST_STEP, TOLERANCE);
  }

  /** Draws a start: anywhere and near the best point in turn. */
  private static double[] another(Candidate best, int made, Trials trials, RandomGenerator random) {
    if (!trials.isVast() && (made % 2 == 1 || !best.succeeded())) {
      return trials.draw(random);
    }
    return Arrays.stream(best.point())
        .map(coordinate -> Trials.fold(coordinate + SCATTER * random.nextGaussian()))
        .toArray();
  }

  private static void descend(List<Start> starts, int rounds, Trials trials) {
    for (int round = 0; round < rounds; round++) {
      List<Start> moving = starts.stream().filter(start -> !start.descent.stalled()).toList();
      if (moving.isEmpty()) {
        return;
      }
      List<Trials.Slope> slopes =
          trials.differentiate(moving.stream().map(start -> start.descent.next()).toList());
      for (int i = 0; i < moving.size(); i++) {
        moving.get(i).take(slopes.get(i));
      }
    }
  }

  /** One descent, and the lowest point on its way. */
  private final class Start {
    final Descent descent;
    final Jumps jumps;
    final Jumps.Reach reach = new Jumps.Reach();
    Trials.Slope lowest;
    double before = Double.POSITIVE_INFINITY;
    boolean ended;

    Start(Descent descent, Jumps jumps) {
      this.descent = descent;
      this.jumps = jumps;
      jumps.misleading().forEach(descent::hold);
    }

    double value() {
      return lowest == null ? Double.POSITIVE_INFINITY : lowest.value();
    }

    void take(Trials.Slope slope) {
      lowest = slope.value() < value() ? slope : lowest;
      descent.tell(slope.value(), slope.gradient());
    }

    /** Decides how it goes on after a stretch, and returns the best point of all. */
    Candidate pause(Candidate best) {
      double gain = before - value();
      boolean hopeless = !isAdam() && value() - best.value() > STRETCHES_TO_CATCH_UP * gain;
      if (lowest == null || (hopeless && (reach.used() || !descent.stalled()))) {
        ended = true;
        return best;
      }
      before = value();
      // At the edge of a jump, line searches go on for long with ever smaller gains.
      boolean stuck = descent.stalled() || (!isAdam() && gain < TOLERANCE * Math.abs(value()));
      long held = jumps.misleading().count();
      Candidate moved = jumps.examine(lowest, stuck, gain, reach);
      jumps.misleading().forEach(descent::hold);
      boolean gained = moved.value() < value() - TOLERANCE * Math.abs(value());
      if (gained || jumps.misleading().count() > held || (stuck && !reach.exhausted())) {
        descent.moveTo(moved.point());
      } else {
        ended = stuck;
      }
      ended |= stuck && descent.stalled();
      return moved.value() < best.value() ? moved : best;
    }
  }
}
