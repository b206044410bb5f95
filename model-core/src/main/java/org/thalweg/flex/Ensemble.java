package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.flex.process.Conditions;
import org.thalweg.flex.process.Stage;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Simulator;

/** Runs many parameter vectors at once, one on each lane. */
final class Ensemble implements Simulator {
  /** Enough lanes to hide the cost of starting each loop, and few enough to stay in the cache. */
  private static final int MOST_LANES = 256;

  /** The most result values held at once: 64 MB. */
  private static final long MOST_VALUES = 8L << 20;

  private final FlexSetup setup;
  private final int widest;
  private final List<Results> results = new ArrayList<>();
  private final Map<Integer, String> failures = new HashMap<>();
  private Optional<Network> assembled = Optional.empty();

  Ensemble(FlexSetup setup) {
    this.setup = setup;
    long perMember = (long) setup.results().columns().size() * setup.clock().steps();
    this.widest = (int) Math.max(1, Math.min(MOST_LANES, MOST_VALUES / perMember));
  }

  @Override
  public int lanes() {
    return widest;
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int first = 0; first < parameters.length; first += widest) {
      int lanes = Math.min(widest, parameters.length - first);
      Network network = networkOf(lanes);
      start(network, Arrays.copyOfRange(parameters, first, first + lanes));
      simulate(network, lanes);
      for (int lane = 0; lane < lanes; lane++) {
        if (failures.containsKey(lane)) {
          listener.failed(first + lane, failures.get(lane));
        } else {
          listener.finished(first + lane, results.get(lane));
        }
      }
    }
  }

  private Network networkOf(int lanes) {
    if (assembled.isEmpty() || assembled.get().circuit.conditions.lanes() != lanes) {
      Conditions conditions =
          new Conditions(
              lanes,
              setup.plan.timing().forcing()::label,
              new Notices(),
              (lane, message) -> failures.computeIfAbsent(lane, key -> message.get()));
      assembled = Optional.of(new Network(setup.plan, conditions));
    }
    while (results.size() < lanes) {
      results.add(new Results(setup.results()));
    }
    return assembled.get();
  }

  private void start(Network network, double[][] members) {
    network.inputs.requireComplete();
    failures.clear();
    network.seek(0);
    for (int lane = 0; lane < members.length; lane++) {
      try {
        network.assign(lane, members[lane]);
      } catch (IllegalArgumentException e) {
        failures.put(lane, e.getMessage());
        network.assign(lane, Parameter.values(setup.parameters()));
      }
    }
    network.circuit.prepare();
    network.circuit.holders().forEach(Stage.Holder::reset);
  }

  private void simulate(Network network, int lanes) {
    double[][][] series = new double[setup.plan.nodes().size()][lanes][];
    for (int node = 0; node < series.length; node++) {
      for (int lane = 0; lane < lanes; lane++) {
        series[node][lane] = results.get(lane).series(node);
      }
    }
    int steps = setup.clock().steps();
    for (int step = 0; step < steps && failures.size() < lanes; step++) {
      network.step(step, false);
      for (int node = 0; node < series.length; node++) {
        scatter(network.discharge(node), series[node], step);
      }
    }
  }

  private static void scatter(double[] discharge, double[][] series, int step) {
    for (int lane = 0; lane < series.length; lane++) {
      series[lane][step] = discharge[lane];
    }
  }
}
