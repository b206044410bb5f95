package org.thalweg.routing.reach;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.Piece;
import org.thalweg.routing.graph.Pieces;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.graph.SlotFlows;
import org.thalweg.routing.graph.Trail;

/**
 * Muskingum routing, in as many sub-steps as its coefficients ask for.
 *
 * <p>One sweep over a piece's slots routes them all. Many sub-steps on a wide piece go faster as a
 * wave: while the slots of one tier take a sub-step, those of the next take the one before. No slot
 * of a wave needs another's result, so Java can use vector instructions. Both orders give the same
 * bits.
 */
public final class MuskingumRouter implements Router {
  /** The variable that holds each node's total inflow in the last routing step. */
  public static final String INFLOW = "river.previous_inflow";

  /** The variable that holds the outflow of each node's link in the last routing step. */
  public static final String OUTFLOW = "river.previous_outflow";

  /**
   * A rule for coefficients.
   *
   * @param sceneAt the land-cover scene of a step
   */
  public record Scheme(
      Function<ReachValues, Muskingum.Stated> rule,
      int reaches,
      IntUnaryOperator sceneAt,
      int stepSeconds)
      implements Factory {
    /** Returns the coefficients that the set-up's parameter vector gives. */
    public Muskingum coefficients(double[] parameters) {
      ReachValues values = new ReachValues(parameters, reaches);
      return rule.apply(values).in(values);
    }

    @Override
    public Router newRouter(Pieces pieces, double[] parameters) {
      return new MuskingumRouter(this, pieces, parameters);
    }
  }

  /** From this many slots in a wave on, it beats a sweep. */
  private static final int NARROWEST_WAVE = 32;

  private final Scheme scheme;
  private final Pieces pieces;
  private final int[] target;
  private final double[] upstream;
  private final double[] lastInflow;
  private final double[] lastOutflow;
  private final double[] c1;
  private final double[] c2;
  private double[] parameters;
  private Muskingum coefficients;
  private int scene;
  private int subSteps;
  private Reverse reverse;

  private MuskingumRouter(Scheme scheme, Pieces pieces, double[] parameters) {
    this.scheme = scheme;
    this.pieces = pieces;
    target = pieces.target;
    upstream = new double[target.length];
    lastInflow = new double[target.length];
    lastOutflow = new double[target.length];
    c1 = new double[target.length];
    c2 = new double[target.length];
    scene = -1;
    setParameters(parameters);
  }

  @Override
  public void setParameters(double[] values) {
    coefficients = scheme.coefficients(values);
    parameters = values.clone();
    subSteps = subSteps();
    select(scene < 0 ? sceneAt(0) : scene);
  }

  @Override
  public double stepRatio() {
    return coefficients.seconds() / (double) scheme.stepSeconds;
  }

  private int sceneAt(int step) {
    return coefficients.c1().length == 1 ? 0 : scheme.sceneAt.applyAsInt(step);
  }

  @Override
  public boolean changesAt(int step) {
    return sceneAt(step) != scene;
  }

  @Override
  public void enter(int step) {
    select(sceneAt(step));
  }

  /** With both coefficients zero, a slot without a reach keeps its outflow of zero. */
  private void select(int newScene) {
    if (reverse != null) {
      reverse.closeScene();
    }
    scene = newScene;
    for (int slot = 0; slot < c1.length; slot++) {
      int reach = pieces.reachOf[slot];
      if (reach >= 0) {
        c1[slot] = coefficients.c1()[scene][reach];
        c2[slot] = coefficients.c2()[scene][reach];
      }
    }
  }

  private boolean inWaves(Piece piece) {
    return subSteps > 1
        && (long) (piece.end() - piece.first()) * subSteps
            >= (long) NARROWEST_WAVE * (piece.tiers() + subSteps);
  }

  /**
   * Returns the passes over a piece. In pass p, the slots of tier t take the sub-step p - skew t.
   */
  private int passes(Piece piece, int skew) {
    return subSteps + skew * (piece.tiers() - 1);
  }

  private int from(Piece piece, int skew, int pass) {
    return piece.tierStart()[skew * Math.max(0, pass - subSteps + 1)];
  }

  private static int to(Piece piece, int skew, int pass) {
    return piece.tierStart()[skew == 0 ? piece.tiers() : Math.min(piece.tiers(), pass + 1)];
  }

