package org.thalweg.calibration.findings;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.thalweg.Internal;
import org.thalweg.calibration.Calibration;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Identifiability;
import org.thalweg.calibration.Objective;
import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.Progress;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.Weighing;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.Likelihood;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Gradients;
import org.thalweg.calibration.observed.GriddedRecord;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.calibration.observed.Simulations;
import org.thalweg.calibration.search.Mcmc;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Penalty;
import org.thalweg.model.Precision;
import org.thalweg.model.RunContext;

/** A calibration of set-ups against their observations, with the checks that follow the search. */
@Internal
public final class Estimation {
  private static final int PROFILE_SAMPLES = 21;
  private static final double PROFILE_TOLERANCE = 0.01;
  private static final double CURVATURE_STEP = 0.05;

  /** Identifiability is examined unasked if that adds no more than this share to the budget. */
  private static final double AFFORDABLE_SHARE = 0.2;

  /**
   * What is fitted to what.
   *
   * @param config the file to blame if the observations cannot be scored
   * @param weights those from which a penalty's is chosen, if the set-up has a penalty
   */
  public record Problem(
      Path config,
      SearchSpace space,
      Criterion criterion,
      Observations observations,
      List<Double> weights) {
    public Problem(Path config, SearchSpace space, Criterion criterion, Observations observations) {
      this(config, space, criterion, observations, Weighing.USUAL_WEIGHTS);
    }
  }

  private final Problem problem;
  private final Settings settings;
  private final Choices choices;
  private final Map<String, Observations> samples = new LinkedHashMap<>();
  private final Objective objective;
  private final Calibration calibration;

  /**
   * Checks that there is something to score in each period.
   *
   * @param choices the periods, and whether to examine identifiability
   */
  public Estimation(Problem problem, Settings settings, Choices choices, Notices notices) {
    this.problem = problem;
    this.settings = settings;
    this.choices = choices;
    if (choices.period().flatMap(days -> choices.validation().filter(days::overlaps)).isPresent()) {
      throw new InputException(
          problem.config,
          "",
          "the calibration period "
              + choices.period().get()
              + " overlaps the validation period "
              + choices.validation().get(),
          "validate on days that are not fitted");
    }
    addSample("calibration", choices::fits, notices);
    choices.validation().ifPresent(days -> addSample("validation", days::contains, notices));
    this.objective = problem.criterion.against(samples.get("calibration"));
    this.calibration =
        new Calibration(
            problem.space,
            problem.criterion.against(samples.get("calibration"), precision()),
            settings,
            problem.observations.domains().get(0).penalty().map(this::weighing));
    if (settings.method().usesGradients()) {
      problem.criterion.requireSlopes();
      int[] searched = problem.space.searched();
      if (searched.length > Gradients.MOST_BY_DIFFERENCES) {
        // A model without an adjoint is refused now, before a saved search is set aside.
        objective.newDifferentiator(searched, RunContext.serial()).close();
      }
      if (choices.precision().equals(Optional.of(Precision.SINGLE))) {
        notices.warn("gradients are taken in double precision, and so is this whole search");
      }
    }
    if (choices.identifiability().orElse(false) && !listsAll()) {
      throw new IllegalArgumentException(
          "identifiability cannot be examined for %d parameters; leave it out"
              .formatted(problem.space.dimensions().size()));
    }
  }

  private boolean listsAll() {
    return problem.space.listed().length == problem.space.dimensions().size();
  }

  /** Returns this estimation with another criterion, which must add the same parameters. */
  public Estimation judgedBy(Criterion other) {
    Problem changed =
        new Problem(problem.config, problem.space, other, problem.observations, problem.weights);
    return new Estimation(changed, settings, choices, new Notices());
  }

  private Precision precision() {
    return choices
        .precision()
        .filter(any -> !settings.method().usesGradients())
        .orElse(Precision.DOUBLE);
  }

  /** Holds back the last quarter of the fitted observations. */
  private Weighing weighing(Penalty penalty) {
    Observations fitted = samples.get("calibration");
    if (problem.weights.size() == 1) {
      return new Weighing(penalty, problem.weights, objective, objective);
    }
    List<LocalDateTime> dates =
        fitted.gauges().stream()
            .flatMap(
                gauge ->
                    IntStream.range(0, gauge.observed().length)
                        .filter(row -> !Double.isNaN(gauge.observed()[row]))
                        .mapToObj(gauge.dates()::at))
            .sorted()
            .toList();
    LocalDateTime cut = dates.isEmpty() ? LocalDateTime.MAX : dates.get(dates.size() * 3 / 4);
    Observations early = fitted.within(date -> date.isBefore(cut), new Notices());
    Observations late = fitted.within(date -> !date.isBefore(cut), new Notices());
    if (Stream.of(early, late)
        .anyMatch(part -> part.gauges().isEmpty() || !Double.isFinite(judgeNearMiss(part)))) {
      throw new IllegalArgumentException(
          "the observations are too few to choose the penalty's weight on a quarter of them; give the calibration block one, as 'penalty: 0.01'");
    }
    return new Weighing(
        penalty,
        problem.weights,
        problem.criterion.against(early, precision()),
        problem.criterion.against(late));
  }

