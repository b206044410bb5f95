package org.thalweg.gridded;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Column;
import org.thalweg.model.Differences;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Simulator;

/** The gradients of a gridded model, with members side by side as its simulator has them. */
final class GriddedAdjoint implements Adjoint {
  private final GriddedSetup setup;
  private final RunContext context;
  private final BitSet wanted = new BitSet();
  private final BitSet corrected = new BitSet();
  private int steps;
  private int expected;

  private GriddedAdjoint(GriddedSetup setup, int[] wanted, RunContext context) {
    this.setup = setup;
    this.context = context;
    this.steps = setup.clock().steps();
    Arrays.stream(wanted).forEach(this.wanted::set);
    List<Feed> feeds = setup.plan().feeds();
    for (int input = 0; input < feeds.size(); input++) {
      corrected.set(input, feeds.get(input).correction().dependsOn(this.wanted));
    }
  }

  static Adjoint of(GriddedSetup setup, int[] wanted, RunContext context) {
    Optional<String> obstacle = setup.plan().cellType().obstacle();
    return obstacle.isPresent()
        ? new Differences(setup, wanted, obstacle.get())
        : new GriddedAdjoint(setup, wanted, context);
  }

  @Override
  public int lanes() {
    return GriddedSimulator.members(setup.drainage());
  }

  @Override
  public List<String> caveats() {
    return setup.plan().regionaliser().caveats();
  }

  @Override
  public void stopAfter(int rows) {
    steps = Simulator.stepsFor(setup, rows);
  }

  @Override
  public void expect(int runs) {
    expected = runs;
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int first = 0; first < parameters.length; first += lanes()) {
      int end = Math.min(first + lanes(), parameters.length);
      run(Arrays.copyOfRange(parameters, first, end), first, listener);
    }
  }

  /** If members fail together, each is run alone to find which. */
  private void run(double[][] members, int first, Listener listener) {
    Results[] results = new Results[members.length];
    Arrays.setAll(results, member -> new Results(setup.results()));
    ReverseEngine finished;
    try {
      finished = forwards(members, results);
    } catch (SimulationException | IllegalArgumentException e) {
      if (members.length == 1) {
        listener.failed(first, e.getMessage());
      } else {
        IntStream.range(0, members.length)
            .forEach(member -> run(new double[][] {members[member]}, first + member, listener));
      }
      return;
    }
    try (ReverseEngine engine = finished) {
      double[][][] seeds = new double[members.length][][];
      Arrays.setAll(seeds, member -> seeds(listener.cotangent(first + member, results[member])));
      engine.want(wanted);
      List<Derivatives> all = engine.backwards(seeds);
      for (int member = 0; member < members.length; member++) {
        double[] gradient = all.get(member).parameters();
        Arrays.setAll(gradient, at -> wanted.get(at) ? gradient[at] : 0);
        all.get(member).report(first + member, setup, listener);
      }
    }
  }

  private ReverseEngine forwards(double[][] members, Results[] results) {
    for (double[] member : members) {
      Parameter.check(setup.parameters(), member);
    }
    ReverseEngine engine = new ReverseEngine(setup, members, corrected, context);
    try {
      engine.forwards(steps, results, expected);
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  private double[][] seeds(double[][] cotangent) {
    List<Column> columns = setup.results().columns();
    return Adjoint.checked(
        cotangent,
        setup.results(),
        column -> columns.get(column).kind() != Column.Kind.PRECIPITATION);
  }
}
