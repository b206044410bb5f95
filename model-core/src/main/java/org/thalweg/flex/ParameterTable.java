package org.thalweg.flex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;
import org.thalweg.structure.Structure;

/** Gives each parameter its value, from its element or from the longest key that ends its path. */
final class ParameterTable {
  /** A parameter's position in the parameter vector, or else its value in every step. */
  record Slot(String name, int index, Optional<double[]> series) {}

  /** A value, where it was given, and where a preset has it searched. */
  record Given(Value value, Place place, Optional<Parameter.Search> search) {
    Given(Value value, Place place) {
      this(value, place, Optional.empty());
    }
  }

  private final Map<String, Value> overrides;
  private final Forcing forcing;
  private final TimeBase timeBase;
  private final Fingerprint print;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Map<String, Integer> shared = new HashMap<>();
  private final Map<String, Value> settled = new HashMap<>();
  private final Set<String> tails = new LinkedHashSet<>();
  private final Map<List<Object>, double[]> seriesRead = new HashMap<>();

  ParameterTable(
      Map<String, Value> overrides, Forcing forcing, TimeBase timeBase, Fingerprint print) {
    this.overrides = overrides;
    this.forcing = forcing;
    this.timeBase = timeBase;
    this.print = print;
  }

  /** Returns what one of an element's parameters is set to, if anything. */
  Optional<Given> find(String path, String name, Element element, Place place) {
    Optional<Parameter.Search> search = Optional.ofNullable(element.searches.get(name));
    return override(path, name)
        .or(
            () ->
                Optional.ofNullable(element.values.get(name))
                    .map(own -> new Given(own, place.at(name))))
        .map(
            given ->
                new Given(
                    settled.getOrDefault(Part.join(path, name), given.value), given.place, search));
  }

  /** Puts a number in the place of what the parameter of that whole name is set to. */
  void settle(String name, double value) {
    settled.put(name, Value.of(value));
  }

  /** Returns what the longest key that ends a parameter's path sets it to. */
  Optional<Given> override(String path, String name) {
    Optional<Given> found = Optional.empty();
    String tail = Part.join(path, name);
    for (int dot = 0; dot >= 0; tail = tail.substring(dot + 1)) {
      tails.add(tail);
      if (found.isEmpty() && overrides.containsKey(tail)) {
        found = Optional.of(new Given(overrides.get(tail), Place.of("parameters", tail)));
      }
      dot = tail.indexOf('.');
    }
    return found;
  }

  /** Checks a value and gives it a slot. */
  Slot add(String path, Setting setting, Given given, boolean mayVary) {
    String name = Part.join(path, setting.name());
    print.add(name);
    if (given.value instanceof Value.Constant constant) {
      if (!setting.range().contains(constant.number())) {
        throw given.place.error(
            name + " cannot be " + constant.number(), "it must be " + setting.range());
      }
      print.add(constant.number());
      String units = Structure.inTimeUnit(setting.units(), timeBase.symbol);
      parameters.add(
          new Parameter(
              name,
              units,
              setting.description(),
              constant.number(),
              setting.range(),
              setting.free() || given.search.isPresent(),
              given.search.or(() -> setting.search().map(own -> own.under(name)))));
      return new Slot(setting.name(), parameters.size() - 1, Optional.empty());
    }
    if (given.value instanceof Value.Series series && mayVary) {
      print.add(series.column()).add(series.scale(), series.offset());
      double[] values =
          seriesRead.computeIfAbsent(
              List.of(series, setting.range()),
              key -> forcing.read(series, setting.range(), name, false, given.place));
      return new Slot(setting.name(), -1, Optional.of(values));
    }
    throw given.place.error(
        given.value instanceof Value.Rest
            ? "only a fraction of a split can be 'rest'"
            : name + " cannot vary in time",
        "give a number");
  }

  /** Adds a parameter of the whole model unless it is there, and returns its position. */
  int addShared(Parameter parameter) {
    String name = parameter.name();
    if (!shared.containsKey(name)) {
      tails.add(name);
      Value value = overrides.getOrDefault(name, Value.of(parameter.value()));
      Place place = Place.of("parameters", name);
      if (!(value instanceof Value.Constant constant)
          || !parameter.range().contains(constant.number())) {
        throw place.error(
            "this is no value for " + name, "give a number that is " + parameter.range());
      }
      print.add(name).add(constant.number());
      shared.put(name, parameters.size());
      parameters.add(
          new Parameter(
              name,
              parameter.units(),
              parameter.description(),
              constant.number(),
              parameter.range(),
              false));
    }
    return shared.get(name);
  }

  /** Returns the value of a constant parameter that has been added, or NaN. */
  double valueOf(String name) {
    for (int i = parameters.size() - 1; i >= 0; i--) {
      if (parameters.get(i).name().equals(name)) {
        return parameters.get(i).value();
      }
    }
    return Double.NaN;
  }

  /** Returns the parameter vector's declarations, after refusing keys that set nothing. */
  List<Parameter> finish() {
    for (String key : overrides.keySet()) {
      if (!tails.contains(key)) {
        long dots = key.chars().filter(c -> c == '.').count();
        List<String> alike =
            tails.stream().filter(t -> t.chars().filter(c -> c == '.').count() == dots).toList();
        throw Place.of("parameters", key).unknown("parameter whose path ends in", key, alike);
      }
    }
    return List.copyOf(parameters);
  }
}