  /** Returns the objective of the days that are fitted, without any penalty. */
  public Objective objective() {
    return objective;
  }

  /** Returns the search alone. */
  public Calibration calibration() {
    return calibration;
  }

  public Problem problem() {
    return problem;
  }

  public Settings settings() {
    return settings;
  }

  /**
   * Searches as {@link Calibration#run(RunContext, Progress, Path, boolean)} does, and examines the
   * fit.
   *
   * @param state null if the search is not to be saved
   */
  public Findings run(RunContext context, Progress progress, Path state, boolean resume)
      throws IOException {
    try (Simulations ahead = Simulations.forScoring(samples.get("calibration"), precision())) {
      ahead.expect(settings.budget());
    }
    Fit fit =
        state == null
            ? calibration.run(context, progress)
            : calibration.run(context, progress, state, resume, choices.entries());
    if (precision() != Precision.DOUBLE) {
      fit.restate(objective);
    }
    Findings findings = new Findings(fit, problem.criterion, settings);
    samples.forEach((name, sample) -> findings.addSample(name, sample, context.notices()));
    if (settings.method() instanceof Mcmc) {
      addPosterior(fit, findings, context.notices());
    }
    long n = problem.space.dimensions().size();
    long cost = PROFILE_SAMPLES * n + 2 * n * n;
    if (choices
        .identifiability()
        .orElse(
            !problem.criterion.isLikelihood()
                && listsAll()
                && problem.criterion.terms().isEmpty()
                && cost <= AFFORDABLE_SHARE * settings.budget())) {
      try (Identifiability around =
          new Identifiability(problem.space, objective, fit.parameters(), context.threads())) {
        findings.addIdentifiability(
            around.profiles(PROFILE_SAMPLES, PROFILE_TOLERANCE), around.spectrum(CURVATURE_STEP));
      }
    }
    return findings;
  }

  private void addSample(String name, Predicate<LocalDateTime> dates, Notices notices) {
    Observations all = problem.observations;
    Observations sample = all.within(dates, notices);
    boolean lacksGauges =
        sample.gauges().isEmpty() && (!all.gauges().isEmpty() || all.grids().isEmpty());
    if (lacksGauges || sample.grids().size() < all.grids().size()) {
      throw new InputException(
          problem.config,
          "",
          "there are no observations to score in the " + name + " period" + span(all),
          "give the config observations, and choose periods that they cover");
    }
    if (!Double.isFinite(judgeNearMiss(sample))) {
      throw new InputException(
          problem.config,
          "",
          "the objective "
              + problem.criterion.name()
              + " is not defined for the observations of the "
              + name
              + " period",
          "choose another objective or a longer period: compromise and the monthly anomalies of functions 15 and 30 need two years, and a seasonal metric ten values in each season");
    }
    samples.put(name, sample);
  }

  private static String span(Observations observations) {
    List<LocalDate> ends =
        observations.gauges().stream()
            .filter(Gauge::scorable)
            .map(Gauge::dates)
            .flatMap(dates -> Stream.of(dates.at(0), dates.at(dates.size() - 1)))
            .map(LocalDateTime::toLocalDate)
            .sorted()
            .toList();
    return ends.isEmpty()
        ? ""
        : " (they run from " + ends.get(0) + " to " + ends.get(ends.size() - 1) + ")";
  }

  /** Scores values that are close to the observed ones. If that fails, so would every trial. */
  private double judgeNearMiss(Observations sample) {
    RandomGenerator random = new Well19937c(1);
    UnaryOperator<double[]> disturb =
        values ->
            Arrays.stream(values).map(value -> value * (1 + random.nextDouble() / 10)).toArray();
    double[][] flows =
        sample.gauges().stream()
            .map(gauge -> disturb.apply(gauge.observed()))
            .toArray(double[][]::new);
    double[][][] grids = new double[sample.grids().size()][][];
    for (int i = 0; i < grids.length; i++) {
      GriddedRecord grid = sample.grids().get(i);
      double[][] unobserved = {
        DoubleStream.generate(() -> 1).limit(grid.raster().size()).toArray()
      };
      grids[i] =
          Arrays.stream(grid.observed().length == 0 ? unobserved : grid.observed())
              .map(disturb)
              .toArray(double[][]::new);
    }
    return problem
        .criterion
        .newJudge(sample)
        .of(new Simulated(problem.space.start(), flows, grids));
  }

  private void addPosterior(Fit fit, Findings findings, Notices notices) {
    if (fit.posterior().isEmpty()) {
      notices.warn(
          "the budget was too small to sample a posterior; raise it to some thousands per parameter");
      return;
    }
    Posterior posterior = fit.posterior().get();
    if (!posterior.converged()) {
      notices.warn(
          "the chains have not converged (R-hat is above "
              + Posterior.MIXED
              + "), so the posterior and its bands are not to be trusted; raise the budget");
    }
    Observations shown =
        problem.observations.within(
            date -> choices.fits(date) || choices.validates(date), new Notices());
    List<PredictionBands.Band> bands =
        PredictionBands.of(
            posterior,
            (Likelihood) problem.criterion,
            shown,
            choices::fits,
            new Well19937c(settings.seed()));
    findings.addPosterior(posterior, bands, choices);
  }
}
