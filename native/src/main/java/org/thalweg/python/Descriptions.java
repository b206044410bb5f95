package org.thalweg.python;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.flex.FlexSetup;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.output.ResultTable;
import org.thalweg.python.wire.TableReply;
import org.thalweg.setup.Calibrations;

/** What a set-up declares. */
final class Descriptions {
  private Descriptions() {}

  /** Returns what Python needs of every set-up. */
  static Map<String, Object> outline(Project project) {
    Setup first = project.domains().get(0);
    return Map.of(
        "family",
        first.family(),
        "domains",
        project.domains().size(),
        "discharge",
        discharges(first),
        "observed",
        observed(first),
        "time",
        new ResultTable(first.results()).dates());
  }

  private static List<String> discharges(Setup setup) {
    return setup.results().columns().stream()
        .filter(column -> column.kind() == Column.Kind.DISCHARGE)
        .map(Column::name)
        .toList();
  }

  static Object of(Call call) {
    Loaded loaded = call.loaded();
    return switch (call.arguments().text("part")) {
      case "parameters" -> parameters(loaded.parameters(), loaded.start(call.arguments()));
      case "vector" -> checked(loaded, loaded.vectors(call.arguments())[0]);
      case "bounds" -> bounds(loaded, call);
      case "variables" -> variables(loaded.setup());
      default -> facts(loaded.setup(), call);
    };
  }

  private static double[] checked(Loaded loaded, double[] vector) {
    Parameter.check(loaded.parameters(), vector);
    return vector;
  }

  private static TableReply parameters(List<Parameter> all, double[] values) {
    return new TableReply("parameter")
        .column("parameter", all, Parameter::name)
        .column("value", values)
        .column("units", all, Parameter::units)
        .column("lower", all, own -> own.searched().map(s -> s.range().lower()).orElse(Double.NaN))
        .column("upper", all, own -> own.searched().map(s -> s.range().upper()).orElse(Double.NaN))
        .column("minimum", all, own -> unbounded(own.range().lower()))
        .column("maximum", all, own -> unbounded(own.range().upper()))
        .column("description", all, Parameter::description);
  }

  private static double unbounded(double bound) {
    return Math.abs(bound) == Double.MAX_VALUE ? bound * Double.POSITIVE_INFINITY : bound;
  }

  private static TableReply bounds(Loaded loaded, Call call) {
    List<SearchSpace.Dimension> all =
        Calibrations.space(loaded.project(), call.notices()).dimensions();
    double[] values = loaded.start(call.arguments());
    return new TableReply("parameter")
        .column("parameter", all, SearchSpace.Dimension::name)
        .column("value", all, own -> own.in(values))
        .column("units", all, own -> loaded.parameters().get(own.indices().get(0)).units())
        .column("lower", all, own -> own.range().lower())
        .column("upper", all, own -> own.range().upper())
        .column("logarithmic", all, SearchSpace.Dimension::logarithmic);
  }

  /** Returns the role, units and description of all that a run can return, by its name. */
  static Map<String, List<String>> offered(Setup setup) {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Column column : setup.results().columns()) {
      boolean rain = column.kind() == Column.Kind.PRECIPITATION;
      rows.put(
          column.name(),
          List.of(
              rain ? "input" : "result",
              column.units(),
              rain ? "the basin's mean precipitation" : "part of every run"));
    }
    try (Model model = setup.newModel()) {
      for (Variable own : model.variables()) {
        if (own.role() != Role.INTERNAL) {
          rows.putIfAbsent(own.name(), List.of(Sampler.word(own), own.units(), own.description()));
        }
      }
    }
    if (setup instanceof FlexSetup flex) {
      flex.reportable()
          .forEach((path, units) -> rows.putIfAbsent(path, List.of("output", units, "")));
    }
    return rows;
  }

  private static TableReply variables(Setup setup) {
    Map<String, List<String>> rows = offered(setup);
    List<List<String>> all = new ArrayList<>(rows.values());
    return new TableReply("variable")
        .column("variable", rows.keySet())
        .column("role", all, row -> row.get(0))
        .column("units", all, row -> row.get(1))
        .column("description", all, row -> row.get(2));
  }

  /** Returns each series' observations and, if they are means, the lines that each stands for. */
  private static Map<String, Object> observed(Setup setup) {
    ResultTable table = new ResultTable(setup.results());
    Map<String, Object> all = new LinkedHashMap<>();
    for (Column column : setup.results().columns()) {
      if (column.observed().isPresent()) {
        Map<String, Object> own = new HashMap<>(Map.of("units", column.units()));
        own.put("values", table.perLine(column.observedInEveryRow()));
        int[] spans = IntStream.range(0, table.lines()).map(column::rowsObserved).toArray();
        if (setup.results().rowsPerLine() == 1 && IntStream.of(spans).anyMatch(rows -> rows > 1)) {
          own.put("spans", spans);
        }
        all.put(column.name(), own);
      }
    }
    return all;
  }

  private static Map<String, String> facts(Setup setup, Call call) {
    Map<String, String> facts = new LinkedHashMap<>();
    setup.inspect(call.notices()).forEach(fact -> facts.put(fact.label(), fact.value()));
    return facts;
  }
}
