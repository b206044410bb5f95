package org.thalweg.cli.analysis;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.study.RunSettings;
import org.thalweg.study.gauge.FlowUnits;
import org.thalweg.study.gauge.GaugeColumn;
import org.thalweg.study.gauge.GaugeRecord;
import org.thalweg.study.gauge.GaugeTable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The options that say which record to analyse, and where the findings go. */
final class GaugeOptions {
  @Parameters(paramLabel = "FILE", description = "A CSV file of dates and discharge.")
  private Path file;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column of discharge. Default: the one with a name such as Q or flow.")
  private String column;

  @Option(
      names = "--units",
      paramLabel = "UNITS",
      converter = UnitsName.class,
      description =
          "m3/s, l/s, ft3/s, mm/d, mm/h, in/d, or mm per step. Default: as in the header.")
  private FlowUnits units;

  @Option(
      names = "--area",
      paramLabel = "KM2",
      description = "The basin's area, which turns volumes into mm/d.")
  private Double area;

  @Option(
      names = "--start",
      paramLabel = "DATE",
      converter = Day.class,
      description = "The first day to use, such as 1992-01-31.")
  private LocalDate start = LocalDate.MIN;

  @Option(
      names = "--end",
      paramLabel = "DATE",
      converter = Day.class,
      description = "The last day to use.")
  private LocalDate end = LocalDate.MAX;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: results/NAME.")
  private Path out;

  Path folder() {
    return out != null ? out : Path.of("results", RunSettings.nameOf(file));
  }

  GaugeRecord read(Notices notices) {
    if (area != null && !(area >= 1e-6 && area <= 1e8)) {
      throw new InputException(
          file, "option --area", "no basin has an area of " + area + " km2", "give it in km2");
    }
    GaugeTable source = new GaugeTable(CsvTable.read(file, notices), start, end, notices);
    String name = column != null ? source.table().header(column) : dischargeColumn(source.table());
    FlowUnits given = units != null ? units : FlowUnits.in(name).orElseGet(() -> assume(notices));
    double factor = given.factor(source.clock().stepDays());
    if (given.isVolume() && area != null) {
      factor *= FlowUnits.DEPTH_OF_UNIT_FLOW / area;
    }
    return new GaugeRecord(
        source,
        name,
        source.amounts(name, factor),
        !given.isVolume() || area != null,
        area == null ? OptionalDouble.empty() : OptionalDouble.of(area));
  }

  private FlowUnits assume(Notices notices) {
    FlowUnits assumed = area == null ? FlowUnits.MILLIMETRES_A_DAY : FlowUnits.CUBIC_METRES;
    notices.warn(
        "the header gives no known units, so discharge is taken as " + assumed + "; see --units");
    return assumed;
  }

  private String dischargeColumn(CsvTable table) {
    List<String> found = GaugeColumn.DISCHARGE.candidates(table);
    if (found.isEmpty() && table.headers().size() == 2) {
      return table.headers().get(1);
    }
    if (found.size() != 1) {
      throw new InputException(
          file,
          "header",
          found.isEmpty() ? "no column is named as discharge" : "several columns may be discharge",
          "choose with --column among: "
              + String.join(", ", found.isEmpty() ? table.headers() : found));
    }
    return table.header(found.get(0));
  }

  /** Reads the option {@code --units}. */
  static final class UnitsName implements ITypeConverter<FlowUnits> {
    @Override
    public FlowUnits convert(String text) {
      return FlowUnits.in(text)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + text + "' is not one of " + Arrays.toString(FlowUnits.values())));
    }
  }

  /** Reads a date, explaining a mistake without the names of Java's classes. */
  static final class Day implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      try {
        return LocalDate.parse(text);
      } catch (DateTimeParseException e) {
        throw new TypeConversionException("'" + text + "' is not a date such as 1992-01-31");
      }
    }
  }
}
