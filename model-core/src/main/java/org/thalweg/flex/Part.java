package org.thalweg.flex;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.thalweg.flex.circuit.Channel;
import org.thalweg.flex.circuit.Ports;
import org.thalweg.flex.circuit.Stage;
import org.thalweg.flex.foreign.ForeignStage;
import org.thalweg.flex.solver.CustomKinetics;
import org.thalweg.flex.solver.StatedKinetics;

/**
 * One element at one place in the model, checked and with its values resolved.
 *
 * @param slots the parameters of the type, and then a store's initial storage
 * @param outputs for a split, the last one is the rest, which has no name if it is not used
 * @param room the greatest length that a lag can be given [steps]
 */
record Part(
    String path,
    ElementType type,
    List<ParameterTable.Slot> slots,
    List<Port> outputs,
    Solver solver,
    double[] pending,
    int room) {

  /** Tells whether a flux or a report can name this output. */
  boolean has(String output) {
    return !output.isEmpty() && outputNames().contains(output);
  }

  List<String> outputNames() {
    return outputs.stream().map(Port::name).filter(name -> !name.isEmpty()).toList();
  }

  /** Returns a path with one more name. The only element of a structure's unit has none. */
  static String join(String path, String name) {
    return path.isEmpty() || name.isEmpty() ? path + name : path + "." + name;
  }

  /**
   * Tells whether it takes its steps in Java, and not in a kernel.
   *
   * @param anyFinder as for {@link Solver#compiles}
   */
  boolean isStage(boolean anyFinder) {
    Mechanism mechanism = type.mechanism;
    if (mechanism.structure().isPresent()) {
      return mechanism.takesSolver() && !solver.compiles(anyFinder);
    }
    return !(mechanism instanceof Mechanism.Fractions || mechanism instanceof Mechanism.Lagged);
  }

  /** Makes the stage of an element that takes its steps in Java. */
  Stage newStage(Ports ports, TimeBase base) {
    Mechanism mechanism = type.mechanism;
    if (mechanism instanceof Mechanism.Hosted hosted) {
      return new ForeignStage(ports, hosted.foreign(), base.seconds);
    }
    if (mechanism instanceof Mechanism.Routed routed) {
      return new Channel(ports, routed.reach(), routed.flowPerFlux());
    }
    if (mechanism instanceof Mechanism.Custom custom) {
      return solver.newStore(ports, new CustomKinetics(ports, custom.reservoir()));
    }
    Set<String> varying =
        slots.stream()
            .filter(slot -> slot.series().isPresent())
            .map(ParameterTable.Slot::name)
            .collect(Collectors.toSet());
    return solver.newStore(
        ports,
        new StatedKinetics(
            mechanism.structure().orElseThrow(),
            ports,
            instance -> StatedPart.outputs(this, instance),
            varying,
            ((Mechanism.Continuous) mechanism).capacity()));
  }
}
