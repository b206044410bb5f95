package org.thalweg.flex.foreign;

import java.util.List;
import java.util.stream.Stream;
import org.thalweg.flex.foreign.Foreign.Input;
import org.thalweg.flex.foreign.Foreign.Output;
import org.thalweg.model.SimulationException;

/** A foreign component as it is stepped. Its process starts with the first step. */
public final class ForeignRun implements AutoCloseable {
  private final Foreign foreign;
  private final double unitSeconds;
  private final Guest guest;
  private final List<Input> inputs;
  private final List<Output> outputs;
  private final boolean[] water;

  /** The inputs in the component's units, and then its constant ones. */
  private final double[] given;

  /** Those that the component has, or null before the first step of a run. */
  private double[] parameters;

  private Foreign.Fit fit;
  private double fittedDt = Double.NaN;
  private double kept;

  /** Prepares a run for a model whose unit of time has so many seconds. */
  public ForeignRun(Foreign foreign, double unitSeconds) {
    this.foreign = foreign;
    this.unitSeconds = unitSeconds;
    this.guest = foreign.library.open();
    this.inputs = foreign.inputs();
    this.outputs = foreign.outputs();
    this.water = new boolean[inputs.size()];
    this.given = new double[inputs.size() + foreign.constants.size()];
    int at = 0;
    for (Input input : inputs) {
      water[at++] = input.isWater();
    }
    for (double constant : foreign.constants.values()) {
      given[at++] = constant;
    }
  }

  /** Has the next step begin a new run. */
  public void reset() {
    parameters = null;
    kept = 0;
  }

  /** Returns the water that went in and has not come out [mm]. BMI does not tell where it is. */
  public double kept() {
    return kept;
  }

  /**
   * Takes a step. Water comes and goes as rates in the model's unit of time.
   *
   * @throws SimulationException if the component fails, crashes or hangs
   */
  public void step(double dt, double[] values, double[] sources, double[] fluxes) {
    if (dt != fittedDt) {
      fit = foreign.fit(unitSeconds, dt);
      fittedDt = dt;
    }
    if (parameters == null) {
      start(values);
    }
    for (int i = 0; i < values.length; i++) {
      if (values[i] != parameters[i]) {
        foreign.config.set(guest, i, values[i]);
        parameters[i] = values[i];
      }
    }
    for (int i = 0; i < sources.length; i++) {
      given[i] = fit.inputs().get(i).apply(sources[i]);
      kept += water[i] ? sources[i] * dt : 0;
    }
    guest.step(given, fit.updates(), fluxes);
    for (int i = 0; i < fluxes.length; i++) {
      if (!Double.isFinite(fluxes[i])) {
        throw new SimulationException("'" + outputs.get(i).name() + "' is " + fluxes[i]);
      }
      fluxes[i] = fit.outputs().get(i).apply(fluxes[i]);
      kept -= outputs.get(i).isWater() ? fluxes[i] * dt : 0;
    }
  }

  private void start(double[] values) {
    foreign.config.start(guest, values);
    guest.connect(
        Stream.concat(
                inputs.stream().map(input -> input.quantity().name()),
                foreign.constants.keySet().stream())
            .toList(),
        outputs.stream().map(Output::name).toList());
    parameters = values.clone();
  }

  @Override
  public void close() {
    guest.close();
  }
}
