package org.thalweg.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Spelling;
import org.thalweg.structure.Definition.Coefficient;
import org.thalweg.structure.Definition.Use;
import org.thalweg.structure.Definition.Written;

/**
 * One use of a definition, which gives its names their meaning. An intermediate value stands for
 * its formula, so where fluxes are applied in order, it follows the stores as they change.
 */
final class Scope {
  /** The longest chain of values that need each other. */
  private static final int LONGEST_CHAIN = 100;

  /**
   * What a process gets from the scope that uses it.
   *
   * @param given its parameters and forcings that are computed there
   * @param area its share of the whole area
   * @param use the nearest place in the user's files that leads to it
   */
  record Setting(
      Optional<Scope> host,
      Map<String, Coefficient> values,
      Map<String, Expr> given,
      Expr area,
      YamlNode use) {
    static Setting outermost(Expr area, YamlNode at) {
      return new Setting(Optional.empty(), Map.of(), Map.of(), area, at);
    }
  }

  final Instance instance;
  final Definition definition;
  final String prefix;
  final Setting setting;
  final Accounts accounts;
  private final Flows flows;
  private final Map<String, Expr> rows = new HashMap<>();
  private final Map<String, Expr> memories = new HashMap<>();
  private final Map<String, Expr> lets = new HashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();

  Scope(Instance instance, Definition definition, String prefix, Setting setting) {
    this.instance = instance;
    this.definition = definition;
    this.prefix = prefix;
    this.setting = setting;
    this.accounts = new Accounts(instance, definition);
    this.flows = new Flows(this);
    instance.checkSize(definition.at(), 1);
    definition.parameters().keySet().forEach(this::parameter);
  }

  /** Writes the step of all stores. */
  void step() {
    for (String store : definition.stores().keySet()) {
      rows.put(store, instance.program.state());
      accounts.open(store, rows.get(store));
    }
    definition.memories().keySet().forEach(name -> memories.put(name, instance.program.state()));
    int first = instance.stocks.size();
    flows.applyAll();
    // A value that nothing uses is checked all the same.
    definition.lets().keySet().forEach(name -> value(name, definition.at()));
    definition.memories().forEach(this::remember);
    List<Instance.Stock> own = new ArrayList<>();
    definition.stores().forEach((name, store) -> own.add(stock(name, store)));
    instance.stocks.addAll(first, own);
    instance.checkSize(definition.at(), 0);
  }

  private Instance.Stock stock(String name, Definition.Store store) {
    if (definition.inOrder()) {
      instance.program.update(rows.get(name), accounts.level(name));
    }
    return new Instance.Stock(
        prefix + name,
        store.description(),
        rows.get(name),
        instance.surroundings.initial(prefix + name).orElseGet(() -> initial(store.initial())),
        setting.area,
        store.signed(),
        !definition.inOrder(),
        accounts.level(name),
        accounts.netRate(name));
  }

  private void remember(String name, Definition.Memory memory) {
    Expr next = compute(memory.next());
    instance.program.update(memories.get(name), next);
    instance.memories.add(
        new Instance.Memory(
            prefix + name,
            memory.units(),
            memory.description(),
            memories.get(name),
            initial(memory.initial()),
            next));
  }

  private Expr initial(Written depth) {
    return instance.isSample ? computeFixed(depth, "an initial value") : compute(depth);
  }

  /** Hears that a store has changed. */
  void forgetValues() {
    if (definition.inOrder()) {
      lets.clear();
    }
  }

  Expr compute(Written written) {
    Expr value =
        written.formula().into(instance.program.graph(), name -> value(name, written.at()));
    instance.checkSize(written.at(), 0);
    return value;
  }

  /** Computes what may depend on the parameters only. */
  Expr computeFixed(Written written, String what) {
    Expr value = compute(written);
    if (!value.isFixed()) {
      throw written
          .at()
          .error(what + " cannot change in time", "use only numbers and constant parameters in it");
    }
    return value;
  }

  Expr value(String name, YamlNode at) {
    int dot = name.indexOf('.');
    if (dot >= 0) {
      return member(name.substring(0, dot), name.substring(dot + 1), at);
    }
    if (rows.containsKey(name)) {
      return accounts.level(name);
    }
    if (memories.containsKey(name)) {
      return memories.get(name);
    }
    if (definition.parameters().containsKey(name)) {
      return parameter(name);
    }
    if (definition.lets().containsKey(name)) {
      if (!lets.containsKey(name)) {
        lets.put(
            name,
            guarded(
                name,
                at,
                () -> instance.surroundings.known(prefix + name).orElseGet(() -> let(name))));
      }
      return lets.get(name);
    }
    if (definition.fluxes().containsKey(name) || definition.junctions().contains(name)) {
      return flows.rate(name, at);
    }
    return switch (name) {
      case "dt" -> instance.surroundings.dt();
      case "day" -> instance.surroundings.day();
      default -> forcing(name, at);
    };
  }

