package org.thalweg.routing.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.thalweg.model.Grid;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.arma.ArmaFilter;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.Coefficients;
import org.thalweg.routing.arma.UnitHydrograph.Diffusion;
import org.thalweg.routing.graph.Piece;
import org.thalweg.routing.graph.Pieces;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.graph.SlotFlows;
import org.thalweg.routing.graph.Trail;

/** Routes each link of a network by the ARMA fit of its translation-diffusion response. */
public final class ArmaRouter implements Router {

  /**
   * The most past flows that a reach remembers. A checkpoint has this room for each reach, so that
   * its size does not depend on the parameters.
   */
  static final int MEMORY = 256;

  /** Reaches with their rules for waves. */
  public static final class Scheme implements Factory {
    private final int[] order;
    private final double[] lengths;
    private final ReachValues.Rule celerity;
    private final ReachValues.Rule diffusivity;
    private final int stepSeconds;

    /** The last fits. They take up to a millisecond each, and most runs leave them as they were. */
    private volatile Map<Diffusion, Coefficients> recent = Map.of();

    /**
     * Makes a scheme.
     *
     * @param order the reaches, each after all that flow into it
     * @param lengths [m]
     * @param celerity [m s-1]
     * @param diffusivity [m2 s-1]
     */
    public Scheme(
        int[] order,
        double[] lengths,
        ReachValues.Rule celerity,
        ReachValues.Rule diffusivity,
        int stepSeconds) {
      this.order = order;
      this.lengths = lengths;
      this.celerity = celerity;
      this.diffusivity = diffusivity;
      this.stepSeconds = stepSeconds;
    }

    @Override
    public Router newRouter(Pieces pieces, double[] parameters) {
      return new ArmaRouter(this, pieces, parameters);
    }

    private List<Diffusion> responses(double[] parameters) {
      ReachValues values = new ReachValues(parameters, lengths.length);
      double[] speeds = values.of(celerity.in(values));
      double[] spreads = values.of(diffusivity.in(values));
      return IntStream.range(0, lengths.length)
          .mapToObj(
              k -> new Diffusion(speeds[k] * stepSeconds, spreads[k] * stepSeconds, lengths[k]))
          .toList();
    }

    /** Returns each reach's coefficients, fitting each distinct response once. */
    private List<Coefficients> fit(double[] parameters) {
      Map<Diffusion, Coefficients> earlier = recent;
      Map<Diffusion, Coefficients> fitted = new HashMap<>();
      List<Coefficients> all = new ArrayList<>();
      for (Diffusion response : responses(parameters)) {
        all.add(
            fitted.computeIfAbsent(
                response, r -> earlier.containsKey(r) ? earlier.get(r) : coefficients(r)));
      }
      recent = fitted;
      return all;
    }
  }

  private final Scheme scheme;
  private final Pieces pieces;
  private final ArmaFilter[] filters;

  /** For each piece, the slots from which its reaches start, in the scheme's order. */
  private final int[][] starts;

  private double[] parameters;

