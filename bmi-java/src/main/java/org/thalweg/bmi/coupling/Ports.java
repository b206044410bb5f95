package org.thalweg.bmi.coupling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.bmi.coupling.Port.Kind;
import org.thalweg.bmi.coupling.Port.Source;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Role;
import org.thalweg.model.Spelling;
import org.thalweg.model.Variable;

/** All that a model offers to couplers: its variables, balance and parameters, and their grids. */
public final class Ports {
  private final Map<String, Port> byName = new LinkedHashMap<>();
  private final List<Mesh> meshes = new ArrayList<>();

  Ports(Model model, BalanceVariables balance, BmiBlock block) {
    List<Source> sources = variables(model);
    for (Variable total : balance.declare()) {
      sources.add(new Source(Kind.BALANCE, total, null));
    }
    sources.addAll(ParameterSources.of(model, sources));
    block.checkNames(sources.stream().map(source -> source.variable().name()).toList());
    Map<Grid, Placement> placements = new HashMap<>();
    for (Source source : sources) {
      Placement placement = placements.computeIfAbsent(source.variable().grid(), this::place);
      Alias alias = block.alias(source.variable(), model.setup().clock());
      if (byName.put(alias.name(), new Port(source, alias, placement)) != null) {
        throw new IllegalStateException("the model declares '" + alias.name() + "' twice");
      }
    }
  }

  /** Returns every port, in the model's order. */
  public List<Port> all() {
    return List.copyOf(byName.values());
  }

  /** Returns the names of the ports of these kinds. */
  public List<String> names(Kind... kinds) {
    List<Kind> wanted = List.of(kinds);
    return byName.values().stream().filter(p -> wanted.contains(p.kind())).map(Port::name).toList();
  }

  /** Returns the port of that name, or throws {@link IllegalArgumentException}. */
  public Port named(String name) {
    Port port = byName.get(name);
    if (port == null) {
      throw new IllegalArgumentException(
          "there is no variable '"
              + name
              + "'; "
              + Spelling.advice(String.valueOf(name), byName.keySet()));
    }
    return port;
  }

  /** Returns the grids, in the order of their ids. */
  public List<Mesh> meshes() {
    return List.copyOf(meshes);
  }

  private Placement place(Grid grid) {
    Mesh mesh = Mesh.of(grid);
    if (!meshes.contains(mesh)) {
      meshes.add(mesh);
    }
    return Placement.of(grid, meshes.indexOf(mesh));
  }

  private static List<Source> variables(Model model) {
    List<Source> sources = new ArrayList<>();
    for (Variable variable : model.variables()) {
      Role role = variable.role();
      if (role != Role.INTERNAL && variable.grid().size() > 0) {
        Kind kind = role == Role.INPUT ? Kind.INPUT : role == Role.STATE ? Kind.STATE : Kind.OUTPUT;
        sources.add(new Source(kind, variable, values -> model.set(variable, values)));
      }
    }
    return sources;
  }
}