  private Expr member(String owner, String member, YamlNode at) {
    if (rows.containsKey(owner) && member.equals("old")) {
      return rows.get(owner);
    }
    return flows
        .member(owner, member, at)
        .orElseThrow(
            () ->
                at.error(
                    "there is no '" + owner + "." + member + "'",
                    "a store has .old, and a flux through a lag or a process has .out"));
  }

  /** Returns what a process has under a name, or fails with what it has instead. */
  Expr offered(String name, YamlNode at) {
    String head = name.split("\\.", 2)[0];
    List<String> known = definition.names();
    if (known.contains(head) || flows.isCopy(head) || setting.given.containsKey(name)) {
      return value(name, at);
    }
    known.addAll(accounts.terms().keySet());
    if (!known.contains(name)) {
      throw at.error("the process has no '" + name + "'", Spelling.advice(name, known));
    }
    return accounts.term(name);
  }

  /** A forcing that the host does not set for a process is whatever the host calls so. */
  Expr forcing(String name, YamlNode at) {
    if (setting.given.containsKey(name)) {
      return setting.given.get(name);
    }
    if (setting.host.isPresent()) {
      return setting.host.get().value(name, visible(at));
    }
    Dimension units = definition.inputs().getOrDefault(name, Dimension.UNKNOWN);
    return converted(instance.forcing(name, visible(at)), units);
  }

  private Expr parameter(String name) {
    if (setting.given.containsKey(name)) {
      return setting.given.get(name);
    }
    Coefficient own = setting.values.getOrDefault(name, definition.parameters().get(name));
    Parameter was = own.declared();
    Parameter placed =
        new Parameter(
            prefix + name,
            was.units(),
            was.description(),
            was.value(),
            was.range(),
            was.free(),
            was.search().map(search -> search.under(prefix + name)));
    return converted(instance.parameter(placed, visible(own.at())), own.dimension());
  }

  /** A user cannot mend a place in the library, only the one that uses it. */
  private YamlNode visible(YamlNode at) {
    return definition.libraryName().isEmpty() ? at : setting.use;
  }

  private Expr converted(Expr value, Dimension units) {
    if (!units.converted()) {
      return value;
    }
    Expr day = instance.surroundings.day();
    Expr unit = units.hourly() ? day.over(day.constant(24)) : day;
    Expr factor = unit.apply(Operation.POWER, day.constant(Math.abs(units.time())));
    return units.time() > 0 ? value.times(factor) : value.over(factor);
  }

  private Expr let(String name) {
    Definition.Let let = definition.lets().get(name);
    if (let.formula().isPresent()) {
      return compute(let.formula().get());
    }
    Use use = let.process().orElseThrow();
    Scope inner = enter(name, use, given(use), setting.area);
    return inner.compute(use.process().result().orElseThrow());
  }

  /** Computes what a process is given. */
  Map<String, Expr> given(Use use) {
    Map<String, Expr> given = new HashMap<>();
    use.formulas().forEach((name, formula) -> given.put(name, compute(formula)));
    return given;
  }

  Scope enter(String name, Use use, Map<String, Expr> given, Expr area) {
    Setting inner = new Setting(Optional.of(this), use.values(), given, area, visible(use.at()));
    return new Scope(instance, use.process(), prefix + name + ".", inner);
  }

  /** Computes a value, and refuses if that needs the value itself. */
  <T> T guarded(String name, YamlNode at, Supplier<T> work) {
    if (!underWay.add(name)) {
      List<String> chain = new ArrayList<>(underWay);
      chain.add(name);
      throw at.error(
          "these need each other in a cycle: "
              + String.join(" -> ", chain.subList(chain.indexOf(name), chain.size())),
          "let one of them depend on a store instead, or rename one that hides a forcing");
    }
    if (underWay.size() > LONGEST_CHAIN) {
      throw at.error("over " + LONGEST_CHAIN + " values need each other in a row", "merge some");
    }
    T value = work.get();
    underWay.remove(name);
    return value;
  }
}