  @Override
  public void route(Piece piece, SlotFlows flows, Trail trail) {
    int skew = inWaves(piece) ? 1 : 0;
    Arrays.fill(flows.mean, piece.first(), piece.end(), 0);
    for (int pass = 0, passes = passes(piece, skew); pass < passes; pass++) {
      int from = from(piece, skew, pass);
      int to = to(piece, skew, pass);
      for (Piece.Gate gate : piece.inlets()) {
        if (gate.slot() >= from && gate.slot() < to) {
          flows.local[gate.slot()] = flows.crossing[gate.crossing()][pass - skew * gate.tier()];
        }
      }
      if (trail != null) {
        trail.push(lastInflow, from, to);
        trail.push(lastOutflow, from, to);
      }
      if (skew == 0) {
        sweep(from, to, flows.local, flows.mean);
      } else {
        advance(from, to, flows.local, flows.mean);
        passOn(from, to);
      }
      for (Piece.Gate gate : piece.outlets()) {
        if (gate.slot() >= from && gate.slot() < to) {
          flows.crossing[gate.crossing()][pass - skew * gate.tier()] = lastInflow[gate.slot()];
        }
      }
    }
    if (subSteps > 1) {
      scale(flows.mean, piece.first(), piece.end(), 1.0 / subSteps);
    }
  }

  private static void scale(double[] values, int from, int to, double factor) {
    for (int slot = from; slot < to; slot++) {
      values[slot] *= factor;
    }
  }

  private void advance(int from, int to, double[] local, double[] total) {
    for (int slot = from; slot < to; slot++) {
      advance(slot, local, total);
    }
  }

  /** Takes one sub-step of a slot, and returns the outflow of its reach. */
  private double advance(int slot, double[] local, double[] total) {
    double in = upstream[slot] + local[slot];
    double before = lastInflow[slot];
    double out = lastOutflow[slot];
    out = Math.fma(c2[slot], in - before, Math.fma(c1[slot], before - out, out));
    lastInflow[slot] = in;
    lastOutflow[slot] = out;
    total[slot] += in;
    upstream[slot] = 0;
    return out;
  }

  private void passOn(int from, int to) {
    for (int slot = from; slot < to; slot++) {
      upstream[target[slot]] += lastOutflow[slot];
    }
  }

  private void sweep(int from, int to, double[] local, double[] total) {
    for (int slot = from; slot < to; slot++) {
      double out = advance(slot, local, total);
      upstream[target[slot]] += out;
    }
  }

  @Override
  public void back(Piece piece, SlotFlows cotangent, Trail trail) {
    Reverse by = reverse();
    int skew = inWaves(piece) ? 1 : 0;
    scale(cotangent.mean, piece.first(), piece.end(), 1.0 / subSteps);
    Arrays.fill(cotangent.local, piece.first(), piece.end(), 0);
    for (int pass = passes(piece, skew) - 1; pass >= 0; pass--) {
      int from = from(piece, skew, pass);
      int to = to(piece, skew, pass);
      for (Piece.Gate gate : piece.outlets()) {
        if (gate.slot() >= from && gate.slot() < to) {
          by.byLastInflow[gate.slot()] +=
              cotangent.crossing[gate.crossing()][pass - skew * gate.tier()];
        }
      }
      if (skew == 0) {
        by.sweep(from, to, cotangent.local, cotangent.mean);
      } else {
        by.gather(from, to);
        by.retreat(from, to, cotangent.local, cotangent.mean);
      }
      if (trail != null) {
        trail.pop(lastOutflow, from, to);
        trail.pop(by.before, from, to);
        by.weigh(from, to);
        System.arraycopy(by.before, from, lastInflow, from, to - from);
      }
      for (Piece.Gate gate : piece.inlets()) {
        if (gate.slot() >= from && gate.slot() < to) {
          cotangent.crossing[gate.crossing()][pass - skew * gate.tier()] = by.byInflow[gate.slot()];
        }
      }
    }
  }

  private synchronized Reverse reverse() {
    if (reverse == null) {
      reverse = new Reverse();
    }
    return reverse;
  }

  /** The derivatives of one number by the flows and the coefficients of each slot. */
  private final class Reverse {
    final double[] before = new double[target.length];
    final double[] byInflow = new double[target.length];
    final double[] byOutflow = new double[target.length];
    final double[] byLastInflow = new double[target.length];
    final double[] byLastOutflow = new double[target.length];
    final double[] byC1 = new double[target.length];
    final double[] byC2 = new double[target.length];

