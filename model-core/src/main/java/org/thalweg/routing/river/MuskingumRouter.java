package org.thalweg.routing.river;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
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
 * and neighbouring slots seldom wait for each other.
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
      return new MuskingumRouter(this, parameters);
    }
  }

  private final Scheme scheme;
  private final int[] nodeOf;
  private final int[] slotOf;

  /** The slot that each drains to. Outlets drain to a spare one. */
  private final int[] target;

  private final double[] local;
  private final double[] upstream;
  private final double[] total;
  private final double[] lastInflow;
  private final double[] lastOutflow;
  private final double[] c1;
  private final double[] c2;
  private Muskingum coefficients;
  private int scene;

  private MuskingumRouter(Scheme scheme, double[] parameters) {
    this.scheme = scheme;
    RiverNetwork network = scheme.network;
    int size = network.nodes().size();
    int[] distance = new int[size];
    for (int rank = network.order().length - 1; rank >= 0; rank--) {
      Link link = network.links().get(network.order()[rank]);
      distance[link.from()] = distance[link.to()] + 1;
    }
    nodeOf =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(node -> -distance[node]))
            .mapToInt(node -> node)
            .toArray();
    slotOf = new int[size];
    for (int slot = 0; slot < size; slot++) {
      slotOf[nodeOf[slot]] = slot;
    }
    int[] downstream = network.downstream();
    target =
        Arrays.stream(nodeOf).map(n -> downstream[n] < 0 ? size : slotOf[downstream[n]]).toArray();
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
    int subSteps = (int) Math.max(1, Math.round(1 / stepRatio()));
    for (int subStep = 0; subStep < subSteps; subStep++) {
      sweep();
    }
    double share = 1.0 / subSteps;
    for (int slot = 0; slot < local.length; slot++) {
      discharge[nodeOf[slot]] = total[slot] * share;
    }
  }

  private void sweep() {
    for (int slot = 0; slot < local.length; slot++) {
      double in = upstream[slot] + local[slot];
      double before = lastInflow[slot];
      double out = Math.fma(c1[slot], before - lastOutflow[slot], lastOutflow[slot]);
      out = Math.fma(c2[slot], in - before, out);
      lastInflow[slot] = in;
      lastOutflow[slot] = out;
      total[slot] += in;
      upstream[slot] = 0;
      upstream[target[slot]] += out;
    }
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
