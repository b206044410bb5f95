package org.thalweg.calibration.findings;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.analysis.Scores;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Identifiability;
import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.Weighing;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.calibration.observed.Simulations;
import org.thalweg.model.Notices;
import org.thalweg.model.Timeline;

/** What a {@link Estimation} found, as entries for a run's summary and as tables. */
@Internal
public final class Findings {
  /** A file's content. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * The best parameters' scores in the calibration or the validation period.
   *
   * @param objective NaN if it could not be computed
   */
  public record Sample(String name, double objective, double score, List<GaugeScores> gauges) {}

  /** The scores at one gauge, and how many of its rows were gaps. */
  public record GaugeScores(String name, String first, String last, int gaps, Scores scores) {}

  private final Fit fit;
  private final Criterion criterion;
  private final Settings settings;
  private final List<Sample> samples = new ArrayList<>();
  private final Map<String, Object> diagnostics = new LinkedHashMap<>();
  private final Map<String, Content> files = new LinkedHashMap<>();
  private List<Identifiability.Profile> profiles = List.of();
  private List<PredictionBands.Band> bands = List.of();

  Findings(Fit fit, Criterion criterion, Settings settings) {
    this.fit = fit;
    this.criterion = criterion;
    this.settings = settings;
    files.put("history.csv", Tables.history(fit, criterion));
    if (!criterion.terms().isEmpty()) {
      files.put("front.csv", Tables.front(fit, criterion.terms()));
      diagnostics.put("front_size", fit.front().length);
    }
    fit.weighing().ifPresent(outcome -> diagnostics.put("penalty", describe(outcome)));
  }

  public Fit fit() {
    return fit;
  }

  public Settings settings() {
    return settings;
  }

  public String objectiveName() {
    return criterion.name();
  }

  /** Returns an evaluation's score, which is NaN if it failed. */
  public double score(int evaluation) {
    return Tables.finite(criterion.score(fit.objective(evaluation)));
  }

  /** Returns the evaluations of the search and of the choice of a penalty's weight. */
  public int evaluations() {
    return fit.evaluations() + fit.weighing().map(Weighing.Outcome::evaluations).orElse(0);
  }

  /** Returns the names of several objectives, or none if there was one. */
  public List<String> terms() {
    return criterion.terms().stream().map(Criterion::name).toList();
  }

  /** Returns the score of some evaluations in one of several objectives. */
  public double[] scores(int term, int... evaluations) {
    Criterion own = criterion.terms().get(term);
    return Arrays.stream(evaluations)
        .mapToDouble(i -> own.score(fit.objectives(i)[term]))
        .toArray();
  }

  public List<Sample> samples() {
    return Collections.unmodifiableList(samples);
  }

  /** Returns a profile for each dimension, or none if identifiability was not examined. */
  public List<Identifiability.Profile> profiles() {
    return profiles;
  }

  /** Returns what a posterior predicts at each gauge; nothing without one. */
  public List<PredictionBands.Band> bands() {
    return bands;
  }

  /** Returns the tables by their file names. */
  public Map<String, Content> files() {
    return Collections.unmodifiableMap(files);
  }

  /**
   * Returns the entries for the top of a run's summary. Numbers that are not finite are left out.
   */
  public Map<String, Object> summary() {
    Map<String, Object> best = new LinkedHashMap<>();
    double[] vector = fit.parameters();
    Tables.listed(fit.space())
        .forEach(dimension -> best.put(dimension.name(), dimension.in(vector)));
    Map<String, Object> periods = new LinkedHashMap<>();
    samples.forEach(sample -> periods.put(sample.name, describe(sample)));
    Map<String, Object> details =
        entries(
            "method", settings.method().name(),
            "objective", criterion.name(),
            "budget", settings.budget(),
            "seed", settings.seed(),
            "failed_trials", fit.failures(),
            "starting_objective", fit.objective(0),
            "starting_score", score(0),
            "best_evaluation", fit.best(),
            "parameters", best,
            "periods", periods);
    details.putAll(diagnostics);
    double validation = samples.size() > 1 ? samples.get(1).score : Double.NaN;
    return entries(
        "score",
        score(fit.best()),
        "validation_score",
        validation,
        "objective",
        fit.objective(),
        "evaluations",
        evaluations(),
        "calibration",
        details);
  }

