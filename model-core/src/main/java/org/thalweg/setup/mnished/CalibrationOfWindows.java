package org.thalweg.setup.mnished;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.buckets.ScoredBasin;
import org.thalweg.buckets.Window;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;
import org.thalweg.setup.Setups;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.thalweg.setup.calibration.CalibrationSource;

/** The calibration of MNiShed's {@code params.yml}, in which each window counts as one gauge. */
public final class CalibrationOfWindows extends CalibrationSource {
  private final ScoredBasin file;

  public CalibrationOfWindows(Project project, ScoredBasin file, Notices notices) {
    super(project, notices);
    this.file = file;
  }

  @Override
  public Choices choices(Choices made) {
    return Choices.of("cmaes", file.metric().label(), 10_000, null);
  }

  @Override
  public List<Parameter> space(Criterion criterion, Choices choices) {
    if (file.variesNothing()) {
      throw new InputException(
          project.config(),
          "key 'parameters'",
          "no active parameter has a target, so every trial would be the same run",
          "give each the value that it sets, as in 'target: melt_factor' or 'target: recession_coeff[0]'");
    }
    return super.space(criterion, choices);
  }

  @Override
  public Observations observations(Criterion criterion, Choices choices) {
    Optional<Setup> shared = file.sharedRun();
    List<Setup> runs = new ArrayList<>(shared.stream().toList());
    Optional<Gauge> whole = shared.map(setup -> gauge(setup, 0));
    List<Gauge> gauges = new ArrayList<>();
    for (Window window : file.windows()) {
      Gauge gauge = whole.orElseGet(() -> addRun(window, runs));
      gauges.add(
          gauge
              .within(date -> contains(window, date) && !choices.validates(date))
              .named("window " + window));
    }
    // Validation needs no window. It shares a run if one covers it, as the results then show it.
    choices
        .validation()
        .ifPresent(
            days -> {
              Window window = Window.of(days.first(), days.last());
              Gauge gauge =
                  whole
                      .filter(all -> covers(all.dates(), days))
                      .orElseGet(() -> addRun(window, runs));
              gauges.add(gauge.within(days::contains).named("window " + window));
            });
    return new Observations(runs, gauges, List.of());
  }

  @Override
  public Function<Fit, Map<String, String>> writer() {
    if (Setups.thalwegYaml(project.config()).isPresent()) {
      return super.writer();
    }
    CalibratedYaml yaml = new CalibratedYaml(project.config());
    yaml.put(file.template().normalize(), "driver", "config_template");
    return fit -> {
      for (int i = 0; i < parameters().size(); i++) {
        yaml.put(fit.parameters()[i], "parameters", parameters().get(i).name(), "initial");
        yaml.put(fit.parameters()[i], "parameters", parameters().get(i).name(), "fixed");
      }
      return Map.of(CALIBRATED_YAML, yaml.text());
    };
  }

  @Override
  public ScoredDays scoredDays(Choices choices) {
    return new ScoredDays(
        date ->
            choices.fits(date)
                && file.windows().stream().anyMatch(window -> contains(window, date)),
        choices::validates);
  }

  private Gauge addRun(Window window, List<Setup> runs) {
    Setup setup = file.setup(window);
    runs.add(setup);
    return gauge(setup, runs.size() - 1);
  }

  private static Gauge gauge(Setup setup, int run) {
    return withoutSkippedDays(Gauge.of(setup, run), setup).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no observed discharge; add it to the forcing file"));
  }

  private static boolean covers(Timeline dates, DayRange days) {
    return !dates.at(0).toLocalDate().isAfter(days.first())
        && !dates.at(dates.size() - 1).toLocalDate().isBefore(days.last());
  }

  private static boolean contains(Window window, LocalDateTime date) {
    return new DayRange(window.start().orElse(LocalDate.MIN), window.end().orElse(LocalDate.MAX))
        .contains(date);
  }
}
