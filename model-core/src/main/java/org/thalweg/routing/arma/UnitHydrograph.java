package org.thalweg.routing.arma;

import java.util.List;
import org.hipparchus.special.Gamma;
import org.thalweg.Internal;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.numerics.LaneMath;

/** An instantaneous unit hydrograph h(t): the outflow that follows a unit pulse at t = 0. */
public sealed interface UnitHydrograph {
  /** Returns the mean delay [steps]. */
  double mean();

  /** Returns the standard deviation of the delay [steps]. */
  double deviation();

  /** Returns the parameters in the order of the constructor, under their names in a config. */
  @Internal
  List<Parameter> parameters();

  /** Returns a hydrograph of the same kind with other values of {@link #parameters()}. */
  @Internal
  UnitHydrograph with(double[] values);

  /** Sets {@code into} to h [1/step] at times that are not negative [steps]. */
  @Internal
  void density(double[] times, double[] into);

  /** Returns a time over which h is smooth everywhere, or 0 if there is none [steps]. */
  @Internal
  double smoothOver();

  /**
   * The translation-diffusion wave, h = x / (2 sqrt(pi d t^3)) exp(-(x - u t)^2 / (4 d t)).
   *
   * @param celerity u [length per step]
   * @param diffusivity d [length^2 per step]
   * @param distance x [length]
   */
  record Diffusion(double celerity, double diffusivity, double distance) implements UnitHydrograph {
    private static final double EARLIEST = 1e-10;

    public Diffusion {
      Parameter.check(
          declare(celerity, diffusivity, distance), new double[] {celerity, diffusivity, distance});
    }

    private static List<Parameter> declare(double u, double d, double x) {
      return List.of(
          positive("u", "celerity [length per step]", u),
          positive("d", "diffusivity [length squared per step]", d),
          positive("x", "length of the reach", x));
    }

    @Override
    public double mean() {
      return distance / celerity;
    }

    @Override
    public double deviation() {
      return Math.sqrt(2 * diffusivity * mean()) / celerity;
    }

    @Override
    public List<Parameter> parameters() {
      return declare(celerity, diffusivity, distance);
    }

    @Override
    public UnitHydrograph with(double[] values) {
      return new Diffusion(values[0], values[1], values[2]);
    }

    @Override
    public void density(double[] times, double[] into) {
      double spread = -4 * diffusivity;
      double height = distance / (2 * Math.sqrt(Math.PI * diffusivity));
      for (int i = 0; i < times.length; i++) {
        double time = Math.max(times[i], EARLIEST);
        double ahead = distance - celerity * time;
        into[i] = ahead * ahead / (spread * time);
      }
      LaneMath.exp(into, into, times.length);
      for (int i = 0; i < times.length; i++) {
        double time = Math.max(times[i], EARLIEST);
        into[i] *= height / (time * Math.sqrt(time));
      }
    }

    @Override
    public double smoothOver() {
      return Math.min(deviation(), distance * distance / (4 * diffusivity));
    }
  }

  /**
   * The cascade of linear stores (Nash), h = (t/k)^(n-1) exp(-t/k) / (k Gamma(n)), with h(0) = 0.
   *
   * @param stores n, which need not be whole
   * @param constant k, the mean delay in one store [steps]
   */
  record Cascade(double stores, double constant) implements UnitHydrograph {
    public Cascade {
      Parameter.check(declare(stores, constant), new double[] {stores, constant});
    }

    private static List<Parameter> declare(double n, double k) {
      return List.of(
          positive("n", "number of stores", n), positive("k", "storage constant [steps]", k));
    }

    @Override
    public double mean() {
      return stores * constant;
    }

    @Override
    public double deviation() {
      return constant * Math.sqrt(stores);
    }

    @Override
    public List<Parameter> parameters() {
      return declare(stores, constant);
    }

    @Override
    public UnitHydrograph with(double[] values) {
      return new Cascade(values[0], values[1]);
    }

    @Override
    public void density(double[] times, double[] into) {
      double logOfDivisor = stores * StrictMath.log(constant) + Gamma.logGamma(stores);
      LaneMath.log(times, into, times.length);
      for (int i = 0; i < times.length; i++) {
        into[i] =
            times[i] == 0
                ? Double.NEGATIVE_INFINITY
                : (stores - 1) * into[i] - times[i] / constant - logOfDivisor;
      }
      LaneMath.exp(into, into, times.length);
    }

    @Override
    public double smoothOver() {
      return 0;
    }
  }

  private static Parameter positive(String name, String description, double value) {
    return new Parameter(name, "1", description, value, Range.POSITIVE, false);
  }
}
