package org.thalweg.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.random.Well19937c;
import org.thalweg.calibration.search.Trials;
import org.thalweg.model.InputException;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;

/** One search, which is answered from the journal while that lasts, and by the model after that. */
final class Course implements Trials.Oracle, AutoCloseable {
  private final SearchSpace space;
  private final Objective objective;
  private final Settings settings;
  private final RunContext context;
  private final Progress progress;
  private final Journal journal;
  private final Fit fit;
  private final Evaluators evaluators;
  private Crew<Objective.Differentiator> differentiators;
  private boolean bestHadSlopes;
  private double[] firstFailure;
  private boolean failureHadSlopes;

  /** Prepares a search, which is not saved if the journal is null. */
  Course(
      SearchSpace space,
      Objective objective,
      Settings settings,
      RunContext context,
      Progress progress,
      Journal journal) {
    this.space = space;
    this.objective = objective;
    this.settings = settings;
    this.context = context;
    this.progress = progress;
    this.journal = journal;
    this.fit = new Fit(space, objective.terms(), settings.method().usesGradients());
    this.evaluators = new Evaluators(objective, context.threads());
  }

  /**
   * Searches.
   *
   * @param lead a vector that an earlier search found, from which a descent goes on
   */
  Fit run(Optional<double[]> lead) {
    Trials trials = new Trials(space, settings, this, lead.map(space::point));
    try {
      settings.method().search(trials, new Well19937c(settings.seed()));
    } catch (Trials.Finished e) {
      if (trials.stalled()) {
        context
            .notices()
            .warn("the search ended early: it found no more points that keep the orders");
      }
    }
    if (replaying()) {
      checkSaved();
    }
    reportFailures();
    if (!trials.jumps().isEmpty()) {
      context
          .notices()
          .note(
              "these parameters act through jumps or plateaus, where a gradient is blind, and were moved without it: "
                  + String.join(", ", trials.jumps()));
    }
    trials.chains().flatMap(chains -> chains.posterior(space)).ifPresent(fit::setPosterior);
    return fit;
  }

  @Override
  public double[][] ask(double[][] vectors, boolean slopes) {
    int extras = slopes ? space.dimensions().size() : objective.terms().size();
    double[][] rows = new double[vectors.length][];
    int known = 0;
    while (replaying() && known < vectors.length) {
      Optional<double[]> saved = journal.recall(vectors[known], extras, slopes);
      if (saved.isPresent()) {
        rows[known] = saved.get();
        record(vectors[known], rows[known++], slopes);
      } else {
        checkSaved();
        write(journal::startWriting);
      }
    }
    if (known < vectors.length) {
      double[][] rest = Arrays.copyOfRange(vectors, known, vectors.length);
      double[][] found = compute(rest, slopes);
      for (int i = 0; i < rest.length; i++) {
        rows[known + i] = found[i];
        record(rest[i], found[i], slopes);
      }
      if (journal != null) {
        write(() -> journal.append(rest, found, slopes));
      }
      OptionalDouble best =
          DoubleStream.of(fit.objective()).filter(Double::isFinite).map(objective::score).findAny();
      progress.update(fit.evaluations(), settings.budget(), best);
    }
    return rows;
  }

  private boolean replaying() {
    return journal != null && journal.replaying();
  }

  private void record(double[] vector, double[] row, boolean slopes) {
    fit.add(vector, row[0], Arrays.copyOfRange(row, 1, slopes ? 1 : row.length));
    bestHadSlopes = fit.best() == fit.evaluations() - 1 ? slopes : bestHadSlopes;
    if (firstFailure == null && Double.isInfinite(row[0])) {
      firstFailure = vector;
      failureHadSlopes = slopes;
    }
  }

  private double[][] compute(double[][] vectors, boolean slopes) {
    if (!slopes) {
      return evaluators.rows(vectors);
    }
    if (differentiators == null) {
      // The threads that the starts leave idle work within each gradient.
      int threads = Math.min(context.threads(), vectors.length);
      RunContext own = new RunContext(context.threads() / threads, context.notices());
      differentiators =
          new Crew<>(
              threads,
              () -> {
                Objective.Differentiator made = objective.newDifferentiator(space.searched(), own);
                made.expect(settings.budget());
                return made;
              },
              Objective.Differentiator::lanes);
    }
    return differentiators.map(vectors, this::slopes);
  }

  /** Rounds the slopes to the single precision in which they are saved. */
  private double[][] slopes(Objective.Differentiator differentiator, double[][] vectors) {
    double[][] rows = new double[vectors.length][1 + space.dimensions().size()];
    int at = 0;
    for (Optional<Gradient> gradient : differentiator.differentiate(vectors)) {
      double[] row = rows[at];
      row[0] = gradient.map(Gradient::value).orElse(Double.NaN);
      for (int axis = 0; gradient.isPresent() && axis < row.length - 1; axis++) {
        row[axis + 1] =
            (float) space.dimensions().get(axis).slope(vectors[at], gradient.get().parameters());
      }
      Evaluators.markFailure(row);
      at++;
    }
    return rows;
  }

  /** Checks that the saved values are this model's, by running the best of them again. */
  private void checkSaved() {
    if (fit.evaluations() == 0) {
      return;
    }
    double now = compute(new double[][] {fit.parameters()}, bestHadSlopes)[0][0];
    if (!journal.agrees(fit.objective(), now)) {
      throw new InputException(
          journal.file(),
          "evaluation " + fit.best(),
          "its objective was "
              + fit.objective()
              + " but is now "
              + now
              + ", so the inputs have changed",
          "restore the inputs, or run without --resume to start again");
    }
    context
        .notices()
        .note(
            "resumed after %s of the saved search's %s evaluations, by %s on %s with seed %s"
                .formatted(
                    fit.evaluations(),
                    settings.budget(),
                    settings.method().name(),
                    objective.name(),
                    settings.seed()));
  }

  private void reportFailures() {
    if (firstFailure == null) {
      return;
    }
    String reason;
    if (failureHadSlopes) {
      compute(new double[][] {firstFailure}, true);
      reason = differentiators.first().lastFailure();
    } else {
      reason = evaluators.failure(firstFailure);
    }
    String account =
        "%s of %s trials failed; the first because %s"
            .formatted(fit.failures(), fit.evaluations(), reason);
    if (fit.failures() == fit.evaluations()) {
      throw new SimulationException(account);
    }
    context.notices().warn(account);
  }

  private interface Writing {
    void run() throws IOException;
  }

  private static void write(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    evaluators.close();
    if (differentiators != null) {
      differentiators.dismiss(Objective.Differentiator::close);
    }
  }
}
