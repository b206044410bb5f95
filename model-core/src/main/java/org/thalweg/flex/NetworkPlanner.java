package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.thalweg.forcing.Correction;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Work;
import org.thalweg.structure.Demand;

/** Checks the nodes of a network and turns them into {@link NodePlan}s. */
final class NetworkPlanner {
  static final List<String> WEATHER = List.of("P", "PET", "T");

  private static final int MOST_NODES = 10_000;

  private final Map<String, Unit> units;
  private final Map<String, Node> nodes;
  private final Timing timing;
  private final PartPlanner parts;
  private final ParameterTable table;
  private final Map<String, Correction> corrections = new HashMap<>();
  private final Notices notices;
  private final Map<String, Set<String>> feeders = new LinkedHashMap<>();
  private final Map<String, Double> totalAreas = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<List<Object>, double[]> seriesRead = new HashMap<>();
  private final List<String> order;

  NetworkPlanner(
      Map<String, Unit> units,
      Map<String, Node> nodes,
      Timing timing,
      PartPlanner parts,
      ParameterTable table,
      Notices notices) {
    this.table = table;
    this.units = units;
    this.nodes = nodes;
    this.timing = timing;
    this.parts = parts;
    this.notices = notices;
    if (nodes.size() > MOST_NODES) {
      throw Place.of("nodes").error("there are over " + MOST_NODES + " nodes", "merge some");
    }
    for (String name : nodes.keySet()) {
      positions.put(name, positions.size());
      feeders.put(name, new LinkedHashSet<>());
    }
    nodes.forEach(this::link);
    this.order = Ordering.upstreamFirst(sources(), Place.of("nodes"));
    for (String name : order) {
      double total = nodes.get(name).area;
      for (String upstream : feeders.get(name)) {
        total += totalAreas.get(upstream);
      }
      totalAreas.put(name, total);
    }
  }

  /** Returns for each node those that feed it, by their river or by a transfer. */
  private Map<String, Set<String>> sources() {
    List<String> names = List.copyOf(nodes.keySet());
    Map<String, Set<String>> sources = new LinkedHashMap<>();
    feeders.forEach((name, own) -> sources.put(name, new LinkedHashSet<>(own)));
    for (Node node : nodes.values()) {
      Work.transfers(node.waterway.works())
          .forEach(way -> sources.get(names.get(way[1])).add(names.get(way[0])));
    }
    return sources;
  }

  private void link(String name, Node node) {
    Place place = Place.of("nodes", name);
    place.checkName(name);
    if (!(node.area > 0 && node.area < 1e9)) {
      throw place.at("area").error("the area cannot be " + node.area, "give km2, above 0");
    }
    node.downstream.ifPresent(
        next -> {
          if (!nodes.containsKey(next)) {
            throw place.at("to").unknown("node", next, nodes.keySet());
          }
          feeders.get(next).add(name);
        });
  }

  /** Returns the nodes' positions, upstream first. */
  List<Integer> order() {
    return order.stream().map(positions::get).toList();
  }

  /** Returns the nodes in the order in which they were given. */
  List<NodePlan> plan() {
    List<NodePlan> plans = nodes.keySet().stream().map(this::plan).toList();
    for (NodePlan node : plans) {
      for (int position : node.upstream()) {
        NodePlan upstream = plans.get(position);
        if (!Set.copyOf(upstream.outputs()).equals(Set.copyOf(node.outputs()))) {
          throw Place.of("nodes", upstream.name(), "to")
              .error(
                  "this node has the outputs "
                      + upstream.outputs()
                      + ", but '"
                      + node.name()
                      + "' has "
                      + node.outputs(),
                  "give linked nodes units with the same outputs");
        }
      }
    }
    for (String unit : units.keySet()) {
      if (nodes.values().stream().noneMatch(node -> node.units.containsKey(unit))) {
        notices.warn("no node uses the unit '" + unit + "'");
      }
    }
    return plans;
  }

