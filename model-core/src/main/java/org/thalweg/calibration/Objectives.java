package org.thalweg.calibration;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.analysis.Metric;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.FlowCriteria;
import org.thalweg.calibration.criteria.Likelihood;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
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
   * @param name one of the {@link #names()}, in any letter case
   * @throws IllegalArgumentException if there is no such objective, or nothing to score
   */
  public static Objective of(String name, Project project) {
    Observations observations = Observations.of(project).within(date -> true, new Notices());
    if (observations.gauges().isEmpty()) {
      throw new IllegalArgumentException(project.config() + " has no observed discharge");
    }
    return criterion(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no objective '" + name + "'; " + Spelling.advice(name, names())))
        .against(observations);
  }

  /** Returns the criterion of one of the {@link #names()}. */
  @Internal
  public static Optional<Criterion> criterion(String name) {
    return Metric.named(name)
        .map(metric -> FlowCriteria.of(metric.label(), metric))
        .or(() -> OWN.stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst());
  }
}
