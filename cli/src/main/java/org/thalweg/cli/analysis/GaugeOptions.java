package org.thalweg.cli.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.cli.Console;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.model.Notices;
import org.thalweg.study.RunSettings;
import org.thalweg.study.gauge.GaugeAnalyses;
import org.thalweg.study.gauge.GaugeFindings;
import org.thalweg.study.gauge.GaugeRecord;
import org.thalweg.study.gauge.GaugeTable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The options that say which record to analyse, and where the findings go. */
final class GaugeOptions {
  @Parameters(paramLabel = "FILE", description = "A table or NetCDF file of dates and discharge.")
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
      description = "Such as m3/s, l/s, cfs, mm/d, or mm per step. Default: as the file states.")
  private String units;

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

  /** Writes the findings, and then prints them. */
  void deliver(GaugeFindings findings, Console console) throws IOException {
    String written = findings.write(folder(), console.notices());
    console.out().println(findings.text());
    console.out().println("Wrote " + written + " in " + folder().normalize());
  }

  GaugeAnalyses analyses(Notices notices) {
    return new GaugeAnalyses(read(notices), notices);
  }

  private GaugeRecord read(Notices notices) {
    return GaugeTable.read(
        new GaugeTable.Choice(
            file,
            Optional.ofNullable(column),
            Optional.ofNullable(units),
            area == null ? OptionalDouble.empty() : OptionalDouble.of(area),
            start,
            end),
        notices);
  }

  /** Reads the option {@code --units}. */
  static final class UnitsName implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (!FlowDepths.isUnit(text)) {
        throw new TypeConversionException(
            "'" + text + "' is no unit of flow, such as m3/s, l/s, cfs, mm/d or mm");
      }
      return text;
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
