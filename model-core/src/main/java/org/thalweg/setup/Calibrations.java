package org.thalweg.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.thalweg.Internal;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.buckets.ScoredBasin;
import org.thalweg.calibration.Calibration;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.search.Pareto;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.setup.calibration.CalibrationBlock;
import org.thalweg.setup.calibration.CalibrationSource;
import org.thalweg.setup.mhm.CalibrationOfMhm;
import org.thalweg.setup.mnished.CalibrationOfWindows;

/** Turns any config into a calibration. */
public final class Calibrations {

  /**
   * An estimation, and the means to put its result in the config's own form.
   *
   * @param ownFiles gives the text of those files by their names
   * @param logs gives the logs that the original program would leave
   * @param place gives the path that the config wants for one of those files, if any
   */
  @Internal
  public record Prepared(
      Estimation estimation,
      ScoredDays days,
      Function<Fit, Map<String, String>> ownFiles,
      Function<Fit, Map<String, Findings.Content>> logs,
      Function<String, Optional<Path>> place) {}

  private Calibrations() {}

  /**
   * Loads the calibration that a config describes: an mHM set-up's {@code &Optimization}, an
   * MNiShed {@code params.yml}, or the {@code calibration} block of a Thalweg YAML.
   *
   * @throws InputException if the config or a file that it names is at fault
   */
  public static Calibration load(Path config) {
    Notices notices = new Notices();
    return prepare(trainable(Setups.load(config, notices)), Choices.NONE, notices)
        .estimation
        .calibration();
  }

  /** Returns the project whose parameters also move its values for each cell and its networks. */
  @Internal
  public static Project trainable(Project project) {
    return new Project(
        project.config(),
        project.domains().stream()
            .<Setup>map(setup -> setup instanceof GriddedSetup grid ? grid.trainable() : setup)
            .toList());
  }

  /**
   * Checks a project's calibration and loads its observations.
   *
   * @param overrides choices that win over the config's
   */
  @Internal
  public static Prepared prepare(Project project, Choices overrides, Notices notices) {
    return prepare(project, Setups.thalwegYaml(project.config()), overrides, notices);
  }

  /** Does so for a project whose Thalweg YAML, if it has one, is in memory. */
  @Internal
  public static Prepared prepare(
      Project project, Optional<YamlNode> yaml, Choices overrides, Notices notices) {
    return prepare(project, yaml, overrides, UnaryOperator.identity(), notices);
  }

  private static Prepared prepare(
      Project project,
      Optional<YamlNode> yaml,
      Choices overrides,
      UnaryOperator<Choices> settle,
      Notices notices) {
    if (project.domains().get(0).clock().isOpen()) {
      throw new InputException(
          project.config(),
          "key 'forcing'",
          "a model that a coupler feeds cannot be calibrated here",
          "name a forcing file with observations");
    }
    CalibrationSource source = source(project, notices);
    CalibrationBlock block = new CalibrationBlock(yaml);
    Optional<Penalty> penalty = project.domains().get(0).penalty();
    Choices given = overrides.or(suitedMethod(overrides, Optional.empty())).or(block.choices());
    Choices made = given.or(suitedMethod(given, penalty));
    Choices stated = made.or(source.choices(made));
    Choices choices = settle.apply(stated.or(usual(stated)));
    try {
      Method method =
          block
              .method(choices.method().orElseThrow())
              .orElseGet(() -> source.method(choices.method().orElseThrow()));
      Criterion criterion = criterion(source, choices, overrides, notices);
      SearchSpace space =
          block.space(
              source.space(criterion, choices),
              criterion.parameters().size(),
              penalty,
              project.config(),
              notices);
      Observations observations = block.select(source.observations(criterion, choices));
      Settings settings =
          new Settings(
              method,
              choices.budget().orElseThrow(),
              choices.seed().orElseThrow(),
              choices.batch().orElse(0));
      Estimation.Problem problem =
          new Estimation.Problem(
              project.config(),
              space,
              criterion,
              observations,
              block.weights(
                  () ->
                      penalty.or(() -> trainable(project).domains().get(0).penalty()).isPresent()));
      return new Prepared(
          new Estimation(problem, settings, choices, notices),
          source.scoredDays(choices),
          source.writer(),
          fit -> source.logs(fit, settings),
          source::place);
    } catch (IllegalArgumentException e) {
      throw CalibrationBlock.blame(project.config(), "", e);
    }
  }

