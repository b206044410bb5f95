package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.Holder;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Balance;
import org.thalweg.model.Column;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Spelling;
import org.thalweg.model.Variable;

/**
 * A flex simulation under way. Parameters and states are addressed by any tail of their paths, such
 * as {@code x4}, {@code soil.Smax} or {@code upper.hill.soil.S}.
 */
public final class FlexModel implements Model {
  private final FlexSetup setup;
  private final Network network;
  private final Circuit circuit;
  private final NodeOutputs outputs;
  private final List<Variable> inputs;
  private final Map<Variable, Holder> states = new LinkedHashMap<>();
  private final List<Variable> variables = new ArrayList<>();

  /** The stores that were set before the first step, which new parameters must leave alone. */
  private final Set<Holder> pinned = new HashSet<>();

  /** The wire behind each result column after the nodes', but for the precipitation. */
  private final List<Wire> reported;

  private final boolean hasRain;
  private int step;
  private boolean failed;

  FlexModel(FlexSetup setup, double[] parameters, Notices notices, Precision precision) {
    FlexSetup.Plan plan = setup.plan;
    this.setup = setup;
    List<String> reports =
        setup.results().columns().stream()
            .filter(column -> column.kind() == Column.Kind.OTHER)
            .map(Column::name)
            .toList();
    Conditions conditions = new Conditions(1, plan.timing().forcing()::label, notices);
    this.network =
        new Network(plan, conditions, precision, Circuit.Use.MODEL, Set.copyOf(reports)::contains);
    this.circuit = network.circuit;
    this.outputs = new NodeOutputs(network, plan);
    List<String> names = plan.nodes().stream().map(NodePlan::name).toList();
    Grid grid = names.size() == 1 ? Grid.SCALAR : new Grid.Sites(names);
    this.inputs = network.inputs.variables(grid, plan.timing().base(), () -> step);
    this.reported = reports.stream().map(name -> network.wiring.results.get(name).wire()).toList();
    this.hasRain = network.inputs.values("P").isPresent();
    declare(grid, reports);
    setParameters(parameters);
  }

  private void declare(Grid grid, List<String> reports) {
    circuit.holders().forEach(holder -> states.put(holder.state(), holder));
    variables.addAll(inputs);
    variables.addAll(outputs.variables(grid));
    Set<String> stateNames =
        Stream.concat(states.keySet().stream(), network.rivers.offers.stream())
            .map(Variable::name)
            .collect(Collectors.toSet());
    Map<String, Wiring.Result> results = network.wiring.results;
    for (String name :
        Stream.concat(reports.stream(), results.keySet().stream()).distinct().toList()) {
      Wiring.Result result = results.get(name);
      if (!stateNames.contains(name)
          && !result.units().equals("mm")
          && !setup.unstored.contains(name)) {
        String about = (reports.contains(name) ? "the reported flux " : "the flux ") + name;
        variables.add(
            Variable.declare(Role.OUTPUT, name, result.units(), about).backedBy(result.last()));
      }
    }
    variables.addAll(network.rivers.offers);
    variables.addAll(states.keySet());
    variables.addAll(circuit.books.ledger().variables());
  }

  /** Runs to the end of the clock. Rows before the present step are left as NaN. */
  public Results run() {
    if (setup.clock().isOpen()) {
      throw new IllegalArgumentException("the clock has no end; advance by a number of steps");
    }
    Results results = new Results(setup.results());
    advance(setup.clock().steps() - step, results);
    return results;
  }

  /** Returns to the first step and the initial stores. The parameters stay as they are. */
  public void reset() {
    pinned.clear();
    seek(0);
    for (Variable variable : variables) {
      if (variable.role() == Role.OUTPUT && variable.stored()) {
        variable.restore(new double[variable.grid().size()]);
      }
    }
    restart();
  }

  private void restart() {
    circuit.prepare();
    circuit.holders().stream().filter(holder -> !pinned.contains(holder)).forEach(Holder::reset);
    circuit.books.ledger().restart();
  }

  /** Returns the value that the parameters with this tail share. */
  public double parameter(String tail) {
    double[] all = parameters();
    double[] found = Arrays.stream(positions(tail)).mapToDouble(i -> all[i]).distinct().toArray();
    if (found.length > 1) {
      throw new IllegalArgumentException(
          "'" + tail + "' has several values; give more of the path");
    }
    return found[0];
  }

  /** Sets every parameter with this tail. */
  public void setParameter(String tail, double value) {
    double[] all = parameters();
    for (int position : positions(tail)) {
      all[position] = value;
    }
    setParameters(all);
  }

