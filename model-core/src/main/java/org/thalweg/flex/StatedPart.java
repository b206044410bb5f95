package org.thalweg.flex;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.equations.Expr;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Delay;
import org.thalweg.flex.circuit.Remembered;
import org.thalweg.flex.circuit.Segment;
import org.thalweg.flex.circuit.Share;
import org.thalweg.flex.circuit.Storage;
import org.thalweg.flex.circuit.Watch;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.flex.solver.SchemeStore;
import org.thalweg.flex.solver.Tableau;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.Instance;
import org.thalweg.structure.Structure;
import org.thalweg.structure.Surroundings;

/** Writes an element that is stated in equations into a circuit's open segment. */
final class StatedPart implements Surroundings {
  private static final String DRAINED =
      "if that is not meant, limit the fluxes that drain it, as in min(rate, storage / dt)";

  private final Wiring wiring;
  private final Circuit circuit;
  private final Segment segment;
  private final Part part;
  private final String path;
  private final double weight;
  private final boolean own;
  private final Map<String, Expr> inputs = new LinkedHashMap<>();
  private final Map<String, ParameterTable.Slot> slots = new HashMap<>();
  private final Watch.Subject subject;

  StatedPart(Wiring wiring, Part part, String path, List<Wire> inputWires, double weight) {
    this.wiring = wiring;
    this.circuit = wiring.circuit;
    this.segment = circuit.segment();
    this.part = part;
    this.path = path;
    this.weight = weight;
    this.own = part.type().mechanism instanceof Mechanism.Own;
    for (int i = 0; i < inputWires.size(); i++) {
      inputs.put(part.type().inputs.get(i).name(), segment.read(inputWires.get(i)));
    }
    subject = new Watch.Subject(new LinkedHashMap<>(inputs), new LinkedHashMap<>());
    for (ParameterTable.Slot slot : part.slots()) {
      slots.put(slot.name(), slot);
      if (slot.series().isPresent()) {
        subject.changing().put(slot.name(), wiring.value(slot));
      } else {
        subject.parameters().put(slot.name(), circuit.parameter(slot.index()));
      }
    }
  }

  @Override
  public Expr parameter(Parameter declared) {
    return wiring.value(slots.get(declared.name()));
  }

  @Override
  public Expr forcing(String name) {
    return name.equals(DAY_OF_YEAR) ? wiring.dayOfYear() : inputs.get(name);
  }

  @Override
  public Expr dt() {
    return circuit.dt();
  }

  @Override
  public Expr day() {
    return wiring.day();
  }

  @Override
  public Optional<Expr> initial(String store) {
    return Optional.ofNullable(slots.get(Setting.initialOf(own ? store : ""))).map(wiring::value);
  }

  /** Returns the values of a part's outputs. */
  static List<Expr> outputs(Part part, Instance instance) {
    return part.outputs().stream().map(port -> port.in(instance)).toList();
  }

  /** Adds the element, and returns its outputs. */
  List<Wire> add(boolean fedByRain) {
    Structure structure = part.type().mechanism.structure().orElseThrow();
    Instance instance = structure.into(segment.program(), this, circuit.purpose.precision());
    List<Expr> outputs = outputs(part, instance);
    for (Instance.Stock stock : instance.stocks()) {
      Optional<Tableau> explicit =
          part.solver().tableau().filter(unused -> !own && stock.implicit());
      if (explicit.isPresent()) {
        List<Expr> stepped = explicit.get().step(stock, outputs, dt());
        Expr level = stepped.get(outputs.size());
        outputs = stepped.subList(0, outputs.size());
        segment.program().update(stock.row(), level);
        hold(stock, level, Range.FINITE, SchemeStore.OVERDRAWN);
      } else {
        if (stock.implicit()) {
          solve(instance, stock);
        }
        Expr level = wiring.drained(pathOf(stock), stock);
        hold(stock, level, stock.signed() ? Range.FINITE : Range.NON_NEGATIVE, DRAINED);
      }
    }
    instance.memories().forEach(this::remember);
    for (Instance.Delay lag : instance.delays()) {
      circuit.hold(
          new Delay(circuit, Part.join(path, lag.path()), lag, new double[0], part.room()), weight);
    }
    for (int i = 0; i < outputs.size(); i++) {
      Port port = part.outputs().get(i);
      if (port.meaning() != Port.Meaning.SIGNAL) {
        segment
            .watch()
            .requireFinite(shown(path), "the output " + port.name(), outputs.get(i), subject, own);
      }
    }
    List<Wire> wires = outputs.stream().map(segment::wire).toList();
    if (own) {
      book(instance, fedByRain);
      instance.fluxes().forEach((name, flux) -> wiring.offer(Part.join(path, name), flux));
      for (String name : structure.values()) {
        wiring.name(Part.join(path, name), "1", segment.wire(instance.value(name)));
      }
    }
    return wires;
  }

  private static String shown(String path) {
    return path.isEmpty() ? "the structure" : path;
  }

  private String pathOf(Instance.Stock stock) {
    return own ? Part.join(path, stock.path()) : path;
  }

  private void solve(Instance instance, Instance.Stock stock) {
    Expr solved = instance.solve(stock, part.solver().searchLimits(own));
    segment
        .watch()
        .requireSolved(
            pathOf(stock),
            solved,
            stock.row(),
            part.solver().searchLimits(own).iterations(),
            subject);
    if (!part.type().equals(ElementType.LINEAR)) {
      Expr created = instance.residual(stock).times(stock.area());
      circuit.books.enter(Boundary.SOLVER_RESIDUAL, segment.wire(created), weight);
    }
  }

  private void hold(Instance.Stock stock, Expr level, Range range, String advice) {
    String name = pathOf(stock);
    circuit.hold(
        new Storage(
            name + ".S",
            own ? stock.description() : "storage of " + name,
            segment.array(stock.row()),
            range,
            segment.fixed(stock.initial()),
            Share.of(stock.area(), segment)),
        weight);
    Watch watch = segment.watch();
    watch.requireFinite(name, "the storage", level, subject, true);
    if (circuit.purpose.accounted() && !stock.signed()) {
      watch.warnIfNegative(name, level, advice);
    }
    wiring.variables.accept(name + ".S", level);
    wiring.name(name + ".S", "mm", segment.wire(level));
    if (own) {
      wiring.name(name, "mm", segment.wire(level));
    }
  }

  private void remember(Instance.Memory memory) {
    String name = Part.join(path, memory.path());
    circuit.hold(
        new Remembered(
            name,
            memory.units(),
            memory.description(),
            segment.array(memory.row()),
            segment.fixed(memory.initial())),
        weight);
    segment.watch().requireFinite(name, "the next value", memory.next(), subject, true);
    wiring.variables.accept(name, memory.next());
    wiring.name(name, memory.units(), segment.wire(memory.next()));
  }

  /** Books what crosses a structure's edge, but for its outputs Q and E. */
  private void book(Instance instance, boolean fedByRain) {
    Map<String, Expr> terms = new LinkedHashMap<>(instance.terms());
    terms.keySet().removeAll(List.of(Boundary.RUNOFF, Boundary.EVAPOTRANSPIRATION));
    if (!fedByRain) {
      Expr left = inputs.get("P").minus(instance.term(Boundary.PRECIPITATION));
      terms.remove(Boundary.PRECIPITATION);
      terms.put(Boundary.UNROUTED_FLOW, instance.term(Boundary.UNROUTED_FLOW).plus(left));
    }
    terms.forEach((term, rate) -> circuit.books.enter(term, segment.wire(rate), weight));
  }
}
