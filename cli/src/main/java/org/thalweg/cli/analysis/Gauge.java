package org.thalweg.cli.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.thalweg.analysis.Hydrograph;
import org.thalweg.cli.plot.Axis;
import org.thalweg.cli.plot.Chart;
import org.thalweg.model.InputException;
import org.thalweg.model.Timeline;

/**
 * The discharge that a command analyses.
 *
 * @param isDepth whether it is in [mm d-1] rather than [m3 s-1]
 * @param area the basin's [km2]
 */
record Gauge(
    GaugeTable source, String column, double[] discharge, boolean isDepth, OptionalDouble area) {
  Path file() {
    return source.table().file();
  }

  String units() {
    return isDepth ? "mm/d" : "m3/s";
  }

  Hydrograph hydrograph(Optional<double[]> precipitation) {
    Hydrograph record = Hydrograph.of(discharge, source.clock().stepDays());
    return precipitation.map(record::withPrecipitation).orElse(record);
  }

  /** Runs an analysis, taking its refusal for a fault of the record or the options. */
  <T> T analyse(Supplier<T> analysis) {
    try {
      return analysis.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file(), "column '" + column + "'", e.getMessage(), "change the options or the period");
    }
  }

  long gaps() {
    return Arrays.stream(discharge).filter(Double::isNaN).count();
  }

  String firstDate() {
    return Timeline.of(source.clock()).label(0);
  }

  String lastDate() {
    return Timeline.of(source.clock()).label(discharge.length - 1);
  }

  /** Plots the record over the slow flow that a separation finds in it. */
  Chart chartWith(double[] slowFlow) {
    double[] days = Axis.days(Timeline.of(source.clock()));
    double[] shown = new double[days.length];
    Arrays.setAll(shown, t -> Double.isNaN(discharge[t]) ? Double.NaN : slowFlow[t]);
    return new Chart("Hydrograph separation", Axis.dates(), Axis.linear(axisLabel()))
        .area("slow flow (fast reservoirs filtered out)", days, shown)
        .observed("observed", days, discharge);
  }

  String axisLabel() {
    return "Discharge Q [" + units() + "]";
  }
}
