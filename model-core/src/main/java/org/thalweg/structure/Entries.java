package org.thalweg.structure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
import org.thalweg.equations.Vocabulary;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.structure.Definition.Coefficient;
import org.thalweg.structure.Definition.Written;

/** Reads the entries of a structure that need to know nothing of the others. */
final class Entries {
  private static final Map<String, Range> NAMED_RANGES =
      Map.of("positive", Range.POSITIVE, "non-negative", Range.NON_NEGATIVE);

  /** A lag's shape is tried with this many steps. */
  private static final int SAMPLES = 64;

  private Entries() {}

  /** Returns a block's entries, of which there may be none. */
  static Map<String, YamlNode> section(YamlNode node, int most) {
    Map<String, YamlNode> entries = node.isPresent() ? node.map() : Map.of();
    if (entries.size() > most) {
      throw node.error("this has over " + most + " entries", "simplify the structure");
    }
    entries.forEach(Entries::checkQuoted);
    return entries;
  }

  /** Refuses unknown keys. */
  static YamlNode only(YamlNode block, String... keys) {
    block.map().forEach(Entries::checkQuoted);
    return block.allowOnly(keys);
  }

  /** Between braces, YAML ends a formula at its first comma and takes the rest for a key. */
  private static void checkQuoted(String key, YamlNode value) {
    if (!value.isPresent() && key.contains(")")) {
      throw value.error(
          "a comma has cut a formula in two", "put the whole formula in quotation marks");
    }
  }

  static Written formula(YamlNode node, Vocabulary functions) {
    try {
      return new Written(Formula.parse(node.text(), functions), node);
    } catch (FormulaException e) {
      throw node.error(e.getMessage(), e.remedy());
    }
  }

  static Map<String, Written> formulas(YamlNode block, Vocabulary functions) {
    Map<String, Written> formulas = new LinkedHashMap<>();
    section(block, Reader.MOST_ENTRIES)
        .forEach((name, own) -> formulas.put(name, formula(own, functions)));
    return formulas;
  }

  static Coefficient parameter(String name, YamlNode node) {
    Parameter blank = new Parameter(name, "1", name, Double.NaN, Range.FINITE, false);
    return changed(new Coefficient(blank, Dimension.UNKNOWN, node), node);
  }

  /** Returns a parameter with a number, or with the keys of a block, in place of its own. */
  static Coefficient changed(Coefficient old, YamlNode node) {
    Parameter was = old.declared();
    if (!node.isMap()) {
      double value = node.number(Range.FINITE);
      return new Coefficient(checked(was, value, node), old.dimension(), node);
    }
    only(node, "value", "range", "search", "units", "calibrate", "about");
    YamlNode bounds = node.get("range");
    Range range = bounds.isPresent() ? range(bounds) : was.range();
    Optional<Parameter.Search> search =
        node.get("search")
            .optional()
            .map(own -> search(was.name(), own, range))
            .or(() -> was.search().filter(unused -> !bounds.isPresent()));
    boolean finite = search.isPresent() || isFinite(range);
    boolean restated = bounds.isPresent() || node.get("search").isPresent();
    boolean free = node.get("calibrate").flag(restated ? finite : was.free());
    if (free && !finite) {
      throw node.get("calibrate").error("there is no range to search", "add range: [LOWER, UPPER]");
    }
    YamlNode units = node.get("units");
    Parameter described =
        new Parameter(
            was.name(),
            units.text(was.units()),
            node.get("about").text(was.description()),
            was.value(),
            range,
            free,
            search);
    double value = node.get("value").number(Range.FINITE, was.value());
    return new Coefficient(
        checked(described, value, node), units.isPresent() ? units(units) : old.dimension(), node);
  }

  private static boolean isFinite(Range range) {
    return range.lower() > -Double.MAX_VALUE && range.upper() < Double.MAX_VALUE;
  }

  private static Parameter.Search search(String name, YamlNode node, Range accepted) {
    boolean block = node.isMap();
    Range range =
        block
            ? ordered(only(node, "lower", "upper", "log"), node.get("lower"), node.get("upper"))
            : range(node);
    boolean logarithmic = block && node.get("log").flag(false);
    if (!isFinite(range)
        || !accepted.contains(range.lower())
        || !accepted.contains(range.upper())) {
      throw node.error(
          "these cannot all be values of " + name, "give two numbers that are " + accepted);
    }
    if (logarithmic && range.lower() <= 0) {
      throw node.error("a logarithmic search cannot reach 0", "give a positive 'lower'");
    }
    return new Parameter.Search(name, range, logarithmic);
  }

