package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.thalweg.equations.Formula;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * Gathers the global parameters while a config is read: the cell's, the routing's and the
 * coefficients of formulas. The top-level {@code parameters} block has the last word on each.
 */
final class GatheredParameters {
  private final YamlNode block;
  private final Map<String, YamlNode> given;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private int reserved;

  GatheredParameters(YamlNode block) {
    this.block = block;
    this.given = block.isPresent() ? block.map() : Map.of();
  }

  /** Returns the names in the block that a formula could use. */
  List<String> coefficientNames() {
    return given.keySet().stream().filter(Formula::isName).toList();
  }

  /** Adds a parameter unless its name is known, and returns its position in the vector. */
  int add(Parameter parameter) {
    if (!positions.containsKey(parameter.name())) {
      positions.put(parameter.name(), parameters.size());
      parameters.add(parameter);
    }
    return positions.get(parameter.name());
  }

  /** Adds some of mHM's parameters, for which the block must give the values. */
  void addAll(GlobalParameters.Section section) {
    for (GlobalParameters.Definition next : section.parameters()) {
      add(
          new Parameter(
              next.name(), next.units(), next.description(), Double.NaN, Range.FINITE, false));
    }
  }

  /** Returns the position of one of the {@link #coefficientNames()}. */
  int coefficient(String name) {
    return add(
        new Parameter(name, "1", "a coefficient of a formula", Double.NaN, Range.FINITE, false));
  }

  /**
   * Keeps so many places after the parameters, for the departures of a fitted map.
   *
   * @return gives the first of them, once the parameters are finished
   */
  IntSupplier reserve(int count) {
    int offset = reserved;
    reserved += count;
    return () -> parameters.size() + offset;
  }

  /** Applies the block, full names last, and returns the parameters. */
  List<Parameter> finish() {
    Problems problems = new Problems();
    given.keySet().stream()
        .sorted(Comparator.comparing(String::length))
        .forEach(key -> problems.check(() -> apply(key, given.get(key))));
    problems.throwIfAny();
    List<String> unset =
        parameters.stream().filter(p -> Double.isNaN(p.value())).map(Parameter::name).toList();
    if (!unset.isEmpty()) {
      throw block.error(
          "there is no value for " + String.join(", ", unset),
          "add each under 'parameters'; 'thalweg import' of an mHM set-up writes all of mHM's");
    }
    // A preset's usual searches are for a config that names nothing to calibrate.
    if (given.values().stream().anyMatch(YamlNode::isMap)) {
      parameters.replaceAll(
          own ->
              own.search().isEmpty()
                  ? own
                  : new Parameter(
                      own.name(), own.units(), own.description(), own.value(), own.range(), false));
    }
    return List.copyOf(parameters);
  }

  private void apply(String key, YamlNode entry) {
    int[] meant = Parameter.matching(parameters, key);
    if (meant.length == 0) {
      throw entry.error(
          "no formula uses this name, and no parameter that is the same in all cells has it",
          Spelling.advice(key, positions.keySet()));
    }
    for (int position : meant) {
      parameters.set(position, set(parameters.get(position), entry));
    }
  }

  /** Reads a number, or a block with {@code value}, {@code range} and {@code calibrate}. */
  static Parameter set(Parameter old, YamlNode entry) {
    Range range = old.range();
    boolean free = old.free();
    YamlNode value = entry;
    if (entry.isMap()) {
      value = entry.allowOnly("value", "range", "calibrate").get("value");
      range = range(entry.get("range"), range);
      free = entry.get("calibrate").flag(range.lower() < range.upper());
    }
    return new Parameter(
        old.name(),
        old.units(),
        old.description(),
        value.number(range),
        range,
        free,
        old.search().filter(unused -> !entry.isMap()));
  }

  private static Range range(YamlNode bounds, Range possible) {
    if (bounds.list().size() != 2) {
      throw bounds.error("a range has two numbers", "write it like [10, 500]");
    }
    double lower = bounds.list().get(0).number(possible);
    return new Range(lower, bounds.list().get(1).number(new Range(lower, possible.upper())));
  }
}
