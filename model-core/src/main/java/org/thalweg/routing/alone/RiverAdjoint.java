package org.thalweg.routing.alone;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Results;
import org.thalweg.model.Rewinder;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;
import org.thalweg.routing.graph.Trail;

/** The gradients of rivers alone, one member after another. */
final class RiverAdjoint implements Adjoint {
  private static final int LONGEST_BLOCK = 256;

  private final RiverSetup setup;
  private final int[] wanted;
  private final RunContext context;
  private final List<RiverSetup.Reported> reported;
  private int steps;

  RiverAdjoint(RiverSetup setup, int[] wanted, RunContext context) {
    this.setup = setup;
    this.wanted = wanted.clone();
    this.context = context;
    this.reported = setup.parts.reported();
    this.steps = setup.clock().steps();
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public List<String> caveats() {
    return List.of();
  }

  @Override
  public void stopAfter(int rows) {
    steps = (int) Math.min((long) setup.period.warmUpSteps() + rows, setup.clock().steps());
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    for (int member = 0; member < parameters.length; member++) {
      RiverModel model;
      try {
        model = new RiverModel(setup, parameters[member], context);
      } catch (IllegalArgumentException e) {
        listener.failed(member, e.getMessage());
        continue;
      }
      try (model) {
        new Pass(model).run(member, listener);
      } catch (SimulationException e) {
        listener.failed(member, e.getMessage());
      }
    }
  }

  /** Takes one model forwards and backwards. */
  private final class Pass implements Rewinder.Course {
    private final RiverModel model;
    private final double[] byDischarge = new double[setup.parts.layout().graph().size()];
    private final double[] byInflow = new double[byDischarge.length];
    private Results results = new Results(setup.results());
    private double[][] cotangent;

    Pass(RiverModel model) {
      this.model = model;
    }

    void run(int member, Listener listener) {
      Rewinder rewinder = new Rewinder(this);
      rewinder.forwards(steps);
      cotangent =
          Adjoint.checked(
              listener.cotangent(member, results),
              setup.results(),
              column -> column >= reported.size() || reported.get(column).variable().isEmpty());
      results = Results.discarded();
      rewinder.backwards();
      double[] all = new double[setup.parameters().size()];
      model.system.addGradient(all);
      double[] gradient = new double[all.length];
      Arrays.stream(wanted).forEach(at -> gradient[at] = all[at]);
      new Derivatives(gradient, Map.of(), Map.of()).report(member, setup, listener);
    }

    @Override
    public Rewinder.Mark advance(int firstStep, int endStep) {
      Trail state = new Trail();
      model.system.save(state);
      int count = Math.min(endStep - firstStep, Math.min(LONGEST_BLOCK, model.system.recordable()));
      model.advance(count, results);
      return new Rewinder.Mark(firstStep, count, new double[][][] {{state.toArray()}});
    }

    @Override
    public void restore(Rewinder.Mark mark) {
      model.seek(mark.firstStep());
      model.system.restore(Trail.of(mark.state()[0][0]));
    }

    @Override
    public void back(Rewinder.Mark mark) {
      restore(mark);
      model.advance(mark.steps(), results, true);
      double[] byResults = new double[model.system.results().length];
      for (int step = model.step() - 1; step >= mark.firstStep(); step--) {
        int row = step - setup.period.warmUpSteps();
        reported.forEach(own -> byDischarge[own.node()] = 0);
        for (int column = 0; column < reported.size(); column++) {
          byDischarge[reported.get(column).node()] += seed(column, row);
        }
        Arrays.setAll(byResults, i -> seed(reported.size() + i, row));
        model.system.back(step, 1, byDischarge, byResults, byInflow);
      }
    }

    private double seed(int column, int row) {
      double[] rows = column < cotangent.length ? cotangent[column] : null;
      return rows != null && row >= 0 && row < rows.length ? rows[row] : 0;
    }
  }
}