  private static Parameter checked(Parameter was, double value, YamlNode node) {
    if (!Double.isNaN(value) && !was.range().contains(value)) {
      throw node.error(
          was.name() + " cannot be " + value,
          "it must be " + was.range() + ", or have another 'range'");
    }
    return new Parameter(
        was.name(), was.units(), was.description(), value, was.range(), was.free(), was.search());
  }

  private static Range range(YamlNode node) {
    if (node.isScalar() && NAMED_RANGES.containsKey(node.text())) {
      return NAMED_RANGES.get(node.text());
    }
    if (!node.isList() || node.list().size() != 2) {
      throw node.error("this is no range", "write [LOWER, UPPER], positive or non-negative");
    }
    return ordered(node, node.list().get(0), node.list().get(1));
  }

  private static Range ordered(YamlNode node, YamlNode least, YamlNode most) {
    double lower = Math.max(least.number(), -Double.MAX_VALUE);
    double upper = Math.min(most.number(), Double.MAX_VALUE);
    if (lower > upper) {
      throw node.error("the lower bound is above the upper one", "write [LOWER, UPPER]");
    }
    return new Range(lower, upper);
  }

  static Dimension units(YamlNode node) {
    try {
      return Dimension.parse(node.text());
    } catch (IllegalArgumentException e) {
      throw node.error(e.getMessage(), "write units like mm, d-1, mm K-1 d-1 or 1");
    }
  }

  static Definition.Store store(String name, YamlNode node, Vocabulary functions) {
    boolean block = node.isMap();
    YamlNode depth = block ? only(node, "initial", "signed", "about").get("initial") : node;
    if (!node.isPresent()) {
      throw node.error("the store has no initial depth", "write 0 if it starts empty");
    }
    boolean signed = block && node.get("signed").flag(false);
    if (depth.isNumber()
        && !(signed ? Range.FINITE : Range.NON_NEGATIVE).contains(depth.number())) {
      throw depth.error(
          "the store cannot start with " + depth.text() + " mm",
          "give at least 0, or write {initial: ..., signed: true} for a deficit");
    }
    Written initial =
        depth.isPresent() ? formula(depth, functions) : new Written(Formula.parse("0"), node);
    String about = "storage of " + name;
    return new Definition.Store(initial, signed, block ? node.get("about").text(about) : about);
  }

  static Definition.Memory memory(String name, YamlNode node, Vocabulary functions) {
    YamlNode initial = only(node, "initial", "next", "units", "about").get("initial");
    YamlNode units = node.get("units");
    return new Definition.Memory(
        initial.isPresent() ? formula(initial, functions) : new Written(Formula.parse("0"), node),
        formula(node.get("next"), functions),
        units.text("1"),
        units.isPresent() ? units(units) : Dimension.UNKNOWN,
        node.get("about").text(name));
  }

  static Definition.Lag lag(YamlNode node, Vocabulary functions) {
    YamlNode shape = only(node, "shape", "length", "order").get("shape");
    Map<String, LagShape> known = Library.shapes();
    LagShape found = known.get(shape.text());
    if (found == null) {
      Formula curve = formula(shape, functions).formula();
      if (!List.of("r").containsAll(curve.names())) {
        throw shape.error(
            "'" + shape.text() + "' is no shape of lag",
            "give a formula in r, or one of: "
                + String.join(", ", known.keySet().stream().sorted().toList()));
      }
      found = LagShape.of(curve.text().replaceAll("\\s", ""), curve);
      for (double weight : found.weights(SAMPLES, 1)) {
        if (!(weight > -1e-12)) {
          throw shape.error(
              "this does not rise from 0 to 1 as r does",
              "give the share of a pulse that has arrived after the part r of the length");
        }
      }
    }
    YamlNode order = node.get("order");
    if (order.isPresent() && !found.hasOrder()) {
      throw order.error("this shape has no order", "remove this, or use 'shape: gamma'");
    }
    return new Definition.Lag(
        found,
        formula(node.get("length"), functions),
        found.hasOrder() ? Optional.of(formula(order, functions)) : Optional.empty());
  }
}
