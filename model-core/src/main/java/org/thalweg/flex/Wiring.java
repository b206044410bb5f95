package org.thalweg.flex;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Program;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Delay;
import org.thalweg.flex.circuit.Ports;
import org.thalweg.flex.circuit.Stage;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Clock;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.Instance;

/** Appends parts to a circuit, and keeps what they offer under a name. */
final class Wiring {
  /** A result: its units, its series over a block, and its value in the last step. */
  record Result(String units, Wire wire, double[] last) {}

  /** A value that reports can ask for. */
  record Named(String units, Wire wire) {}

  /** Something that changes the states between two steps, outside the kernels. */
  interface Occasion {
    /** Tells whether it happens before a step. */
    boolean isDue(int step);

    void happen();

    /** Turns the cotangents of the states after it last happened into those before. */
    void pullBack(Cotangents cotangents);
  }

  final List<Occasion> occasions = new ArrayList<>();
  final Circuit circuit;
  final TimeBase base;

  /** The results that were asked for, and the fluxes of users' structures, which have no series. */
  final Map<String, Result> results = new LinkedHashMap<>();

  /** Hears of each store's and each flux's variable, with its value in the open segment. */
  final BiConsumer<String, Expr> variables;

  private final Predicate<String> wanted;
  private final IntFunction<LocalDateTime> dates;
  private final Map<String, BinaryOperator<Expr>> drains = new HashMap<>();
  private Optional<Map<String, Named>> listener = Optional.empty();
  private Wire days;

  /**
   * Starts on a circuit.
   *
   * @param wanted hears every name that a report could ask for, and tells whether one does
   */
  Wiring(
      Circuit circuit,
      TimeBase base,
      IntFunction<LocalDateTime> dates,
      Predicate<String> wanted,
      BiConsumer<String, Expr> variables) {
    this.circuit = circuit;
    this.base = base;
    this.dates = dates;
    this.wanted = wanted;
    this.variables = variables;
  }

  Expr read(Wire wire) {
    return circuit.segment().read(wire);
  }

  Wire wire(Expr value) {
    return circuit.segment().wire(value);
  }

  Wire sum(List<Wire> terms) {
    return terms.size() == 1
        ? terms.get(0)
        : wire(graph().sum(terms.stream().map(this::read).toList()));
  }

  Wire scaled(Wire flux, double weight) {
    return weight == 1 ? flux : wire(read(flux).times(circuit.segment().number(weight)));
  }

  Graph graph() {
    return circuit.segment().program().graph();
  }

  /** Returns the length of a day in the model's unit of time. */
  Expr day() {
    return graph().constant(Clock.SECONDS_PER_DAY / (double) base.seconds);
  }

  /** Returns the instant at which a step starts. */
  LocalDateTime date(int step) {
    return dates.apply(step);
  }

  Expr dayOfYear() {
    days = days == null ? circuit.following(step -> date(step).getDayOfYear()) : days;
    return read(days);
  }

  /** Gathers the values that some work offers to reports. */
  <T> T listening(Map<String, Named> heard, Supplier<T> work) {
    listener = Optional.of(heard);
    T done = work.get();
    listener = Optional.empty();
    return done;
  }

  /**
   * Takes water from a store that is yet to be appended, at the end of each step.
   *
   * @param left gives what remains, from the store's depths before and after its own step
   */
  void drain(String store, BinaryOperator<Expr> left) {
    drains.put(store, left);
  }

  /** Returns a store's depth at the end of a step, after any {@link #drain}. */
  Expr drained(String store, Instance.Stock stock) {
    BinaryOperator<Expr> drain = drains.remove(store);
    if (drain == null) {
      return stock.level();
    }
    Expr left = drain.apply(stock.row(), stock.level());
    circuit.segment().program().update(stock.row(), left);
    return left;
  }

  boolean isWanted(String path) {
    return wanted.test(path);
  }

  /** Offers a value to reports. */
  void name(String path, String units, Wire wire) {
    listener.ifPresent(heard -> heard.put(path, new Named(units, wire)));
    if (wanted.test(path)) {
      results.put(
          path, new Result(units, circuit.record(wire), circuit.segment().keep(read(wire))));
    }
  }

  /** Offers a flux to couplers, whether a report asks for it or not. */
  void offer(String path, Expr flux) {
    if (circuit.purpose.accounted()) {
      results.computeIfAbsent(
          path, key -> new Result(base.rateUnits(), null, circuit.segment().keep(flux)));
      variables.accept(path, flux);
    }
  }

