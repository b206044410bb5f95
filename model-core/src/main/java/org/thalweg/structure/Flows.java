package org.thalweg.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Program;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.structure.Definition.Flux;
import org.thalweg.structure.Definition.Use;

/** Works out the fluxes of one {@link Scope}: in the order written, or else as they are needed. */
final class Flows {
  /**
   * A flux that has been applied.
   *
   * @param rate as it is written; {@code leaving} and {@code arriving} are over the whole scope
   * @param copies the processes that it has passed through
   */
  private record Flow(Expr rate, Expr out, Expr leaving, Expr arriving, List<Scope> copies) {}

  private final Scope scope;
  private final Instance instance;
  private final Definition definition;
  private final Graph graph;
  private final Map<String, Flow> applied = new HashMap<>();
  private final Map<String, Scope> numbered = new HashMap<>();

  Flows(Scope scope) {
    this.scope = scope;
    this.instance = scope.instance;
    this.definition = scope.definition;
    this.graph = instance.program.graph();
  }

  void applyAll() {
    definition.fluxes().forEach((name, flux) -> ensure(name, flux.at()));
    if (hasRest(Boundary.PRECIPITATION) && inflows(Boundary.PRECIPITATION).isEmpty()) {
      scope.accounts.restate(
          Boundary.PRECIPITATION, offered(Boundary.PRECIPITATION, definition.at()));
    }
    for (String junction : definition.junctions()) {
      List<Expr> taken = scope.accounts.taken(junction);
      if (!hasRest(junction) && !taken.equals(List.of(offered(junction, definition.at())))) {
        scope.accounts.book(Boundary.UNROUTED_FLOW, scope.accounts.netRate(junction), true);
      }
    }
  }

  private boolean hasRest(String place) {
    return definition.fluxes().values().stream()
        .anyMatch(
            flux ->
                flux.from().equals(place)
                    && flux.rate().isEmpty()
                    && flux.process().flatMap(Use::area).isEmpty());
  }

  /** Returns the rate of a flux, or all that enters a junction. */
  Expr rate(String name, YamlNode at) {
    return definition.fluxes().containsKey(name) ? needed(name, at).rate : offered(name, at);
  }

  private Expr offered(String place, YamlNode at) {
    return place.equals(Boundary.PRECIPITATION)
        ? scope.value("P", at)
        : graph.sum(inflows(place).stream().map(name -> needed(name, at).arriving).toList());
  }

  private List<String> inflows(String place) {
    return definition.fluxes().keySet().stream()
        .filter(name -> definition.fluxes().get(name).to().equals(place))
        .toList();
  }

  boolean isCopy(String name) {
    return numbered.containsKey(name);
  }

  /** Returns a part of a flux's lag or process. Over several copies it is their sum. */
  Optional<Expr> member(String owner, String member, YamlNode at) {
    if (!definition.fluxes().containsKey(owner)) {
      String stem = owner.replaceFirst("\\d+$", "");
      if (definition.fluxes().containsKey(stem)) {
        needed(stem, at);
      }
      return Optional.ofNullable(numbered.get(owner)).map(copy -> copy.offered(member, at));
    }
    Flow flow = needed(owner, at);
    if (member.equals("out")) {
      return Optional.of(flow.out);
    }
    return flow.copies.isEmpty()
        ? Optional.empty()
        : Optional.of(graph.sum(flow.copies.stream().map(c -> c.offered(member, at)).toList()));
  }

  private Flow needed(String name, YamlNode at) {
    if (definition.inOrder() && !applied.containsKey(name)) {
      throw at.error(
          "this needs the flux '" + name + "', which is not applied yet",
          "with 'scheme: in-order', write that flux before the ones that need it");
    }
    return ensure(name, at);
  }

  private Flow ensure(String name, YamlNode at) {
    if (!applied.containsKey(name)) {
      applied.put(name, scope.guarded(name, at, () -> apply(name, definition.fluxes().get(name))));
      scope.forgetValues();
    }
    return applied.get(name);
  }

