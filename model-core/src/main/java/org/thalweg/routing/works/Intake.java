package org.thalweg.routing.works;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.works.WorkEntry.Meaning;

/**
 * An abstraction or a diversion, which takes only from the flow above a minimum. What it does not
 * pass to another node, or back to its own, leaves the basin.
 *
 * @param share of the flow above the minimum that it may take
 * @param wanted the most that it takes; for an abstraction, its demand
 * @param returned the share of an abstraction that is not consumed; absent for a diversion
 * @param transfers whether another node receives the water
 */
record Intake(
    String name,
    WorkValue least,
    Optional<WorkValue> share,
    Optional<WorkValue> wanted,
    Optional<WorkValue> returned,
    boolean transfers)
    implements Work.Conduct {
  static final List<String> ABSTRACTION_KEYS = List.of("demand", "minimum_flow", "return", "to");
  static final List<String> DIVERSION_KEYS = List.of("share", "maximum_flow", "minimum_flow", "to");

  static Intake abstraction(WorkEntry entry) {
    if (entry.has("to") && !entry.has("return")) {
      throw entry
          .node
          .get("to")
          .error("nothing is returned there", "add 'return', the share that is not consumed");
    }
    Meaning share = new Meaning("1", "share that is not consumed", Range.FRACTION);
    return new Intake(
        entry.name,
        least(entry),
        Optional.empty(),
        Optional.of(entry.varying("demand", entry.node.get("demand"), Meaning.flow("demand"))),
        Optional.of(entry.varying("return", share, 0)),
        entry.has("to"));
  }

  static Intake diversion(WorkEntry entry) {
    if (Stream.of("share", "maximum_flow", "minimum_flow").noneMatch(entry::has)) {
      throw entry.node.error(
          "a diversion must say how much it takes",
          "add 'share', 'maximum_flow' or 'minimum_flow'");
    }
    Meaning share = new Meaning("1", "share of the flow above the minimum", Range.FRACTION);
    return new Intake(
        entry.name,
        least(entry),
        Optional.of(entry.varying("share", share, 1)),
        entry.optional("maximum_flow", Meaning.flow("what the canal can pass")),
        Optional.empty(),
        entry.has("to"));
  }

  private static WorkValue least(WorkEntry entry) {
    return entry.varying("minimum_flow", Meaning.flow("flow that stays in the river"), 0);
  }

  @Override
  public Map<String, String> results() {
    Map<String, String> results = new LinkedHashMap<>(Map.of("taken", Work.FLOW));
    returned.ifPresent(own -> results.put("shortfall", Work.FLOW));
    return results;
  }

  @Override
  public Work.Passage state(Assembly assembly, Expr inflow) {
    Expr none = inflow.constant(0);
    Expr spare = inflow.minus(least.in(assembly)).apply(Operation.MAX, none);
    Expr offered = share.map(own -> own.in(assembly).times(spare)).orElse(spare);
    Optional<Expr> most = wanted.map(own -> own.in(assembly));
    Expr taken = most.map(own -> offered.apply(Operation.MIN, own)).orElse(offered);
    Expr passed =
        returned.map(own -> own.in(assembly).times(taken)).orElse(transfers ? taken : none);
    assembly.report(name + ".taken", Work.FLOW, taken);
    if (returned.isPresent()) {
      assembly.report(name + ".shortfall", Work.FLOW, most.orElseThrow().minus(taken));
    }
    assembly.book(Assembly.Account.WITHDRAWAL, taken.minus(passed));
    Expr left = inflow.minus(taken);
    return transfers ? new Work.Passage(left, passed) : new Work.Passage(left.plus(passed), none);
  }
}
