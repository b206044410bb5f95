package org.thalweg.routing.river;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.river.RiverNetwork.Link;

/**
 * Muskingum routing, in as many sub-steps as its coefficients ask for.
 *
 * <p>Nodes are kept in slots, the farthest from its outlet first, so that one sweep routes them all
 * and neighbouring slots seldom wait for each other. Many sub-steps on a wide network go faster as
 * a wave: while the nodes at one distance take a sub-step, those one link further down take the one
 * before. No node of a wave needs another's result, so Java can use vector instructions. Both
 * orders give the same bits.
 */
public final class MuskingumRouter implements Router {

  /** The variable that holds each node's total inflow in the last routing step. */
  public static final String INFLOW = "river.previous_inflow";

  /** The variable that holds the outflow of each node's link in the last routing step. */
  public static final String OUTFLOW = "river.previous_outflow";

  /**
   * A network with its rule for coefficients.
   *
   * @param coefficients from the set-up's parameter vector
   * @param sceneAt the land-cover scene of a step
   * @param cutOff the nodes at which an inflow gauge replaces all that comes from upstream
   */
  public record Scheme(
      RiverNetwork network,
      Function<double[], Muskingum> coefficients,
      IntUnaryOperator sceneAt,
      BitSet cutOff,
      int stepSeconds)
      implements Factory {
    @Override
    public Router newRouter(double[] parameters) {
      return newRouter(parameters, Border.NONE);
    }

    /** Makes the router of a network that was cut out of a larger one. */
    public Router newRouter(double[] parameters, Border border) {
      return new MuskingumRouter(this, parameters, border);
    }
  }

  /** From this many nodes in a wave on, it beats a sweep. */
  private static final int NARROWEST_WAVE = 32;

  private final Scheme scheme;
  private final Border border;
  private final int[] nodeOf;
  private final int[] slotOf;

  /** The slot that each drains to. Outlets drain to a spare one. */
  private final int[] target;

  /** Where the slots of each distance begin, and at the end their number. */
  private final int[] tierStart;

  private final int[] tierOf;
  private final int[] entries;
  private final int[] exits;
  private final double[] local;
  private final double[] upstream;
  private final double[] total;
  private final double[] lastInflow;
  private final double[] lastOutflow;
  private final double[] c1;
  private final double[] c2;
  private Muskingum coefficients;
  private int scene;
  private int subSteps;
  private boolean inWaves;

  // The flows across the border in one routing step, as [sub-step * nodes + node].
  private double[] entering;
  private double[] leaving;

  private MuskingumRouter(Scheme scheme, double[] parameters, Border border) {
    this.border = border;
    this.scheme = scheme;
    RiverNetwork network = scheme.network;
    int size = network.nodes().size();
    int[] distance = new int[size];
    for (int rank = network.order().length - 1; rank >= 0; rank--) {
      Link link = network.links().get(network.order()[rank]);
      distance[link.from()] = distance[link.to()] + 1;
    }
    int farthest = Arrays.stream(distance).max().orElse(0);
    tierStart = new int[farthest + 2];
    for (int node = 0; node < size; node++) {
      tierStart[farthest - distance[node] + 1]++;
    }
    for (int tier = 0; tier <= farthest; tier++) {
      tierStart[tier + 1] += tierStart[tier];
    }
    int[] next = tierStart.clone();
    nodeOf = new int[size];
    slotOf = new int[size];
    tierOf = new int[size];
    for (int node = 0; node < size; node++) {
      slotOf[node] = next[farthest - distance[node]]++;
      nodeOf[slotOf[node]] = node;
      tierOf[slotOf[node]] = farthest - distance[node];
    }
    target = new int[size];
    Arrays.fill(target, size);
    for (Link link : network.links()) {
      target[slotOf[link.from()]] = slotOf[link.to()];
    }
    entries = Arrays.stream(border.entries()).map(node -> slotOf[node]).toArray();
    exits = Arrays.stream(border.exits()).map(node -> slotOf[node]).toArray();
    local = new double[size];
    upstream = new double[size + 1];
    total = new double[size];
    lastInflow = new double[size];
    lastOutflow = new double[size];
    c1 = new double[size];
    c2 = new double[size];
    setParameters(parameters);
  }

