package org.thalweg.study.gauge;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.report.plot.Figures;

/** A gauge's table in MNiShed's headers and units, so that a model can be calibrated on it. */
public final class PriorForcing {
  public static final String FILE = "priors_forcing.csv";

  private final GaugeRecord gauge;
  private final double area;
  private final Map<GaugeColumn, double[]> series = new EnumMap<>(GaugeColumn.class);

  /** Gathers the weather that goes with a gauge whose discharge is a depth. */
  public PriorForcing(GaugeRecord gauge, Optional<String> precipitation, Notices notices) {
    this.gauge = gauge;
    this.area = gauge.area().orElse(FlowUnits.DEPTH_OF_UNIT_FLOW);
    GaugeTable source = gauge.source();
    series.put(
        GaugeColumn.DISCHARGE, times(gauge.discharge(), area / FlowUnits.DEPTH_OF_UNIT_FLOW));
    precipitation.ifPresent(
        name ->
            series.put(GaugeColumn.PRECIPITATION, source.amounts(name, source.toDailyDepth(name))));
    for (GaugeColumn quantity : GaugeColumn.values()) {
      List<String> found = quantity.candidates(source.table());
      if (found.size() == 1 && !series.containsKey(quantity)) {
        String name = found.get(0);
        double factor = quantity == GaugeColumn.EVAPOTRANSPIRATION ? source.toDailyDepth(name) : 1;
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
  public Optional<String> lack() {
    if (gauge.source().clock().stepSeconds() != Clock.SECONDS_PER_DAY) {
      return Optional.of("daily steps");
    }
    if (!series.containsKey(GaugeColumn.PRECIPITATION)) {
      return Optional.of("precipitation");
    }
    boolean computable = hasExtremes() && series.containsKey(GaugeColumn.PHOTOPERIOD);
    return computable || series.containsKey(GaugeColumn.EVAPOTRANSPIRATION)
        ? Optional.empty()
        : Optional.of("evapotranspiration");
  }

  private boolean hasExtremes() {
    return series.containsKey(GaugeColumn.MINIMUM_TEMPERATURE)
        && series.containsKey(GaugeColumn.MAXIMUM_TEMPERATURE);
  }

  public boolean hasTemperature() {
    return series.containsKey(GaugeColumn.TEMPERATURE) || hasExtremes();
  }

  String evapotranspirationMethod() {
    return series.containsKey(GaugeColumn.EVAPOTRANSPIRATION)
        ? "datafile"
        : "ThornthwaiteChang2019";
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
      csv.text("Date").texts(series.keySet().stream().map(GaugeColumn::header).toList()).endRow();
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
