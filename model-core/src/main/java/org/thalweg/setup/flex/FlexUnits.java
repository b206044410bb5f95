package org.thalweg.setup.flex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.flex.Element;
import org.thalweg.flex.ElementType;
import org.thalweg.flex.Presets;
import org.thalweg.flex.Solver;
import org.thalweg.flex.StructureException;
import org.thalweg.flex.TimeBase;
import org.thalweg.flex.Unit;
import org.thalweg.flex.Value;
import org.thalweg.flex.foreign.Foreign;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.structure.Structure;

/** Reads the blocks of a flex config that a grid's cell shares: units, solvers and parameters. */
final class FlexUnits {
  private static final List<String> ELEMENT_KEYS = List.of("type", "structure", "in", "solver");

  private static final List<String> SNOW_ROUTINES =
      List.of(
          "cemaneige",
          "cemaneige-extremes",
          "cemaneige-hysteresis",
          "cemaneige-hysteresis-extremes",
          "degree-day-snow",
          "hbv-snow",
          "mhm-snow",
          "snow");

  private FlexUnits() {}

  /** Runs a step of the description, and places what it refuses at one value of the file. */
  static <T> T at(YamlNode node, Supplier<T> step) {
    try {
      return step.get();
    } catch (StructureException e) {
      throw node.error(e.fault(), e.remedy());
    } catch (IllegalArgumentException e) {
      throw node.error(e.getMessage(), "correct this");
    }
  }

  /** Places a fault at the deepest of its keys that the file has. */
  static InputException locate(StructureException fault, YamlNode top) {
    YamlNode node = top;
    List<String> keys = fault.keys();
    // A model without nodes has at its top what a node would have.
    boolean soleNode =
        keys.size() > 2 && keys.get(0).equals("nodes") && !top.get("nodes").isPresent();
    for (String key : soleNode ? keys.subList(2, keys.size()) : keys) {
      if (!node.isMap() || !node.get(key).isPresent()) {
        break;
      }
      node = node.get(key);
    }
    return node.error(fault.fault(), fault.remedy());
  }

  /** Reads {@code structure}, {@code preset}, or {@code elements} and {@code out}. */
  static Unit unit(YamlNode node, Solver solver, Notices notices) {
    YamlNode preset = node.get("preset");
    if (node.get("structure").isPresent()) {
      for (String key : List.of("preset", "elements", "out")) {
        if (node.get(key).isPresent()) {
          throw node.get(key)
              .error("a structure is the whole unit", "remove this, or the structure");
        }
      }
      return Unit.of(Structure.read(node.get("structure"), notices));
    }
    if (preset.isPresent()) {
      for (String key : List.of("elements", "out")) {
        if (node.get(key).isPresent()) {
          throw node.get(key).error("a preset has its own " + key, "remove this, or the preset");
        }
      }
      return Presets.named(preset.oneOf(Presets.all()));
    }
    Map<String, YamlNode> elements = node.get("elements").map();
    if (elements.size() > Unit.MOST_ELEMENTS) {
      throw node.get("elements")
          .error("there are over " + Unit.MOST_ELEMENTS + " elements", "remove some");
    }
    Unit unit = Unit.EMPTY;
    for (Map.Entry<String, YamlNode> entry : elements.entrySet()) {
      unit = unit.with(entry.getKey(), element(entry.getValue(), solver, notices));
    }
    YamlNode out = node.get("out");
    Map<String, YamlNode> outputs =
        out.isMap() ? out.map() : out.isPresent() ? Map.of("Q", out) : Map.of();
    for (Map.Entry<String, YamlNode> entry : outputs.entrySet()) {
      unit = unit.output(entry.getKey(), fluxes(entry.getValue()));
    }
    return unit;
  }