  private NodePlan plan(String name) {
    Node node = nodes.get(name);
    Place place = Place.of("nodes", name);
    List<NodePlan.Member> members = members(name, node, place.at("units"));
    double total = totalAreas.get(name);
    if ((node.external.isPresent() || node.waterway.wave().isPresent()) && node.isOutlet()) {
      notices.warn("node '" + name + "' is an outlet, so its external routing has no effect");
    }
    List<String> forcings =
        Stream.concat(
                members.stream().flatMap(own -> own.unit().forcings().stream()),
                node.waterway.forcings())
            .toList();
    if (node.waterway.footprint() > node.area) {
      throw Place.of("works")
          .error(
              String.format(
                  Locale.ROOT,
                  "open water covers %.4g km2 of the node '%s', which has %.4g km2",
                  node.waterway.footprint(),
                  name,
                  node.area),
              "include the water in the node's 'area', which is in km2; a work's is in m2");
    }
    node.waterway.parameters().forEach(table::addShared);
    Optional<NodeDemand> demand = demand(node, place, forcings.contains("PET"));
    Map<String, double[]> series = series(node, forcings, demand, place);
    Stream.concat(forcings.stream(), series.keySet().stream())
        .forEach(used -> corrections.computeIfAbsent(used, this::correction));
    return new NodePlan(
        name,
        node.area,
        total,
        feeders.get(name).stream().map(positions::get).toList(),
        node.isOutlet(),
        members,
        members.stream().flatMap(own -> own.unit().outputs().keySet().stream()).distinct().toList(),
        node.internal.map(routing -> routing(name, "internal", routing, node.area)),
        node.external.map(routing -> routing(name, "external", routing, total)),
        series,
        corrections,
        demand,
        node.waterway);
  }

  private Correction correction(String name) {
    return timing
        .forcing()
        .table
        .correction(name, List.copyOf(nodes.keySet()))
        .declared(table::addShared);
  }

  private List<NodePlan.Member> members(String name, Node node, Place place) {
    if (node.units.isEmpty()) {
      throw place.error("the node has no units", "list them with their weights");
    }
    UnitPlan.Forcings forcings =
        new UnitPlan.Forcings(
            WEATHER, other -> has(node, other) || isMean(node, other), timing.forcing().coupled);
    Optional<Function<String, double[]>> weather =
        timing.forcing().coupled ? Optional.empty() : Optional.of(own -> asEntered(name, own));
    Highland.Site site = new Highland.Site(node.bands, node.area, Place.of("nodes", name), weather);
    List<NodePlan.Member> members = new ArrayList<>();
    node.units.forEach(
        (unit, weights) -> {
          if (!units.containsKey(unit)) {
            throw place.at(unit).unknown("unit", unit, units.keySet());
          }
          Place defined = Place.of("units", unit);
          defined.checkName(unit);
          UnitPlan plan =
              UnitPlan.at(site, name + "." + unit + ".", units.get(unit), defined, parts, forcings);
          checkWeights(weights, plan.outputs().keySet(), place.at(unit));
          members.add(new NodePlan.Member(unit, plan, weights));
        });
    double sum = members.stream().mapToDouble(member -> member.weights().of("Q")).sum();
    if (Math.abs(sum - 1) > 1e-6) {
      notices.warn(
          String.format(Locale.ROOT, "the weights of node '%s' add up to %.6g, not 1", name, sum));
    }
    return members;
  }

  private boolean has(Node node, String forcing) {
    return node.columns.containsKey(forcing)
        || timing.forcing().table.has(forcing)
        || (timing.forcing().coupled && Inputs.weather(forcing).isPresent());
  }

  /** Returns a node's forcing with the corrections that its own entry gives. */
  private double[] asEntered(String node, String name) {
    List<Parameter> entered = new ArrayList<>();
    Correction correction =
        timing
            .forcing()
            .table
            .correction(name, List.copyOf(nodes.keySet()))
            .declared(
                own -> {
                  entered.add(own);
                  return entered.size() - 1;
                });
    double scale = correction.scale(Parameter.values(entered), positions.get(node));
    double shift = correction.shift(Parameter.values(entered), positions.get(node));
    return Arrays.stream(series(nodes.get(node), name, Place.of("nodes", node)))
        .map(value -> value * scale + shift)
        .toArray();
  }

