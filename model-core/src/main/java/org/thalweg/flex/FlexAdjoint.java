package org.thalweg.flex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.ReverseCircuit;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Differences;
import org.thalweg.model.Precision;
import org.thalweg.model.Rewinder;

/** The gradients of a flex model, with a member on each lane. */
final class FlexAdjoint implements Adjoint {
  /** More lanes would push the tape out of the cache. */
  private static final int MOST_LANES = 64;

  private final FlexSetup setup;
  private final FlexSimulator simulator;
  private final BitSet wanted = new BitSet();
  private final int warmUp;
  private final Set<Integer> columns = new TreeSet<>();
  private final Map<Integer, Sweeper> sweepers = new HashMap<>();

  private FlexAdjoint(FlexSetup setup, FlexSimulator simulator, int[] wanted) {
    this.setup = setup;
    this.simulator = simulator;
    this.warmUp = setup.plan.timing().forcing().period.warmUpSteps();
    Arrays.stream(wanted).forEach(this.wanted::set);
    IntStream.range(0, setup.results().columns().size())
        .filter(column -> simulator.wireOf(simulator.networkOf(1), column).isPresent())
        .forEach(columns::add);
    simulator.fillOnly(columns);
  }

  static Adjoint of(FlexSetup setup, int[] wanted) {
    FlexSimulator simulator = new FlexSimulator(setup, Precision.DOUBLE, Circuit.Use.GRADIENT);
    Optional<String> obstacle = ReverseCircuit.obstacle(simulator.networkOf(1).circuit);
    if (obstacle.isEmpty()) {
      return new FlexAdjoint(setup, simulator, wanted);
    }
    simulator.close();
    return new Differences(
        setup, wanted, "the element " + obstacle.get() + " is not stated in equations");
  }

  @Override
  public int lanes() {
    return Math.min(MOST_LANES, simulator.lanes());
  }

  @Override
  public List<String> caveats() {
    return List.of();
  }

  @Override
  public void stopAfter(int rows) {
    simulator.stopAfter(rows);
  }

  @Override
  public void expect(int runs) {
    simulator.expect(runs);
    sweeper(1).reverse.expect((long) runs * simulator.steps());
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int first = 0; first < parameters.length; first += lanes()) {
      int end = Math.min(first + lanes(), parameters.length);
      sweeper(end - first).run(Arrays.copyOfRange(parameters, first, end), first, listener);
    }
  }

  private Sweeper sweeper(int lanes) {
    Network network = simulator.networkOf(lanes);
    if (!sweepers.containsKey(lanes) || !sweepers.get(lanes).network.equals(network)) {
      sweepers.put(lanes, new Sweeper(network));
    }
    return sweepers.get(lanes);
  }

  @Override
  public void close() {
    simulator.close();
  }

  /** Takes one network forwards and backwards. */
  private final class Sweeper implements Rewinder.Course {
    final Network network;
    final ReverseCircuit reverse;
    private final Cotangents cotangents = new Cotangents();
    private final int lanes;

    /** {@code [lane][column][row]}, or null while the results are being made. */
    private double[][][] seeds;

    Sweeper(Network network) {
      this.network = network;
      this.lanes = network.circuit.conditions.lanes();
      wanted.stream().forEach(at -> cotangents.of(network.circuit.parameter(at)));
      for (Network.Corrected own : network.corrected) {
        if (own.correction().dependsOn(wanted)) {
          cotangents.of(own.scales());
          cotangents.of(own.shifts());
        }
      }
      List<Wire> results = columns.stream().map(this::wire).toList();
      reverse = new ReverseCircuit(network.circuit, cotangents, results, List.of());
    }

    private Wire wire(int column) {
      return simulator.wireOf(network, column).orElseThrow();
    }

    void run(double[][] members, int first, Listener listener) {
      simulator.start(network, members);
      seeds = null;
      Rewinder rewinder = new Rewinder(this);
      rewinder.forwards(simulator.steps());
      Map<Integer, Conditions.Failure> failures = Map.copyOf(network.circuit.conditions.failures());
      seeds = new double[lanes][0][];
      for (int lane = 0; lane < lanes; lane++) {
        if (!failures.containsKey(lane)) {
          seeds[lane] =
              Adjoint.checked(
                  listener.cotangent(first + lane, simulator.results(lane)),
                  setup.results(),
                  columns::contains);
        }
      }
      reverse.start();
      rewinder.backwards();
      reverse.finish();
      for (int lane = 0; lane < lanes; lane++) {
        if (failures.containsKey(lane)) {
          listener.failed(first + lane, failures.get(lane).message());
        } else {
          derivatives(lane, members[lane]).report(first + lane, setup, listener);
        }
      }
    }

    private Derivatives derivatives(int lane, double[] values) {
      double[] gradient = new double[values.length];
      for (Network.Corrected own : network.corrected) {
        if (cotangents.isWanted(own.scales())) {
          double byScale = cotangents.of(own.scales())[lane];
          double byShift = cotangents.of(own.shifts())[lane];
          own.correction().pullBack(values, own.node(), byScale, byShift, gradient);
        }
      }
      for (int at = 0; at < gradient.length; at++) {
        gradient[at] =
            wanted.get(at) ? gradient[at] + cotangents.of(network.circuit.parameter(at))[lane] : 0;
      }
      Map<String, double[]> stores = new LinkedHashMap<>();
      reverse.stores().forEach((name, all) -> stores.put(name, new double[] {all[lane]}));
      return new Derivatives(gradient, stores, Map.of());
    }

    @Override
    public Rewinder.Mark advance(int firstStep, int endStep) {
      double[][][] state = {reverse.save()};
      int steps = network.advance(firstStep, endStep - firstStep);
      if (seeds == null && firstStep >= warmUp) {
        simulator.collect(network, lanes, firstStep - warmUp, steps);
      }
      return new Rewinder.Mark(firstStep, steps, state);
    }

    @Override
    public void restore(Rewinder.Mark mark) {
      reverse.restore(mark.state()[0]);
    }

    @Override
    public void back(Rewinder.Mark mark) {
      restore(mark);
      reverse.recordNext(mark.steps());
      network.advance(mark.firstStep(), mark.steps());
      if (mark.firstStep() >= warmUp) {
        columns.forEach(column -> seed(column, mark.firstStep() - warmUp, mark.steps()));
      }
      reverse.back(mark.steps());
      for (Wiring.Occasion occasion : network.wiring.occasions) {
        if (occasion.isDue(mark.firstStep())) {
          occasion.pullBack(cotangents);
        }
      }
    }

    private void seed(int column, int firstRow, int steps) {
      double[] block = reverse.cotangent(wire(column));
      for (int lane = 0; lane < lanes; lane++) {
        double[] rows = column < seeds[lane].length ? seeds[lane][column] : null;
        for (int step = 0; rows != null && step < Math.min(steps, rows.length - firstRow); step++) {
          block[step * lanes + lane] += rows[firstRow + step];
        }
      }
    }
  }
}
