package org.thalweg.bmi.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.thalweg.bmi.coupling.CoupledVariable.Kind;
import org.thalweg.bmi.coupling.CoupledVariable.Source;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.Units;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Spelling;
import org.thalweg.model.Variable;

/** All that a model offers to couplers: its variables, masks, balance and parameters. */
public final class CoupledVariables {
  private final Map<String, CoupledVariable> byName = new LinkedHashMap<>();

  CoupledVariables(
      Model model, BalanceVariables balance, BmiBlock block, CouplerClock time, BmiGrids atlas) {
    List<Source> sources = variables(model);
    runoffDepth(sources, time)
        .ifPresent(
            depth -> sources.add(new Source(Kind.OUTPUT, depth, null, block.host() == Host.NGEN)));
    List<Variable> masks = masks(sources);
    masks.forEach(mask -> sources.add(new Source(Kind.OUTPUT, mask, null, block.listsMask())));
    for (Variable total : balance.declare()) {
      sources.add(new Source(Kind.BALANCE, total, null));
    }
    sources.addAll(ParameterSources.of(model, sources));
    Naming naming =
        new Naming(block, time, sources.stream().map(source -> source.variable().name()).toList());
    for (Source source : sources) {
      NodeMap usual = atlas.place(source.variable());
      NodeMap placement = masks.contains(source.variable()) ? usual.withFill(0) : usual;
      for (Naming.Alias alias : naming.aliases(source)) {
        if (byName.put(alias.name(), new CoupledVariable(source, alias, placement)) != null) {
          throw new IllegalStateException("the model declares '" + alias.name() + "' twice");
        }
      }
    }
  }

  /** Returns every port, in the model's order. */
  public List<CoupledVariable> all() {
    return List.copyOf(byName.values());
  }

  /** Returns the names of the ports of one kind. */
  public List<String> names(Kind kind) {
    return names(port -> port.kind() == kind);
  }

  public List<String> names(Predicate<CoupledVariable> wanted) {
    return byName.values().stream().filter(wanted).map(CoupledVariable::name).toList();
  }

  /** Returns the port of that name, or throws {@link IllegalArgumentException}. */
  public CoupledVariable named(String name) {
    CoupledVariable port = byName.get(name);
    if (port == null) {
      throw new IllegalArgumentException(
          "there is no variable '"
              + name
              + "'; "
              + Spelling.advice(String.valueOf(name), byName.keySet()));
    }
    return port;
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

  /** Derives the runoff of a step from its rate, for the families that give only that. */
  private static Optional<Variable> runoffDepth(List<Source> sources, CouplerClock time) {
    Optional<Variable> runoff = find(sources, Synonyms.RUNOFF);
    if (runoff.isEmpty() || find(sources, Synonyms.RUNOFF_DEPTH).isPresent()) {
      return Optional.empty();
    }
    Variable rate = runoff.get();
    double seconds = (double) time.clock().stepSeconds() * time.hostSteps();
    Conversion overStep = Units.parse(rate.units()).to(Units.parse("mm"), seconds);
    return Optional.of(
        Variable.declare(Role.OUTPUT, Synonyms.RUNOFF_DEPTH, "mm", "runoff of the last step")
            .on(rate.grid())
            .computedBy(
                into -> {
                  rate.read(into);
                  for (int i = 0; i < rate.grid().size(); i++) {
                    into[i] = overStep.apply(into[i]);
                  }
                }));
  }

  private static Optional<Variable> find(List<Source> sources, String name) {
    return sources.stream().map(Source::variable).filter(v -> v.name().equals(name)).findFirst();
  }

  /** Declares a mask for the raster of the cells, and for that of the rivers if it is another. */
  private static List<Variable> masks(List<Source> sources) {
    List<Variable> masks = new ArrayList<>();
    for (Source source : sources) {
      Grid grid = source.variable().grid();
      if (grid instanceof Raster && masks.stream().noneMatch(mask -> mask.grid().equals(grid))) {
        String number = masks.isEmpty() ? "" : "_" + (masks.size() + 1);
        masks.add(
            Variable.declare(Role.OUTPUT, "model_grid" + number + "_cell__mask", "1", "1 inside")
                .on(grid)
                .computedBy(into -> Arrays.fill(into, 0, grid.size(), 1)));
      }
    }
    return masks;
  }
}
