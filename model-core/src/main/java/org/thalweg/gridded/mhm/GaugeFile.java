package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.DoubleStream;
import org.thalweg.io.FileFormat;
import org.thalweg.io.TextFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/**
 * A discharge record in mHM's format: five header lines, then one value on each line, placed by its
 * position and not by its date.
 *
 * @param values [m3 s-1], NaN where the file has its no-data value
 */
public record GaugeFile(Path file, LocalDate firstDay, int perDay, double[] values) {
  private static final int MINUTES_PER_DAY = 1440;

  /** Tells a file of this format from a table: its lines 2 to 5 are a word and then numbers. */
  public static boolean isOne(Path file) {
    if (FileFormat.of(file) != FileFormat.TEXT) {
      return false;
    }
    List<String> lines =
        TextFile.read(file, 1L << 30)
            .lines()
            .skip(1)
            .filter(line -> !line.isBlank())
            .limit(4)
            .toList();
    return lines.size() == 4
        && lines.stream()
            .allMatch(line -> line.matches("\\s*[A-Za-z'\"][^\\s,;]*[\\s,]+[-+.\\d].*"))
        && lines.get(3).matches("\\s*[^\\s,]+([\\s,]+\\d+){3}([\\s,].*)?");
  }

  public static GaugeFile read(Path file, Notices notices) {
    TextTable table = new TextTable(file);
    table.skipLine();
    table.next("the no-data value");
    double noData = table.number(1, "the no-data value");
    table.next("the number of values per day");
    int perDay = table.integer(1, "the number of values per day", 1, MINUTES_PER_DAY);
    table.next("the first day");
    LocalDate first = date(table, 1);
    table.next("the last day");
    LocalDate last = date(table, 1);
    if (last.isBefore(first)) {
      throw table.error("the record ends before it starts", "correct the header's dates");
    }
    long count = (ChronoUnit.DAYS.between(first, last) + 1) * perDay;
    DoubleStream.Builder values = DoubleStream.builder();
    boolean datesAgree = true;
    for (long i = 0; i < count; i++) {
      if (!table.next()) {
        throw table.error(
            "the file ends after "
                + i
                + " values, but its header promises "
                + count
                + ", up to "
                + last,
            "fill gaps with lines of the no-data value, or correct the header");
      }
      table.complete(6);
      double value = table.isMissing(5) ? noData : table.number(5, "the discharge");
      values.add(value == noData ? Double.NaN : value);
      if (datesAgree && i % perDay == 0 && !isDated(table, first.plusDays(i / perDay))) {
        datesAgree = false;
        notices.warn(
            file
                + ", "
                + table.place()
                + ": by its position this value belongs to "
                + first.plusDays(i / perDay)
                + ", and as in mHM it is taken so, but the line has another date.");
      }
    }
    return new GaugeFile(file, first, perDay, values.build().toArray());
  }

  private static LocalDate date(TextTable table, int field) {
    YearMonth month =
        YearMonth.of(
            table.integer(field, "the year", 0, ConfigReader.LAST_YEAR),
            table.integer(field + 1, "the month", 1, 12));
    return month.atDay(table.integer(field + 2, "the day", 1, month.lengthOfMonth()));
  }

  private static boolean isDated(TextTable table, LocalDate day) {
    return table.number(0, "the year") == day.getYear()
        && table.number(1, "the month") == day.getMonthValue()
        && table.number(2, "the day") == day.getDayOfMonth();
  }

  /**
   * Returns the means over the rows of a period. A row is NaN if any of its values is missing,
   * negative, or outside the record.
   *
   * @param rowsPerDay 1, or the record's own number
   */
  public double[] observations(LocalDate from, int days, int rowsPerDay) {
    return means(from, days, rowsPerDay, 0);
  }

  /** Returns the daily means over a period, of which none may be missing. They may be negative. */
  public double[] inflow(LocalDate from, int days) {
    double[] daily = means(from, days, 1, Double.NEGATIVE_INFINITY);
    for (int day = 0; day < days; day++) {
      if (Double.isNaN(daily[day])) {
        throw new InputException(
            file,
            from.plusDays(day).toString(),
            "the inflow is missing",
            "an inflow gauge must cover every day of the run, warm-up included: fill the gap, or shorten the run");
      }
    }
    return daily;
  }

  private double[] means(LocalDate from, int days, int rowsPerDay, double least) {
    long offset = ChronoUnit.DAYS.between(firstDay, from) * perDay;
    int perRow = perDay / rowsPerDay;
    double[] rows = new double[days * rowsPerDay];
    for (int row = 0; row < rows.length; row++) {
      for (long i = offset + (long) row * perRow; i < offset + (row + 1L) * perRow; i++) {
        rows[row] +=
            i >= 0 && i < values.length && values[(int) i] >= least ? values[(int) i] : Double.NaN;
      }
      rows[row] /= perRow;
    }
    return rows;
  }
}
