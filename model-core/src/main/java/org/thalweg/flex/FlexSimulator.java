package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.Holder;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.Simulator;

/** Runs many parameter vectors at once, one on each lane. */
final class FlexSimulator implements Simulator {
  /** Enough lanes to hide the cost of starting each block, and few enough to stay in the cache. */
  private static final int MOST_LANES = 256;

  /** The most result values held at once: 64 MB. */
  private static final long MOST_VALUES = 8L << 20;

  /** Searches ask for a few sizes of batch in turn, so this many networks are kept. */
  private static final int MOST_NETWORKS = 4;

  private final FlexSetup setup;
  private final Precision precision;
  private final Circuit.Use use;
  private final int widest;
  private final int warmUp;
  private final List<Results> results = new ArrayList<>();
  private final Map<Integer, Network> networks = new HashMap<>();
  private int steps;
  private Set<Integer> filled;

  FlexSimulator(FlexSetup setup, Precision precision, Circuit.Use use) {
    this.use = use;
    this.precision = precision;
    this.setup = setup;
    this.warmUp = setup.plan.timing().forcing().period.warmUpSteps();
    this.steps = setup.clock().steps();
    long perMember = (long) setup.results().columns().size() * steps;
    // A foreign component has a process for each member, so that a crash fails only that one.
    int most = setup.guests().findAny().isPresent() ? 1 : MOST_LANES;
    this.widest = (int) Math.max(1, Math.min(most, MOST_VALUES / perMember));
    this.filled = IntStream.range(0, setup.plan.nodes().size()).boxed().collect(Collectors.toSet());
  }

  @Override
  public void fillOnly(Set<Integer> columns) {
    filled = Set.copyOf(columns);
    results.clear();
  }

  @Override
  public int lanes() {
    return widest;
  }

  @Override
  public void expect(int runs) {
    networkOf(1).circuit.expect((long) runs * steps);
  }

  @Override
  public void stopAfter(int rows) {
    steps = (int) Math.min((long) warmUp + rows, setup.clock().steps());
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int first = 0; first < parameters.length; first += widest) {
      int lanes = Math.min(widest, parameters.length - first);
      Network network = networkOf(lanes);
      Map<Integer, Conditions.Failure> failures = network.circuit.conditions.failures();
      start(network, Arrays.copyOfRange(parameters, first, first + lanes));
      network.circuit.expect((long) (parameters.length - first) * steps);
      for (int step = 0; step < steps && failures.size() < lanes; ) {
        int count = network.advance(step, steps - step);
        if (step >= warmUp) {
          collect(network, lanes, step - warmUp, count);
        }
        step += count;
      }
      for (int lane = 0; lane < lanes; lane++) {
        if (failures.containsKey(lane)) {
          listener.failed(first + lane, failures.get(lane).message());
        } else {
          listener.finished(first + lane, results.get(lane));
        }
      }
    }
  }

  @Override
  public void close() {
    networks.values().forEach(network -> network.circuit.holders().forEach(Holder::release));
  }

  Network networkOf(int lanes) {
    while (results.size() < lanes) {
      results.add(Results.ofColumns(setup.results(), filled::contains));
    }
    if (!networks.containsKey(lanes) && networks.size() >= MOST_NETWORKS) {
      networks.clear();
    }
    return networks.computeIfAbsent(
        lanes,
        key -> {
          Conditions conditions =
              new Conditions(lanes, setup.plan.timing().forcing()::label, new Notices());
          return new Network(
              setup.plan, conditions, precision, use, Layout.measuredIce(setup.plan)::containsKey);
        });
  }

  void start(Network network, double[][] members) {
    network.inputs.requireComplete();
    Map<Integer, Conditions.Failure> refused = new HashMap<>();
    for (int lane = 0; lane < members.length; lane++) {
      try {
        network.assign(lane, members[lane]);
      } catch (IllegalArgumentException e) {
        refused.put(lane, new Conditions.Failure(-1, e.getMessage()));
        network.assign(lane, Parameter.values(setup.parameters()));
      }
    }
    network.seek(0);
    network.circuit.conditions.failures().putAll(refused);
    network.circuit.prepare();
    network.circuit.holders().forEach(Holder::reset);
  }

  Optional<Wire> wireOf(Network network, int column) {
    return network.wireOf(column, setup.results().columns().get(column).name());
  }

  int steps() {
    return steps;
  }

  Results results(int lane) {
    return results.get(lane);
  }

  void collect(Network network, int lanes, int first, int count) {
    for (int column : filled) {
      double[] block = wireOf(network, column).orElseThrow().series();
      for (int lane = 0; lane < lanes; lane++) {
        pick(block, lane, lanes, results.get(lane).series(column), first, count);
      }
    }
  }

  private static void pick(
      double[] block, int lane, int lanes, double[] into, int first, int count) {
    for (int step = 0; step < count; step++) {
      into[first + step] = block[step * lanes + lane];
    }
  }
}
