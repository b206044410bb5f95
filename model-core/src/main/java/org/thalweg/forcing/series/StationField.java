package org.thalweg.forcing.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.field.FieldReader;
import org.thalweg.forcing.station.Interpolation;
import org.thalweg.forcing.station.Site;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Raster;

/** The weather on cells, from stations. Each record uses the stations that have a value for it. */
final class StationField {
  /** Weather from farther away than this says little of a basin [m]. */
  private static final double FAR = 200_000;

  private final Interpolation interpolation;
  private final boolean positive;
  private final int size;
  private final double level;

  /** {@code [record][station]}, in the units of the weather. */
  private final double[][] records;

  /**
   * Interpolates over the records of a period.
   *
   * @param correction if it goes by height, each station's values are first brought to the
   *     stations' mean elevation, so that a gap at one of them does not shift the field
   */
  StationField(
      List<Station> stations,
      Source source,
      Measure measure,
      Targets targets,
      Period period,
      Correction correction,
      Notices notices) {
    List<Site> sites = stations.stream().map(own -> targets.site(own, source)).toList();
    List<Site> cells = targets.sites();
    Series first = stations.get(0).series();
    double nearest =
        sites.stream()
            .mapToDouble(site -> site.distance(cells.get(cells.size() / 2)))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    double across = cells.get(0).distance(cells.get(cells.size() - 1));
    if (!(nearest < FAR + across)
        || sites.stream().anyMatch(site -> Double.isNaN(site.x() + site.y()))) {
      throw source
          .place()
          .error(
              "the stations lie far from the basin"
                  + (Double.isNaN(nearest)
                      ? ""
                      : ": the nearest is " + Math.round(nearest / 1000) + " km away"),
              "check their coordinates and 'crs'");
    }
    this.positive = measure.weather().filter(kind -> kind.plausible().lower() == 0).isPresent();
    this.records = records(stations, source, measure, period, notices);
    this.interpolation =
        Interpolation.read(
            source.option("interpolation"),
            sites,
            cells,
            () -> wholeRecords(stations, source, measure).orElse(records),
            source.place());
    this.level = sites.stream().mapToDouble(Site::elevation).average().orElseThrow();
    this.size = cells.size();
    if (correction.needsElevations()) {
      if (interpolation.hasDrift() || Double.isNaN(level) || source.own("elevation").isPresent()) {
        throw source
            .place()
            .error(
                interpolation.hasDrift()
                    ? "kriging finds the change with height itself"
                    : "a change with height starts from the elevation of each station",
                interpolation.hasDrift()
                    ? "remove 'lapse' or 'gradient', or choose another interpolation"
                    : "give every station its elevation under 'stations', and none here");
      }
      for (double[] record : records) {
        Arrays.setAll(
            record,
            station -> correction.lifted(record[station], level - sites.get(station).elevation()));
      }
    }
    notices.note(
        subject(first, measure)
            + "%d stations are interpolated by %s".formatted(sites.size(), interpolation));
  }

  private static String subject(Series first, Measure measure) {
    return first.file().getFileName() + ", " + measure.description() + ": ";
  }

  private static double[][] records(
      List<Station> stations, Source source, Measure measure, Period period, Notices notices) {
    double[][] records = new double[period.size()][stations.size()];
    long missing = 0;
    for (int station = 0; station < stations.size(); station++) {
      Series series = stations.get(station).series();
      Series first = stations.get(0).series();
      boolean alike =
          station > 0 && series.file().equals(first.file()) && series.units().equals(first.units());
      Notices to = alike ? new Notices() : notices;
      double[] values = WeatherValues.withGaps(series, measure, period, source.fill(), to, notices);
      for (int record = 0; record < records.length; record++) {
        records[record][station] = values[record];
        missing += Double.isNaN(values[record]) ? 1 : 0;
      }
    }
    if (missing > 0) {
      notices.note(
          subject(stations.get(0).series(), measure)
              + "%d of %d values are missing, and the other stations stand in"
                  .formatted(missing, (long) records.length * stations.size()));
    }
    return records;
  }

  /**
   * Returns all that the files hold, so that a fit does not depend on the run's period; or nothing
   * if they are faulty outside it.
   */
  private static Optional<double[][]> wholeRecords(
      List<Station> stations, Source source, Measure measure) {
    try {
      Period whole = Steps.spanning(stations.stream().map(Station::series).toList());
      return Optional.of(records(stations, source, measure, whole, new Notices()));
    } catch (InputException outside) {
      return Optional.empty();
    }
  }

  /** Returns the first record for which no station has a value, or -1. */
  int firstGap() {
    return IntStream.range(0, records.length)
        .filter(record -> Arrays.stream(records[record]).allMatch(Double::isNaN))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the elevation that the field stands for, before any correction [m]. */
  double elevation() {
    return level;
  }

  /** Returns a reader, for one thread. A record without any station is NaN. */
  FieldReader reader() {
    Interpolation.Estimator estimator = interpolation.estimator();
    return (record, cells) -> {
      estimator.estimate(records[record], cells);
      for (int cell = 0; positive && cell < size; cell++) {
        cells[cell] = Math.max(cells[cell], 0);
      }
    };
  }

  /** Returns the mean over a basin's cells or, without any, the plain mean of the stations. */
  static Series mean(
      List<Station> stations,
      Source source,
      Measure measure,
      Optional<Targets> basin,
      Notices notices) {
    Series first = stations.get(0).series();
    Period period = Steps.spanning(stations.stream().map(Station::series).toList());
    double[] means = new double[period.size()];
    if (basin.isPresent()) {
      Raster raster = basin.get().cells();
      FieldReader reader =
          new StationField(stations, source, measure, basin.get(), period, Correction.NONE, notices)
              .reader();
      double[] areas = raster.extent().rowAreas();
      double[] cells = new double[raster.size()];
      for (int record = 0; record < means.length; record++) {
        reader.read(record, cells);
        double area = 0;
        for (int cell = 0; cell < cells.length; cell++) {
          means[record] += areas[raster.row(cell)] * cells[cell];
          area += areas[raster.row(cell)];
        }
        means[record] /= area;
      }
    } else if (source.option("interpolation").isPresent()) {
      throw source
          .option("interpolation")
          .get()
          .error("there is no basin to interpolate over", "add 'outline', or remove this");
    } else {
      double[][] records = records(stations, source, measure, period, notices);
      Arrays.setAll(
          means,
          record ->
              Arrays.stream(records[record]).filter(Double::isFinite).average().orElse(Double.NaN));
      notices.note(
          subject(first, measure)
              + "the plain mean of %d stations is taken; with an 'outline' they would be weighted by area"
                  .formatted(stations.size()));
    }
    Optional<String> units =
        first.units().map(own -> measure.units().isEmpty() ? own : measure.units());
    return Series.of(
        first.file(), measure.description() + " of the stations", period, means, units);
  }
}
