package org.thalweg.cli.arma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.Response;
import org.thalweg.routing.arma.UnitHydrograph;

/** One response, as lines to paste into a config and as a chart. */
final class FitView {
  /** A chart ends when this share of a pulse has passed. */
  private static final double SHOWN_SHARE = 0.999;

  private static final int CURVE_POINTS = 600;
  private static final int MOST_MARKERS = 150;

  /** How far the response to given coefficients is followed beyond its MA part [steps]. */
  private static final int TAIL = 200;

  private final Response response;
  private final double[] ordinates;
  private final double[] impulse;

  FitView(Response response) {
    this.response = response;
    ArmaFit plain = new ArmaFit(0, 1, 1);
    this.ordinates =
        response.hydrograph().map(shape -> plain.fit(shape).ordinates()).orElse(new double[0]);
    this.impulse =
        response
            .coefficients()
            .impulseResponse(ordinates.length > 0 ? ordinates.length : response.ma().length + TAIL);
  }

  List<String> yaml() {
    List<String> lines = new ArrayList<>();
    lines.add("  - from: " + ShortestDecimal.of(response.threshold()));
    response
        .hydrograph()
        .ifPresent(
            shape -> {
              double worst =
                  IntStream.range(0, ordinates.length)
                      .mapToDouble(lag -> Math.abs(impulse[lag] - ordinates[lag]))
                      .max()
                      .orElseThrow();
              lines.add(
                  String.format(
                      Locale.ROOT,
                      "    # %s: a delay of %.4g steps on average, with a deviation of %.4g",
                      describe(shape),
                      shape.mean(),
                      shape.deviation()));
              lines.add(
                  String.format(
                      Locale.ROOT,
                      "    # %d coefficients stand for %d ordinates, to within %.1e",
                      response.ar().length + response.ma().length,
                      ordinates.length,
                      worst));
            });
    lines.add("    ar: " + list(response.ar()));
    lines.add("    ma: " + list(response.ma()));
    return lines;
  }

  private static String list(double[] values) {
    return Arrays.stream(values)
        .mapToObj(ShortestDecimal::of)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String describe(UnitHydrograph shape) {
    return shape.parameters().stream()
        .map(own -> own.name() + " = " + ShortestDecimal.of(own.value()))
        .collect(
            Collectors.joining(
                ", ", shape instanceof UnitHydrograph.Cascade ? "cascade, " : "diffusion, ", ""));
  }

  Chart chart() {
    int steps = shownSteps();
    double[] lags = IntStream.range(0, steps).asDoubleStream().toArray();
    String title =
        "From "
            + ShortestDecimal.of(response.threshold())
            + ": "
            + response.hydrograph().map(FitView::describe).orElse("given coefficients");
    Chart chart =
        new Chart(
            title, ChartAxis.linear("Lag [steps]"), ChartAxis.linear("Share of a pulse per step"));
    response
        .hydrograph()
        .ifPresent(
            shape -> {
              double[] times =
                  IntStream.rangeClosed(1, CURVE_POINTS)
                      .mapToDouble(i -> i * (steps - 1.0) / CURVE_POINTS)
                      .toArray();
              double[] density = new double[times.length];
              shape.density(times, density);
              chart.line("unit hydrograph", times, density);
              chart.dashed("its means over steps", lags, Arrays.copyOf(ordinates, steps));
            });
    double[] routed =
        Arrays.stream(impulse, 0, steps).map(y -> Double.isFinite(y) ? y : Double.NaN).toArray();
    return steps <= MOST_MARKERS
        ? chart.points("ARMA response", lags, routed)
        : chart.line("ARMA response", lags, routed);
  }

  private int shownSteps() {
    double[] shares = ordinates.length > 0 ? ordinates : impulse;
    int steps = 0;
    for (double passed = 0; steps < shares.length && passed < SHOWN_SHARE; steps++) {
      passed += shares[steps];
    }
    return Math.min(steps + 2, shares.length);
  }
}
