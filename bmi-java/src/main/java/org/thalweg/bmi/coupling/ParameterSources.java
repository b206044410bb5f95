package org.thalweg.bmi.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.bmi.coupling.CoupledVariable.Kind;
import org.thalweg.bmi.coupling.CoupledVariable.Source;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** A model's parameters as scalars, under their names and under every tail of a dotted name. */
final class ParameterSources {
  private ParameterSources() {}

  /** Declares the parameters. One that is named like another source is put after "parameter.". */
  static List<Source> of(Model model, List<Source> others) {
    Set<String> taken = new HashSet<>();
    others.forEach(source -> taken.add(source.variable().name()));
    List<Parameter> parameters = model.setup().parameters();
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      String name = parameters.get(i).name();
      String free = taken.contains(name) ? "parameter." + name : name;
      taken.add(free);
      sources.add(source(model, Kind.PARAMETER, free, List.of(i)));
    }
    tails(parameters)
        .forEach(
            (tail, members) -> {
              if (!taken.contains(tail)) {
                sources.add(source(model, Kind.SHORTHAND, tail, members));
              }
            });
    return sources;
  }

  private static Map<String, List<Integer>> tails(List<Parameter> parameters) {
    Map<String, List<Integer>> tails = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      String name = parameters.get(i).name();
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        tails.computeIfAbsent(name.substring(dot + 1), tail -> new ArrayList<>()).add(i);
      }
    }
    return tails;
  }

  private static Source source(Model model, Kind kind, String name, List<Integer> members) {
    int first = members.get(0);
    Parameter parameter = model.setup().parameters().get(first);
    Variable variable =
        Variable.declare(Role.STATE, name, parameter.units(), parameter.description())
            .within(parameter.range())
            .computedBy(into -> into[0] = model.parameters()[first]);
    return new Source(kind, variable, values -> set(model, members, values[0]));
  }

  private static void set(Model model, List<Integer> members, double value) {
    double[] parameters = model.parameters();
    for (int member : members) {
      parameters[member] = value;
    }
    if (!Arrays.equals(parameters, model.parameters())) {
      model.setParameters(parameters);
    }
  }
}
