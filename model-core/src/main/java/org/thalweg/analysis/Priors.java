package org.thalweg.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Starting values for a cascade of reservoirs, as MNiShed suggests them from a {@link Recession}
 * and a {@link Separation}. Reservoirs run from the fastest to the deepest, and NaN is no estimate.
 */
public final class Priors {
  private static final double BOUSSINESQ_EXPONENT = 2;
  private static final double SECOND_EXPONENT = 2.203;
  private static final double HALF_WIDTH = 0.5;
  private static final String KEY = "log__recession_coeff_";

  private final List<String> warnings = new ArrayList<>();
  private final double[] exponents;
  private final Optional<Separation> separation;

  /** A starting value and bounds for the decimal logarithm of a timescale [d]. */
  public record LogBounds(double initial, double lower, double upper) {
    /** Returns half a decade on either side of a timescale, to three decimals. */
    public static LogBounds around(double timescale) {
      double log = StrictMath.log10(timescale);
      return new LogBounds(round(log, 3), round(log - HALF_WIDTH, 3), round(log + HALF_WIDTH, 3));
    }
  }

  private Priors(Hydrograph record, int reservoirs, int shortestRecession) {
    double first = firstExponent(record, shortestRecession);
    exponents = new double[reservoirs];
    Arrays.setAll(exponents, i -> i == 0 ? first : i == 1 ? SECOND_EXPONENT : 1);
    separation = separate(record, reservoirs);
  }

  /**
   * Analyses a record of specific discharge [mm d-1]. An analysis that fails leaves a warning.
   *
   * @param shortestRecession as for {@link Recession#fit}
   */
  public static Priors suggest(Hydrograph record, int reservoirs, int shortestRecession) {
    if (reservoirs < 1 || reservoirs > Separation.MOST_RESERVOIRS) {
      throw new IllegalArgumentException(
          "priors take 1 to " + Separation.MOST_RESERVOIRS + " reservoirs, not " + reservoirs);
    }
    return new Priors(record, reservoirs, shortestRecession);
  }

  private double firstExponent(Hydrograph record, int shortestRecession) {
    try {
      Recession recession = Recession.fit(record, shortestRecession);
      warnings.addAll(recession.warnings());
      double exponent = recession.overall().reservoirExponent();
      return Double.isFinite(exponent) ? exponent : BOUSSINESQ_EXPONENT;
    } catch (IllegalArgumentException e) {
      warnings.add("the first exponent is taken as 2, because " + e.getMessage());
      return BOUSSINESQ_EXPONENT;
    }
  }

  private Optional<Separation> separate(Hydrograph record, int reservoirs) {
    try {
      Separation fitted = Separation.of(record).reservoirs(reservoirs).fit();
      warnings.addAll(fitted.warnings());
      return Optional.of(fitted);
    } catch (IllegalArgumentException e) {
      warnings.add("there are no timescales, because " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Returns the separation behind the timescales, unless it failed. */
  public Optional<Separation> separation() {
    return separation;
  }

  /** Returns the exponent of the recession cloud, then 2.203, then 1 for any deeper reservoir. */
  public double[] exponents() {
    return exponents.clone();
  }

  /**
   * Returns the same with the second reservoir's exponent from a lower envelope of the recessions,
   * unless that is steeper than any reservoir's or flatter than a linear one's. It is then 2.203 or
   * 1.
   */
  public double[] exponents(Recession.PowerLaw envelope) {
    double[] own = exponents();
    if (own.length > 1 && Double.isFinite(envelope.reservoirExponent())) {
      own[1] = Math.max(envelope.reservoirExponent(), 1);
    }
    return own;
  }

  /** Returns the storages at the start, to one decimal [mm]. */
  public double[] initialDepths() {
    double[] depths = separation.map(Separation::initialStorages).orElseGet(this::unknown);
    return Arrays.stream(depths).map(depth -> round(depth, 1)).toArray();
  }

  /** Returns each reservoir's timescale as a linear store [d]. */
  public double[] timescales() {
    return separation.map(Priors::withSoil).orElseGet(this::unknown);
  }

  private static double[] withSoil(Separation separation) {
    double[] timescales = separation.timescales();
    if (Double.isNaN(timescales[1])) {
      timescales[1] = separation.soilTimescale();
    }
    return timescales;
  }

  /** Returns the {@link #logBounds(Separation)} of the separation, or none if it failed. */
  public Map<String, LogBounds> logBounds() {
    return separation.map(Priors::logBounds).orElse(Map.of());
  }

  /**
   * Returns bounds under MNiShed's parameter names, which end in {@code shallow}, {@code soil} (for
   * three reservoirs or more) and {@code karst} (the deepest).
   */
  public static Map<String, LogBounds> logBounds(Separation separation) {
    double[] timescales = withSoil(separation);
    Map<String, LogBounds> bounds = new LinkedHashMap<>();
    bounds.put(KEY + "shallow", LogBounds.around(timescales[0]));
    if (timescales.length > 2) {
      bounds.put(KEY + "soil", LogBounds.around(timescales[1]));
    }
    bounds.put(KEY + "karst", LogBounds.around(timescales[timescales.length - 1]));
    return Collections.unmodifiableMap(bounds);
  }

  /**
   * Returns MNiShed's {@code recession_coeff}: the starting values of {@link #logBounds()} in days.
   * The deepest is thus third even if there are more reservoirs; {@link #timescales} has it last.
   */
  public double[] recessionCoefficients() {
    double[] coefficients = unknown();
    int i = 0;
    for (LogBounds bounds : logBounds().values()) {
      coefficients[i++] = round(StrictMath.pow(10, bounds.initial()), 1);
    }
    return coefficients;
  }

  /** Returns the reasons to doubt these values. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private double[] unknown() {
    return Arrays.stream(exponents).map(ignored -> Double.NaN).toArray();
  }

  private static double round(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue()
        : value;
  }
}