  private ArmaRouter(Scheme scheme, Pieces pieces, double[] parameters) {
    this.scheme = scheme;
    this.pieces = pieces;
    this.parameters = parameters.clone();
    this.filters = scheme.fit(parameters).stream().map(ArmaFilter::new).toArray(ArmaFilter[]::new);
    int[] rank = new int[filters.length];
    IntStream.range(0, rank.length).forEach(position -> rank[scheme.order[position]] = position);
    this.starts =
        pieces.all.stream()
            .map(
                piece ->
                    IntStream.range(piece.first(), piece.end())
                        .filter(slot -> pieces.reachOf[slot] >= 0)
                        .boxed()
                        .sorted(Comparator.comparingInt(slot -> rank[pieces.reachOf[slot]]))
                        .mapToInt(slot -> slot)
                        .toArray())
            .toArray(int[][]::new);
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
  public void setParameters(double[] values) {
    List<Coefficients> coefficients = scheme.fit(values);
    parameters = values.clone();
    for (int reach = 0; reach < filters.length; reach++) {
      filters[reach].retune(coefficients.get(reach));
    }
  }

  @Override
  public void route(Piece piece, SlotFlows flows, Trail trail) {
    double[] flow = flows.mean;
    System.arraycopy(flows.local, piece.first(), flow, piece.first(), piece.end() - piece.first());
    for (Piece.Gate gate : piece.inlets()) {
      flow[gate.slot()] = flows.crossing[gate.crossing()][0];
    }
    for (int slot : starts[piece.index()]) {
      flow[pieces.target[slot]] += filters[pieces.reachOf[slot]].step(flow[slot], trail);
    }
    for (Piece.Gate gate : piece.outlets()) {
      flows.crossing[gate.crossing()][0] = flow[gate.slot()];
    }
  }

  @Override
  public void back(Piece piece, SlotFlows cotangent, Trail trail) {
    double[] byFlow = cotangent.local;
    int size = piece.end() - piece.first();
    System.arraycopy(cotangent.mean, piece.first(), byFlow, piece.first(), size);
    for (Piece.Gate gate : piece.outlets()) {
      byFlow[gate.slot()] += cotangent.crossing[gate.crossing()][0];
    }
    int[] own = starts[piece.index()];
    for (int i = own.length - 1; i >= 0; i--) {
      byFlow[own[i]] += filters[pieces.reachOf[own[i]]].back(byFlow[pieces.target[own[i]]], trail);
    }
    for (Piece.Gate gate : piece.inlets()) {
      cotangent.crossing[gate.crossing()][0] = byFlow[gate.slot()];
    }
  }

  @Override
  public void addGradient(double[] gradient) {
    List<Diffusion> responses = scheme.responses(parameters);
    Map<Diffusion, List<Coefficients>> slopes = new HashMap<>();
    double[][] byWave = new double[2][filters.length];
    for (int reach = 0; reach < filters.length; reach++) {
      List<Coefficients> own =
          slopes.computeIfAbsent(responses.get(reach), r -> ArmaFit.DEFAULT.slopes(r, true, 2));
      for (int i = 0; i < byWave.length; i++) {
        byWave[i][reach] = filters[reach].derivativeAlong(own.get(i)) * scheme.stepSeconds;
      }
    }
    ReachValues values = new ReachValues(parameters, filters.length);
    values.pullBack(scheme.celerity.in(values), byWave[0], gradient);
    values.pullBack(scheme.diffusivity.in(values), byWave[1], gradient);
  }

  @Override
  public double held() {
    return Arrays.stream(pieces.reachOf)
        .filter(reach -> reach >= 0)
        .mapToDouble(reach -> filters[reach].held())
        .sum();
  }

  @Override
  public double[] travelTimes() {
    return scheme.responses(parameters).stream()
        .mapToDouble(response -> response.mean() * scheme.stepSeconds)
        .toArray();
  }

  @Override
  public void save(Trail trail) {
    for (ArmaFilter filter : filters) {
      filter.save(trail);
    }
  }

  @Override
  public void restore(Trail trail) {
    for (int reach = filters.length - 1; reach >= 0; reach--) {
      filters[reach].restore(trail);
    }
  }

  @Override
  public List<Variable> variables() {
    int[] nodeOf = pieces.graph.firstNodes();
    Supplier<Variable.Builder> logs =
        () ->
            Variable.declare(
                Role.INTERNAL, "river.past_flows", "m3 s-1", "each reach's past flows");
    return List.of(
        logs.get()
            .on(Grid.lanes(MEMORY * filters.length))
            .water(true)
            .at(index -> nodeOf[scheme.order[index / MEMORY]])
            .briefly(
                () ->
                    ArmaFilter.logs(
                        logs.get().at(index -> nodeOf[index % filters.length]), filters))
            .stored(this::readLogs, this::writeLogs));
  }

  private void readLogs(double[] into) {
    Arrays.fill(into, 0, MEMORY * filters.length, 0);
    for (int rank = 0; rank < filters.length; rank++) {
      filters[scheme.order[rank]].save(into, MEMORY * rank);
    }
  }

  private void writeLogs(double[] saved) {
    for (int rank = 0; rank < filters.length; rank++) {
      filters[scheme.order[rank]].restore(saved, MEMORY * rank);
    }
  }
}
