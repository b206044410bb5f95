package org.thalweg.flex.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.machine.Cotangents;

/** The way back through a {@link Circuit}: its sections from the last, a block at a time. */
public final class ReverseCircuit {
  final Cotangents cotangents;

  private final Circuit circuit;
  private final List<ReverseSection> sections = new ArrayList<>();
  private final Set<Wire> moved = new HashSet<>();

  /** For each wire that matters, {@code [step][lane]} of the block. */
  private final Map<Wire, double[]> series = new HashMap<>();

  /**
   * Reverses a closed circuit that has no {@link #obstacle}.
   *
   * @param cotangents those that are wanted, of parameters; it gains those of the states
   * @param results the wires whose cotangents the caller gives
   * @param sockets the wires whose cotangents the caller wants
   */
  public ReverseCircuit(
      Circuit circuit, Cotangents cotangents, Collection<Wire> results, Collection<Wire> sockets) {
    this.circuit = circuit;
    this.cotangents = cotangents;
    moved.addAll(sockets);
    for (Section section : circuit.sections) {
      moved.addAll(section instanceof Segment own ? own.outputs : ((Stepwise) section).outputs());
    }
    results.forEach(this::want);
    sockets.forEach(this::want);
    for (int i = circuit.sections.size() - 1; i >= 0; i--) {
      sections.add(circuit.sections.get(i).reversed(this));
    }
  }

  /** Names an element that has no adjoint, if there is one. */
  public static Optional<String> obstacle(Circuit circuit) {
    return circuit.sections.stream().flatMap(section -> section.obstacle().stream()).findFirst();
  }

  /** Tells whether a wire depends on anything that derivatives are wanted by. */
  boolean isMoved(Wire wire) {
    return moved.contains(wire);
  }

  boolean matters(Wire wire) {
    return series.containsKey(wire);
  }

  void want(Wire wire) {
    series.putIfAbsent(wire, new double[0]);
  }

  /** Returns a wire's cotangent in the block that was recorded, {@code [step][lane]}. */
  public double[] cotangent(Wire wire) {
    return series.get(wire);
  }

  /** Returns where the cotangent of the last segment's {@link Segment#output} is to be found. */
  public Job.Output directedSeed() {
    return ((ReverseSegment) sections.get(0)).directedSeed();
  }

  /** Announces that many steps on so many lanes, of this circuit and others like it. */
  public void expect(long laneSteps) {
    sections.forEach(section -> section.expect(laneSteps));
  }

  /** Returns the state between two blocks. */
  public double[][] save() {
    return sections.stream()
        .flatMap(section -> Arrays.stream(section.save()))
        .toArray(double[][]::new);
  }

  public void restore(double[][] saved) {
    Iterator<double[]> arrays = Arrays.asList(saved).iterator();
    sections.forEach(section -> section.restore(arrays));
  }

  /** Starts a way back, with all cotangents zero. */
  public void start() {
    cotangents.clear();
    sections.forEach(ReverseSection::start);
  }

  /** Has the circuit's next block recorded, and sets the wires' cotangents in it to zero. */
  public void recordNext(int steps) {
    int size = steps * circuit.conditions.lanes();
    series.replaceAll((wire, old) -> old.length < size ? new double[size] : old);
    series.values().forEach(own -> Arrays.fill(own, 0, size, 0));
    sections.forEach(ReverseSection::recordNext);
  }

  /** Goes back over that block. */
  public void back(int steps) {
    sections.forEach(section -> section.back(steps));
  }

  /** Returns the cotangent of each store's depth before the last block that was gone back over. */
  public Map<String, double[]> stores() {
    Map<String, double[]> stores = new LinkedHashMap<>();
    for (Holder holder : circuit.holders()) {
      if (holder instanceof Storage store) {
        // Asking for one that no result depends on makes it zero.
        stores.put(store.name(), cotangents.of(store.depths()));
      }
    }
    return stores;
  }

  /** Completes the parameters' cotangents, with what they have through the initial state. */
  public void finish() {
    sections.forEach(ReverseSection::finish);
    circuit.holders().forEach(holder -> holder.pullBack(cotangents));
  }
}