    /** What the scenes that are done have gathered, as {@code [scene][reach]}. */
    final double[][] byScenesC1 = new double[coefficients.c1().length][scheme.reaches];

    final double[][] byScenesC2 = new double[coefficients.c1().length][scheme.reaches];

    void gather(int from, int to) {
      for (int slot = from; slot < to; slot++) {
        byOutflow[slot] = byLastOutflow[slot] + byInflow[target[slot]];
      }
    }

    void retreat(int from, int to, double[] byLocal, double[] byTotal) {
      for (int slot = from; slot < to; slot++) {
        retreat(slot, byLocal, byTotal);
      }
    }

    private void retreat(int slot, double[] byLocal, double[] byTotal) {
      double out = byOutflow[slot];
      double direct = c2[slot] * out;
      double delayed = c1[slot] * out;
      double in = byLastInflow[slot] + byTotal[slot] + direct;
      byInflow[slot] = in;
      byLocal[slot] += in;
      byLastInflow[slot] = delayed - direct;
      byLastOutflow[slot] = out - delayed;
    }

    void sweep(int from, int to, double[] byLocal, double[] byTotal) {
      for (int slot = to - 1; slot >= from; slot--) {
        byOutflow[slot] = byLastOutflow[slot] + byInflow[target[slot]];
        retreat(slot, byLocal, byTotal);
      }
    }

    void weigh(int from, int to) {
      for (int slot = from; slot < to; slot++) {
        byC1[slot] += byOutflow[slot] * (before[slot] - lastOutflow[slot]);
        byC2[slot] += byOutflow[slot] * (lastInflow[slot] - before[slot]);
      }
    }

    void closeScene() {
      for (int slot = 0; slot < target.length; slot++) {
        if (pieces.reachOf[slot] >= 0) {
          byScenesC1[scene][pieces.reachOf[slot]] += byC1[slot];
          byScenesC2[scene][pieces.reachOf[slot]] += byC2[slot];
        }
      }
      Arrays.fill(byC1, 0);
      Arrays.fill(byC2, 0);
    }
  }

  @Override
  public boolean needsRecord(BitSet wanted) {
    ReachValues values = new ReachValues(parameters, scheme.reaches);
    Muskingum.Stated unused = scheme.rule.apply(values);
    return values.usesAny(wanted);
  }

  @Override
  public void addGradient(double[] gradient) {
    Reverse by = reverse();
    by.closeScene();
    ReachValues values = new ReachValues(parameters, scheme.reaches);
    Muskingum.Stated stated = scheme.rule.apply(values);
    for (int own = 0; own < stated.c1().size(); own++) {
      values.pullBack(stated.c1().get(own), by.byScenesC1[own], gradient);
      values.pullBack(stated.c2().get(own), by.byScenesC2[own], gradient);
    }
  }

  @Override
  public double held() {
    double held = 0;
    for (int slot = 0; slot < c1.length; slot++) {
      if (pieces.reachOf[slot] >= 0) {
        held +=
            ((1 - c1[slot]) * lastOutflow[slot] + (c1[slot] - c2[slot]) * lastInflow[slot])
                / c1[slot];
      }
    }
    return held;
  }

  @Override
  public double[] travelTimes() {
    double[] first = coefficients.c1()[scene];
    double[] second = coefficients.c2()[scene];
    return IntStream.range(0, first.length)
        .mapToDouble(reach -> coefficients.seconds() * (1 - second[reach]) / first[reach])
        .toArray();
  }

  @Override
  public void save(Trail trail) {
    trail.push(lastInflow);
    trail.push(lastOutflow);
  }

  @Override
  public void restore(Trail trail) {
    trail.pop(lastOutflow);
    trail.pop(lastInflow);
  }

  @Override
  public List<Variable> variables() {
    Variable outflow =
        pieces.byNode(
            Variable.declare(Role.INTERNAL, OUTFLOW, "m3 s-1", OUTFLOW).water(true), lastOutflow);
    return List.of(
        pieces.byNode(
            Variable.declare(Role.INTERNAL, INFLOW, "m3 s-1", INFLOW).water(true), lastInflow),
        outflow
            .redeclare()
            .stored(
                outflow::read,
                from ->
                    Arrays.setAll(
                        lastOutflow, s -> pieces.reachOf[s] < 0 ? 0 : from[pieces.nodeOf[s]])));
  }
}
