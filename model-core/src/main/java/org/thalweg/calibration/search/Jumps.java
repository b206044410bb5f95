package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the parameters that act through jumps, and moves them without derivatives.
 *
 * <p>Along a smooth or kinked axis the derivative lies between the secants to both sides. Where it
 * is far outside, as on the saw teeth that a threshold between rain and snow makes, the axis is
 * <i>misleading</i>, and descents must leave it alone. Where the derivative is exactly zero
 * although the objective changes further away, as for a lag of whole steps, the axis is
 * <i>flat</i>. Both are searched by steps to either side, which shrink when they gain nothing.
 */
final class Jumps {
  /** The width of a secant, as a share of the range. */
  private static final double SECANT = 0.02;

  /** How far outside the secants a derivative may lie, as a share of the largest of the three. */
  private static final double DISAGREEMENT = 0.5;

  private static final int PROBED_AT_ONCE = 4;
  private static final double LONGEST_STEP = 0.3;
  private static final double SHORTEST_STEP = 0.004;
  private static final double[] MULTIPLES = {-1, -1 / 3.0, 1 / 3.0, 1};

  /** How far one descent steps along each axis. It is 0 where nothing is left to gain. */
  static final class Reach {
    private final Map<Integer, Double> steps = new TreeMap<>();
    private boolean used;
    private boolean exhausted;

    /** Tells whether the descent has been examined. */
    boolean used() {
      return used;
    }

    /** Tells whether the last steps were as short as they get. */
    boolean exhausted() {
      return exhausted;
    }
  }

  private final Trials trials;
  private final int[] axes;
  private final BitSet probed = new BitSet();
  private final BitSet misleading = new BitSet();
  private final BitSet flat = new BitSet();

  Jumps(Trials trials) {
    this.trials = trials;
    this.axes = trials.namedAxes();
  }

  IntStream misleading() {
    return misleading.stream();
  }

  /**
   * Looks around a descent's lowest point, and returns the lowest that it has found.
   *
   * @param stuck whether the descent can get no further, in which case every axis is suspected
   * @param pace what its last stretch has gained
   */
  Candidate examine(Trials.Slope here, boolean stuck, double pace, Reach reach) {
    Candidate lowest = here.candidate();
    reach.used = true;
    reach.exhausted = true;
    if (stuck || !trials.isVast()) {
      findFlat(here);
      int known = misleading.cardinality();
      Candidate side = probe(here, stuck);
      // A descent that is under way mostly gains more by its next steps than by one of these.
      if (stuck || misleading.cardinality() > known || here.value() - side.value() > pace) {
        lowest = side;
      }
    }
    int[] jumping =
        Arrays.stream(axes)
            .filter(axis -> misleading.get(axis) || (flat.get(axis) && here.gradient()[axis] == 0))
            .toArray();
    return step(lowest, jumping, stuck, reach);
  }

  /** Tells whether some runs would take at most a quarter of the budget that is left. */
  private boolean affords(int runs) {
    return runs > 0 && 4 * runs <= trials.settings().budget() - trials.done();
  }

  private void findFlat(Trials.Slope here) {
    int[] level =
        Arrays.stream(axes)
            .filter(axis -> here.gradient()[axis] == 0 && !probed.get(axis))
            .toArray();
    if (!affords(level.length)) {
      return;
    }
    List<double[]> points = new ArrayList<>();
    for (int axis : level) {
      points.add(moved(here.point(), axis, here.point()[axis] < 0.5 ? 0.5 : -0.5));
    }
    List<Candidate> far = trials.evaluate(points);
    for (int i = 0; i < level.length; i++) {
      probed.set(level[i]);
      flat.set(level[i], far.get(i).value() != here.value());
    }
  }

