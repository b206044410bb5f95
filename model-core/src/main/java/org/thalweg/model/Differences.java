package org.thalweg.model;

import java.util.List;
import java.util.Map;
import org.thalweg.Internal;

/**
 * Stands in for an adjoint where there is none: two more runs for each parameter, a little above
 * and below its value as far as its range allows.
 */
@Internal
public final class Differences implements Adjoint {
  /** The step, as a share of the parameter's size. */
  private static final double STEP = 1e-6;

  private final Setup setup;
  private final Simulator simulator;
  private final int[] wanted;
  private final String reason;

  /**
   * Differentiates by some parameters.
   *
   * @param reason names what has no adjoint, as the start of a sentence
   */
  public Differences(Setup setup, int[] wanted, String reason) {
    this.setup = setup;
    this.simulator = setup.newSimulator();
    this.wanted = wanted.clone();
    this.reason = reason;
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public List<String> caveats() {
    return List.of(
        "%s, so a gradient is taken by central differences, in %d runs"
            .formatted(reason, 2 * wanted.length + 1));
  }

  @Override
  public void stopAfter(int rows) {
    simulator.stopAfter(rows);
  }

  @Override
  public void expect(int runs) {
    simulator.expect((int) Math.min(Integer.MAX_VALUE, runs * (2L * wanted.length + 1)));
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int member = 0; member < parameters.length; member++) {
      double[][] trials = around(parameters[member]);
      Projection projection = new Projection(member, trials.length, listener);
      simulator.run(trials, projection);
      if (projection.failure != null) {
        listener.failed(member, projection.failure);
        continue;
      }
      double[] gradient = new double[parameters[member].length];
      for (int i = 0; i < wanted.length; i++) {
        double width = trials[2 * i + 1][wanted[i]] - trials[2 * i + 2][wanted[i]];
        double rise = projection.changes[2 * i + 1] - projection.changes[2 * i + 2];
        gradient[wanted[i]] = width == 0 ? 0 : rise / width;
      }
      listener.finished(member, new Derivatives(gradient, Map.of(), Map.of()));
    }
  }

  /** Returns the vector itself, and then one above and one below it for each parameter. */
  private double[][] around(double[] values) {
    double[][] trials = new double[2 * wanted.length + 1][];
    trials[0] = values;
    for (int trial = 1; trial < trials.length; trial++) {
      int at = wanted[(trial - 1) / 2];
      Parameter parameter = setup.parameters().get(at);
      double step = STEP * (values[at] == 0 ? 1 : Math.abs(values[at]));
      double moved = values[at] + (trial % 2 == 1 ? step : -step);
      trials[trial] = values.clone();
      trials[trial][at] = parameter.range().contains(moved) ? moved : values[at];
    }
    return trials;
  }

  @Override
  public void close() {
    simulator.close();
  }

  /** Weighs how far each trial's results are from the first one's with the cotangent. */
  private static final class Projection implements Simulator.Listener {
    private final int member;
    private final Listener listener;
    private final double[] changes;
    private double[][] cotangent;
    private double[][] centre;
    private String failure;

    Projection(int member, int trials, Listener listener) {
      this.member = member;
      this.listener = listener;
      this.changes = new double[trials];
    }

    @Override
    public void finished(int trial, Results results) {
      if (failure != null) {
        return;
      }
      if (trial == 0) {
        cotangent = listener.cotangent(member, results);
        centre = new double[cotangent.length][];
      }
      for (int column = 0; column < cotangent.length; column++) {
        if (cotangent[column] == null) {
          continue;
        }
        double[] series = results.series(column);
        if (trial == 0) {
          centre[column] = series.clone();
        }
        for (int row = 0; row < cotangent[column].length; row++) {
          if (cotangent[column][row] != 0) {
            changes[trial] += cotangent[column][row] * (series[row] - centre[column][row]);
          }
        }
      }
    }

    @Override
    public void failed(int trial, String reason) {
      failure = failure == null ? reason : failure;
    }
  }
}
