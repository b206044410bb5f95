package org.thalweg.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.thalweg.Internal;
import org.thalweg.calibration.search.Pareto;
import org.thalweg.model.InputException;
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
  private final Optional<Weighing> weighing;

  /**
   * Throws {@link IllegalArgumentException} if the history would pass {@link #MOST_VALUES}, or the
   * method does not suit the number of objectives.
   */
  public Calibration(SearchSpace space, Objective objective, Settings settings) {
    this(space, objective, settings, Optional.empty());
  }

  /** Makes a search whose objective may have a penalty added. */
  @Internal
  public Calibration(
      SearchSpace space, Objective objective, Settings settings, Optional<Weighing> weighing) {
    if (settings.method() instanceof Pareto == objective.terms().isEmpty()) {
      throw new IllegalArgumentException(
          objective.terms().isEmpty()
              ? "a Pareto front needs several objectives; name them like KGE,logKGE"
              : settings.method().name()
                  + " takes one objective; for several, use the method pareto");
    }
    if (weighing.isPresent() && settings.method() instanceof Pareto) {
      throw new IllegalArgumentException(
          "a Pareto front cannot be searched with a penalty; fit one objective with lbfgs");
    }
    this.weighing = weighing;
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
    weighing.ifPresent(own -> entries.put("penalty", own.weights().toString()));
    return entries;
  }

  private Fit search(RunContext context, Progress progress, Journal journal) {
    AtomicInteger spent = new AtomicInteger();
    Progress overall =
        (done, budget, score) -> progress.update(spent.get() + done, settings.budget(), score);
    Weighing.Search search =
        (own, budget, lead) -> {
          Settings part =
              new Settings(settings.method(), budget, settings.seed(), settings.batch());
          try (Course course = new Course(space, own, part, context, overall, journal)) {
            Fit fit = course.run(lead);
            spent.addAndGet(fit.evaluations());
            return fit;
          }
        };
    return weighing.isPresent()
        ? weighing.get().search(objective, settings.budget(), search, context.notices())
        : search.run(objective, settings.budget(), Optional.empty());
  }
}
