package org.thalweg.setup.flex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.flex.Element;
import org.thalweg.flex.FlexBuilder;
import org.thalweg.flex.FlexCellType;
import org.thalweg.flex.Forcing;
import org.thalweg.flex.Node;
import org.thalweg.flex.Presets;
import org.thalweg.flex.Routing;
import org.thalweg.flex.Solver;
import org.thalweg.flex.StructureException;
import org.thalweg.flex.TimeBase;
import org.thalweg.flex.Unit;
import org.thalweg.flex.foreign.Foreign;
import org.thalweg.forcing.Correction;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Setup;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.reach.ChannelWave;
import org.thalweg.routing.works.WorksBlock;
import org.thalweg.setup.config.Config;
import org.thalweg.structure.Demand;

/** Loads {@code model: flex}. */
public final class FlexFamily {
  private static final Range LATITUDE = new Range(-90, 90);
  private static final String THUR = "thur-m02";

  private final Config config;
  private final YamlNode root;
  private final Solver solver;

  /** The config, and the files that it names outside the forcing. */
  private final List<Path> files = new ArrayList<>();

  /** Absent if a coupler gives the weather. */
  private final Optional<FlexTable> table;

  private FlexFamily(Config config) {
    this.config = config;
    this.root = config.root();
    files.add(root.file());
    this.solver = FlexUnits.solver(root.get("solver"), Solver.DEFAULT);
    this.table =
        config.coupled() ? Optional.empty() : Optional.of(new FlexTable(config, List.of()));
  }

  public static Setup load(Config config) {
    config.allowOnly(
        "dt",
        "time_unit",
        "solver",
        "units",
        "preset",
        "structure",
        "component",
        "nodes",
        WorksBlock.KEY,
        "parameters",
        "report",
        "pet",
        "snow",
        "bands",
        "glaciers",
        "observed",
        "warm_up",
        "area",
        "elevation");
    try {
      FlexFamily family = new FlexFamily(config);
      Setup setup = family.describe().build(config.notices());
      family.table.ifPresent(own -> own.finish(family.files));
      return setup;
    } catch (StructureException e) {
      throw FlexUnits.locate(e, config.root());
    }
  }

  /** Reads a grid's {@code cell} block as a flex unit, for steps of that length. */
  public static FlexCellType cell(YamlNode cell, int stepSeconds, Notices notices) {
    cell.allowOnly(
        "snow", "structure", "preset", "elements", "out", "solver", "time_unit", "parameters");
    Solver solver = FlexUnits.solver(cell.get("solver"), Solver.DEFAULT);
    try {
      return new FlexCellType(
          FlexUnits.withSnow(FlexUnits.unit(cell, solver, notices), cell.get("snow"), notices),
          solver,
          FlexUnits.overrides(cell.get("parameters")),
          FlexUnits.timeBase(cell.get("time_unit")).orElse(TimeBase.DAY),
          stepSeconds,
          notices);
    } catch (StructureException e) {
      throw FlexUnits.locate(e, cell);
    }
  }

  private FlexBuilder describe() {
    Map<String, Unit> units = units();
    Map<String, Node> nodes = nodes(units.keySet());
    FlexBuilder builder =
        new FlexBuilder(
            table
                .map(own -> Forcing.from(own.period(), own))
                .orElseGet(() -> Forcing.coupler(config.couplerPeriod(), files)));
    builder.solver(solver);
    units.forEach(builder::unit);
    addWorks(nodes);
    nodes.forEach(builder::node);
    root.get("dt").optional().map(FlexUnits::value).ifPresent(builder::dt);
    FlexUnits.timeBase(root.get("time_unit")).ifPresent(builder::timeBase);
    FlexUnits.overrides(root.get("parameters")).forEach(builder::parameter);
    root.get("report").oneOrMany().forEach(entry -> builder.report(entry.text()));
    return builder;
  }

