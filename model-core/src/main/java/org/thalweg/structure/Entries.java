package org.thalweg.structure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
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

  static Written formula(YamlNode node) {
    try {
      return new Written(Formula.parse(node.text()), node);
    } catch (FormulaException e) {
      throw node.error(e.getMessage(), e.remedy());
    }
  }

  static Map<String, Written> formulas(YamlNode block) {
    Map<String, Written> formulas = new LinkedHashMap<>();
    section(block, Reader.MOST_ENTRIES).forEach((name, own) -> formulas.put(name, formula(own)));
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
      return new Coefficient(
          checked(was, value, was.range(), was.free(), node), old.dimension(), node);
    }
    only(node, "value", "range", "units", "calibrate", "about");
    YamlNode bounds = node.get("range");
    Range range = bounds.isPresent() ? range(bounds) : was.range();
    boolean finite = range.lower() > -Double.MAX_VALUE && range.upper() < Double.MAX_VALUE;
    boolean free = node.get("calibrate").flag(bounds.isPresent() ? finite : was.free());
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
            free);
    double value = node.get("value").number(Range.FINITE, was.value());
    return new Coefficient(
        checked(described, value, range, free, node),
        units.isPresent() ? units(units) : old.dimension(),
        node);
  }

  private static Parameter checked(
      Parameter was, double value, Range range, boolean free, YamlNode node) {
    if (!Double.isNaN(value) && !range.contains(value)) {
      throw node.error(
          was.name() + " cannot be " + value, "it must be " + range + ", or have another 'range'");
    }
    return new Parameter(was.name(), was.units(), was.description(), value, range, free);
  }

  private static Range range(YamlNode node) {
    if (node.isScalar() && NAMED_RANGES.containsKey(node.text())) {
      return NAMED_RANGES.get(node.text());
    }
    if (!node.isList() || node.list().size() != 2) {
      throw node.error("this is no range", "write [LOWER, UPPER], positive or non-negative");
    }
    double lower = Math.max(node.list().get(0).number(), -Double.MAX_VALUE);
    double upper = Math.min(node.list().get(1).number(), Double.MAX_VALUE);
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

  static Definition.Store store(String name, YamlNode node) {
    boolean block = node.isMap();
    YamlNode depth = block ? only(node, "initial", "signed", "about").get("initial") : node;
    boolean signed = block && node.get("signed").flag(false);
    if (depth.isNumber()
        && !(signed ? Range.FINITE : Range.NON_NEGATIVE).contains(depth.number())) {
      throw depth.error(
          "the store cannot start with " + depth.text() + " mm",
          "give at least 0, or write {initial: ..., signed: true} for a deficit");
    }
    Written initial = depth.isPresent() ? formula(depth) : new Written(Formula.parse("0"), node);
    String about = "storage of " + name;
    return new Definition.Store(initial, signed, block ? node.get("about").text(about) : about);
  }

  static Definition.Lag lag(YamlNode node) {
    YamlNode shape = only(node, "shape", "length").get("shape");
    Map<String, LagShape> known = Library.shapes();
    LagShape found = known.get(shape.text());
    if (found == null) {
      Formula curve = formula(shape).formula();
      if (!List.of("r").containsAll(curve.names())) {
        throw shape.error(
            "'" + shape.text() + "' is no shape of lag",
            "give a formula in r, or one of: "
                + String.join(", ", known.keySet().stream().sorted().toList()));
      }
      found = LagShape.of(curve.text().replaceAll("\\s", ""), curve);
      for (double weight : found.weights(SAMPLES)) {
        if (!(weight > -1e-12)) {
          throw shape.error(
              "this does not rise from 0 to 1 as r does",
              "give the share of a pulse that has arrived after the part r of the length");
        }
      }
    }
    return new Definition.Lag(found, formula(node.get("length")));
  }
}
