package org.thalweg.routing.alone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Balance;
import org.thalweg.model.Grid;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.RiverLayout;
import org.thalweg.routing.graph.RiverSystem;
import org.thalweg.routing.graph.Work;

/** Rivers under way. Their water balance is in cubic metres. */
final class RiverModel implements Model {
  final RiverSystem system;
  private final RiverSetup setup;
  private final Feeds feeds;
  private final RiverSystem.Crew crew;
  private final double[] inflow;
  private final double[] discharge;
  private final double[] entered;
  private final Variable input;
  private final List<Variable> variables = new ArrayList<>();

  /** What a coupler has set in place of the series, if {@link #held}. */
  private final double[] given;

  /** The values that were set before the first step, which new parameters must not reset. */
  private final Map<Variable, double[]> setAtStart = new HashMap<>();

  private boolean held;
  private double[] parameters;
  private int step;
  private SimulationException failure;

  RiverModel(RiverSetup setup, double[] parameters, RunContext context) {
    Parameter.check(setup.parameters(), parameters);
    RiverLayout layout = setup.parts.layout();
    Grid nodes = layout.graph().nodes();
    this.setup = setup;
    this.feeds = setup.parts.feeds();
    this.parameters = parameters.clone();
    system = new RiverSystem(layout, parameters);
    crew = setup.parts.crews().apply(context.threads());
    system.employ(crew);
    system.reportTo(context.notices());
    entered = system.accounts().open("inflow", Balance.Kind.INFLOW);
    system.restart();
    inflow = new double[nodes.size()];
    discharge = new double[nodes.size()];
    given = new double[nodes.size()];
    input =
        (feeds.takesRunoff()
                ? Variable.declare(
                    Role.INPUT,
                    "land_surface_water__runoff_volume_flux",
                    "mm d-1",
                    "runoff from each node's own area")
                : Variable.declare(
                    Role.INPUT,
                    "channel_entrance_water_x-section__volume_flow_rate",
                    Work.FLOW,
                    "what enters at each node"))
            .on(nodes)
            .within(Range.NON_NEGATIVE)
            .computedBy(this::peek);
    variables.add(input);
    variables.add(
        Variable.declare(
                Role.OUTPUT,
                "channel_exit_water_x-section__volume_flow_rate",
                Work.FLOW,
                "discharge at each node")
            .on(nodes)
            .backedBy(discharge));
    variables.addAll(system.variables());
    variables.add(system.accounts().variable(() -> 0));
  }

  private void peek(double[] into) {
    if (!held) {
      feeds.read(step, given);
    }
    System.arraycopy(given, 0, into, 0, given.length);
  }

  @Override
  public Setup setup() {
    return setup;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public void advance(int steps, Results into) {
    advance(steps, into, false);
  }

  /** Advances, and perhaps records the steps so that they can be taken back. */
  void advance(int steps, Results into, boolean recorded) {
    if (failure != null) {
      throw failure;
    }
    setup.clock().checkAdvance(step, steps);
    if (steps > 0 && feeds.coupled() && !held) {
      throw new InputException(
          setup.inputFiles().get(0),
          "input '" + input.name() + "'",
          "the water comes from a coupler, which has not set it",
          "set it before the first step, or name a forcing file");
    }
    for (int end = step + steps; step < end; step++) {
      load();
      try {
        system.route(step, 1, inflow, discharge, recorded);
      } catch (SimulationException e) {
        failure = e; // Some pieces are ahead of others now.
        throw e;
      }
      if (into.kept() && step >= setup.period.warmUpSteps()) {
        report(into, step - setup.period.warmUpSteps());
      }
    }
  }

  private void load() {
    if (!held) {
      feeds.read(step, inflow);
    }
    for (int node = 0; held && node < inflow.length; node++) {
      inflow[node] = given[node] * (feeds.takesRunoff() ? feeds.areas()[node] * Feeds.SPEED : 1);
    }
    held = feeds.coupled();
    double total = 0;
    for (double flow : inflow) {
      total += flow;
    }
    entered[0] += total * setup.clock().stepSeconds();
  }

  private void report(Results into, int row) {
    int column = 0;
    for (RiverSetup.Reported own : setup.parts.reported()) {
      double[] values =
          own.variable().isEmpty() ? discharge : variable(own.variable().get()).values();
      into.series(column++)[row] = values[own.node()];
    }
    for (double value : system.results()) {
      into.series(column++)[row] = value;
    }
  }

  @Override
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  @Override
  public void set(Variable variable, double[] values) {
    variable.checkSettable(values);
    if (variable.equals(input)) {
      System.arraycopy(values, 0, given, 0, given.length);
      held = true;
    } else if (!variables.contains(variable)) {
      throw new IllegalArgumentException("'" + variable.name() + "' belongs to another model");
    } else if (!Arrays.equals(values, variable.values())) {
      if (step == 0) {
        setAtStart.put(variable, values.clone());
      }
      amend(() -> variable.restore(values));
    }
  }

  @Override
  public void amend(Runnable change) {
    system.accounts().ledger().bookCoupler(change);
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public void setParameters(double[] values) {
    Parameter.check(setup.parameters(), values);
    system.setParameters(values);
    parameters = values.clone();
    if (step == 0) {
      system.restart();
      amend(() -> setAtStart.forEach(Variable::restore));
    }
  }

  @Override
  public Balance balance() {
    return system.accounts().balance();
  }

  @Override
  public void seek(int target) {
    setup.clock().checkAdvance(0, target);
    step = target;
    held &= feeds.coupled();
    failure = null;
    setAtStart.clear();
  }

  @Override
  public void close() {
    crew.close();
  }
}