  private void addWorks(Map<String, Node> nodes) {
    if (!root.get(WorksBlock.KEY).isPresent()) {
      return;
    }
    Period period = table.map(FlexTable::period).orElseGet(config::couplerPeriod);
    FlexWorks host =
        new FlexWorks(config, period, nodes, name -> table.map(own -> own.has(name)).orElse(true));
    List<String> names = List.copyOf(nodes.keySet());
    for (Work work : host.works()) {
      nodes.computeIfPresent(
          names.get(work.node()), (name, node) -> node.waterway(own -> own.with(work)));
    }
    files.addAll(host.files());
    if (Stream.of("nodes", "area", "bands").noneMatch(key -> root.get(key).isPresent())
        && nodes.size() == 1) {
      config.notices().warn("works count in m3, and without 'area' the basin has 1 km2");
    }
  }

  private Map<String, Unit> units() {
    YamlNode preset = root.get("preset");
    if (Stream.of("preset", "structure", "component", "units")
            .filter(key -> root.get(key).isPresent())
            .count()
        != 1) {
      throw preset.error(
          "a flex model needs either 'preset' or 'units', or else 'structure' or 'component'",
          "give exactly one of them");
    }
    Map<String, Unit> units = new LinkedHashMap<>();
    if (root.get("structure").isPresent()) {
      units.put("structure", FlexUnits.unit(root, solver, config.notices()));
    } else if (root.get("component").isPresent()) {
      Element component = Element.hosting(new Foreign(root.get("component")));
      units.put("component", Unit.EMPTY.with(Foreign.TYPE, component).out(Foreign.TYPE));
    } else if (preset.isPresent()) {
      String name = preset.oneOf(Presets.all());
      // NetCDF allows no slash in the names of variables.
      String own = name.substring(name.indexOf('/') + 1);
      for (String unit :
          name.equals(THUR) ? List.of("consolidated", "unconsolidated") : List.of(own)) {
        units.put(unit, Presets.named(name));
      }
    } else {
      root.get("units")
          .map()
          .forEach(
              (name, node) ->
                  units.put(
                      name,
                      FlexUnits.unit(
                          node.allowOnly("snow", "structure", "preset", "elements", "out"),
                          solver,
                          config.notices())));
    }
    units.replaceAll(
        (name, unit) ->
            FlexUnits.withSnow(
                unit,
                root.get("units").get(name).get("snow").optional().orElse(root.get("snow")),
                config.notices()));
    return units;
  }