  /** Compares derivatives with secants, the steepest first. */
  private Candidate probe(Trials.Slope here, boolean stuck) {
    int[] suspects =
        Arrays.stream(axes)
            .filter(axis -> !misleading.get(axis) && here.gradient()[axis] != 0)
            .filter(axis -> stuck || !probed.get(axis))
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -Math.abs(here.gradient()[axis])))
            .mapToInt(axis -> axis)
            .toArray();
    Candidate lowest = here.candidate();
    int known = misleading.cardinality();
    for (int from = 0, to; from < suspects.length; from = to) {
      to = Math.min(suspects.length, 2 * from + PROBED_AT_ONCE);
      if (!affords(2 * (to - from))) {
        break;
      }
      List<double[]> points = new ArrayList<>();
      for (int axis : Arrays.copyOfRange(suspects, from, to)) {
        double at = here.point()[axis];
        points.add(moved(here.point(), axis, at < SECANT ? 2 * SECANT : -SECANT));
        points.add(moved(here.point(), axis, at > 1 - SECANT ? -2 * SECANT : SECANT));
      }
      List<Candidate> sides = trials.evaluate(points);
      for (int i = from; i < to; i++) {
        judge(here, suspects[i], sides.get(2 * (i - from)), sides.get(2 * (i - from) + 1));
      }
      sides.add(0, lowest);
      lowest = sides.stream().min(Candidate.BEST_FIRST).orElseThrow();
      if (!stuck || misleading.cardinality() > known || gains(lowest, here.value())) {
        break;
      }
    }
    return lowest;
  }

  private void judge(Trials.Slope here, int axis, Candidate one, Candidate other) {
    probed.set(axis);
    if (!one.succeeded() || !other.succeeded()) {
      return;
    }
    double first = one.point()[axis] - here.point()[axis];
    double second = other.point()[axis] - here.point()[axis];
    double a = (one.value() - here.value()) / first;
    double b = (other.value() - here.value()) / second;
    // Beside a bound both secants lie on one side, so their trend is continued past the point.
    double c = first * second < 0 ? a : a + (b - a) * -2 * first / (second - first);
    double derivative = here.gradient()[axis];
    double outside =
        Math.max(
            derivative - Math.max(a, Math.max(b, c)), Math.min(a, Math.min(b, c)) - derivative);
    double size = Math.max(Math.abs(derivative), Math.max(Math.abs(a), Math.abs(b)));
    if (outside > DISAGREEMENT * size
        && outside * SECANT > Descents.TOLERANCE * Math.abs(here.value())) {
      misleading.set(axis);
      trials.noteJump(axis);
    }
  }

  /** Steps along each of some axes, and then along all that gained at once. */
  private Candidate step(Candidate from, int[] jumping, boolean stuck, Reach reach) {
    int[] open =
        Arrays.stream(jumping)
            .filter(axis -> reach.steps.getOrDefault(axis, LONGEST_STEP) > 0)
            .toArray();
    if (open.length == 0 || !(stuck || affords(open.length * MULTIPLES.length))) {
      return from;
    }
    List<double[]> points = new ArrayList<>();
    for (int axis : open) {
      for (double multiple : MULTIPLES) {
        points.add(
            moved(from.point(), axis, multiple * reach.steps.getOrDefault(axis, LONGEST_STEP)));
      }
    }
    List<Candidate> found = trials.evaluate(points);
    double[] together = from.point().clone();
    int gainers = 0;
    for (int i = 0; i < open.length; i++) {
      List<Candidate> own = found.subList(i * MULTIPLES.length, (i + 1) * MULTIPLES.length);
      Candidate best = own.stream().min(Candidate.BEST_FIRST).orElseThrow();
      double step = reach.steps.getOrDefault(open[i], LONGEST_STEP);
      if (gains(best, from.value())) {
        together[open[i]] = best.point()[open[i]];
        gainers++;
        step = Math.min(LONGEST_STEP, 1.5 * Math.abs(together[open[i]] - from.point()[open[i]]));
        trials.noteJump(open[i]);
      } else if (own.stream().allMatch(each -> each.value() == from.value())) {
        // It is within one tread of a stair, whose neighbours may yet turn out better.
        step = stuck ? 0 : Math.min(LONGEST_STEP, 3 * step);
      } else {
        step = stuck && step <= SHORTEST_STEP ? 0 : Math.max(SHORTEST_STEP, step / 4);
      }
      reach.steps.put(open[i], step);
      reach.exhausted &= step == 0;
    }
    if (gainers > 1) {
      found.addAll(trials.evaluate(List.of(together)));
    }
    found.add(0, from);
    return found.stream().min(Candidate.BEST_FIRST).orElseThrow();
  }

  private static boolean gains(Candidate candidate, double over) {
    return candidate.value() < over - Descents.TOLERANCE * Math.abs(over);
  }

  private static double[] moved(double[] point, int axis, double by) {
    double[] moved = point.clone();
    moved[axis] = Math.max(0, Math.min(1, point[axis] + by));
    return moved;
  }
}
