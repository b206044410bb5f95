package org.thalweg.calibration;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** A number to minimise, as a function of a whole parameter vector. Shared between threads. */
public interface Objective {
  /** Returns a short name, such as {@code kge}. A saved state resumes only under the same name. */
  String name();

  /** Makes an evaluator for one thread. */
  Evaluator newEvaluator();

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
}
