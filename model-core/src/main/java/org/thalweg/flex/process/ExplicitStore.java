package org.thalweg.flex.process;

import java.util.Arrays;
import org.thalweg.model.Range;

/** A store stepped by an explicit Runge-Kutta scheme, with no sub-steps and no clipping. */
public final class ExplicitStore extends Store {
  /** The part of the step that each stage advances along the one before, and its weight. */
  private record Tableau(double[] advances, double[] weights) {}

  private final Kinetics kinetics;
  private final Tableau tableau;
  private final double[][] meanOutputs;
  private final double[] meanRate;

  private ExplicitStore(Kinetics kinetics, Tableau tableau) {
    super(kinetics.ports);
    this.kinetics = kinetics;
    this.tableau = tableau;
    this.meanOutputs = new double[ports.outputs().length][lanes];
    this.meanRate = new double[lanes];
  }

  /** Makes a store whose fluxes are those at the start of the step. */
  public static Store euler(Kinetics kinetics) {
    return new ExplicitStore(kinetics, new Tableau(new double[] {0}, new double[] {1}));
  }

  /** Makes a store stepped by the classical scheme of fourth order. */
  public static Store rungeKutta(Kinetics kinetics) {
    double[] weights = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    return new ExplicitStore(kinetics, new Tableau(new double[] {0, 0.5, 0.5, 1}, weights));
  }

  @Override
  Range range() {
    return Range.FINITE;
  }

  @Override
  public void prepare() {
    kinetics.prepare();
  }

  @Override
  public void step() {
    double dt = ports.conditions().dt();
    double[][] outputs = ports.outputs();
    kinetics.begin(storage, dt);
    Arrays.fill(meanRate, 0);
    for (double[] mean : meanOutputs) {
      Arrays.fill(mean, 0);
    }
    for (int stage = 0; stage < tableau.weights.length; stage++) {
      System.arraycopy(storage, 0, kinetics.level, 0, lanes);
      if (stage > 0) {
        add(kinetics.rate, tableau.advances[stage] * dt, kinetics.level);
      }
      kinetics.evaluate();
      add(kinetics.rate, tableau.weights[stage], meanRate);
      for (int output = 0; output < outputs.length; output++) {
        add(outputs[output], tableau.weights[stage], meanOutputs[output]);
      }
    }
    for (int output = 0; output < outputs.length; output++) {
      System.arraycopy(meanOutputs[output], 0, outputs[output], 0, lanes);
    }
    for (int lane = 0; lane < lanes; lane++) {
      storage[lane] = accept(lane, storage[lane] + dt * meanRate[lane]);
    }
  }

  private void add(double[] values, double weight, double[] sum) {
    for (int i = 0; i < lanes; i++) {
      sum[i] += weight * values[i];
    }
  }
}
