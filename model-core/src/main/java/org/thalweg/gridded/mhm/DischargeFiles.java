package org.thalweg.gridded.mhm;

import static org.thalweg.gridded.mhm.RestartReader.FILL;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.model.Destination;
import org.thalweg.model.FieldFile;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;

/** Writes observed and simulated discharge as mHM does, as a text table and as NetCDF. */
final class DischargeFiles {
  private static final int DATE_WIDTH = 8;
  private static final int VALUE_WIDTH = 17;
  private static final int DECIMALS = 7;
  private static final long SCALE = 10_000_000;
  private static final int ID_DIGITS = 10;
  private static final char[] BLANKS = " ".repeat(VALUE_WIDTH).toCharArray();

  private record Series(String name, String longName, double[] values) {}

  private final LocalDateTime start;
  private final int hoursPerRow;
  private final int rows;

  /** For each gauge, the observed and then the simulated. */
  private final List<Series> series = new ArrayList<>();

  /** Takes the gauges' columns, averaging so many of their rows into one. */
  DischargeFiles(List<MhmConfig.Gauge> gauges, Results results, int merged) {
    ResultLayout layout = results.layout();
    start = layout.rows().at(0);
    hoursPerRow = 24 / layout.rowsPerLine() * merged;
    rows = layout.rows().size() / merged;
    for (int column = 0; column < gauges.size(); column++) {
      String number = Integer.toString(gauges.get(column).id());
      String id = "0".repeat(ID_DIGITS - number.length()) + number;
      double[] observed = layout.columns().get(column).observed().orElse(null);
      series.add(
          new Series("Qobs_" + id, "observed discharge at gauge " + id, means(observed, merged)));
      series.add(
          new Series(
              "Qsim_" + id,
              "simulated discharge at gauge " + id,
              means(results.series(column), merged)));
    }
  }

  /** Stages the files of a domain that has gauges. */
  static void write(
      MhmConfig config,
      MhmConfig.Domain domain,
      FieldFile.Stamp stamp,
      Results results,
      Destination destination)
      throws IOException {
    if (domain.gauges().isEmpty()) {
      return;
    }
    int rowsPerDay = results.layout().rowsPerLine();
    DischargeFiles daily = new DischargeFiles(domain.gauges(), results, rowsPerDay);
    daily.writeText(destination.stage(domain.file("dir_Out", "daily_discharge.out")));
    daily.writeNetcdf(
        destination.stage(domain.file("dir_Out", "discharge.nc")), stamp, config.stepHours());
    if (rowsPerDay > 1) {
      DischargeFiles subDaily = new DischargeFiles(domain.gauges(), results, 1);
      subDaily.writeText(destination.stage(domain.file("dir_Out", "subdaily_discharge.out")));
      subDaily.writeNetcdf(
          destination.stage(domain.file("dir_Out", "subdaily_discharge.nc")),
          stamp,
          config.stepHours());
    }
  }

  private double[] means(double[] values, int merged) {
    double[] means = new double[rows];
    for (int row = 0; row < rows; row++) {
      double sum = 0;
      for (int i = row * merged; i < (row + 1) * merged; i++) {
        sum += values == null ? Double.NaN : values[i];
      }
      means[row] = Double.isNaN(sum) ? FILL : sum / merged;
    }
    return means;
  }

  void writeText(Path path) throws IOException {
    boolean daily = hoursPerRow == 24;
    try (Writer out = Files.newBufferedWriter(path)) {
      List<String> titles =
          daily ? List.of("No", "Day", "Mon", "Year") : List.of("No", "Hour", "Day", "Mon", "Year");
      StringBuilder line = new StringBuilder();
      titles.forEach(title -> append(line, title, DATE_WIDTH));
      series.forEach(one -> append(line, one.name, VALUE_WIDTH));
      out.append(line.append('\n'));
      for (int row = 0; row < rows; row++) {
        LocalDateTime time = start.plusHours((long) row * hoursPerRow);
        line.setLength(0);
        append(line, Integer.toString(row + 1), DATE_WIDTH);
        if (!daily) {
          append(line, Integer.toString(time.getHour()), DATE_WIDTH);
        }
        append(line, Integer.toString(time.getDayOfMonth()), DATE_WIDTH);
        append(line, Integer.toString(time.getMonthValue()), DATE_WIDTH);
        append(line, Integer.toString(time.getYear()), DATE_WIDTH);
        for (Series one : series) {
          append(line, fixed(one.values[row]), VALUE_WIDTH);
        }
        out.append(line.append('\n'));
      }
    }
  }

  private static void append(StringBuilder line, String text, int width) {
    line.append(BLANKS, 0, Math.max(1, width - text.length())).append(text);
  }

  /** Rounds to seven decimals. Only a value that is huge or nearly a tie needs exact arithmetic. */
  static String fixed(double value) {
    double scaled = Math.abs(value) * SCALE;
    long whole = (long) (scaled + 0.5);
    if (!(scaled < 1e12 && Math.abs(scaled - (double) whole) < 0.499)) {
      return new BigDecimal(value).setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString();
    }
    return (value < 0 && whole > 0 ? "-" : "")
        + whole / SCALE
        + "."
        + Long.toString(SCALE + whole % SCALE).substring(1);
  }

  /** As in mHM, time counts in minutes if a row is part of a day and an odd number of steps. */
  void writeNetcdf(Path path, FieldFile.Stamp stamp, int stepHours) throws IOException {
    boolean minutes = hoursPerRow < 24 && hoursPerRow / stepHours % 2 == 1;
    String unit = minutes ? "minutes" : "hours";
    double length = minutes ? 60 * hoursPerRow : hoursPerRow;
    double offset =
        switch (stamp) {
          case START -> 0;
          case MIDDLE -> length / 2;
          case END -> length;
        };
    try (NetcdfWriter out = NetcdfWriter.create(path, 0)) {
      out.dimension("time", rows).dimension("bnds", 2);
      NetcdfWriter.Var time =
          out.variable("time", NetcdfType.INT, "time")
              .attribute("units", unit + " since " + start.toLocalDate() + " 00:00:00")
              .attribute("long_name", "time in " + unit)
              .attribute("bounds", "time_bnds")
              .attribute("axis", "T");
      NetcdfWriter.Var bounds = out.variable("time_bnds", NetcdfType.INT, "time", "bnds");
      List<NetcdfWriter.Var> variables = new ArrayList<>();
      for (Series one : series) {
        variables.add(
            out.variable(one.name, NetcdfType.DOUBLE, "time")
                .attribute("_FillValue", FILL)
                .attribute("units", "m3 s-1")
                .attribute("long_name", one.longName)
                .attribute("missing_value", FILL));
      }
      time.write(RestartWriter.values(rows, row -> row * length + offset));
      bounds.write(RestartWriter.values(2 * rows, i -> Math.floorDiv(i + 1, 2) * length));
      for (int i = 0; i < series.size(); i++) {
        variables.get(i).write(series.get(i).values);
      }
    }
  }
}
