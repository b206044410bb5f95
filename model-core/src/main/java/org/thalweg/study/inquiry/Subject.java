package org.thalweg.study.inquiry;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Objective;
import org.thalweg.calibration.Objectives;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Timeline;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.calibration.CalibrationBlock;
import org.thalweg.study.ProjectRun;

/** A number that a project's run gives, and the parameters that its calibration would search. */
public record Subject(Project project, String name, Objective objective, SearchSpace space) {

  /** Returns the objective of the project's calibration, or the one that is chosen. */
  public static Subject objective(Project project, Choices choices, Notices notices) {
    Estimation estimation = Calibrations.problem(project, choices, notices);
    return new Subject(
        project,
        estimation.objective().name(),
        estimation.objective(),
        estimation.problem().space());
  }

  /** Returns the mean of a result over the days that would be fitted. It needs no observations. */
  public static Subject mean(Project project, String column, Choices choices, Notices notices) {
    ProjectRun.requireRunnable(project);
    Timeline rows = project.setup().results().rows();
    Choices days = choices.or(Calibrations.configured(project));
    long count = IntStream.range(0, rows.size()).filter(row -> days.fits(rows.at(row))).count();
    if (count == 0) {
      throw new InputException(
          project.config(),
          "",
          "the run has no results in the period",
          "choose a period from " + span(rows));
    }
    double[] weights =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> days.fits(rows.at(row)) ? 1.0 / count : 0)
            .toArray();
    return weighted(
        project, "mean of " + column, Map.of(column, weights), project.config(), notices);
  }

  /** Returns the sum of results times the weights in a table, whose gaps count as 0. */
  public static Subject cotangent(Project project, Path file, Notices notices) {
    ProjectRun.requireRunnable(project);
    ResultLayout layout = project.setup().results();
    Map<LocalDateTime, Integer> rows = new HashMap<>();
    IntStream.range(0, layout.rows().size()).forEach(row -> rows.put(layout.rows().at(row), row));
    CsvTable table = CsvTable.read(file, notices);
    int[] places = new int[table.size()];
    int line = 0;
    for (LocalDateTime date : table.dates()) {
      Integer row = rows.remove(date);
      if (row == null) {
        throw table.dateError(
            line,
            "the run has no result at this date, or the table has the date twice",
            "use each date at most once, from " + span(layout.rows()));
      }
      places[line++] = row;
    }
    Map<String, double[]> weights = new LinkedHashMap<>();
    for (String name : table.valueHeaders()) {
      double[] given = table.numbers(name);
      double[] series = new double[layout.rows().size()];
      for (int i = 0; i < given.length; i++) {
        series[places[i]] = Double.isNaN(given[i]) ? 0 : given[i];
      }
      weights.put(name, series);
    }
    return weighted(project, "cotangent", weights, file, notices);
  }

  private static Subject weighted(
      Project project, String name, Map<String, double[]> weights, Path source, Notices notices) {
    Objective objective;
    try {
      objective = Objectives.weighted(project.setup(), weights);
    } catch (IllegalArgumentException e) {
      throw CalibrationBlock.blame(source, "", e);
    }
    return new Subject(project, name, objective, Calibrations.space(project, notices));
  }

  private static String span(Timeline rows) {
    return rows.label(0) + " to " + rows.label(rows.size() - 1);
  }

  /** Returns the name of the objective, or of the one of several that is called so. */
  String name(String term) {
    return Optional.of(term).filter(objective.terms()::contains).orElse(name);
  }
}