  /** Returns the project's objective and space, whatever its method. */
  @Internal
  public static Estimation problem(Project project, Choices overrides, Notices notices) {
    boolean several = overrides.or(configured(project)).objective().orElse("").contains(",");
    Choices any = Choices.of(several ? Pareto.NAME : "dds", null, 1, 1L);
    Optional<YamlNode> yaml = Setups.thalwegYaml(project.config());
    return prepare(project, yaml, any.or(overrides), Choices::unvalidated, notices).estimation;
  }

  /** Returns the space alone, which needs no observations. */
  @Internal
  public static SearchSpace space(Project project, Notices notices) {
    try {
      CalibrationSource source = source(project, notices);
      List<Parameter> parameters = source.space(source.criterion("KGE", false), Choices.NONE);
      return new CalibrationBlock(Setups.thalwegYaml(project.config()))
          .space(parameters, 0, project.domains().get(0).penalty(), project.config(), notices);
    } catch (IllegalArgumentException e) {
      throw CalibrationBlock.blame(project.config(), "", e);
    }
  }

  /** Returns what the project's calibration block chooses. */
  @Internal
  public static Choices configured(Project project) {
    return new CalibrationBlock(Setups.thalwegYaml(project.config())).choices();
  }

  /** Returns the method for several objectives, or for a penalty, if there are such. */
  private static Choices suitedMethod(Choices made, Optional<Penalty> penalty) {
    boolean several = made.objective().orElse("").contains(",");
    return Choices.of(
        several ? Pareto.NAME : penalty.isPresent() ? "lbfgs" : null, null, null, null);
  }

  private static Choices usual(Choices made) {
    boolean gradients = made.method().filter(List.of("lbfgs", "adam")::contains).isPresent();
    return Choices.of("dds", "KGE", gradients ? 500 : 5000, 1L);
  }

  /**
   * Returns the days on which a project's runs are scored: those that its config would fit, or all.
   */
  @Internal
  public static ScoredDays scoredDays(Project project, Notices notices) {
    if (project.domains().stream()
        .flatMap(setup -> setup.results().columns().stream())
        .noneMatch(column -> column.observed().isPresent())) {
      return ScoredDays.ALL;
    }
    try {
      Choices choices = configured(project);
      return project.domains().get(0) instanceof MhmSetup
          ? choices.scoredDays()
          : source(project, notices).scoredDays(choices);
    } catch (InputException fault) {
      InputException.Problem problem = fault.problems().get(0);
      notices.warn(
          "all days are scored, as the calibration block cannot be read ("
              + problem.place()
              + ": "
              + problem.cause()
              + ")");
      return ScoredDays.ALL;
    }
  }

  /** Tells whether a project asks to be calibrated when it is run, by mHM's {@code optimize}. */
  @Internal
  public static boolean requested(Project project) {
    return CalibrationOfMhm.says(project, "optimize");
  }

  /** Tells whether a project asks to resume, by mHM's {@code optimize_restart}. */
  @Internal
  public static boolean resumes(Project project) {
    return CalibrationOfMhm.says(project, "optimize_restart");
  }

  private static CalibrationSource source(Project project, Notices notices) {
    if (project.domains().get(0) instanceof MhmSetup) {
      return new CalibrationOfMhm(project, notices);
    }
    Optional<ScoredBasin> file = ScoredBasin.of(project.domains().get(0));
    return file.isPresent()
        ? new CalibrationOfWindows(project, file.get(), notices)
        : new CalibrationSource(project, notices);
  }

  private static Criterion criterion(
      CalibrationSource source, Choices choices, Choices overrides, Notices notices) {
    boolean sampling = choices.method().orElseThrow().equals("mcmc");
    Criterion criterion =
        Criterion.parse(
            choices.objective().orElseThrow(), name -> source.criterion(name, sampling));
    if (!sampling || criterion.isLikelihood()) {
      return criterion;
    }
    if (overrides.method().isPresent() && overrides.objective().isEmpty()) {
      notices.note(
          "MCMC needs a likelihood, so the objective is log_ar1 in place of " + criterion.name());
      return source.criterion("log_ar1", true);
    }
    throw new IllegalArgumentException(
        "MCMC needs a likelihood, and "
            + criterion.name()
            + " is none; choose the objective log_ar1, log_gaussian or gaussian, or mHM's function 4 or 8");
  }
}
