package org.thalweg.study.gauge;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.thalweg.analysis.Hydrograph;
import org.thalweg.model.InputException;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;

/**
 * The discharge that a command analyses.
 *
 * @param isDepth whether it is in [mm d-1] rather than [m3 s-1]
 * @param area the basin's [km2]
 */
public record GaugeRecord(
    GaugeTable source, String column, double[] discharge, boolean isDepth, OptionalDouble area) {
  public Path file() {
    return source.file();
  }

  public String units() {
    return isDepth ? "mm/d" : "m3/s";
  }

  public Hydrograph hydrograph(Optional<double[]> precipitation) {
    Hydrograph record = Hydrograph.of(discharge, source.clock().stepDays());
    return precipitation.map(record::withPrecipitation).orElse(record);
  }

  /** Runs an analysis, taking its refusal for a fault of the record or the options. */
  public <T> T analyse(Supplier<T> analysis) {
    try {
      return analysis.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file(), "column '" + column + "'", e.getMessage(), "change the options or the period");
    }
  }

  public long gaps() {
    return Arrays.stream(discharge).filter(Double::isNaN).count();
  }

  public String firstDate() {
    return source.dates().label(0);
  }

  public String lastDate() {
    return source.dates().label(discharge.length - 1);
  }

  /** Returns a series with the gaps of the record. */
  double[] whereObserved(double[] series) {
    double[] shown = new double[discharge.length];
    Arrays.setAll(shown, t -> Double.isNaN(discharge[t]) ? Double.NaN : series[t]);
    return shown;
  }

  /** Plots the record over the slow flow that a separation finds in it. */
  public Chart chartWith(double[] slowFlow) {
    double[] days = ChartAxis.days(source.dates());
    return new Chart("Hydrograph separation", ChartAxis.dates(), ChartAxis.linear(axisLabel()))
        .area("slow flow (fast reservoirs filtered out)", days, whereObserved(slowFlow))
        .observed("observed", days, discharge);
  }

  public String axisLabel() {
    return "Discharge Q [" + units() + "]";
  }
}
