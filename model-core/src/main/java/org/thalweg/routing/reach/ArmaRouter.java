package org.thalweg.routing.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.thalweg.model.Grid;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.arma.ArmaFilter;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.Coefficients;
import org.thalweg.routing.arma.UnitHydrograph.Diffusion;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.Router;

/** Routes each link of a network by the ARMA fit of its translation-diffusion response. */
public final class ArmaRouter implements Router {

  /**
   * The most past flows that a reach remembers. A checkpoint has this room for each reach, so that
   * its size does not depend on the parameters.
   */
  static final int MEMORY = 256;

  /**
   * How flood waves travel, with a value for each link.
   *
   * @param celerity [m s-1]
   * @param diffusivity [m2 s-1]
   */
  public record Waves(double[] celerity, double[] diffusivity) {}

  /** A network with its rule for waves. */
  public static final class Scheme implements Factory {
    private final RiverNetwork network;
    private final Function<double[], Waves> waves;
    private final BitSet cutOff;
    private final int stepSeconds;

    /** The last fits. They take up to a millisecond each, and most runs leave them as they were. */
    private volatile Map<Diffusion, Coefficients> recent = Map.of();

    /**
     * Makes a scheme.
     *
     * @param waves from the set-up's parameter vector
     * @param cutOff the nodes at which an inflow gauge replaces all that comes from upstream
     */
    public Scheme(
        RiverNetwork network, Function<double[], Waves> waves, BitSet cutOff, int stepSeconds) {
      this.network = network;
      this.waves = waves;
      this.cutOff = cutOff;
      this.stepSeconds = stepSeconds;
    }

    @Override
    public Router newRouter(double[] parameters) {
      return new ArmaRouter(this, parameters);
    }

    /** Returns each link's coefficients in routing order, fitting each distinct response once. */
    private List<Coefficients> fit(double[] parameters) {
      Waves now = waves.apply(parameters);
      Map<Diffusion, Coefficients> earlier = recent;
      Map<Diffusion, Coefficients> fitted = new HashMap<>();
      List<Coefficients> ordered = new ArrayList<>();
      for (int link : network.order()) {
        Diffusion response =
            new Diffusion(
                now.celerity[link] * stepSeconds,
                now.diffusivity[link] * stepSeconds,
                network.links().get(link).length());
        ordered.add(
            fitted.computeIfAbsent(
                response, r -> earlier.containsKey(r) ? earlier.get(r) : coefficients(r)));
      }
      recent = fitted;
      return ordered;
    }
  }

  private final Scheme scheme;

  /** The first node, the last node and the response of each link, from upstream down. */
  private final int[] from;

  private final int[] to;
  private final ArmaFilter[] filters;

  private ArmaRouter(Scheme scheme, double[] parameters) {
    RiverNetwork network = scheme.network;
    this.scheme = scheme;
    this.from = Arrays.stream(network.order()).map(k -> network.links().get(k).from()).toArray();
    this.to = Arrays.stream(network.order()).map(k -> network.links().get(k).to()).toArray();
    this.filters = scheme.fit(parameters).stream().map(ArmaFilter::new).toArray(ArmaFilter[]::new);
  }

  private static Coefficients coefficients(Diffusion response) {
    Coefficients coefficients = ArmaFit.DEFAULT.fit(response).stableCoefficients();
    if (new ArmaFilter(coefficients).logLength() > MEMORY) {
      throw new IllegalArgumentException(
          "a reach of "
              + Math.round(response.distance())
              + " m would have to remember more than "
              + MEMORY
              + " steps: the celerity is too low or the diffusivity too high for so short a step");
    }
    return coefficients;
  }

  @Override
  public void setParameters(double[] parameters) {
    List<Coefficients> coefficients = scheme.fit(parameters);
    for (int rank = 0; rank < filters.length; rank++) {
      filters[rank].retune(coefficients.get(rank));
    }
  }

  @Override
  public void route(int step, double[] inflow, double[] discharge) {
    System.arraycopy(inflow, 0, discharge, 0, scheme.network.nodes().size());
    for (int rank = 0; rank < filters.length; rank++) {
      double outflow = filters[rank].step(discharge[from[rank]]);
      if (!scheme.cutOff.get(to[rank])) {
        discharge[to[rank]] += outflow;
      }
    }
  }

  @Override
  public List<Variable> variables() {
    return List.of(
        Variable.declare(Role.INTERNAL, "river.past_flows", "m3 s-1", "each reach's past flows")
            .on(Grid.lanes(MEMORY * filters.length))
            .stored(this::save, this::restore));
  }

  private void save(double[] into) {
    Arrays.fill(into, 0, MEMORY * filters.length, 0);
    for (int rank = 0; rank < filters.length; rank++) {
      filters[rank].save(into, MEMORY * rank);
    }
  }

  private void restore(double[] saved) {
    for (int rank = 0; rank < filters.length; rank++) {
      filters[rank].restore(saved, MEMORY * rank);
    }
  }
}