  /**
   * Appends an element and returns its outputs.
   *
   * @param weight the share of the whole area over which its water counts in the balance
   * @param fedByRain whether its input P is the forcing of that name
   */
  List<Wire> add(Part part, String path, List<Wire> inputs, double weight, boolean fedByRain) {
    circuit.cutIfLarge();
    Mechanism mechanism = part.type().mechanism;
    if (mechanism instanceof Mechanism.Fractions) {
      return split(part, path, read(inputs.get(0)));
    }
    if (mechanism instanceof Mechanism.Lagged lagged) {
      return List.of(delay(part, path, lagged, read(inputs.get(0)), weight));
    }
    return part.isStage(circuit.purpose.differentiated())
        ? stage(part, path, inputs, weight)
        : new StatedPart(this, part, path, inputs, weight).add(fedByRain);
  }

  Expr value(ParameterTable.Slot slot) {
    return slot.series().isPresent()
        ? circuit.varying(slot.series().get())
        : circuit.segment().parameter(circuit.parameter(slot.index()));
  }

  private Wire delay(Part part, String path, Mechanism.Lagged lagged, Expr inflow, double weight) {
    Program program = circuit.segment().program();
    Program.Lag lag = program.lag();
    program.feed(lag, inflow);
    Expr length = value(part.slots().get(0)).times(lagged.stretch());
    Instance.Delay stated =
        new Instance.Delay(path, lag, lagged.shape().get(), length, program.constant(1));
    circuit.hold(new Delay(circuit, path, stated, part.pending(), part.room()), weight);
    return wire(lag.outflow(inflow));
  }

  /** There is one output for each parameter, and a last one for the rest. */
  private List<Wire> split(Part part, String path, Expr inflow) {
    List<Wire> outputs = new ArrayList<>();
    Expr rest = inflow.constant(1);
    for (ParameterTable.Slot slot : part.slots()) {
      Expr fraction = value(slot);
      outputs.add(wire(fraction.times(inflow)));
      rest = rest.minus(fraction);
    }
    Expr rounded = rest.isBelow(0).and(rest.isAbove(-Fractions.ROUNDING)).select(0, rest);
    outputs.add(wire(rounded.times(inflow)));
    if (part.has(part.outputs().get(part.slots().size()).name())) {
      circuit.require(new Fractions(path, part.slots(), circuit));
    }
    return outputs;
  }

  /** The fractions of a split whose rest is used must not add up to more than 1. */
  private record Fractions(String path, List<ParameterTable.Slot> slots, Circuit circuit)
      implements Circuit.Requirement {
    static final double ROUNDING = 1e-12;

    @Override
    public void check(int firstLane, int endLane) {
      int steps =
          slots.stream().mapToInt(s -> s.series().map(all -> all.length).orElse(1)).max().orElse(1);
      for (int lane = firstLane; lane < endLane; lane++) {
        for (int step = 0; step < steps; step++) {
          double rest = 1;
          for (ParameterTable.Slot slot : slots) {
            rest -=
                slot.series().isPresent()
                    ? slot.series().get()[step]
                    : circuit.parameter(slot.index())[lane];
          }
          if (rest <= -ROUNDING) {
            throw new IllegalArgumentException(
                "the fractions of " + path + " add up to more than 1, which leaves no rest");
          }
        }
      }
    }
  }

  /** Appends an element that takes its steps in Java. */
  private List<Wire> stage(Part part, String path, List<Wire> inputs, double weight) {
    int lanes = circuit.conditions.lanes();
    int fluxes = part.outputs().size();
    boolean isStore = part.type().mechanism.isStore();
    IdentityHashMap<double[], Wire> feeds = new IdentityHashMap<>();
    double[][] inputArrays = new double[inputs.size()][lanes];
    for (int i = 0; i < inputArrays.length; i++) {
      feeds.put(inputArrays[i], inputs.get(i));
    }
    double[][] parameters = new double[part.slots().size()][];
    for (int i = 0; i < parameters.length; i++) {
      ParameterTable.Slot slot = part.slots().get(i);
      parameters[i] =
          slot.series().isPresent() ? new double[lanes] : circuit.parameter(slot.index());
      if (slot.series().isPresent()) {
        feeds.put(parameters[i], circuit.following(slot.series().get()));
      }
    }
    List<String> names =
        Stream.concat(
                part.type().inputs.stream().map(Port::name),
                part.slots().stream().map(ParameterTable.Slot::name))
            .toList();
    double[][] outputArrays = new double[isStore ? fluxes + 2 : fluxes][lanes];
    Ports ports = new Ports(path, names, inputArrays, parameters, outputArrays, circuit.conditions);
    Stage stage = part.newStage(ports, base);
    List<Wire> outputs = circuit.add(stage, ports, feeds);
    circuit.hold(stage, weight);
    if (isStore) {
      name(path + ".S", "mm", outputs.get(fluxes));
      if (part.solver().tableau().isEmpty()) {
        circuit.books.enter(Boundary.SOLVER_RESIDUAL, outputs.get(fluxes + 1), weight);
      }
    }
    return outputs.subList(0, fluxes);
  }
}
