package org.thalweg.setup.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.Objectives;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.fitted.FittedMaps;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Spelling;

/**
 * What a kind of config brings to a calibration. This class serves a Thalweg YAML that brings
 * nothing but its gauges. Its methods throw {@link IllegalArgumentException} for a bad choice.
 */
public class CalibrationSource {
  public static final String CALIBRATED_YAML = "calibrated.yml";

  public final Project project;
  public final Notices notices;

  public CalibrationSource(Project project, Notices notices) {
    this.project = project;
    this.notices = notices;
  }

  /** Returns what the config chooses outside any block, given the choices that are already made. */
  public Choices choices(Choices made) {
    return Choices.NONE;
  }

  public Method method(String name) {
    return Method.named(name);
  }

  public Criterion criterion(String name, boolean sampling) {
    Optional<Integer> number = MhmCriteria.number(name);
    if (number.isEmpty()) {
      List<String> known = new ArrayList<>(Objectives.names());
      MhmCriteria.NUMBERS.forEach(each -> known.add(MhmCriteria.name(each)));
      return Objectives.criterion(name)
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "there is no objective '" + name + "'; " + Spelling.advice(name, known)));
    }
    return mhmFunction(number.get(), sampling);
  }

  public Criterion mhmFunction(int number, boolean sampling) {
    if (!MhmCriteria.quantities(number).isEmpty()) {
      throw new IllegalArgumentException(
          "mHM's function "
              + number
              + " needs the grids of an mHM set-up; choose an objective of discharge");
    }
    return sampling ? MhmCriteria.forSampling(number, parameters()) : MhmCriteria.of(number);
  }

  /** Returns the model's parameters and then the criterion's, with the free ones marked. */
  public List<Parameter> space(Criterion criterion, Choices choices) {
    return Stream.concat(parameters().stream(), criterion.parameters().stream()).toList();
  }

  public Observations observations(Criterion criterion, Choices choices) {
    Observations all = Observations.of(project);
    Setup first = project.domains().get(0);
    return first.family().equals("mnished")
        ? all.withGauges(withoutSkippedDays(all.gauges(), first))
        : all;
  }

  /**
   * Returns a function from a fit to the text of the files that run it. The config is read now,
   * since it may be edited during a long search.
   */
  public Function<Fit, Map<String, String>> writer() {
    CalibratedYaml yaml = new CalibratedYaml(project.config());
    return fit -> {
      yaml.putParameters(Penalty.spared(project.domains().get(0)), fit.space(), fit.parameters());
      return withFittedMaps(yaml, fit);
    };
  }

  /** Returns the maps that are fitted together with the named parameters, if there are any. */
  protected final Optional<FittedMaps> fittedMaps() {
    return project.domains().get(0) instanceof GriddedSetup grid
        ? Optional.of(new FittedMaps(grid.plan())).filter(FittedMaps::areSearched)
        : Optional.empty();
  }

  /** Returns the text of a calibrated config, and of the fitted maps that it names beside it. */
  protected final Map<String, String> withFittedMaps(CalibratedYaml yaml, Fit fit) {
    Map<String, String> files = new HashMap<>();
    fittedMaps()
        .map(
            maps ->
                maps.files(
                    fit.parameters(), (keys, name) -> yaml.put(name, keys.toArray(String[]::new))))
        .ifPresent(files::putAll);
    files.put(CALIBRATED_YAML, yaml.text());
    return files;
  }

  /** Returns the days that are fitted, and those for validation. */
  public ScoredDays scoredDays(Choices choices) {
    return choices.scoredDays();
  }

  /** Returns the logs that the original program would leave, by their names. */
  public Map<String, Findings.Content> logs(Fit fit, Settings settings) {
    return Map.of();
  }

  /** Returns where the config wants one of those files, if it has a say. */
  public Optional<Path> place(String name) {
    return Optional.empty();
  }

  public final List<Parameter> parameters() {
    return project.domains().get(0).parameters();
  }

  /**
   * MNiShed skips days without forcing, whatever the parameters, so one run shows which they are.
   */
  public static List<Gauge> withoutSkippedDays(List<Gauge> gauges, Setup setup) {
    Results run = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps() - model.step(), run);
    } catch (SimulationException e) {
      return gauges;
    }
    return gauges.stream().map(gauge -> gauge.withoutGapsOf(run)).toList();
  }
}
