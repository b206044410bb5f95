package org.thalweg.routing.arma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;

/** How a reach routes the part of its inflow that lies above a threshold. Immutable. */
public final class Response {
  private static final double VOLUME_TOLERANCE = 1e-5;

  private final double threshold;
  private final Optional<UnitHydrograph> hydrograph;
  private final ArmaFit settings;
  private final Coefficients coefficients;
  private final List<String> warnings;
  private final Optional<double[]> pastIn;
  private final Optional<double[]> pastOut;

  private Response(
      double threshold,
      Optional<UnitHydrograph> hydrograph,
      ArmaFit settings,
      Coefficients coefficients,
      List<String> warnings) {
    this.threshold = threshold;
    this.hydrograph = hydrograph;
    this.settings = settings;
    this.coefficients = coefficients;
    this.warnings = List.copyOf(warnings);
    this.pastIn = Optional.empty();
    this.pastOut = Optional.empty();
  }

  private Response(Response other, Optional<double[]> pastIn, Optional<double[]> pastOut) {
    this.threshold = other.threshold;
    this.hydrograph = other.hydrograph;
    this.settings = other.settings;
    this.coefficients = other.coefficients;
    this.warnings = other.warnings;
    this.pastIn = pastIn;
    this.pastOut = pastOut;
  }

  /**
   * Fits a response to a unit hydrograph.
   *
   * @param threshold the inflow at which this response takes over from the one below
   */
  public static Response fitted(double threshold, UnitHydrograph hydrograph, ArmaFit settings) {
    ArmaFit.Result fit = settings.fit(hydrograph);
    return new Response(
        threshold, Optional.of(hydrograph), settings, fit.coefficients(), fit.warnings());
  }

  /**
   * Makes a response with coefficients that are used as they are.
   *
   * @param ar the weights of the outflow one, two and more steps ago; may be empty
   * @param ma the weights of the inflow now, one step ago and so on
   */
  public static Response given(double threshold, double[] ar, double[] ma) {
    if (ma.length == 0 || ma.length > Ordinates.LIMIT || ar.length > ArmaFit.HIGHEST_ORDER) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a response takes 1 to %d MA coefficients and up to %d AR coefficients",
              Ordinates.LIMIT,
              ArmaFit.HIGHEST_ORDER));
    }
    Coefficients coefficients = new Coefficients(finite(ar), finite(ma));
    List<String> warnings = new ArrayList<>();
    if (Math.abs(coefficients.total() - 1) > VOLUME_TOLERANCE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the coefficients add up to %.6g, not 1, so volume is not conserved",
              coefficients.total()));
    }
    if (!coefficients.isStable()) {
      warnings.add(ArmaFit.UNSTABLE);
    }
    return new Response(threshold, Optional.empty(), ArmaFit.DEFAULT, coefficients, warnings);
  }

  /** Returns this response starting from these inflows, newest first: one per MA weight but b0. */
  public Response withPastInflows(double... flows) {
    return new Response(this, log(flows, coefficients.ma().length - 1), pastOut);
  }

  /** Returns this response starting from these outflows, newest first: one per AR weight. */
  public Response withPastOutflows(double... flows) {
    return new Response(this, pastIn, log(flows, coefficients.ar().length));
  }

  private static Optional<double[]> log(double[] flows, int length) {
    if (flows.length != length) {
      throw new IllegalArgumentException(
          "this log needs " + length + " values, not " + flows.length);
    }
    return Optional.of(finite(flows));
  }

  private static double[] finite(double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("coefficients and flows must be finite numbers");
    }
    return values.clone();
  }

  public double threshold() {
    return threshold;
  }

  /** Returns the AR coefficients. */
  public double[] ar() {
    return coefficients.ar().clone();
  }

  /** Returns the MA coefficients. */
  public double[] ma() {
    return coefficients.ma().clone();
  }

  /** Returns what is doubtful about the coefficients, such as that they are unstable. */
  public List<String> warnings() {
    return warnings;
  }

  List<Parameter> parameters() {
    return hydrograph.map(UnitHydrograph::parameters).orElse(List.of());
  }

  /** Returns the unit hydrograph, if the response was fitted to one. */
  public Optional<UnitHydrograph> hydrograph() {
    return hydrograph;
  }

  @Internal
  public Coefficients coefficients() {
    return coefficients;
  }

  /** Returns this response fitted to other values of {@link #parameters()}. */
  Response withParameters(double[] values) {
    if (Arrays.equals(values, Parameter.values(parameters()))) {
      return this;
    }
    Response refitted = fitted(threshold, hydrograph.orElseThrow().with(values), settings);
    return new Response(
        refitted,
        pastIn.map(log -> ArmaFilter.resize(log, refitted.coefficients.ma().length - 1)),
        pastOut.map(log -> ArmaFilter.resize(log, refitted.coefficients.ar().length)));
  }

  /** Returns the derivatives of the coefficients by each of {@link #parameters()}. */
  List<Coefficients> slopes() {
    return hydrograph
        .map(own -> settings.slopes(own, false, own.parameters().size()))
        .orElse(List.of());
  }

  /** Returns a filter in its initial state, given the steady flow that fills logs not given. */
  ArmaFilter start(double steady) {
    ArmaFilter filter = new ArmaFilter(coefficients);
    double[] logs = new double[filter.logLength()];
    Arrays.fill(logs, steady);
    pastIn.ifPresent(flows -> System.arraycopy(flows, 0, logs, 0, flows.length));
    pastOut.ifPresent(
        flows -> System.arraycopy(flows, 0, logs, logs.length - flows.length, flows.length));
    filter.restore(logs, 0);
    return filter;
  }

  void identify(Fingerprint print) {
    print.add(threshold, coefficients.ar().length, coefficients.ma().length);
    if (hydrograph.isPresent()) {
      print.add(Parameter.values(parameters()));
      print.add(settings.maxArOrder(), settings.maxRelRmse(), settings.maxDevCoefs());
    } else {
      print.add(coefficients.ar()).add(coefficients.ma());
    }
  }
}
