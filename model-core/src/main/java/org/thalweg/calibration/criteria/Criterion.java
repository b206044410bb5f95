package org.thalweg.calibration.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.calibration.Objective;
import org.thalweg.calibration.observed.Gradients;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.calibration.observed.Simulations;
import org.thalweg.equations.Evaluator;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.RunContext;

/** A formula that turns a run and some observations into a number to minimise. Immutable. */
@Internal
public class Criterion {
  /** Judges runs on one thread. */
  public interface Judge {
    double of(Simulated run);
  }

  private final String name;
  private final double perfectScore;
  private final Function<Observations, Judge> judges;
  private final Function<Observations, UnaryOperator<Simulated>> slopes;

  /**
   * Makes a criterion.
   *
   * @param perfectScore goes with an objective of 0: 1 for efficiencies, and otherwise 0
   * @param slopes null if it has no derivatives
   */
  Criterion(
      String name,
      double perfectScore,
      Function<Observations, Judge> judges,
      Function<Observations, UnaryOperator<Simulated>> slopes) {
    this.slopes = slopes;
    this.name = name;
    this.perfectScore = perfectScore;
    this.judges = judges;
  }

  /** Returns a caller's own formula, which has no derivatives and whose score is its negative. */
  public static Criterion of(String name, Function<Observations, Judge> judges) {
    return new Criterion(name, 0, judges, null);
  }

  /**
   * Returns the criterion of a name, or the mean of several that commas separate. One of several
   * may end in {@code @GAUGE}, and then scores only that.
   */
  public static Criterion parse(String names, Function<String, Criterion> named) {
    return names.contains(",") ? Several.listed(names, named) : named.apply(names);
  }

  /** Returns the criteria of which this is the mean, or none if it is a single one. */
  public List<Criterion> terms() {
    return List.of();
  }

  public final String name() {
    return name;
  }

  /** Returns the parameters that it adds at the end of the model's. */
  public List<Parameter> parameters() {
    return List.of();
  }

  /** Tells whether it is a negative log-likelihood, as MCMC needs. */
  public final boolean isLikelihood() {
    return this instanceof Likelihood;
  }

  public final double score(double objective) {
    return perfectScore - objective;
  }

  public final Judge newJudge(Observations observations) {
    return judges.apply(observations);
  }

  /**
   * Returns a function, for one thread, that gives the derivative by each of a run's values.
   *
   * @throws IllegalArgumentException if there are none
   */
  public final UnaryOperator<Simulated> newSlopes(Observations observations) {
    requireSlopes();
    return slopes.apply(observations);
  }

  /** Throws {@link IllegalArgumentException} unless it has derivatives. */
  public final void requireSlopes() {
    if (slopes == null) {
      throw new IllegalArgumentException(
          "the objective "
              + name
              + " has no gradient; choose a single objective of discharge alone, such as KGE, or search with dds or cmaes");
    }
  }

  /** Returns the objective of runs against these observations. */
  public final Objective against(Observations observations) {
    return against(observations, Precision.DOUBLE);
  }

  public final Objective against(Observations observations, Precision precision) {
    return new Objective() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public double score(double objective) {
        return Criterion.this.score(objective);
      }

      @Override
      public List<String> terms() {
        return Criterion.this.terms().stream().map(Criterion::name).toList();
      }

      @Override
      public Evaluator newEvaluator() {
        List<Judge> all =
            Stream.concat(Stream.of(Criterion.this), Criterion.this.terms().stream())
                .map(each -> each.newJudge(observations))
                .toList();
        return new RunAndJudge(Simulations.forScoring(observations, precision), all);
      }

      @Override
      public Differentiator newDifferentiator(int[] wanted, RunContext context) {
        return new Gradients(
            observations, newJudge(observations)::of, newSlopes(observations), wanted, context);
      }
    };
  }

  private static final class RunAndJudge implements Objective.Evaluator {
    private final Simulations simulations;
    private final List<Judge> judges;
    private boolean ranLast;

    RunAndJudge(Simulations simulations, List<Judge> judges) {
      this.simulations = simulations;
      this.judges = judges;
    }

    @Override
    public double[] evaluate(double[][] vectors) {
      return Arrays.stream(evaluateWithTerms(vectors)).mapToDouble(row -> row[0]).toArray();
    }

    @Override
    public double[][] evaluateWithTerms(double[][] vectors) {
      List<Optional<Simulated>> runs = simulations.run(vectors);
      double[][] rows = new double[vectors.length][judges.size()];
      for (int i = 0; i < rows.length; i++) {
        Optional<Simulated> run = runs.get(i);
        Arrays.setAll(rows[i], k -> run.map(judges.get(k)::of).orElse(Double.NaN));
        ranLast = Double.isFinite(rows[i][0]) ? ranLast : run.isPresent();
      }
      return rows;
    }

    @Override
    public int lanes() {
      return simulations.lanes();
    }

    @Override
    public String lastFailure() {
      return ranLast ? Objective.Evaluator.super.lastFailure() : simulations.lastFailure();
    }

    @Override
    public void close() {
      simulations.close();
    }
  }
}
