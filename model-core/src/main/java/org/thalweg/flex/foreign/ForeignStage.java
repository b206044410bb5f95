package org.thalweg.flex.foreign;

import org.thalweg.flex.circuit.Ports;
import org.thalweg.flex.circuit.Stage;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;

/** A foreign component as a stage of a model on one lane. */
public final class ForeignStage implements Stage {
  private final Ports ports;
  private final Foreign foreign;
  private final ForeignRun run;
  private final double[] parameters;
  private final double[] inputs;
  private final double[] outputs;
  private boolean failed;

  public ForeignStage(Ports ports, Foreign foreign, double unitSeconds) {
    this.ports = ports;
    this.foreign = foreign;
    this.run = new ForeignRun(foreign, unitSeconds);
    this.parameters = new double[ports.parameters().length];
    this.inputs = new double[ports.inputs().length];
    this.outputs = new double[ports.outputs().length];
  }

  @Override
  public void step() {
    if (failed) {
      return;
    }
    firstLane(ports.parameters(), parameters);
    firstLane(ports.inputs(), inputs);
    try {
      run.step(ports.conditions().dt(), parameters, inputs, outputs);
    } catch (SimulationException e) {
      failed = true;
      ports.fail(0, e::getMessage);
    }
    for (int i = 0; i < outputs.length; i++) {
      ports.outputs()[i][0] = outputs[i];
    }
  }

  private static void firstLane(double[][] lanes, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = lanes[i][0];
    }
  }

  @Override
  public void reset() {
    failed = false;
    run.reset();
  }

  @Override
  public double held(int lane) {
    return run.kept();
  }

  /** Returns a variable that refuses to be read, so that no checkpoint is made without it. */
  @Override
  public Variable state() {
    return Variable.declare(Role.INTERNAL, ports.path() + ".S", "1", "a foreign component's state")
        .stored(into -> foreign.refuseCheckpoint(), from -> foreign.refuseCheckpoint());
  }

  @Override
  public void release() {
    run.close();
  }
}