  private Map<String, Node> nodes(Set<String> units) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    if (root.get("preset").text("").equals(THUR)) {
      nodes.putAll(Presets.thurNodes());
    }
    Map<String, YamlNode> listed = root.get("nodes").optional().map(YamlNode::map).orElse(Map.of());
    listed.forEach(
        (name, block) -> nodes.put(name, node(name, block, Optional.ofNullable(nodes.get(name)))));
    if (nodes.isEmpty()) {
      nodes.put(
          "outlet",
          withBands(
              FlexBuilder.soleNode(units).area(root.get("area").number(Range.POSITIVE, 1)), root));
    } else {
      for (String key : List.of("area", "elevation", "bands", "glaciers")) {
        if (root.get(key).isPresent()) {
          throw root.get(key).error("this is for a model without nodes", "give it under each node");
        }
      }
    }
    if (root.get("observed").isPresent()) {
      observeOutlet(nodes, root.get("observed"));
    }
    nodes.replaceAll(
        (name, node) -> withPet(node, listed.isEmpty() ? root : root.get("nodes").get(name)));
    return nodes;
  }

  private void observeOutlet(Map<String, Node> nodes, YamlNode observed) {
    List<String> outlets =
        nodes.keySet().stream().filter(name -> nodes.get(name).isOutlet()).toList();
    if (outlets.size() != 1 || root.get("nodes").get(outlets.get(0)).get("observed").isPresent()) {
      throw observed.error("it is not clear which node this is for", "give it only under its node");
    }
    nodes.computeIfPresent(outlets.get(0), (name, node) -> observed(node, observed));
  }

  private Node node(String name, YamlNode block, Optional<Node> preset) {
    block.allowOnly(
        "area",
        "units",
        "to",
        "columns",
        "internal",
        "external",
        "observed",
        "latitude",
        "bands",
        "glaciers",
        "elevation");
    YamlNode area = block.get("area");
    Node node = preset.orElse(Node.of(0));
    if ((preset.isEmpty() && !block.get("bands").get("dem").isPresent()) || area.isPresent()) {
      node = node.area(area.number(Range.POSITIVE));
    }
    if (preset.isEmpty() || block.get("units").isPresent()) {
      node = withUnits(node.withoutUnits(), block.get("units"));
    }
    if (block.get("to").isPresent()) {
      node = node.to(block.get("to").text());
    }
    for (Map.Entry<String, YamlNode> column :
        block.get("columns").optional().map(YamlNode::map).orElse(Map.of()).entrySet()) {
      node =
          node.forcing(
              column.getKey(),
              table
                  .map(own -> own.weather(column.getValue()))
                  .orElseGet(() -> FlexTable.series(column.getValue())));
    }
    node = withBands(node, block);
    node = block.get("internal").optional().map(this::routing).map(node::internal).orElse(node);
    YamlNode external = block.get("external");
    if (ChannelWave.METHODS.contains(external.get("type").text(""))) {
      node = node.waterway(own -> FlexWorks.withChannel(own, name, external, stepSeconds()));
    } else {
      node = external.optional().map(this::routing).map(node::external).orElse(node);
    }
    return block.get("observed").isPresent() ? observed(node, block.get("observed")) : node;
  }

  /** A node that states no area takes that of its basin on the DEM. */
  private Node withBands(Node node, YamlNode holder) {
    if (!holder.get("bands").isPresent()) {
      if (holder.get("glaciers").isPresent()) {
        throw holder.get("glaciers").error("glaciers lie in elevation bands", "add 'bands'");
      }
      return node;
    }
    BandsBlock block = new BandsBlock(holder, config.notices(), files::add);
    Node banded = node.bands(block.read());
    return holder.get("area").isPresent() || block.area().isEmpty()
        ? banded
        : banded.area(block.area().getAsDouble());
  }

  private static Node withUnits(Node empty, YamlNode units) {
    Node node = empty;
    for (Map.Entry<String, YamlNode> unit : units.map().entrySet()) {
      if (unit.getValue().isMap()) {
        Map<String, Double> weights = new HashMap<>();
        unit.getValue().map().forEach((output, weight) -> weights.put(output, weight.number()));
        node = node.unit(unit.getKey(), weights);
      } else {
        node = node.unit(unit.getKey(), unit.getValue().number());
      }
    }
    return node;
  }

  private int stepSeconds() {
    return table.map(FlexTable::period).orElseGet(config::couplerPeriod).clock().stepSeconds();
  }

  private Routing routing(YamlNode block) {
    if (ChannelWave.METHODS.contains(block.get("type").text())) {
      throw block.error("a channel leads from one node to the next", "put it under 'external'");
    }
    if (block.get("type").text().equals("arma")) {
      return Routing.of(
          ArmaFamily.reach(block.allowOnly("type", "responses", "initial"), config.notices()));
    }
    return FlexUnits.at(
        block, () -> Routing.of(FlexUnits.element(block, solver, config.notices())));
  }

  private Node observed(Node node, YamlNode block) {
    return node.observed(
        table
            .orElseThrow(() -> block.error("a coupler-fed model has no columns", "remove this"))
            .observations(block));
  }

  private Node withPet(Node node, YamlNode holder) {
    YamlNode latitude = holder.get(Demand.LATITUDE);
    if (!root.get("pet").isPresent()) {
      if (latitude.isPresent()) {
        throw latitude.error(
            "only PET depends on it", "add 'pet: {method: oudin}', or remove this");
      }
      return node;
    }
    Demand demand = Demand.read(root.get("pet"));
    if (latitude.isPresent()) {
      demand = demand.with(Demand.LATITUDE, latitude.number(LATITUDE));
    }
    YamlNode elevation = holder.get(Demand.ELEVATION);
    return node.demand(
        elevation.isPresent()
            ? demand.with(Demand.ELEVATION, elevation.number(Correction.ELEVATIONS))
            : demand);
  }
}
