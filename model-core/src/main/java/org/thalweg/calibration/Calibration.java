package org.thalweg.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;
import org.thalweg.Internal;
import org.thalweg.calibration.search.Trials;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;

/**
 * A search that is ready to run. The same settings give the same fit on any number of threads,
 * unbroken or resumed.
 *
 * <pre>{@code
 * SearchSpace space = SearchSpace.over(setup.parameters()).vary("fast.k", 0.01, 1).build();
 * Objective objective = Objectives.of("kge", project);
 * Settings settings = new Settings(Method.named("dds"), 2000, 1);
 * Fit fit = new Calibration(space, objective, settings).run(RunContext.serial());
 * }</pre>
 *
 * <p>For the MCMC method the objective must be a negative log-likelihood. The prior is even over
 * the search space, on the scale on which each parameter is searched.
 */
public final class Calibration {
  /** The limit on the budget times the number of parameters, since the history stays in memory. */
  public static final long MOST_VALUES = 60_000_000;

  private final SearchSpace space;
  private final Objective objective;
  private final Settings settings;

  /** Throws {@link IllegalArgumentException} if the history would pass {@link #MOST_VALUES}. */
  public Calibration(SearchSpace space, Objective objective, Settings settings) {
    int parameters = space.names().size();
    if ((long) settings.budget() * parameters > MOST_VALUES) {
      throw new IllegalArgumentException(
          "with %s parameters the budget can be at most %s evaluations"
              .formatted(parameters, MOST_VALUES / parameters));
    }
    this.space = space;
    this.objective = objective;
    this.settings = settings;
  }

  /**
   * Searches without saving.
   *
   * @throws SimulationException if every trial fails
   */
  public Fit run(RunContext context) {
    return run(context, Progress.NONE);
  }

  /** Searches without saving, and tells how it is going. */
  @Internal
  public Fit run(RunContext context, Progress progress) {
    return search(context, progress, null);
  }

  /**
   * Searches, saving each batch as it is done.
   *
   * @param resume whether to continue from the state in that file, if there is one
   * @throws InputException if the state belongs to another search, or the inputs have changed
   * @throws SimulationException if every trial fails
   */
  public Fit run(RunContext context, Progress progress, Path state, boolean resume)
      throws IOException {
    return run(context, progress, state, resume, Map.of());
  }

  /** Searches, saving some more settings that a resumed search must share. */
  @Internal
  public Fit run(
      RunContext context, Progress progress, Path state, boolean resume, Map<String, String> more)
      throws IOException {
    Map<String, String> entries = describe();
    entries.putAll(more);
    try (Journal journal = Journal.open(state, entries, resume, context.notices())) {
      Fit fit = search(context, progress, journal);
      journal.markFinished();
      return fit;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Tells whether a search is saving to a file at this moment. */
  @Internal
  public static boolean isRunning(Path state) {
    return Journal.isInUse(state);
  }

  private Map<String, String> describe() {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("method", settings.method().name());
    entries.put("options", settings.method().options());
    entries.put("budget", Integer.toString(settings.budget()));
    entries.put("seed", Long.toString(settings.seed()));
    entries.put("batch", Integer.toString(settings.batch()));
    entries.put("objective", objective.name().replaceAll("\\R", " "));
    entries.put("parameters", space.identity());
    return entries;
  }

  private Fit search(RunContext context, Progress progress, Journal journal) {
    try (Evaluators workers = new Evaluators(objective, context.threads())) {
      Recorder recorder = new Recorder(workers, journal, progress, context.notices());
      Trials trials = new Trials(space, settings, recorder::evaluate);
      try {
        settings.method().search(trials, new Well19937c(settings.seed()));
      } catch (Trials.Finished e) {
        if (trials.stalled()) {
          context
              .notices()
              .warn("the search ended early: it found no more points that keep the orders");
        }
      }
      recorder.endReplay();
      Fit fit = recorder.fit;
      reportFailures(fit, workers, context.notices());
      trials.chains().flatMap(chains -> chains.posterior(space)).ifPresent(fit::setPosterior);
      return fit;
    }
  }

  private static void reportFailures(Fit fit, Evaluators workers, Notices notices) {
    if (fit.failures() == 0) {
      return;
    }
    int first = 0;
    while (Double.isFinite(fit.objective(first))) {
      first++;
    }
    String account =
        "%s of %s trials failed; the first because %s"
            .formatted(fit.failures(), fit.evaluations(), workers.failure(fit.parameters(first)));
    if (fit.failures() == fit.evaluations()) {
      throw new SimulationException(account);
    }
    notices.warn(account);
  }

  /** Answers a method from the journal while that lasts, and from the model after that. */
  private final class Recorder {
    private final Fit fit = new Fit(space);
    private final Evaluators workers;
    private final Journal journal;
    private final Progress progress;
    private final Notices notices;
    private boolean replaying;

    Recorder(Evaluators workers, Journal journal, Progress progress, Notices notices) {
      this.workers = workers;
      this.journal = journal;
      this.progress = progress;
      this.notices = notices;
      this.replaying = journal != null;
    }

    double[] evaluate(double[][] vectors) {
      int first = fit.evaluations();
      int known = 0;
      while (replaying && known < vectors.length) {
        OptionalDouble saved = journal.recall(vectors[known]);
        if (saved.isPresent()) {
          fit.add(vectors[known++], saved.getAsDouble());
        } else {
          endReplay();
        }
      }
      if (known < vectors.length) {
        run(Arrays.copyOfRange(vectors, known, vectors.length));
      }
      return IntStream.range(first, fit.evaluations()).mapToDouble(fit::objective).toArray();
    }

    private void run(double[][] vectors) {
      double[] values = workers.evaluate(vectors);
      for (int i = 0; i < values.length; i++) {
        fit.add(vectors[i], values[i]);
      }
      try {
        if (journal != null) {
          journal.append(vectors, values);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      OptionalDouble best =
          DoubleStream.of(fit.objective()).filter(Double::isFinite).map(objective::score).findAny();
      progress.update(fit.evaluations(), settings.budget(), best);
    }

    /** Checks that the saved values are this model's, by running the best of them again. */
    void endReplay() {
      if (!replaying) {
        return;
      }
      replaying = false;
      if (fit.evaluations() > 0) {
        double now = workers.evaluate(new double[][] {fit.parameters()})[0];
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
        notices.note(
            "resumed after %s of the saved search's %s evaluations, by %s on %s with seed %s"
                .formatted(
                    fit.evaluations(),
                    settings.budget(),
                    settings.method().name(),
                    objective.name(),
                    settings.seed()));
      }
      try {
        journal.startWriting();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