  private Flow apply(String name, Flux flux) {
    Expr rate = flux.rate().map(scope::compute).orElseGet(() -> rest(name, flux));
    instance.fluxes.put(scope.prefix + name, rate);
    Flow flow;
    if (flux.process().isPresent()) {
      flow = pass(name, flux, flux.process().get(), rate);
    } else {
      Expr out = flux.lag().map(lag -> delay(name, lag, rate)).orElse(rate);
      flow = new Flow(rate, out, rate, out, List.of());
    }
    if (flux.process().isPresent() || flux.lag().isPresent()) {
      instance.fluxes.put(scope.prefix + name + ".out", flow.out);
    }
    scope.accounts.take(flux.from(), flow.leaving);
    scope.accounts.give(flux.to(), flow.arriving);
    return flow;
  }

  private Expr rest(String name, Flux flux) {
    Expr rest = offered(flux.from(), flux.at());
    for (Map.Entry<String, Flux> other : definition.fluxes().entrySet()) {
      if (other.getValue().from().equals(flux.from()) && !other.getKey().equals(name)) {
        rest = rest.minus(needed(other.getKey(), flux.at()).leaving);
      }
    }
    return rest;
  }

  private Expr delay(String name, Definition.Lag written, Expr inflow) {
    Expr steps =
        scope.computeFixed(written.length(), "a lag's length").over(instance.surroundings.dt());
    if (!steps.isFixed()) {
      throw written.length().at().error("a lag needs steps of one length", "give a constant dt");
    }
    Expr order =
        written
            .order()
            .map(own -> scope.computeFixed(own, "a lag's order"))
            .orElse(graph.constant(1));
    Program.Lag lag = instance.program.lag();
    instance.program.feed(lag, inflow);
    instance.delays.add(
        new Instance.Delay(
            scope.prefix + name, lag, written.shape(), steps, order, scope.setting.area()));
    return lag.outflow(inflow);
  }

  /** The rate is the P of the process, and its runoff goes on to the next copy or arrives. */
  private Flow pass(String name, Flux flux, Use use, Expr rate) {
    Expr area = use.area().map(own -> scope.computeFixed(own, "an area")).orElse(graph.constant(1));
    int count =
        use.copies() == 0 ? 1 : instance.surroundings.copies(scope.prefix + name, use.copies());
    Map<String, Expr> given = scope.given(use);
    List<Scope> copies = new ArrayList<>();
    Expr passing = rate;
    Expr leaving = rate;
    for (int number = 1; number <= count; number++) {
      given.put("P", passing);
      String own = use.copies() == 0 ? name : name + number;
      if (use.copies() > 0 && definition.names().contains(own)) {
        throw flux.at()
            .error("a copy of this would be named '" + own + "'", "rename one of the two");
      }
      Scope copy = scope.enter(own, use, Map.copyOf(given), scope.setting.area().times(area));
      copy.step();
      copies.add(copy);
      numbered.put(own, copy);
      Expr taken = copy.accounts.term(Boundary.PRECIPITATION);
      if (number == 1 && flux.from().equals(Boundary.PRECIPITATION) && flux.rate().isPresent()) {
        leaving = taken;
      } else if (!taken.equals(passing)) {
        scope.accounts.book(Boundary.UNROUTED_FLOW, passing.minus(taken).times(area), true);
      }
      bookOthers(copy, area);
      passing = copy.accounts.term(Boundary.RUNOFF);
      use.next().forEach((forcing, formula) -> given.put(forcing, copy.compute(formula)));
    }
    return new Flow(rate, passing, leaving.times(area), passing.times(area), copies);
  }

  private void bookOthers(Scope copy, Expr area) {
    copy.accounts
        .terms()
        .forEach(
            (term, rate) -> {
              if (!term.equals(Boundary.PRECIPITATION) && !term.equals(Boundary.RUNOFF)) {
                scope.accounts.book(term, rate.times(area), true);
              }
            });
  }
}
