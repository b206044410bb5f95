package org.thalweg.flex;

import java.util.List;
import org.thalweg.flex.process.Channel;
import org.thalweg.flex.process.Delay;
import org.thalweg.flex.process.Ports;
import org.thalweg.flex.process.Split;
import org.thalweg.flex.process.Stage;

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

  Stage newStage(Ports ports) {
    Mechanism mechanism = type.mechanism;
    if (mechanism instanceof Mechanism.Continuous continuous) {
      return solver.newStore(continuous.kinetics().apply(ports));
    }
    if (mechanism instanceof Mechanism.Daily daily) {
      return daily.store().apply(ports);
    }
    if (mechanism instanceof Mechanism.Lagged lagged) {
      return new Delay(ports, lagged.shape(), pending, room);
    }
    if (mechanism instanceof Mechanism.Routed routed) {
      return new Channel(ports, routed.reach(), routed.flowPerFlux());
    }
    if (mechanism instanceof Mechanism.Instant instant) {
      return instant.stage().apply(ports);
    }
    return new Split(ports, !outputs.get(outputs.size() - 1).name().isEmpty());
  }
}
