package org.thalweg.study.gauge;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.Steps;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Timeline;

/** A period of a gauge's file on an even clock. Dates that the file leaves out are gaps. */
public final class GaugeTable {
  private static final String DEPTH = "mm d-1";

  private final Path file;
  private final SeriesReader reader;
  private final Notices notices;
  private final Period period;

  private GaugeTable(Path file, SeriesReader reader, Period period, Notices notices) {
    this.file = file;
    this.reader = reader;
    this.period = period;
    this.notices = notices;
  }

  /**
   * What a user asks for.
   *
   * @param area the basin's [km2]
   * @param last the last day, which is included
   */
  public record Choice(
      Path file,
      Optional<String> column,
      Optional<String> units,
      OptionalDouble area,
      LocalDate first,
      LocalDate last) {}

  /** Reads the discharge: as a depth, unless it is a volume and there is no area. */
  public static GaugeRecord read(Choice choice, Notices notices) {
    double area = choice.area.orElse(1);
    if (!(area >= 1e-6 && area <= 1e8)) {
      throw new InputException(
          choice.file,
          "option --area",
          "no basin has an area of " + area + " km2",
          "give it in km2");
    }
    SeriesReader reader = new SeriesReader(notices);
    Series flow =
        reader.read(choice.file, choice.column, choice.units, Measure.RUNOFF, "with --column");
    if (flow.units().isEmpty()) {
      String assumed = choice.area.isPresent() ? "m3/s" : "mm/d";
      notices.warn(
          "the header gives no known units, so discharge is taken as " + assumed + "; see --units");
      flow = flow.labelled(Optional.of(assumed));
    }
    GaugeTable table =
        new GaugeTable(choice.file, reader, Steps.within(flow, choice.first, choice.last), notices);
    boolean volume = FlowDepths.isVolume(flow);
    double[] values = table.amounts(flow.in(volume ? Measure.DISCHARGE.units() : DEPTH, notices));
    double factor =
        volume && choice.area.isPresent()
            ? FlowDepths.DEPTH_OF_UNIT_FLOW / choice.area.getAsDouble()
            : 1;
    return new GaugeRecord(
        table,
        flow.name(),
        Arrays.stream(values).map(value -> value * factor).toArray(),
        !volume || choice.area.isPresent(),
        choice.area);
  }

  public Path file() {
    return file;
  }

  public Clock clock() {
    return period.clock();
  }

  /** Returns the date of each step. */
  public Timeline dates() {
    return period.rows();
  }

  /** Returns the columns that could be those of a measure. */
  public List<String> candidates(Measure measure) {
    return reader.candidates(file, measure);
  }

  /** Returns a column in the units of a measure. Water is in mm d-1, and by default from mm. */
  double[] series(String column, Measure measure) {
    return converted(column, measure).over(period);
  }

  /** Returns a column of precipitation [mm d-1], with negative values as gaps. */
  public double[] precipitation(String column) {
    return amounts(converted(column, Measure.PRECIPITATION));
  }

  private Series converted(String column, Measure measure) {
    Series series = reader.read(file, Optional.of(column), Optional.empty(), measure, "");
    return series
        .labelled(series.units().or(() -> Optional.of(measure.units())))
        .in(measure.isDepth() ? DEPTH : measure.units(), notices);
  }

  private double[] amounts(Series series) {
    double[] values = series.withoutNegatives(notices).over(period);
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw series.fault("it has no values in this period", "choose another column or period");
    }
    return values;
  }
}