  private int[] positions(String tail) {
    int[] positions = Parameter.matching(setup.parameters(), tail);
    if (positions.length == 0) {
      List<String> known = setup.parameters().stream().map(Parameter::name).toList();
      throw new IllegalArgumentException(
          "no constant parameter's path ends in '" + tail + "'; " + Spelling.advice(tail, known));
    }
    return positions;
  }

  /**
   * Returns the one state with this tail, such as {@code soil.S}: a store's storage [mm], or the
   * flows that a lag will give in the coming steps, up to the last that is not zero.
   */
  public double[] state(String tail) {
    List<Variable> found = statesEndingIn(tail);
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "'" + tail + "' names several states; give more of the path");
    }
    double[] values = found.get(0).values();
    int length = values.length;
    while (length > 1 && values[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(values, length);
  }

  /** Sets every state with this tail, and books the water that this adds or removes. */
  public void setState(String tail, double... values) {
    List<Variable> found = statesEndingIn(tail);
    for (Variable state : found) {
      if (values.length == 0
          || values.length > state.grid().size()
          || !Arrays.stream(values).allMatch(state.range()::contains)) {
        throw new IllegalArgumentException(
            "'" + state.name() + "' cannot be " + Arrays.toString(values));
      }
    }
    found.forEach(state -> overwrite(state, Arrays.copyOf(values, state.grid().size())));
  }

  private List<Variable> statesEndingIn(String tail) {
    List<Variable> found =
        states.keySet().stream()
            .filter(state -> ("." + state.name()).endsWith("." + tail))
            .toList();
    if (found.isEmpty()) {
      List<String> known = states.keySet().stream().map(Variable::name).toList();
      throw new IllegalArgumentException(
          "no state's path ends in '" + tail + "'; " + Spelling.advice(tail, known));
    }
    return found;
  }

  private void overwrite(Variable state, double[] values) {
    if (!Arrays.equals(values, state.values())) {
      circuit.books.ledger().bookCoupler(() -> state.restore(values));
      pinned.add(states.get(state));
    }
  }

  @Override
  public FlexSetup setup() {
    return setup;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public void advance(int steps, Results into) {
    setup.clock().checkAdvance(step, steps);
    if (steps == 0) {
      return;
    }
    if (failed) {
      throw new SimulationException("the last step failed half-way; reset or restore the model");
    }
    network.inputs.requireComplete();
    boolean kept = into.kept();
    failed = true;
    for (int end = step + steps; step < end; ) {
      int taken = network.advance(step, end - step);
      Optional<Conditions.Failure> failure = circuit.conditions.firstFailure();
      int sound = failure.isPresent() ? failure.get().step() - step : taken;
      if (kept) {
        record(into, sound);
      }
      step += sound;
      if (failure.isPresent()) {
        throw new SimulationException(failure.get().message());
      }
    }
    failed = false;
    outputs.update();
  }

  @Override
  @Internal
  public boolean fillsWindows() {
    return true;
  }

  private void record(Results into, int steps) {
    int row = step - setup.plan.timing().forcing().period.warmUpSteps();
    if (row < 0) {
      return;
    }
    int at = row - into.firstRow();
    int nodes = setup.plan.nodes().size();
    for (int column = 0; column < nodes + reported.size(); column++) {
      double[] block =
          column < nodes ? network.discharge(column) : reported.get(column - nodes).series();
      System.arraycopy(block, 0, into.series(column), at, steps);
    }
    if (hasRain) {
      network.meanPrecipitation(steps, into.series(nodes + reported.size()), at);
    }
  }

  @Override
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  @Override
  public void set(Variable variable, double[] values) {
    variable.checkSettable(values);
    if (states.containsKey(variable)) {
      overwrite(variable, values);
    } else if (inputs.contains(variable)) {
      network.inputs.set(inputs.indexOf(variable), values);
    } else {
      throw new IllegalArgumentException("'" + variable.name() + "' belongs to another model");
    }
  }

  @Override
  @Internal
  public void amend(Runnable change) {
    circuit.books.ledger().bookCoupler(change);
  }

  @Override
  public double[] parameters() {
    return circuit.parameters(0);
  }

  @Override
  public void setParameters(double[] values) {
    network.assign(0, values);
    if (step == 0) {
      restart();
    } else {
      circuit.books.changeRouting(circuit::prepare);
    }
  }

  @Override
  public Balance balance() {
    return circuit.books.ledger().balance("mm", new double[] {1});
  }

  @Override
  public void seek(int target) {
    setup.clock().checkAdvance(0, target);
    step = target;
    failed = false;
    network.seek(target);
  }

  @Override
  public void close() {
    circuit.holders().forEach(Holder::release);
  }
}
