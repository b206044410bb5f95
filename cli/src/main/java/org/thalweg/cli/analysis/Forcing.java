package org.thalweg.cli.analysis;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.cli.plot.Figures;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;

/** A gauge's table in MNiShed's headers and units, so that a model can be calibrated on it. */
final class Forcing {
  static final String FILE = "priors_forcing.csv";

  private final Gauge gauge;
  private final double area;
  private final Map<Quantity, double[]> series = new EnumMap<>(Quantity.class);

  /** Gathers the weather that goes with a gauge whose discharge is a depth. */
  Forcing(Gauge gauge, Optional<String> precipitation, Notices notices) {
    this.gauge = gauge;
    this.area = gauge.area().orElse(FlowUnits.DEPTH_OF_UNIT_FLOW);
    GaugeTable source = gauge.source();
    series.put(Quantity.DISCHARGE, times(gauge.discharge(), area / FlowUnits.DEPTH_OF_UNIT_FLOW));
    precipitation.ifPresent(
        name ->
            series.put(Quantity.PRECIPITATION, source.amounts(name, source.toDailyDepth(name))));
    for (Quantity quantity : Quantity.values()) {
      List<String> found = quantity.candidates(source.table());
      if (found.size() == 1 && !series.containsKey(quantity)) {
        String name = found.get(0);
        double factor = quantity == Quantity.EVAPOTRANSPIRATION ? source.toDailyDepth(name) : 1;
        series.put(quantity, times(source.series(name), factor));
        if (!name.equals(quantity.header())) {
          notices.note("'" + name + "' goes to the model as '" + quantity.header() + "'");
        }
      }
    }
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  /** Returns what a model would still need, in words. */
  Optional<String> lack() {
    if (gauge.source().clock().stepSeconds() != Clock.SECONDS_PER_DAY) {
      return Optional.of("daily steps");
    }
    if (!series.containsKey(Quantity.PRECIPITATION)) {
      return Optional.of("precipitation");
    }
    boolean computable = hasExtremes() && series.containsKey(Quantity.PHOTOPERIOD);
    return computable || series.containsKey(Quantity.EVAPOTRANSPIRATION)
        ? Optional.empty()
        : Optional.of("evapotranspiration");
  }

  private boolean hasExtremes() {
    return series.containsKey(Quantity.MINIMUM_TEMPERATURE)
        && series.containsKey(Quantity.MAXIMUM_TEMPERATURE);
  }

  boolean hasTemperature() {
    return series.containsKey(Quantity.TEMPERATURE) || hasExtremes();
  }

  String evapotranspirationMethod() {
    return series.containsKey(Quantity.EVAPOTRANSPIRATION) ? "datafile" : "ThornthwaiteChang2019";
  }

  /** Returns the area as the value of a YAML key. */
  String areaText() {
    String comment =
        gauge.area().isPresent() ? "" : "  # not the basin's: it makes m3/s equal mm/d";
    return Figures.significant(area, 12) + comment;
  }

  String csv() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Clock clock = gauge.source().clock();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      csv.text("Date").texts(series.keySet().stream().map(Quantity::header).toList()).endRow();
      for (int day = 0; day < clock.steps(); day++) {
        csv.plain(clock.at(day).toLocalDate().toString());
        for (double[] values : series.values()) {
          csv.number(values[day]);
        }
        csv.endRow();
      }
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
