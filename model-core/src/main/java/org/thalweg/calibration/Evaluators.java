package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.thalweg.calibration.search.Trials;

/** Spreads batches over threads, each with an evaluator of its own, and over their lanes. */
final class Evaluators implements AutoCloseable {
  private final Objective objective;
  private final int threads;
  private final List<Objective.Evaluator> evaluators = new ArrayList<>();
  private final ExecutorService helpers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "thalweg-calibration");
            thread.setDaemon(true);
            return thread;
          });

  Evaluators(Objective objective, int threads) {
    this.objective = objective;
    this.threads = threads;
  }

  /** Returns each vector's objective, which is positive infinity for a failed trial. */
  double[] evaluate(double[][] vectors) {
    int working = Math.max(1, Math.min(threads, vectors.length));
    while (evaluators.size() < working) {
      evaluators.add(objective.newEvaluator());
    }
    int share = Math.min(evaluators.get(0).lanes(), (vectors.length + working - 1) / working);
    double[] values = new double[vectors.length];
    AtomicInteger next = new AtomicInteger();
    List<Future<?>> others = new ArrayList<>();
    for (Objective.Evaluator evaluator : evaluators.subList(1, working)) {
      others.add(helpers.submit(() -> work(evaluator, vectors, values, next, share)));
    }
    try {
      work(evaluators.get(0), vectors, values, next, share);
    } finally {
      next.set(vectors.length);
      others.forEach(Evaluators::await);
    }
    return values;
  }

  /** Runs a vector that fails again, and returns the reason. */
  String failure(double[] vector) {
    evaluate(new double[][] {vector});
    return evaluators.get(0).lastFailure();
  }

  private static void work(
      Objective.Evaluator evaluator,
      double[][] vectors,
      double[] values,
      AtomicInteger next,
      int share) {
    for (int from = next.getAndAdd(share); from < vectors.length; from = next.getAndAdd(share)) {
      int to = Math.min(vectors.length, from + share);
      double[] part = evaluator.evaluate(Arrays.copyOfRange(vectors, from, to));
      for (int i = from; i < to; i++) {
        double value = part[i - from];
        values[i] = Math.abs(value) < Trials.DISORDERED ? value : Double.POSITIVE_INFINITY;
      }
    }
  }

  private static void await(Future<?> work) {
    try {
      work.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calibration was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
    evaluators.forEach(Objective.Evaluator::close);
  }
}
