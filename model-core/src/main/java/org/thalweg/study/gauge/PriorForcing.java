package org.thalweg.study.gauge;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.report.plot.Figures;

/** A gauge's table in MNiShed's headers and units, so that a model can be calibrated on it. */
public final class PriorForcing {
  public static final String FILE = "priors_forcing.csv";

  private final GaugeRecord gauge;
  private final double area;
  private final Map<Series, double[]> series = new EnumMap<>(Series.class);

  /** Gathers the weather that goes with a gauge whose discharge is a depth. */
  public PriorForcing(GaugeRecord gauge, Optional<String> precipitation, Notices notices) {
    this.gauge = gauge;
    this.area = gauge.area().orElse(FlowDepths.DEPTH_OF_UNIT_FLOW);
    GaugeTable source = gauge.source();
    series.put(Series.DISCHARGE, times(gauge.discharge(), area / FlowDepths.DEPTH_OF_UNIT_FLOW));
    precipitation.ifPresent(name -> series.put(Series.PRECIPITATION, source.precipitation(name)));
    for (Series quantity : Series.values()) {
      List<String> found = source.candidates(quantity.measure());
      if (found.size() == 1 && !series.containsKey(quantity)) {
        String name = found.get(0);
        series.put(quantity, source.series(name, quantity.measure()));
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
  public Optional<String> lack() {
    if (gauge.source().clock().stepSeconds() != Clock.SECONDS_PER_DAY) {
      return Optional.of("daily steps");
    }
    if (!series.containsKey(Series.PRECIPITATION)) {
      return Optional.of("precipitation");
    }
    boolean computable = hasExtremes() && series.containsKey(Series.PHOTOPERIOD);
    return computable || series.containsKey(Series.EVAPOTRANSPIRATION)
        ? Optional.empty()
        : Optional.of("evapotranspiration");
  }

  private boolean hasExtremes() {
    return series.containsKey(Series.MINIMUM_TEMPERATURE)
        && series.containsKey(Series.MAXIMUM_TEMPERATURE);
  }

  public boolean hasTemperature() {
    return series.containsKey(Series.TEMPERATURE) || hasExtremes();
  }

  String evapotranspirationMethod() {
    return series.containsKey(Series.EVAPOTRANSPIRATION) ? "datafile" : "ThornthwaiteChang2019";
  }

  /** Returns the area as the value of a YAML key. */
  String areaText() {
    String comment =
        gauge.area().isPresent() ? "" : "  # not the basin's: it makes m3/s equal mm/d";
    return Figures.significant(area, 12) + comment;
  }

  public String csv() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Clock clock = gauge.source().clock();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      csv.text("Date").texts(series.keySet().stream().map(Series::header).toList()).endRow();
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