  private static void checkWeights(Node.Weights weights, Set<String> outputs, Place place) {
    for (String output : weights.byOutput().keySet()) {
      if (!outputs.contains(output)) {
        throw place.at(output).unknown("output", output, outputs);
      }
    }
    for (String output : outputs) {
      if (!Range.NON_NEGATIVE.contains(weights.of(output))) {
        throw place.error("a weight cannot be " + weights.of(output), "it must be at least 0");
      }
    }
  }

  private Part routing(String node, String kind, Routing routing, double area) {
    Element element = routing.element(timing.base().flowPerFlux(area));
    return parts.plan(node + "." + kind, element, Place.of("nodes", node, kind));
  }

  private Optional<NodeDemand> demand(Node node, Place place, boolean needed) {
    if (node.demand.isEmpty()) {
      return Optional.empty();
    }
    if (node.columns.containsKey("PET")) {
      throw place.at("columns", "PET").error("a formula gives PET here", "remove one of the two");
    }
    Demand demand =
        node.demand
            .get()
            .from(name -> timing.forcing().coupled ? Demand.isUsual(name) : has(node, name));
    demand
        .fault()
        .ifPresent(
            fault -> {
              throw Place.of("pet").error(fault, "give it under 'pet', or for each node");
            });
    if (!needed) {
      return Optional.empty();
    }
    demand.announce(notices);
    return Optional.of(new NodeDemand(demand, timing));
  }

  private Map<String, double[]> series(
      Node node, List<String> forcings, Optional<NodeDemand> demand, Place place) {
    Set<String> read = new LinkedHashSet<>();
    for (String name : forcings) {
      read.addAll(
          demand
              .filter(unused -> name.equals("PET"))
              .map(NodeDemand::forcings)
              .orElse(List.of(name)));
    }
    node.columns.forEach(
        (name, column) -> {
          Place given = place.at("columns", name);
          timing.forcing().require(column, name, given);
          if (!read.contains(name) && Inputs.weather(name).isEmpty()) {
            throw given.unknown("forcing", name, forcings.stream().distinct().toList());
          }
        });
    Map<String, double[]> series = new TreeMap<>();
    read.forEach(
        name ->
            series.put(name, timing.forcing().coupled ? new double[0] : series(node, name, place)));
    return series;
  }

  /** Tells whether a name is that of the mean precipitation, and no series is given for it. */
  private boolean isMean(Node node, String name) {
    return name.equals("P_mean") && !timing.forcing().coupled && !has(node, name);
  }

  private double[] series(Node node, String name, Place place) {
    if (isMean(node, name)) {
      double[] rain = series(node, "P", place);
      double[] mean = new double[rain.length];
      Arrays.fill(mean, Arrays.stream(rain).average().orElseThrow());
      return mean;
    }
    Value.Series column = node.columns.getOrDefault(name, Value.column(name));
    Place given = node.columns.containsKey(name) ? place.at("columns", name) : Place.of("forcing");
    return seriesRead.computeIfAbsent(List.of(column, name), key -> read(name, column, given));
  }

  private double[] read(String name, Value.Series column, Place place) {
    Forcing forcing = timing.forcing();
    if (name.equals("PET") && column.column().equals(name) && !forcing.table.has(name)) {
      throw place.error(
          "the forcing has no column 'PET'",
          "add it, name another under 'columns', or add 'pet: {method: oudin, latitude: ...}'");
    }
    double[] values = forcing.weather(column, name, timing.rates(), place);
    if (name.equals("T")
        && !Arrays.stream(values).allMatch(Weather.TEMPERATURE.plausible()::contains)) {
      notices.warn("column '" + column.column() + "' is read as degC, and has values beyond 100");
    }
    return values;
  }
}
