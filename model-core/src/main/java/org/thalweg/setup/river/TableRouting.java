package org.thalweg.setup.river;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Grid;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;
import org.thalweg.routing.graph.RiverGraph;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.reach.MuskingumRouter;
import org.thalweg.routing.reach.ReachMethods;
import org.thalweg.routing.reach.ReachValues;
import org.thalweg.setup.config.Config;

/** Reads the {@code routing} block for a table of reaches. */
final class TableRouting implements ReachMethods.Survey {
  private static final List<String> METHODS =
      List.of("muskingum", "arma", "kinematic", "cunge", "none");
  private static final String DRAINED = "drained";
  private static final double LEAST_SLOPE = 1e-4;

  /** The numbers of the block and the coefficients of its formulas, which start the vector. */
  final List<Parameter> parameters = new ArrayList<>();

  private final YamlNode block;
  private final YamlNode given;
  private final ReachTable table;
  private final RiverGraph graph;
  private final Fingerprint print;
  private final Notices notices;

  TableRouting(Config config, ReachTable table, RiverGraph graph, Fingerprint print) {
    this.block = config.root().get("routing");
    this.given = config.root().get("parameters");
    this.notices = config.notices();
    this.table = table;
    this.graph = graph;
    this.print = print;
  }

  Router.Factory read(Clock clock) {
    int reaches = graph.firstNodes().length;
    String method =
        reaches == 0 && !block.isPresent() ? "none" : block.get("method").oneOf(METHODS);
    int step = clock.stepSeconds();
    print.add(method);
    if (method.equals("none")) {
      block.allowOnly("method");
      return new MuskingumRouter.Scheme(
          values -> Muskingum.atOnce(values, step), reaches, unused -> 0, step);
    } else if (!method.equals("muskingum")) {
      return ReachMethods.read(block, this, clock, print);
    }
    block.allowOnly("method", "celerity", "weight", "substeps");
    int hourly =
        IntStream.iterate((step + 3599) / 3600, n -> n + 1)
            .filter(n -> step % n == 0)
            .findFirst()
            .orElse(1);
    int subSteps = block.get("substeps").integer(1, step, hourly);
    if (step % subSteps != 0) {
      throw block
          .get("substeps")
          .error("a sub-step must be whole seconds", "choose a number that divides " + step);
    }
    print.add(subSteps);
    double[] lengths = lengths();
    ReachValues.Rule celerity = rule("celerity", "m s-1");
    Range half = new Range(0, 0.5);
    int weight = add("weight", "1", block.get("weight").number(half, 0), half);
    return new MuskingumRouter.Scheme(
        values ->
            Muskingum.within(
                step / subSteps,
                values.given(lengths).over(celerity.in(values)),
                values.parameter(weight)),
        reaches,
        unused -> 0,
        step);
  }

  private int add(String name, String units, double value, Range range) {
    int[] known = Parameter.matching(parameters, name);
    if (known.length == 0) {
      parameters.add(new Parameter(name, units, "a parameter of the reaches", value, range, false));
    }
    return known.length == 0 ? parameters.size() - 1 : known[0];
  }

  @Override
  public int[] order() {
    return Arrays.stream(table.order)
        .map(node -> graph.reachOf()[node])
        .filter(k -> k >= 0)
        .toArray();
  }

  @Override
  public double[] lengths() {
    return column("length", Range.POSITIVE);
  }

  @Override
  public double[] slopes() {
    double[] slopes = column("slope", Range.FRACTION);
    long flat = Arrays.stream(slopes).filter(slope -> slope < LEAST_SLOPE).count();
    if (flat > 0) {
      notices.note(flat + " reaches have a slope below 0.0001, and are given that");
    }
    return Arrays.stream(slopes).map(slope -> Math.max(slope, LEAST_SLOPE)).toArray();
  }

  private double[] column(String name, Range range) {
    double[] values =
        name.equals(DRAINED) && !table.properties().contains(name)
            ? table.atReaches(table.accumulated(table.ofNodes("area", Range.NON_NEGATIVE)))
            : table.ofReaches(name, range);
    print.add(values);
    return values;
  }

  @Override
  public ReachValues.Rule rule(String key, String units) {
    YamlNode entry = block.get(key);
    if (!entry.isPresent() || entry.isNumber()) {
      int position = add(key, units, entry.number(Range.POSITIVE), Range.POSITIVE);
      return values -> values.parameter(position);
    }
    List<String> coefficients = given.isPresent() ? List.copyOf(given.map().keySet()) : List.of();
    Formula formula = parse(entry, coefficients);
    Map<String, ReachValues.Rule> meanings = new HashMap<>();
    for (String name : formula.names()) {
      if (coefficients.contains(name)) {
        int position = add(name, "1", given.get(name).number(Range.FINITE), Range.FINITE);
        meanings.put(name, values -> values.parameter(position));
      } else {
        double[] property = column(name, Range.FINITE);
        meanings.put(name, values -> values.given(property));
      }
    }
    print.add(entry.text().replaceAll("\\s", ""));
    Grid nodes = graph.nodes();
    int[] firstNodes = graph.firstNodes();
    return values -> {
      Expr stated = formula.into(values.graph(), name -> meanings.get(name).in(values));
      double[] found = values.of(stated);
      for (int reach = 0; reach < found.length; reach++) {
        if (!Range.POSITIVE.contains(found[reach])) {
          throw new IllegalArgumentException(
              "the %s is %s%s, and must be above 0"
                  .formatted(key, found[reach], nodes.describe(firstNodes[reach])));
        }
      }
      return stated;
    };
  }

  private Formula parse(YamlNode entry, List<String> coefficients) {
    List<String> known = new ArrayList<>(table.properties());
    known.add(DRAINED);
    Formula formula;
    try {
      formula = Formula.parse(entry.text());
    } catch (FormulaException e) {
      throw entry.error(e.getMessage(), e.remedy());
    }
    for (String name : formula.names()) {
      if (known.contains(name) == coefficients.contains(name)) {
        throw known.contains(name)
            ? entry.error(
                "'" + name + "' is both a column and a coefficient", "rename the coefficient")
            : entry.error(
                "'" + name + "' is neither a column of the reaches nor under 'parameters'",
                Spelling.advice(
                    name, Stream.concat(known.stream(), coefficients.stream()).toList()));
      }
    }
    return formula;
  }
}