  /** Puts the routine of a {@code snow} block, if there is one, before a unit. */
  static Unit withSnow(Unit unit, YamlNode snow, Notices notices) {
    if (!snow.isPresent()) {
      return unit;
    }
    List<String> keys = List.of("preset", "structure");
    if (snow.isMap() && keys.stream().filter(key -> snow.get(key).isPresent()).count() != 1) {
      throw snow.error(
          "the snow needs either 'preset' or 'structure'",
          "give exactly one of them, like 'preset: cemaneige'");
    }
    YamlNode source =
        snow.isMap() ? snow.get("structure").optional().orElse(snow.get("preset")) : snow;
    if (!snow.isMap() || snow.get("preset").isPresent()) {
      source.oneOf(SNOW_ROUTINES);
    }
    Structure structure = Structure.read(source, notices);
    if (structure.stores().isEmpty() || !structure.forcings().contains("P")) {
      throw source.error("this holds no snow", "give it a store, and fluxes that take P");
    }
    Element routine = Element.of(ElementType.of(structure));
    if (structure.declares("gross")) {
      routine = routine.input("gross", List.of("P"));
    }
    Map<String, YamlNode> values = snow.isMap() ? snow.without(keys).map() : Map.of();
    for (Map.Entry<String, YamlNode> entry : values.entrySet()) {
      routine = routine.with(entry.getKey(), value(entry.getValue()));
    }
    return unit.behind(routine);
  }

  static Element element(YamlNode node, Solver solver, Notices notices) {
    YamlNode type = node.get("type");
    if (type.text("").equals(Foreign.TYPE)) {
      return Element.hosting(new Foreign(node));
    }
    YamlNode structure = node.get("structure");
    if (structure.isPresent() && !type.text("structure").equals("structure")) {
      throw type.error("the element is a structure", "remove this");
    }
    Element element =
        Element.of(
            structure.isPresent()
                ? ElementType.of(Structure.read(structure, notices))
                : at(type, () -> ElementType.named(type.text())));
    for (Map.Entry<String, YamlNode> entry : node.without(ELEMENT_KEYS).map().entrySet()) {
      YamlNode value = entry.getValue();
      element =
          entry.getKey().equals("S0") && value.isList()
              ? element.pending(value.list().stream().mapToDouble(YamlNode::number).toArray())
              : element.with(entry.getKey(), value(value));
    }
    YamlNode in = node.get("in");
    if (in.isMap()) {
      for (Map.Entry<String, YamlNode> entry : in.map().entrySet()) {
        element = element.input(entry.getKey(), fluxes(entry.getValue()));
      }
    } else if (in.isPresent()) {
      element = element.from(fluxes(in).toArray(String[]::new));
    }
    return node.get("solver").isPresent()
        ? element.solvedBy(solver(node.get("solver"), solver))
        : element;
  }

  /** A flux is a name, or a list of fluxes. */
  private static List<String> fluxes(YamlNode node) {
    return node.isList()
        ? node.list().stream().flatMap(item -> fluxes(item).stream()).toList()
        : List.of(node.text());
  }

  /** Reads a number, a series or the word {@code rest}. */
  static Value value(YamlNode node) {
    if (node.isMap()) {
      return FlexTable.series(node);
    }
    if (!node.isScalar() || node.isNumber()) {
      return Value.of(node.number());
    }
    return node.text().equals("rest") ? Value.REST : Value.column(node.text());
  }

  /** Reads the {@code parameters} block. */
  static Map<String, Value> overrides(YamlNode node) {
    Map<String, Value> overrides = new LinkedHashMap<>();
    node.optional()
        .ifPresent(block -> block.map().forEach((key, own) -> overrides.put(key, value(own))));
    return overrides;
  }

  /** Returns a solver with the keys of a block in place of its own. */
  static Solver solver(YamlNode node, Solver usual) {
    node.allowOnly("scheme", "root", "tol_f", "tol_x", "max_iter");
    RootFinder.Limits limits = usual.limits();
    Solver limited =
        usual.withLimits(
            new RootFinder.Limits(
                node.get("tol_f").number(Range.POSITIVE, limits.residual()),
                node.get("tol_x").number(Range.POSITIVE, limits.storage()),
                node.get("max_iter")
                    .integer(1, RootFinder.Limits.MOST_ITERATIONS, limits.iterations())));
    YamlNode scheme = node.get("scheme");
    YamlNode root = node.get("root");
    Solver stepped =
        scheme.isPresent() ? at(scheme, () -> limited.withScheme(scheme.text())) : limited;
    return root.isPresent() ? at(root, () -> stepped.withRootFinder(root.text())) : stepped;
  }

  static Optional<TimeBase> timeBase(YamlNode node) {
    return node.optional()
        .map(
            unit ->
                switch (unit.oneOf(List.of("d", "h", "month"))) {
                  case "d" -> TimeBase.DAY;
                  case "h" -> TimeBase.HOUR;
                  default -> TimeBase.MONTH;
                });
  }
}