  void addSample(String name, Observations observations, Notices notices) {
    try (Simulations simulations = new Simulations(observations)) {
      Optional<Simulated> run = simulations.run(new double[][] {fit.parameters()}).get(0);
      double objective =
          Tables.finite(run.map(criterion.newJudge(observations)::of).orElse(Double.NaN));
      if (Double.isNaN(objective)) {
        notices.warn(
            "the best parameters cannot be scored in the "
                + name
                + " period"
                + (run.isEmpty() ? ": " + simulations.lastFailure() : ""));
      }
      List<GaugeScores> gauges = new ArrayList<>();
      for (int i = 0; run.isPresent() && i < observations.gauges().size(); i++) {
        Gauge gauge = observations.gauges().get(i);
        Timeline dates = gauge.dates();
        Scores scores = Scores.of(run.get().flows()[i], gauge.observed());
        gauges.add(
            new GaugeScores(
                gauge.name(), dates.label(0), dates.label(dates.size() - 1), gauge.gaps(), scores));
      }
      samples.add(new Sample(name, objective, criterion.score(objective), gauges));
    }
  }

  void addIdentifiability(List<Identifiability.Profile> found, Identifiability.Spectrum spectrum) {
    profiles = found;
    files.put("profiles.csv", Tables.profiles(found));
    files.put("spectrum.csv", Tables.spectrum(spectrum));
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (Identifiability.Profile each : found) {
      parameters.put(
          each.name(),
          entries(
              "half_width",
              each.halfWidth(),
              "curvature",
              each.curvature(),
              "flat",
              each.flat(),
              "at_bound",
              each.atBound()));
    }
    diagnostics.put(
        "identifiability",
        entries(
            "parameters", parameters,
            "eigenvalues", Arrays.stream(spectrum.eigenvalues()).boxed().toList(),
            "condition_number", spectrum.conditionNumber().orElse(Double.NaN)));
  }

  void addPosterior(Posterior posterior, List<PredictionBands.Band> bands, Choices choices) {
    this.bands = bands;
    files.put("posterior.csv", Tables.posterior(posterior, fit.space()));
    files.put("bands.csv", Tables.bands(bands));
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (Posterior.Marginal each : posterior.marginals()) {
      parameters.put(
          each.name(),
          entries(
              "mean",
              each.mean(),
              "sd",
              each.deviation(),
              "lower",
              each.lower(),
              "median",
              each.median(),
              "upper",
              each.upper(),
              "r_hat",
              each.scaleReduction(),
              "effective_size",
              each.effectiveSize()));
    }
    Map<String, Object> coverage = new LinkedHashMap<>();
    for (PredictionBands.Band band : bands) {
      double validation = band.coverage(choices::validates);
      coverage.put(
          band.gauge().name(),
          entries("calibration", band.coverage(choices::fits), "validation", validation));
    }
    diagnostics.put(
        "posterior",
        entries(
            "converged",
            posterior.converged(),
            "chains",
            posterior.chains(),
            "draws",
            posterior.size(),
            "acceptance",
            posterior.acceptance(),
            "parameters",
            parameters,
            "band_coverage",
            coverage));
  }

  private static Map<String, Object> describe(Weighing.Outcome outcome) {
    List<Map<String, Object>> tried =
        outcome.tried().stream()
            .map(
                each ->
                    entries(
                        "weight",
                        each.weight(),
                        "held_back_score",
                        each.score(),
                        "evaluations",
                        each.evaluations()))
            .toList();
    return entries("weight", outcome.weight(), "tried", tried);
  }

  private static Map<String, Object> describe(Sample sample) {
    List<Object> gauges = new ArrayList<>();
    for (GaugeScores gauge : sample.gauges) {
      Scores scores = gauge.scores;
      gauges.add(
          entries(
              "name",
              gauge.name,
              "first",
              gauge.first,
              "last",
              gauge.last,
              "pairs",
              scores.pairs(),
              "skipped",
              gauge.gaps,
              "kge",
              scores.kge(),
              "nse",
              scores.nse(),
              "log_kge",
              scores.logKge(),
              "percent_bias",
              scores.percentBias()));
    }
    return entries("score", sample.score, "objective", sample.objective, "gauges", gauges);
  }

  private static Map<String, Object> entries(Object... keysAndValues) {
    Map<String, Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      if (!(keysAndValues[i + 1] instanceof Double number) || Double.isFinite(number)) {
        entries.put((String) keysAndValues[i], keysAndValues[i + 1]);
      }
    }
    return entries;
  }
}
