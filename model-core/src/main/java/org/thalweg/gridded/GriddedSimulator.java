package org.thalweg.gridded;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Simulator;

/** Runs ensemble members side by side, so that a basin of few cells still fills whole tiles. */
final class GriddedSimulator implements Simulator {
  private static final int MOST_MEMBERS = 32;

  private final GriddedSetup setup;
  private final Drainage drainage;
  private final Precision precision;
  private int steps;

  GriddedSimulator(GriddedSetup setup, Drainage drainage, Precision precision) {
    this.precision = precision;
    this.setup = setup;
    this.drainage = drainage;
    this.steps = setup.clock().steps();
  }

  @Override
  public int lanes() {
    return members(drainage);
  }

  /** Returns how many members fill a tile. */
  static int members(Drainage drainage) {
    return Math.max(1, Math.min(MOST_MEMBERS, Engine.TILE_LANES / drainage.cells.length));
  }

  @Override
  public void expect(int runs) {
    setup.plan().cellType().expect((long) runs * steps * drainage.cells.length, precision);
  }

  @Override
  public void stopAfter(int rows) {
    steps = Simulator.stepsFor(setup, rows);
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int first = 0; first < parameters.length; first += lanes()) {
      run(parameters, first, Math.min(first + lanes(), parameters.length), listener);
    }
  }

  /** If members fail together, each is run alone to find which. */
  private void run(double[][] parameters, int first, int end, Listener listener) {
    Results[] results = new Results[end - first];
    Arrays.setAll(results, member -> new Results(setup.results()));
    try {
      simulate(Arrays.copyOfRange(parameters, first, end), results);
    } catch (SimulationException | IllegalArgumentException e) {
      if (results.length == 1) {
        listener.failed(first, e.getMessage());
      } else {
        IntStream.range(first, end)
            .forEach(member -> run(parameters, member, member + 1, listener));
      }
      return;
    }
    for (int member = first; member < end; member++) {
      listener.finished(member, results[member - first]);
    }
  }

  private void simulate(double[][] members, Results[] results) {
    for (double[] member : members) {
      Parameter.check(setup.parameters(), member);
    }
    try (Engine engine =
        new Engine(setup.plan(), drainage, members, RunContext.serial(), precision)) {
      engine.forcing.checkSupplied(setup.config());
      engine.advance(steps, results, step -> {});
    }
  }
}
