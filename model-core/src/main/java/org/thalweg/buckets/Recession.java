package org.thalweg.buckets;

/** Properties of the law by which a store drains, dh/dt = -h^b / tau. */
public final class Recession {
  private Recession() {}

  /**
   * Returns storage over flow in the steady state, tau^(1/b) / Q^(1 - 1/b). Unlike tau, it can be
   * compared between reservoirs with different exponents.
   *
   * @param coefficient tau [d mm^(b-1)]
   * @param exponent b
   * @param flow the reservoir's steady outflow Q [mm d-1]
   * @return days; tau = 400, b = 2 and Q = 4 give 10
   * @throws IllegalArgumentException unless all three are positive
   */
  public static double meanResidenceTime(double coefficient, double exponent, double flow) {
    if (!(coefficient > 0 && exponent > 0 && flow > 0)) {
      throw new IllegalArgumentException("the coefficient, exponent and flow must be above 0");
    }
    return StrictMath.pow(coefficient, 1 / exponent) / StrictMath.pow(flow, 1 - 1 / exponent);
  }
}
