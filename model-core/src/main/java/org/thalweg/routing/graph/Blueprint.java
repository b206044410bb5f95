package org.thalweg.routing.graph;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.model.Clock;
import org.thalweg.model.Precision;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/**
 * The program of a work or of a kind of reach, with what its rows, inputs and outputs stand for.
 * The first input is the inflow and the first output the outflow. It does not change once it is
 * closed.
 */
public final class Blueprint implements Assembly {
  /** A value that a formula of rows gives. */
  record Derived(Variable.Builder declared, Evaluator formula, int[] rows) {}

  /** A state's row, and its initial value. */
  record Kept(int row, Derived initial, boolean volume) {}

  record Report(String name, String units, int output) {}

  private final Program program = new Program();
  private final Expr inflow = program.input();
  private final Expr seconds = program.parameter();
  private final Clock clock;
  private final ToIntFunction<String> positions;
  private final Function<Weather, double[]> weather;
  private final Map<Integer, Expr> byPosition = new HashMap<>();
  private final Map<String, Expr> reported = new LinkedHashMap<>();
  private final Map<String, String> units = new HashMap<>();
  private final Map<Account, Expr> booked = new EnumMap<>(Account.class);

  /** The rows of the parameters, by their positions in the vector. */
  final Map<Integer, Integer> parameters = new TreeMap<>();

  final List<IntToDoubleFunction> series = new ArrayList<>();
  final List<Kept> states = new ArrayList<>();
  final List<Derived> offers = new ArrayList<>();
  final List<Report> reports = new ArrayList<>();
  final Map<Account, Integer> accounts = new EnumMap<>(Account.class);
  final Map<String, Integer> warnings = new LinkedHashMap<>();
  private Kernel kernel;

  /**
   * Starts without equations.
   *
   * @param positions of the parameters in the vector, by their names
   * @param weather gives a value for each step [mm d-1]
   */
  public Blueprint(
      Clock clock, ToIntFunction<String> positions, Function<Weather, double[]> weather) {
    this.clock = clock;
    this.positions = positions;
    this.weather = weather;
  }

  /** Starts on equations that need neither the parameter vector nor the weather. */
  public Blueprint(Clock clock) {
    this(clock, name -> -1, kind -> new double[1]);
  }

  public List<Variable.Builder> declaredStates() {
    return states.stream().map(state -> state.initial.declared).toList();
  }

  public List<Variable.Builder> declaredOffers() {
    return offers.stream().map(Derived::declared).toList();
  }

  public Expr inflow() {
    return inflow;
  }

  /** Ends the equations. The reports and the accounts follow these outputs. */
  public void close(Expr... outputs) {
    Arrays.stream(outputs).forEach(program::output);
    reported.forEach(
        (name, value) -> reports.add(new Report(name, units.get(name), program.output(value))));
    booked.forEach((account, flow) -> accounts.put(account, program.output(flow)));
    kernel = Kernel.of(program, Precision.DOUBLE);
  }

  public Kernel kernel() {
    return kernel;
  }

  @Override
  public Program program() {
    return program;
  }

  @Override
  public Expr seconds() {
    return seconds;
  }

  @Override
  public Expr parameter(String name) {
    int position = positions.applyAsInt(name);
    Expr row = byPosition.computeIfAbsent(position, key -> program.parameter());
    parameters.put(position, program.rowOf(row));
    return row;
  }

  @Override
  public Expr series(IntToDoubleFunction values) {
    series.add(values);
    return program.input();
  }

  @Override
  public LocalDateTime date(int step) {
    return clock.at(step);
  }

  @Override
  public Expr weather(Weather kind) {
    double[] values = weather.apply(kind);
    return series(step -> values[Math.min(step, values.length - 1)]);
  }

  @Override
  public Expr keep(State state) {
    Expr row = program.state();
    states.add(
        new Kept(program.rowOf(row), derived(state.declared(), state.initial()), state.volume()));
    return row;
  }

  @Override
  public void offer(Variable.Builder declared, Expr value) {
    offers.add(derived(declared, value));
  }

  private Derived derived(Variable.Builder declared, Expr value) {
    List<Expr> roots = List.of(value);
    int[] rows = Evaluator.leavesOf(roots).stream().mapToInt(program::rowOf).toArray();
    return new Derived(declared, new Evaluator(roots), rows);
  }

  @Override
  public void report(String name, String ownUnits, Expr value) {
    reported.put(name, value);
    units.put(name, ownUnits);
  }

  @Override
  public void book(Account account, Expr flow) {
    booked.merge(account, flow, Expr::plus);
  }

  @Override
  public void warnIf(Expr mask, String text) {
    warnings.put(text, program.rowOf(program.keep(mask.select(1, program.constant(0)))));
  }
}
