package org.thalweg.routing.works;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.graph.Worksheet;
import org.thalweg.routing.works.WorkEntry.Meaning;

/**
 * A lake, whose level decides its outflow over a weir or by a table. A step is implicit, or else
 * trapezoidal as in the modified Puls method (Chow, Maidment and Mays 1988, 8.2).
 */
final class LevelPool implements Work.Conduct {
  static final List<String> KEYS = List.of("weir", "scheme", "initial", "initial_level");

  /** The coefficient of a broad-crested weir, for each metre of its width. */
  private static final double BROAD_CREST = 1.7;

  /** The residual is a share of the water. */
  private static final Program.Limits LIMITS = new Program.Limits(1e-14, 0, 200);

  private record Weir(WorkValue crest, WorkValue size, double factor, WorkValue exponent) {}

  private final WaterBody body;
  private final Optional<Weir> weir;
  private final Optional<Curve> rating;
  private final Optional<WorkValue> initial;
  private final Optional<WorkValue> initialLevel;
  private final boolean trapezoidal;

  LevelPool(WorkEntry entry, WaterBody body) {
    this.body = body;
    if (!body.hasLevel()) {
      throw entry.node.error(
          "a lake needs a shape", "add 'area' in m2, or a 'table' with levels and volumes");
    }
    rating = body.table.curve("outflow");
    if (rating.isPresent() == entry.has("weir")) {
      throw entry.node.error(
          "a lake has either a 'weir' or a 'table' with outflows", "give exactly one of them");
    }
    weir = entry.node.get("weir").optional().map(node -> weir(entry, node));
    initial = entry.optionalNumber("initial", Meaning.volume("water at the start"));
    if (initial.isPresent()) {
      entry.refuse("'initial' already gives the start", "initial_level");
    }
    initialLevel =
        entry.optionalNumber("initial_level", new Meaning("m", "level at the start", Range.FINITE));
    trapezoidal =
        entry.has("scheme")
            && entry.node.get("scheme").oneOf(List.of("implicit", "trapezoidal")).startsWith("t");
    entry.identity.add(trapezoidal ? 1 : 0);
  }

  private static Weir weir(WorkEntry entry, YamlNode node) {
    node.allowOnly("crest", "width", "coefficient", "exponent");
    boolean wide = node.get("width").isPresent();
    if (wide == node.get("coefficient").isPresent()) {
      throw node.error(
          "a weir has either a 'width' or a 'coefficient'", "give exactly one of them");
    }
    String size = wide ? "width" : "coefficient";
    Meaning power = new Meaning("1", "power of the head", new Range(0.5, 5));
    return new Weir(
        entry.number(
            "crest", node.get("crest"), new Meaning("m", "level of the weir", Range.FINITE)),
        entry.number(
            size,
            node.get(size),
            new Meaning(wide ? "m" : "1", size + " of the weir", Range.NON_NEGATIVE)),
        wide ? BROAD_CREST : 1,
        entry.constant("exponent", node.get("exponent").number(power.range(), 1.5), power));
  }

  @Override
  public Map<String, String> results() {
    return body.results();
  }

  private Expr outflow(Assembly assembly, Expr volume) {
    Expr level = body.level(assembly, volume);
    Expr zero = level.constant(0);
    if (rating.isPresent()) {
      return rating.get().at(level).apply(Operation.MAX, zero);
    }
    Weir own = weir.orElseThrow();
    Expr head = level.minus(own.crest.in(assembly)).apply(Operation.MAX, zero);
    return own.size
        .in(assembly)
        .times(own.factor)
        .times(head.apply(Operation.POWER, own.exponent.in(assembly)));
  }

  /** Returns the highest level at which nothing flows out. */
  private Expr sill(Assembly assembly) {
    if (weir.isPresent()) {
      return weir.get().crest.in(assembly);
    }
    Curve curve = rating.orElseThrow();
    long dry = Arrays.stream(curve.y()).filter(flow -> flow == 0).count();
    return assembly.program().constant(curve.x()[(int) dry - 1]);
  }

  @Override
  public Work.Passage state(Assembly assembly, Expr inflow) {
    Program program = assembly.program();
    Worksheet sheet = new Worksheet(program.graph());
    Expr start =
        initial
            .map(own -> own.in(assembly))
            .orElseGet(
                () ->
                    body.volume(
                        assembly,
                        initialLevel.map(own -> own.in(assembly)).orElse(sill(assembly))));
    body.fill(assembly, sheet, inflow, start, true);
    Expr before = sheet.of("before");
    Expr after = sheet.let("after", program.unknown());
    Expr last = outflow(assembly, after);
    sheet.let("mean", trapezoidal ? outflow(assembly, before).plus(last).times(0.5) : last);
    program.equate(
        after, sheet.of("(after + dt * mean - storage) / (storage + 1)"), before, true, LIMITS);
    Expr outflow = sheet.let("outflow", "min(mean, storage / dt)");
    body.leave(assembly, sheet, sheet.of("max(storage - dt * outflow, 0)"));
    return new Work.Passage(outflow, program.constant(0));
  }
}
