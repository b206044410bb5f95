package org.thalweg.flex.process;

import java.util.Arrays;

/**
 * A soil: dS/dt = P - E - Q, with E = Ce PET s (1 + m) / (s + m) and s = S / Smax.
 *
 * <p>In the unsaturated store of HBV and M4, Q = P s^beta. In HYMOD's upper zone, Q = P (1 - (1 -
 * s)^beta) and Ce = 1.
 */
public final class SoilKinetics extends Kinetics {
  private final double[] demand;
  private final double[] evaporation;
  private final double[] capacity;
  private final double[] cropFactor;
  private final double[] smoothing;
  private final boolean upperZone;
  private final Power power;

  /** The share of the rain that runs off is {@code offset + sign * power}. */
  private final double offset;

  private final double sign;

  /** Ce (1 + m) and m Smax, so that E = PET reach S / (S + half). */
  private final double[] reach;

  private final double[] half;

  private SoilKinetics(Ports ports, boolean upperZone) {
    super(ports);
    double[][] parameters = ports.parameters();
    this.upperZone = upperZone;
    this.demand = ports.inputs()[1];
    this.evaporation = ports.outputs()[1];
    this.capacity = parameters[0];
    this.reach = new double[lanes];
    this.half = new double[lanes];
    this.offset = upperZone ? 1 : 0;
    this.sign = upperZone ? -1 : 1;
    if (upperZone) {
      this.cropFactor = new double[lanes];
      Arrays.fill(cropFactor, 1);
      this.smoothing = parameters[1];
      this.power = use(Power.ofDeficit(capacity, parameters[2]));
    } else {
      this.cropFactor = parameters[1];
      this.smoothing = parameters[2];
      this.power = use(Power.ofFilling(capacity, parameters[3]));
    }
  }

  /** Makes the store with the parameters Smax, Ce, m and beta. */
  public static Kinetics unsaturated(Ports ports) {
    return new SoilKinetics(ports, false);
  }

  /** Makes the store with the parameters Smax, m and beta. */
  public static Kinetics upperZone(Ports ports) {
    return new SoilKinetics(ports, true);
  }

  @Override
  void prepare() {
    super.prepare();
    for (int i = 0; i < lanes; i++) {
      reach[i] = cropFactor[i] * (1 + smoothing[i]);
      half[i] = smoothing[i] * capacity[i];
    }
  }

  @Override
  void begin(double[] storage, double dt) {
    super.begin(storage, dt);
    // Beyond Smax the deficit is negative and has no fractional power.
    for (int i = 0; upperZone && i < lanes; i++) {
      if (ceiling[i] > capacity[i] && storage[i] <= capacity[i]) {
        ceiling[i] = capacity[i];
      }
    }
  }

  private void evaporate(int i) {
    double inverse = 1 / (level[i] + half[i]);
    double perStorage = demand[i] * reach[i] * inverse;
    evaporation[i] = perStorage * level[i];
    double steepness = perStorage * half[i] * inverse;
    slope[i] = -steepness;
    bend[i] = 2 * steepness * inverse;
  }

  private void spill(int i) {
    double rain = inflow[i];
    double flow = rain * (offset + sign * power.value[i]);
    slope[i] -= sign * rain * power.slope[i];
    bend[i] -= sign * rain * power.bend[i];
    rate[i] = rain - evaporation[i] - flow;
    outflow[i] = flow;
  }

  @Override
  void rates(int lane) {
    evaporate(lane);
    spill(lane);
  }

  @Override
  void rates() {
    for (int i = 0; i < lanes; i++) {
      evaporate(i);
    }
    for (int i = 0; i < lanes; i++) {
      spill(i);
    }
  }
}
