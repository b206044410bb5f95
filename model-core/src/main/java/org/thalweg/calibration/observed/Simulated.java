package org.thalweg.calibration.observed;

/**
 * One run's counterparts of some {@link Observations}.
 *
 * @param parameters the whole vector, which ends with the criterion's own parameters
 * @param flows {@code [gauge][row]}
 * @param grids {@code [record][interval][cell]}
 */
public record Simulated(double[] parameters, double[][] flows, double[][][] grids) {

  /** Returns the derivatives of a number that depends on this run's flows alone. */
  public Simulated withSlopes(double[][] byFlows) {
    return new Simulated(new double[parameters.length], byFlows, new double[0][][]);
  }
}
