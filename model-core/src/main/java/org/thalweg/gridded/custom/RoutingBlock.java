package org.thalweg.gridded.custom;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.thalweg.equations.Expr;
import org.thalweg.gridded.Rivers;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.gridded.mhm.MhmRouting;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.reach.ReachMethods;
import org.thalweg.routing.reach.ReachValues;
import org.thalweg.routing.river.FlowMap;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.RiverNetwork.Link;

/** Reads the {@code routing} block. */
final class RoutingBlock implements ReachMethods.Survey {
  private static final int CONSTANT_CELERITY = 2;
  private static final int ROUTING_PROCESS = 8;

  private final YamlNode block;
  private final Draft draft;
  private final FlowMap map;
  private final RiverNetwork network;
  private final GaugeBlock gauges;
  private final Function<List<Parameter>, Router.Factory> routers;

  private RoutingBlock(YamlNode block, Level nodes, Recipe recipe, Draft draft) {
    this.block = block;
    this.draft = draft;
    if (!draft.ground().hasElevations()
        && block.get("option").isNumber()
        && block.get("option").integer(1, 3) != CONSTANT_CELERITY) {
      throw block
          .get("option")
          .error(
              "this option needs the rivers' slopes, and there is no DEM",
              "add one, or use option 2");
    }
    boolean floodplains = block.get("option").isNumber() && block.get("option").integer(1, 3) == 1;
    this.map = draft.ground().flowMap(floodplains ? recipe.sealed() : List.of());
    this.network = RiverNetwork.of(map, nodes);
    this.gauges = new GaugeBlock(network, draft);
    draft.identity().add(network.links().stream().mapToDouble(Link::length).toArray());
    this.routers = block.get("method").text().equals("muskingum") ? muskingum(recipe) : other();
  }

  /** Returns nothing for the method {@code none}, which only sums the runoff. */
  static Optional<RoutingBlock> read(YamlNode block, Level nodes, Recipe recipe, Draft draft) {
    String method =
        block.get("method").oneOf(List.of("muskingum", "arma", "kinematic", "cunge", "none"));
    draft.identity().add(method);
    if (!method.equals("none")) {
      return Optional.of(new RoutingBlock(block, nodes, recipe, draft));
    }
    block.allowOnly("method");
    for (GaugeSite station : draft.ground().stations()) {
      if (station.entry().get("inflow").isPresent()) {
        throw station
            .entry()
            .get("inflow")
            .error("an inflow needs rivers", "choose a routing method");
      }
      draft.notices().note("without routing, gauges only mark the basin, and nothing is scored");
    }
    return Optional.empty();
  }

  /** Returns the rivers, for vectors of the finished table. */
  Rivers rivers(List<Parameter> parameters) {
    return Rivers.of(
        network,
        routers.apply(parameters),
        gauges.gauges(),
        gauges.inflows(),
        gauges.rowsPerDay(),
        draft.clock().stepSeconds());
  }

  private Function<List<Parameter>, Router.Factory> muskingum(Recipe recipe) {
    int option = block.get("option").integer(1, 3, CONSTANT_CELERITY);
    block.allowOnly(
        option == CONSTANT_CELERITY
            ? List.of("method", "option", "celerity")
            : List.of("method", "option"));
    draft.identity().add(option);
    block
        .get("celerity")
        .optional()
        .ifPresent(value -> constant("streamflow_celerity", "m s-1", "celerity", value));
    GlobalParameters.of(new Processes(1, PetMethod.ASPECT_CORRECTED, option, NeutronMethod.NONE, 0))
        .stream()
        .filter(section -> section.process() == ROUTING_PROCESS)
        .forEach(draft.parameters()::addAll);
    return parameters ->
        MhmRouting.scheme(option, network, parameters, recipe.scenes(), draft.clock());
  }

  private Function<List<Parameter>, Router.Factory> other() {
    Router.Factory factory = ReachMethods.read(block, this, draft.clock(), draft.identity());
    return parameters -> factory;
  }

  @Override
  public int[] order() {
    return network.order();
  }

  @Override
  public double[] lengths() {
    return network.each(Link::length);
  }

  @Override
  public double[] slopes() {
    if (!draft.ground().hasElevations()) {
      throw block
          .get("method")
          .error(
              "this method needs the rivers' slopes, and there is no DEM", "add one, or use arma");
    }
    return network.bedSlopes(map);
  }

  @Override
  public ReachValues.Rule rule(String key, String units) {
    YamlNode entry = block.get(key);
    List<Link> links = network.links();
    if (!entry.isPresent() || entry.isNumber()) {
      int position = constant(key, units, key.replace('_', ' '), entry);
      return values -> values.parameter(position);
    }
    double[] areas = Arrays.stream(network.drainedAreas()).map(area -> area / 1e6).toArray();
    Map<String, double[]> properties = new TreeMap<>();
    properties.put("length", links.stream().mapToDouble(Link::length).toArray());
    if (draft.ground().hasElevations()) {
      properties.put("slope", links.stream().mapToDouble(link -> 100 * link.slope()).toArray());
    }
    properties.put("area", links.stream().mapToDouble(link -> areas[link.from()]).toArray());
    Field field =
        new Field(
            entry,
            properties.keySet(),
            name -> CellMap.of(properties.get(name)),
            draft.parameters());
    field.identify(draft.identity());
    Level nodes = network.nodes();
    return values -> {
      Expr formula =
          field.into(values.graph(), name -> values.given(properties.get(name)), values::parameter);
      field.check(
          values.of(formula),
          Range.POSITIVE,
          k -> nodes.raster().describe(links.get(k).from()) + " of the routing level");
      return formula;
    };
  }

  private int constant(String name, String units, String what, YamlNode value) {
    double number = value.number(Range.POSITIVE);
    return draft
        .parameters()
        .add(new Parameter(name, units, what + " in all reaches", number, Range.POSITIVE, false));
  }
}
