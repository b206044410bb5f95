package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.analysis.Metric;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.FlowCriteria;
import org.thalweg.calibration.criteria.Likelihood;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;

/** The objectives that compare a model's discharge with its observations. */
public final class Objectives {
  private static final List<Criterion> OWN =
      List.of(
          FlowCriteria.compromise(),
          Likelihood.normal("gaussian", false, false),
          Likelihood.normal("log_gaussian", true, false),
          Likelihood.normal("log_ar1", true, true));

  private Objectives() {}

  /** Returns the names of the metrics, of {@code compromise}, and of the likelihoods. */
  public static List<String> names() {
    return Stream.concat(Metric.labels().stream(), OWN.stream().map(Criterion::name)).toList();
  }

  /**
   * Returns an objective over every observed gauge of a project, with gaps skipped. For a metric it
   * is 1 less the mean over the gauges, and its score is that mean.
   *
   * @param name one of the {@link #names()}, in any letter case, or several with commas between
   *     them, for a Pareto front
   * @throws IllegalArgumentException if there is no such objective, or nothing to score
   */
  public static Objective of(String name, Project project) {
    Observations observations = Observations.of(project).within(date -> true, new Notices());
    if (observations.gauges().isEmpty()) {
      throw new IllegalArgumentException(project.config() + " has no observed discharge");
    }
    return Criterion.parse(
            name,
            each ->
                criterion(each)
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "there is no objective '"
                                    + each
                                    + "'; "
                                    + Spelling.advice(each, names()))))
        .against(observations);
  }

  /**
   * Returns the sum of a set-up's results, each times a weight. If the weights are the derivatives
   * of a loss by those results, its {@link Gradient} is that of the loss.
   *
   * @param weights by the name of a column, one for each row of the results
   * @throws IllegalArgumentException if there is no such column, or a weight is not finite
   */
  public static Objective weighted(Setup setup, Map<String, double[]> weights) {
    List<Gauge> gauges = new ArrayList<>();
    weights.forEach((name, series) -> gauges.add(Gauge.ofWeights(setup.results(), name, series)));
    if (gauges.isEmpty()) {
      throw new IllegalArgumentException("no result has weights; name at least one");
    }
    gauges.sort(Comparator.comparingInt(Gauge::column));
    return FlowCriteria.weightedSum().against(new Observations(List.of(setup), gauges, List.of()));
  }

  /** Returns the criterion of one of the {@link #names()}. */
  @Internal
  public static Optional<Criterion> criterion(String name) {
    return Metric.named(name)
        .map(metric -> FlowCriteria.of(metric.label(), metric))
        .or(() -> OWN.stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst());
  }
}
