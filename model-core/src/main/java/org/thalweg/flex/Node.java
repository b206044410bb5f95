package org.thalweg.flex;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.thalweg.Internal;
import org.thalweg.structure.Demand;

/** A subcatchment: weighted units under one forcing, and its place in the network. Immutable. */
public final class Node {
  /** A unit's weight: for the outputs named, and for any other. */
  record Weights(Map<String, Double> byOutput, double others) {
    double of(String output) {
      return byOutput.getOrDefault(output, others);
    }
  }

  /** Observed discharge, as a flux like the node's Q or in m3/s. */
  record Observed(Value.Series series, boolean isFlow) {}

  final Map<String, Weights> units = new LinkedHashMap<>();
  final Map<String, Value.Series> columns = new LinkedHashMap<>();
  double area;
  Optional<String> downstream = Optional.empty();
  Optional<Routing> internal = Optional.empty();
  Optional<Routing> external = Optional.empty();
  Optional<Observed> observed = Optional.empty();
  Optional<Demand> demand = Optional.empty();
  Optional<Bands> bands = Optional.empty();
  Waterway waterway = Waterway.NONE;

  private Node(double area) {
    this.area = area;
  }

  /** Returns a node with this area of its own, without the nodes upstream [km2]. */
  public static Node of(double area) {
    return new Node(area);
  }

  private Node changed(Consumer<Node> change) {
    Node copy = new Node(area);
    copy.units.putAll(units);
    copy.columns.putAll(columns);
    copy.downstream = downstream;
    copy.internal = internal;
    copy.external = external;
    copy.observed = observed;
    copy.demand = demand;
    copy.bands = bands;
    copy.waterway = waterway;
    change.accept(copy);
    return copy;
  }

  /** Changes the node's own area [km2]. */
  public Node area(double own) {
    return changed(copy -> copy.area = own);
  }

  /** Adds a unit with the share of the area that it covers. Weights are never normalised. */
  public Node unit(String name, double weight) {
    return changed(copy -> copy.units.put(name, new Weights(Map.of(), weight)));
  }

  /** Adds a unit with a weight for each output, and 0 for those left out. */
  public Node unit(String name, Map<String, Double> weights) {
    return changed(copy -> copy.units.put(name, new Weights(new TreeMap<>(weights), 0)));
  }

  /** Removes the units added so far. */
  public Node withoutUnits() {
    return changed(copy -> copy.units.clear());
  }

  /** Names the node downstream. Without one, this is an outlet. */
  public Node to(String name) {
    return changed(copy -> copy.downstream = Optional.of(name));
  }

  /** Tells whether there is no node downstream. */
  public boolean isOutlet() {
    return downstream.isEmpty();
  }

  /** Takes a forcing, such as P, from something other than the column of its name. */
  public Node forcing(String name, Value.Series series) {
    return changed(copy -> copy.columns.put(name, series));
  }

  /** Routes the flow of the node's own area to its outlet. */
  public Node internal(Routing routing) {
    return changed(copy -> copy.internal = Optional.of(routing));
  }

  /** Routes all that leaves the node to the next one. */
  public Node external(Routing routing) {
    return changed(copy -> copy.external = Optional.of(routing));
  }

  /** Compares the node's Q with observations in the same units. They may have gaps. */
  public Node observed(Value.Series flux) {
    return changed(copy -> copy.observed = Optional.of(new Observed(flux, false)));
  }

  /** Compares the node's Q with observations in m3/s. They may have gaps. */
  public Node observedFlow(Value.Series flow) {
    return changed(copy -> copy.observed = Optional.of(new Observed(flow, true)));
  }

  /** Computes the node's PET from its temperature, by Oudin's formula at this latitude [deg N]. */
  public Node oudin(double degreesNorth) {
    return demand(Demand.of("oudin").with(Demand.LATITUDE, degreesNorth));
  }

  /** Computes the node's PET from its other weather. */
  @Internal
  public Node demand(Demand method) {
    return changed(copy -> copy.demand = Optional.of(method));
  }

  /** Returns the name of the node downstream. */
  @Internal
  public Optional<String> downstream() {
    return downstream;
  }

  /** Changes the node's works or its channel. */
  @Internal
  public Node waterway(UnaryOperator<Waterway> change) {
    return changed(copy -> copy.waterway = change.apply(waterway));
  }

  /** Divides the node by elevation. */
  @Internal
  public Node bands(Bands own) {
    return changed(copy -> copy.bands = Optional.of(own));
  }
}
