package org.thalweg.calibration.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.analysis.Sample;

/**
 * Limited-memory BFGS (Liu and Nocedal 1989) within bounds: the direction is formed among the
 * coordinates that are free to move, and the step is projected onto the box.
 *
 * <p>The line search asks only for the weak Wolfe conditions, under which BFGS also gets past kinks
 * (Lewis and Overton 2013). A point that fails counts as one that is too far.
 *
 * <p>A model's few parameters differ by orders of magnitude in what they do. So among few
 * coordinates, the curvature that no step has shown yet is taken from how much each one's
 * derivative has been changing, and on the low side, since a step that is too long is sooner put
 * right than many that are too short.
 */
public final class Lbfgs extends Box {
  private static final int MOST_PAIRS = 100;
  private static final int FEWEST_PAIRS = 10;

  /** The pairs times the coordinates, which bounds the memory and the time of a step. */
  private static final int MOST_VALUES = 1_000_000;

  private static final double SUFFICIENT_FALL = 1e-4;
  private static final double SUFFICIENT_FLATTENING = 0.9;
  private static final double EXPANSION = 4;
  private static final int MOST_TRIES = 8;

  /** It has stalled if so many steps together gain less than the tolerance. */
  private static final int PATIENCE = 10;

  /** It has also stalled if the next step promises less than this share of the tolerance. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Up to so many coordinates are few. */
  private static final int FEW = 200;

  private static final double BOLDNESS = 3;
  private static final double FADING = 0.8;

  /** The least change of a derivative that counts, as a share of the mean. */
  private static final double FLOOR = 0.01;

  private record Sampled(double[] point, double value, double[] gradient, double length) {}

  /** A step, and the change of the gradient along it. */
  private record Pair(double[] step, double[] change) {}

  private final double firstStep;
  private final double tolerance;
  private final int memory;
  private final List<Pair> pairs = new ArrayList<>();
  private final double[] recent = new double[PATIENCE];

  /** For each coordinate, a fading sum of the squared changes of its derivative. */
  private final double[] changes;

  /** For each coordinate, the inverse of its presumed curvature, up to a common factor. */
  private final double[] ease;

  private int steps;
  private boolean stalled;

  private Sampled base;
  private double[] direction;
  private double[] trial;
  private double length;
  private int tries;

  /** The longest step of this line search that fell enough, and the shortest that did not. */
  private Sampled near;

  private Sampled far;

