package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.ForcingBlock;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.field.FieldReader;
import org.thalweg.forcing.field.FieldRequest;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/**
 * One kind of weather on a model's cells, from whatever its entry names: maps in time, stations, or
 * one series for the whole basin.
 *
 * @param elevation the one that the weather stands for [m], if its source tells: the mean of the
 *     stations, or of the basin
 */
public record GridWeather(FieldSource field, Optional<Double> elevation) {
  /**
   * What the weather is wanted for.
   *
   * @param areas of the cells
   */
  public record Wanted(
      Weather kind, Targets cells, double[] areas, Clock clock, Placement placement) {
    private Wanted of(Weather other) {
      return new Wanted(other, cells, areas, clock, placement);
    }
  }

  /** Reads the weather, or makes a mean temperature from the extremes if it is not there. */
  public static GridWeather read(
      ForcingBlock block, Wanted wanted, SeriesReader reader, Notices notices) {
    Measure measure = Measure.of(wanted.kind);
    Source source = block.source(measure);
    Correction correction = Correction.read(source, measure, notices);
    if (!reader.derives(block, measure)) {
      return read(source, correction, wanted, reader, notices);
    }
    GridWeather low =
        read(
            block.source(Measure.MINIMUM_TEMPERATURE).partOf(source),
            correction,
            wanted.of(Weather.MINIMUM_TEMPERATURE),
            reader,
            notices);
    GridWeather high =
        read(
            block.source(Measure.MAXIMUM_TEMPERATURE).partOf(source),
            correction,
            wanted.of(Weather.MAXIMUM_TEMPERATURE),
            reader,
            notices);
    notices.note(WeatherValues.MIDWAY);
    return new GridWeather(
        midway(
            low.field,
            high.field.withRecordSeconds(low.field.recordSeconds()),
            wanted.kind,
            notices),
        low.elevation);
  }

  private static FieldSource midway(
      FieldSource low, FieldSource high, Weather kind, Notices notices) {
    Supplier<FieldReader> readers =
        () -> {
          FieldReader lowest = low.reader();
          FieldReader highest = high.reader();
          double[] other = new double[low.grid().size()];
          return (record, cells) -> {
            lowest.read(record, cells);
            highest.read(record, other);
            for (int cell = 0; cell < other.length; cell++) {
              cells[cell] = (cells[cell] + other[cell]) / 2;
            }
          };
        };
    List<Path> files =
        Stream.of(low, high).flatMap(own -> own.files().stream()).distinct().toList();
    return FieldSource.of(
        new FieldSource.Records(
            kind, low.grid(), "temperature", low.recordSeconds(), low.records(), files, readers),
        notices);
  }

  private static GridWeather read(
      Source source, Correction correction, Wanted wanted, SeriesReader reader, Notices notices) {
    Measure measure = Measure.of(wanted.kind);
    Optional<SeriesReader.Maps> maps = reader.maps(source, measure);
    if (maps.isPresent()) {
      return new GridWeather(
          FieldSource.open(request(maps.get(), source, wanted, reader.member), notices),
          Optional.empty());
    }
    List<Station> stations = reader.stations(source, measure);
    Series lead = stations.isEmpty() ? reader.weather(source, measure) : stations.get(0).series();
    Period period = records(lead, wanted.clock);
    int size = wanted.cells.cells().size();
    Supplier<FieldReader> readers;
    double elevation;
    if (stations.isEmpty()) {
      double[] values = WeatherValues.of(lead, measure, period, source.fill(), notices);
      notices.note(lead.subject() + "this one series stands for the whole basin");
      readers = () -> (record, cells) -> Arrays.fill(cells, 0, size, values[record]);
      elevation = meanElevation(wanted);
    } else {
      StationField field =
          new StationField(stations, source, measure, wanted.cells, period, correction, notices);
      if (field.firstGap() >= 0) {
        throw source
            .place()
            .error(
                "no station has "
                    + measure.description()
                    + " for "
                    + period.rows().label(field.firstGap()),
                Fill.remedy(source.fill()));
      }
      readers = field::reader;
      elevation = field.elevation();
    }
    FieldSource.Records records =
        new FieldSource.Records(
            wanted.kind,
            wanted.cells.cells(),
            lead.name(),
            period.clock().stepSeconds(),
            period.size(),
            List.of(lead.file()),
            readers);
    return new GridWeather(FieldSource.of(records, notices), Optional.of(elevation));
  }

  private static double meanElevation(Wanted wanted) {
    double[] heights = wanted.cells.elevations();
    return IntStream.range(0, heights.length)
            .mapToDouble(cell -> heights[cell] * wanted.areas[cell])
            .sum()
        / Arrays.stream(wanted.areas).sum();
  }

  /** Returns the run's period in days or, if the series has shorter records, in the run's steps. */
  private static Period records(Series series, Clock clock) {
    int seconds =
        series.seconds() < Clock.SECONDS_PER_DAY ? clock.stepSeconds() : Clock.SECONDS_PER_DAY;
    return Period.of(
        new Clock(
            clock.start(), seconds, (int) ((long) clock.steps() * clock.stepSeconds() / seconds)));
  }

  private static FieldRequest request(
      SeriesReader.Maps maps, Source source, Wanted wanted, OptionalInt member) {
    Placement placement =
        wanted.placement.byArea()
            ? new Placement(
                true,
                wanted.placement.ofModel(),
                source.crs(),
                source.option("fill_edge").map(km -> km.number(Range.NON_NEGATIVE)).orElse(0.0),
                member)
            : wanted.placement;
    return new FieldRequest(
        maps.files(),
        maps.variable(),
        wanted.kind,
        wanted.cells.cells(),
        wanted.clock.start(),
        wanted.clock.at(wanted.clock.steps()),
        placement,
        true,
        source.units(),
        source.accumulated().orElse(false),
        source.dating(),
        source.fill());
  }
}
