package org.thalweg.python;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.analysis.Separation;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.TableReply;
import org.thalweg.study.gauge.GaugeAnalyses;
import org.thalweg.study.gauge.GaugeFindings;
import org.thalweg.study.gauge.GaugeRecord;
import org.thalweg.study.gauge.GaugeTable;
import org.thalweg.study.gauge.RainChoice;

/** The recession, separation and priors of a gauge's record. */
final class Analyses {
  private Analyses() {}

  static Object analyse(Call call) throws IOException {
    Arguments given = call.arguments();
    try (Configs memory = new Configs()) {
      Path file = given.has("file") ? given.path("file") : memory.holdData(given.child("data"));
      GaugeRecord gauge = GaugeTable.read(choice(file, given), call.notices());
      GaugeFindings findings = findings(new GaugeAnalyses(gauge, call.notices()), given);
      if (given.has("out")) {
        findings.write(given.path("out"), call.notices());
      }
      TableReply series =
          new TableReply("time")
              .column("time", gauge.source().dates())
              .column("discharge", gauge.discharge());
      findings.series().forEach(series::column);
      return Map.of(
          "entries", findings.entries(),
          "text", findings.text(),
          "files", findings.files(),
          "series", series);
    }
  }

  private static GaugeTable.Choice choice(Path file, Arguments given) {
    Optional<String> units = given.optionalText("units");
    if (units.isPresent() && !FlowDepths.isUnit(units.get())) {
      throw new IllegalArgumentException(
          "'" + units.get() + "' is no unit of flow, such as m3/s, l/s, cfs, mm/d or mm");
    }
    return new GaugeTable.Choice(
        file,
        given.optionalText("column"),
        units,
        given.has("area") ? OptionalDouble.of(given.number("area")) : OptionalDouble.empty(),
        given.optionalText("start").map(Analyses::day).orElse(LocalDate.MIN),
        given.optionalText("end").map(Analyses::day).orElse(LocalDate.MAX));
  }

  private static LocalDate day(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("'" + text + "' is not a date such as 1992-01-31", e);
    }
  }

  private static GaugeFindings findings(GaugeAnalyses analyses, Arguments given)
      throws IOException {
    RainChoice rain =
        new RainChoice(given.optionalText("precipitation"), given.flag("no_precipitation"));
    return switch (given.text("analysis")) {
      case "recession" -> analyses.recession(given.integer("min_length"), given.number("quantile"));
      case "separate" -> analyses.separation(rain, options -> choose(given, options));
      default -> analyses.priors(rain, given.integer("reservoirs"), given.integer("min_length"));
    };
  }

  private static void choose(Arguments given, Separation.Builder options) {
    for (String name : given.values().keySet()) {
      switch (given.has(name) ? name : "") {
        case "reservoirs" -> options.reservoirs(given.integer(name));
        case "max_reservoirs" -> options.mostReservoirs(given.integer(name));
        case "fast" -> options.fastTimescales(given.numbers(name));
        case "deep" -> options.deepTimescale(given.number(name));
        case "min_length" -> options.shortestSpell(given.integer(name));
        case "dry_below" -> options.dryBelow(given.number(name));
        case "antecedent" -> options.antecedentSteps(given.integer(name));
        default -> {}
      }
    }
  }
}
