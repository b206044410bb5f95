package org.thalweg.routing.works;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.graph.Worksheet;
import org.thalweg.routing.works.WorkEntry.Meaning;

/**
 * A reservoir. Its rule says what it would like to release; the minimum flow, the outlets and the
 * dead storage limit that, and what then exceeds the capacity spills.
 */
final class Dam implements Work.Conduct {
  static final List<String> KEYS =
      List.of(
          "capacity",
          "dead_storage",
          "minimum_flow",
          "maximum_release",
          "initial",
          "demand",
          "target",
          "release_time",
          "release",
          "rule",
          "mean_inflow",
          "year_start",
          "parameters",
          "let");

  private final String name;
  private final WaterBody body;
  private final WorkValue capacity;
  private final WorkValue dead;
  private final WorkValue least;
  private final WorkValue demand;
  private final Optional<WorkValue> most;
  private final Optional<WorkValue> target;
  private final Optional<WorkValue> initial;
  private final ReleaseRule rule;

  Dam(WorkEntry entry, WaterBody body) {
    this.name = entry.name;
    this.body = body;
    if (body.table.curve("outflow").isPresent()) {
      throw entry
          .node
          .get("table")
          .error("a reservoir's rule decides its outflow", "remove 'outflow', or make it a lake");
    }
    capacity = entry.number("capacity", new Meaning("m3", "most that it holds", Range.POSITIVE));
    dead = entry.number("dead_storage", Meaning.volume("water below the outlets"), 0);
    least = entry.varying("minimum_flow", Meaning.flow("least release"), 0);
    demand = entry.varying("demand", Meaning.flow("release that users downstream ask for"), 0);
    most =
        entry.optional(
            "maximum_release",
            new Meaning(
                Work.FLOW, "what the outlets can pass", new Range(0, Double.POSITIVE_INFINITY)));
    target = entry.optional("target", Meaning.volume("storage above which it lets out more"));
    initial = entry.optionalNumber("initial", Meaning.volume("water at the start"));
    Stream.of("dead_storage", "target", "initial")
        .forEach(key -> entry.requireAtMost(key, "capacity"));
    entry.requireAtMost("minimum_flow", "maximum_release");
    rule = ReleaseRule.read(entry, body.hasLevel());
  }

  @Override
  public Map<String, String> results() {
    Map<String, String> results = body.results();
    results.put("spill", Work.FLOW);
    results.put("shortfall", Work.FLOW);
    return results;
  }

  @Override
  public Work.Passage state(Assembly assembly, Expr inflow) {
    Worksheet sheet = new Worksheet(assembly.program().graph());
    Expr full = sheet.let("capacity", capacity.in(assembly));
    Expr start =
        initial
            .or(() -> target)
            .map(own -> own.first(assembly))
            .map(own -> initial.isPresent() ? own : own.apply(Operation.MIN, full))
            .orElse(full);
    body.fill(assembly, sheet, inflow, start, false);
    sheet.let("dead_storage", dead.in(assembly));
    sheet.let("minimum_flow", least.in(assembly));
    sheet.let("demand", demand.in(assembly));
    sheet.let("target", target.map(own -> own.in(assembly)).orElse(full));
    sheet.let(
        "maximum_release",
        most.map(own -> own.in(assembly)).orElse(full.constant(Double.POSITIVE_INFINITY)));
    if (body.hasLevel()) {
      sheet.let("level", body.level(assembly, sheet.of("storage")));
    }
    sheet.let("owed", "max(minimum_flow, demand)");
    sheet.let(
        "wanted",
        rule.wanted(assembly, sheet, new ReleaseRule.Given(start, demand.mean(assembly))));
    sheet.let("available", "max(storage - dead_storage, 0) / dt");
    sheet.let("released", "min(min(max(wanted, minimum_flow), maximum_release), available)");
    sheet.let("left", "max(storage - dt * released, 0)");
    assembly.report(name + ".spill", Work.FLOW, sheet.let("spill", "max(left - capacity, 0) / dt"));
    Expr outflow = sheet.let("outflow", "released + spill");
    assembly.report(name + ".shortfall", Work.FLOW, sheet.of("max(owed - outflow, 0)"));
    body.leave(assembly, sheet, sheet.of("min(left, capacity)"));
    return new Work.Passage(outflow, outflow.constant(0));
  }
}
