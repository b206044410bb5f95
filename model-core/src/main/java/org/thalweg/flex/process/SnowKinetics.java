package org.thalweg.flex.process;

import java.util.Arrays;
import org.thalweg.numerics.Elementary;
import org.thalweg.numerics.LaneMath;

/**
 * A snowpack. Up to the threshold t0 all precipitation stays; above it, rain passes through and
 * snow melts at k T (1 - exp(-S / m)). Source: Dal Molin et al. (2020), as in SuperflexPy's Thur
 * model.
 */
public final class SnowKinetics extends Kinetics {
  /** exp(-x) no longer shows in 1 - exp(-x) long before this. */
  private static final double DEEPEST = 700;

  private final double[] temperature;
  private final double[] threshold;
  private final double[] meltFactor;
  private final double[] perDepth;
  private final double[] snowfall;
  private final double[] potentialMelt;
  private final double[] bareShare;

  public SnowKinetics(Ports ports) {
    super(ports);
    this.temperature = ports.inputs()[1];
    this.threshold = ports.parameters()[0];
    this.meltFactor = ports.parameters()[1];
    this.perDepth = new double[lanes];
    this.snowfall = new double[lanes];
    this.potentialMelt = new double[lanes];
    this.bareShare = new double[lanes];
    use(new BareShare());
  }

  private final class BareShare implements Curve {
    @Override
    public void prepare() {
      Arrays.setAll(perDepth, lane -> 1 / ports.parameters()[2][lane]);
    }

    private double exponent(double[] level, int lane) {
      return Math.max(-level[lane] * perDepth[lane], -DEEPEST);
    }

    @Override
    public void evaluate(double[] level, int lane) {
      bareShare[lane] = Elementary.exp(exponent(level, lane));
    }

    @Override
    public void evaluate(double[] level) {
      for (int i = 0; i < lanes; i++) {
        bareShare[i] = exponent(level, i);
      }
      LaneMath.exp(bareShare, bareShare, lanes);
    }
  }

  @Override
  void begin(double[] storage, double dt) {
    for (int i = 0; i < lanes; i++) {
      boolean warm = temperature[i] > threshold[i];
      snowfall[i] = warm ? 0 : inflow[i];
      potentialMelt[i] = warm ? meltFactor[i] * temperature[i] : 0;
    }
    fillCeiling(storage, snowfall, dt);
  }

  @Override
  void rates(int i) {
    double melt = potentialMelt[i] * (1 - bareShare[i]);
    double steepness = potentialMelt[i] * bareShare[i] * perDepth[i];
    slope[i] = -steepness;
    bend[i] = steepness * perDepth[i];
    rate[i] = snowfall[i] - melt;
    outflow[i] = inflow[i] - snowfall[i] + melt;
  }

  @Override
  void rates() {
    for (int i = 0; i < lanes; i++) {
      rates(i);
    }
  }
}
