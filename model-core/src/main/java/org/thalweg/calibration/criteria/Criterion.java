package org.thalweg.calibration.criteria;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
    if (slopes == null) {
      throw new IllegalArgumentException(
          "the objective "
              + name
              + " has no gradient; choose an objective of discharge alone, such as KGE, or search with dds or cmaes");
    }
    return slopes.apply(observations);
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
      public Evaluator newEvaluator() {
        return new RunAndJudge(
            Simulations.forScoring(observations, precision), newJudge(observations));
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
    private final Judge judge;
    private boolean ranLast;

    RunAndJudge(Simulations simulations, Judge judge) {
      this.simulations = simulations;
      this.judge = judge;
    }

    @Override
    public double[] evaluate(double[][] vectors) {
      List<Optional<Simulated>> runs = simulations.run(vectors);
      double[] values = new double[vectors.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = runs.get(i).map(judge::of).orElse(Double.NaN);
        ranLast = Double.isFinite(values[i]) ? ranLast : runs.get(i).isPresent();
      }
      return values;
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