  @Override
  public void setParameters(double[] parameters) {
    coefficients = scheme.coefficients.apply(parameters);
    scene = -1;
    subSteps = (int) Math.max(1, Math.round(1 / stepRatio()));
    inWaves =
        subSteps > 1
            && (long) local.length * subSteps
                >= (long) NARROWEST_WAVE * (tierStart.length + subSteps);
    entering = new double[subSteps * entries.length];
    leaving = new double[subSteps * exits.length];
  }

  @Override
  public double stepRatio() {
    return coefficients.seconds() / (double) scheme.stepSeconds;
  }

  @Override
  public void route(int step, double[] inflow, double[] discharge) {
    int current = coefficients.c1().length == 1 ? 0 : scheme.sceneAt.applyAsInt(step);
    if (current != scene) {
      select(current);
    }
    for (int slot = 0; slot < local.length; slot++) {
      local[slot] = inflow[nodeOf[slot]];
      total[slot] = 0;
    }
    border.flows().receive(entering);
    if (inWaves) {
      waves();
    } else {
      sweeps();
    }
    border.flows().send(leaving);
    double share = 1.0 / subSteps;
    for (int slot = 0; slot < local.length; slot++) {
      discharge[nodeOf[slot]] = total[slot] * share;
    }
  }

  private void sweeps() {
    for (int subStep = 0; subStep < subSteps; subStep++) {
      for (int i = 0; i < entries.length; i++) {
        local[entries[i]] = entering[subStep * entries.length + i];
      }
      sweep();
      for (int i = 0; i < exits.length; i++) {
        leaving[subStep * exits.length + i] = lastInflow[exits[i]];
      }
    }
  }

  /** In wave w, the nodes of tier t take the sub-step w - t. */
  private void waves() {
    int tiers = tierStart.length - 1;
    for (int wave = 0; wave < tiers + subSteps - 1; wave++) {
      int from = tierStart[Math.max(0, wave - subSteps + 1)];
      int to = tierStart[Math.min(tiers, wave + 1)];
      for (int i = 0; i < entries.length; i++) {
        if (entries[i] >= from && entries[i] < to) {
          local[entries[i]] = entering[(wave - tierOf[entries[i]]) * entries.length + i];
        }
      }
      advance(from, to);
      passOn(from, to);
      for (int i = 0; i < exits.length; i++) {
        if (exits[i] >= from && exits[i] < to) {
          leaving[(wave - tierOf[exits[i]]) * exits.length + i] = lastInflow[exits[i]];
        }
      }
    }
  }

  private void advance(int from, int to) {
    for (int slot = from; slot < to; slot++) {
      advance(slot);
    }
  }

  private void passOn(int from, int to) {
    for (int slot = from; slot < to; slot++) {
      upstream[target[slot]] += lastOutflow[slot];
    }
  }

  private void sweep() {
    for (int slot = 0; slot < local.length; slot++) {
      upstream[target[slot]] += advance(slot);
    }
  }

  /** Takes one sub-step of a node, and returns the outflow of its link. */
  private double advance(int slot) {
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

  /** With both coefficients zero, an outlet or a link that is cut off keeps its outflow of zero. */
  private void select(int newScene) {
    scene = newScene;
    List<Link> links = scheme.network.links();
    for (int k = 0; k < links.size(); k++) {
      int slot = slotOf[links.get(k).from()];
      if (scheme.cutOff.get(links.get(k).to())) {
        lastOutflow[slot] = 0;
      } else {
        c1[slot] = coefficients.c1()[scene][k];
        c2[slot] = coefficients.c2()[scene][k];
      }
    }
  }

  @Override
  public List<Variable> variables() {
    return List.of(byNode(INFLOW, lastInflow), byNode(OUTFLOW, lastOutflow));
  }

  private Variable byNode(String name, double[] slots) {
    return Variable.declare(Role.INTERNAL, name, "m3 s-1", name)
        .on(scheme.network.nodes().raster())
        .stored(
            into -> IntStream.range(0, slots.length).forEach(s -> into[nodeOf[s]] = slots[s]),
            from -> Arrays.setAll(slots, s -> from[nodeOf[s]]));
  }
}
