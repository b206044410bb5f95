package org.thalweg.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.thalweg.Internal;
import org.thalweg.model.RunContext;

/** A number to minimise, as a function of a whole parameter vector. Shared between threads. */
public interface Objective {
  /** Returns a short name, such as {@code kge}. A saved state resumes only under the same name. */
  String name();

  /**
   * Returns the names of the objectives of which this is the mean, or none if it is a single one.
   */
  @Internal
  default List<String> terms() {
    return List.of();
  }

  /** Makes an evaluator for one thread. */
  Evaluator newEvaluator();

  /**
   * Makes a differentiator for one thread, which may set the context's other threads to work.
   *
   * @param wanted the positions in a vector whose derivatives are needed
   * @throws IllegalArgumentException if there are no derivatives
   */
  default Differentiator newDifferentiator(int[] wanted, RunContext context) {
    throw new IllegalArgumentException(
        "the objective " + name() + " has no derivatives; search with dds or cmaes");
  }

  /** Converts a value to the score that people quote, for which higher is better. */
  default double score(double objective) {
    return -objective;
  }

  /** Wraps a function that is safe to call from several threads at once. */
  static Objective of(String name, ToDoubleFunction<double[]> function) {
    return new Objective() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Evaluator newEvaluator() {
        return vectors -> Arrays.stream(vectors).mapToDouble(function).toArray();
      }
    };
  }

  /** Computes the objective on one thread. A value does not depend on the other vectors. */
  interface Evaluator extends AutoCloseable {
    /** Returns a value for each vector. Any value that is not finite marks a failed trial. */
    double[] evaluate(double[][] vectors);

    /** Returns a row for each vector: its value, and then that of each of the {@link #terms}. */
    @Internal
    default double[][] evaluateWithTerms(double[][] vectors) {
      return Arrays.stream(evaluate(vectors))
          .mapToObj(value -> new double[] {value})
          .toArray(double[][]::new);
    }

    /** Returns how many vectors it is worth passing at once. */
    default int lanes() {
      return 1;
    }

    /** Returns why the latest failed trial failed. */
    default String lastFailure() {
      return "the objective is not a finite number";
    }

    @Override
    default void close() {}
  }

  /** Computes the objective with its derivatives. Its values are those of an {@link Evaluator}. */
  interface Differentiator extends AutoCloseable {
    /** Returns a gradient for each vector, or nothing for a failed trial. */
    List<Optional<Gradient>> differentiate(double[][] vectors);

    /** Returns how many vectors it is worth passing at once. */
    default int lanes() {
      return 1;
    }

    /** Announces that many gradients. */
    @Internal
    default void expect(int gradients) {}

    /** Returns why the latest failed trial failed. */
    default String lastFailure() {
      return "the objective or its gradient is not a finite number";
    }

    @Override
    default void close() {}
  }
}