  /**
   * Starts a descent.
   *
   * @param firstStep how far the steepest coordinate moves while nothing is known of the curvature
   * @param tolerance the share of the value that ten steps must gain
   */
  public Lbfgs(double[] start, double lower, double upper, double firstStep, double tolerance) {
    super(start, lower, upper);
    this.firstStep = firstStep;
    this.tolerance = tolerance;
    this.memory = Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, MOST_VALUES / start.length));
    this.trial = start.clone();
    this.changes = new double[start.length];
    this.ease = new double[start.length];
    Arrays.fill(ease, 1);
  }

  @Override
  public double[] next() {
    return trial;
  }

  @Override
  public boolean stalled() {
    return stalled;
  }

  /** Also forgets the steps that moved that coordinate, whose gradients are not to be trusted. */
  @Override
  public void hold(int axis) {
    super.hold(axis);
    pairs.removeIf(pair -> pair.step[axis] != 0);
  }

  @Override
  public void moveTo(double[] point) {
    trial = point.clone();
    base = null;
    stalled = false;
    steps = 0;
    forgetBest(trial);
  }

  @Override
  public void tell(double value, double[] gradient) {
    boolean succeeded = note(trial, value, gradient);
    Sampled found =
        new Sampled(
            trial, succeeded ? value : Double.NaN, succeeded ? gradient.clone() : null, length);
    if (base == null) {
      stalled = !succeeded;
      if (succeeded) {
        if (pairs.isEmpty()) {
          updateEase(found.gradient);
        }
        startLine(found);
      }
      return;
    }
    double[] step = difference(trial, base.point);
    double promised = Sample.dot(base.gradient, step);
    if (!(found.value < base.value && found.value <= base.value + SUFFICIENT_FALL * promised)) {
      far = found;
    } else if (Sample.dot(found.gradient, step) >= SUFFICIENT_FLATTENING * promised) {
      accept(found);
      return;
    } else {
      near = near == null || found.value < near.value ? found : near;
    }
    length = nextLength(step, promised);
    trial = along(length);
    if (++tries < MOST_TRIES && !Arrays.equals(trial, found.point)) {
      return;
    }
    if (near != null) {
      accept(near);
    } else if (pairs.isEmpty()) {
      stalled = true;
    } else {
      pairs.clear();
      startLine(base);
    }
  }

  private double nextLength(double[] step, double promised) {
    if (far == null) {
      return EXPANSION * length;
    }
    if (near != null) {
      return (near.length + far.length) / 2;
    }
    if (far.gradient == null) {
      return length / EXPANSION;
    }
    // The lowest point of the cubic through both ends' values and slopes.
    double slope = Sample.dot(far.gradient, step);
    double bend = promised + slope - 3 * (far.value - base.value);
    double root = Math.sqrt(bend * bend - promised * slope);
    double share = 1 - (slope + root - bend) / (slope - promised + 2 * root);
    return length * (Double.isNaN(share) ? 0.3 : Math.max(0.1, Math.min(0.6, share)));
  }

  private void accept(Sampled found) {
    pairs.add(
        new Pair(difference(found.point, base.point), difference(found.gradient, base.gradient)));
    updateEase(pairs.get(pairs.size() - 1).change);
    if (pairs.size() > memory) {
      pairs.remove(0);
    }
    recent[steps++ % PATIENCE] = base.value;
    startLine(found);
    stalled |=
        steps >= PATIENCE
            && recent[steps % PATIENCE] - found.value <= tolerance * Math.abs(found.value);
  }

  private void updateEase(double[] change) {
    if (ease.length > FEW) {
      return;
    }
    Arrays.setAll(changes, i -> held.get(i) ? 0 : FADING * changes[i] + change[i] * change[i]);
    double mean = Sample.mean(Arrays.stream(changes).map(Math::sqrt).toArray());
    Arrays.setAll(ease, i -> mean > 0 ? 1 / (Math.sqrt(changes[i]) / mean + FLOOR) : 1);
  }

  private void startLine(Sampled from) {
    base = from;
    near = null;
    far = null;
    tries = 0;
    length = 1;
    boolean[] free = new boolean[from.point.length];
    for (int i = 0; i < free.length; i++) {
      free[i] = mayMove(i, from.point[i], -from.gradient[i]);
    }
    direction = direction(free);
    // A coordinate that the direction would push through its bound is better left out of it.
    boolean blocked = false;
    for (int i = 0; i < free.length; i++) {
      if (free[i] && !mayMove(i, from.point[i], direction[i])) {
        free[i] = false;
        blocked = true;
      }
    }
    direction = blocked ? direction(free) : direction;
    trial = along(length);
    double promised = -Sample.dot(from.gradient, direction);
    if (steps > 1 && promised > 0 && promised < NEGLIGIBLE * tolerance * Math.abs(from.value)) {
      stalled = true;
    } else if (!(promised > 0) || Arrays.equals(trial, from.point)) {
      stalled = pairs.isEmpty();
      pairs.clear();
      if (!stalled) {
        startLine(from);
      }
    }
  }

  /** The two-loop recursion, over the free coordinates. */
  private double[] direction(boolean[] free) {
    int[] axes = new int[free.length];
    int count = 0;
    for (int i = 0; i < free.length; i++) {
      if (free[i]) {
        axes[count++] = i;
      }
    }
    axes = Arrays.copyOf(axes, count);
    double[] way = new double[free.length];
    add(way, -1, base.gradient, axes);
    double[] curvature = new double[pairs.size()];
    double[] weight = new double[pairs.size()];
    double scale = 0;
    for (int k = pairs.size() - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      double product = dot(pair.step, pair.change, axes);
      double squares = dot(pair.change, pair.change, axes);
      if (product > 1e-8 * Math.sqrt(squares * dot(pair.step, pair.step, axes))) {
        curvature[k] = product;
        weight[k] = dot(pair.step, way, axes) / product;
        add(way, -weight[k], pair.change, axes);
        scale = scale == 0 ? scale(pair, product, axes) : scale;
      }
    }
    if (scale == 0) {
      double steepest =
          Arrays.stream(axes).mapToDouble(i -> Math.abs(way[i] * ease[i])).max().orElse(0);
      scale = steepest > 0 ? firstStep / steepest : 0;
    }
    for (int axis : axes) {
      way[axis] *= scale * ease[axis];
    }
    for (int k = 0; k < pairs.size(); k++) {
      if (curvature[k] > 0) {
        Pair pair = pairs.get(k);
        add(way, weight[k] - dot(pair.change, way, axes) / curvature[k], pair.step, axes);
      }
    }
    return way;
  }

  /** Returns the factor that fits the eases to a step's curvature. */
  private double scale(Pair pair, double curvature, int[] axes) {
    double squares = 0;
    for (int axis : axes) {
      squares += pair.change[axis] * pair.change[axis] * ease[axis];
    }
    return (ease.length > FEW ? 1 : BOLDNESS) * curvature / squares;
  }

  private double[] along(double distance) {
    double[] point = new double[direction.length];
    Arrays.setAll(point, i -> clip(base.point[i] + distance * direction[i]));
    return point;
  }

  private static double dot(double[] x, double[] y, int[] axes) {
    double sum = 0;
    for (int axis : axes) {
      sum += x[axis] * y[axis];
    }
    return sum;
  }

  private static void add(double[] sum, double factor, double[] term, int[] axes) {
    for (int axis : axes) {
      sum[axis] += factor * term[axis];
    }
  }

  private static double[] difference(double[] x, double[] y) {
    double[] difference = new double[x.length];
    Arrays.setAll(difference, i -> x[i] - y[i]);
    return difference;
  }
}
