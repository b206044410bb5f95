package org.thalweg.study.forecast;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Spread;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.io.netcdf.NetcdfWriter.Var;
import org.thalweg.model.Column;
import org.thalweg.output.Version;
import org.thalweg.setup.forecast.ForecastBlock;

/**
 * Forecasts as CF NetCDF. Each series has its members, mean, quantiles and probabilities: along
 * {@code time} for one forecast, and along {@code issued} and {@code lead} for many.
 */
final class ForecastNetcdf implements Closeable {
  private static final double FILL = -9999;

  /** The variables of one series. It has no probabilities without thresholds. */
  private record Group(Var members, Var mean, Var quantiles, Var above, double[] thresholds) {}

  /** A coordinate, whose values can be written only once all is defined. */
  private record Axis(Var variable, double[] values) {}

  private final NetcdfWriter file;
  private final boolean many;
  private final int members;
  private final LocalDateTime origin;
  private final List<Group> groups = new ArrayList<>();
  private final List<Axis> axes = new ArrayList<>();
  private final Set<String> taken = new HashSet<>(List.of("time", "lead", "issued", "member"));
  private final Var issued;
  private int records;

  /** Starts the file of one forecast from where an ensemble stands, or of many. */
  ForecastNetcdf(
      Path path, Forecaster ensemble, ForecastBlock block, int leads, boolean many, String comment)
      throws IOException {
    this.many = many;
    this.members = ensemble.members();
    this.origin = ensemble.date();
    file = NetcdfWriter.create(path, 0);
    file.attribute("Conventions", "CF-1.8")
        .attribute(
            "title", many ? "Ensemble hindcast of discharge" : "Ensemble forecast of discharge")
        .attribute("source", "Thalweg " + Version.number())
        .attribute("history", many ? "thalweg hindcast" : "thalweg forecast")
        .attribute("comment", comment);
    if (many) {
      file.unlimited("issued");
    }
    issued =
        dated(many ? variable("issued", "issued") : variable("issued"), "forecast_reference_time")
            .attribute("long_name", "end of the last step whose observations were known");
    double step = ensemble.ahead(1).stepSeconds();
    double[] seconds = IntStream.range(0, leads).mapToDouble(lead -> lead * step).toArray();
    double[] counts = IntStream.rangeClosed(1, leads).asDoubleStream().toArray();
    if (many) {
      axis("lead", counts, "1", "steps ahead; lead 1 is the step that starts at 'issued'");
    } else {
      file.dimension("time", leads);
      axes.add(
          new Axis(
              dated(variable("time", "time"), "time").attribute("long_name", "start of the step"),
              seconds));
    }
    axis("member", IntStream.rangeClosed(1, members).asDoubleStream().toArray(), "1", "member")
        .attribute("standard_name", "realization");
    double[] shares = Spread.SHARES.stream().mapToDouble(share -> share).toArray();
    axis("quantile", shares, "1", "share of the members below the value");
    ensemble.series().forEach(own -> groups.add(define(own, block.thresholds(own.name()))));
    for (Axis axis : axes) {
      axis.variable.write(axis.values);
    }
  }

  private Var variable(String name, String... dimensions) {
    return file.variable(name, NetcdfType.DOUBLE, dimensions);
  }

  private Var dated(Var variable, String standardName) {
    String start = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(origin).replace('T', ' ');
    return variable
        .attribute("standard_name", standardName)
        .attribute("units", "seconds since " + start)
        .attribute("calendar", "proleptic_gregorian");
  }

  private Var axis(String name, double[] values, String units, String description) {
    file.dimension(name, values.length);
    Var variable =
        variable(name, name).attribute("units", units).attribute("long_name", description);
    axes.add(new Axis(variable, values));
    return variable;
  }

  private Group define(Column series, double[] thresholds) {
    String name = series.name().replaceAll("[^A-Za-z0-9]", "_").replaceFirst("^(?![A-Za-z])", "Q_");
    while (!taken.add(name)) {
      name += "_";
    }
    String about = series.name() + ", mean over the step: ";
    Var all = data(name, series.units(), about + "members", "member");
    if (series.units().equals("m3 s-1")) {
      all.attribute("standard_name", "water_volume_transport_in_river_channel");
    }
    Var above = null;
    if (thresholds.length > 0) {
      axis(name + "_threshold", thresholds, series.units(), "threshold of " + series.name());
      above =
          data(
              name + "_probability",
              "1",
              about + "share of the members above the threshold",
              name + "_threshold");
    }
    return new Group(
        all,
        data(name + "_mean", series.units(), about + "mean of the members"),
        data(name + "_quantiles", series.units(), about + "quantiles of the members", "quantile"),
        above,
        thresholds);
  }

  private Var data(String name, String units, String description, String... own) {
    String[] dimensions =
        Stream.of(
                many ? List.of("issued") : List.<String>of(),
                List.of(own),
                List.of(many ? "lead" : "time"))
            .flatMap(List::stream)
            .toArray(String[]::new);
    Var variable =
        file.variable(name, many ? NetcdfType.FLOAT : NetcdfType.DOUBLE, dimensions)
            .attribute("units", units)
            .attribute("long_name", description)
            .attribute("_FillValue", FILL);
    return many ? variable : variable.attribute("coordinates", "issued");
  }

  /** Adds a forecast, {@code [series][lead][member]}, with null for a lead that it lacks. */
  void add(LocalDateTime date, double[][][] values) throws IOException {
    put(issued, new double[] {(double) Duration.between(origin, date).toSeconds()});
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      double[][] statistics =
          Arrays.stream(values[i])
              .map(own -> own == null ? null : Spread.statistics(own))
              .toArray(double[][]::new);
      put(group.members, across(values[i], members, (own, member) -> own[member]));
      put(group.mean, across(statistics, 1, (own, first) -> own[first]));
      put(group.quantiles, across(statistics, Spread.SHARES.size(), (own, at) -> own[at + 1]));
      if (group.thresholds.length > 0) {
        put(
            group.above,
            across(
                values[i],
                group.thresholds.length,
                (own, at) -> Spread.above(own, group.thresholds[at])));
      }
    }
    records++;
  }

  /** Returns {@code [row][lead]} in one array. */
  private static double[] across(
      double[][] leads, int rows, ToDoubleBiFunction<double[], Integer> value) {
    double[] all = new double[rows * leads.length];
    for (int i = 0; i < all.length; i++) {
      double[] own = leads[i % leads.length];
      double found = own == null ? Double.NaN : value.applyAsDouble(own, i / leads.length);
      all[i] = Double.isNaN(found) ? FILL : found;
    }
    return all;
  }

  private void put(Var variable, double[] values) throws IOException {
    if (many) {
      variable.writeRecord(records, values);
    } else {
      variable.write(values);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
