package org.thalweg.study.gauge;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/** A period of a table on an even clock. Dates that the table leaves out are gaps. */
public final class GaugeTable {
  private static final int MOST_STEPS = 5_000_000;

  private final CsvTable table;
  private final Notices notices;
  private final Clock clock;

  /** Takes the rows from one day to another, both included. */
  public GaugeTable(CsvTable table, LocalDate first, LocalDate last, Notices notices) {
    this.table = table;
    this.notices = notices;
    int step = table.stepWithGaps();
    List<LocalDateTime> all = table.dates();
    List<LocalDateTime> kept =
        all.stream()
            .filter(
                date -> !date.toLocalDate().isBefore(first) && !date.toLocalDate().isAfter(last))
            .toList();
    if (kept.isEmpty()) {
      String period = all.get(0).toLocalDate() + " to " + all.get(all.size() - 1).toLocalDate();
      throw new InputException(
          table.file(), "", "no row lies between --start and --end", "choose within " + period);
    }
    long steps = Duration.between(kept.get(0), kept.get(kept.size() - 1)).toSeconds() / step + 1;
    if (steps > MOST_STEPS) {
      throw new InputException(
          table.file(),
          "",
          "its dates span " + steps + " steps, more than the limit of " + MOST_STEPS,
          "check the first and last dates, or choose a period with --start and --end");
    }
    if (steps > kept.size()) {
      notices.note((steps - kept.size()) + " steps have no row, and count as gaps");
    }
    clock = new Clock(kept.get(0), step, (int) steps);
  }

  public CsvTable table() {
    return table;
  }

  public Clock clock() {
    return clock;
  }

  /** Returns a column's value for each step. */
  double[] series(String column) {
    double[] numbers = table.numbers(column);
    double[] series = new double[clock.steps()];
    Arrays.fill(series, Double.NaN);
    List<LocalDateTime> dates = table.dates();
    for (int row = 0; row < numbers.length; row++) {
      long step = Duration.between(clock.start(), dates.get(row)).toSeconds() / clock.stepSeconds();
      if (step >= 0 && step < series.length) {
        series[(int) step] = numbers[row];
      }
    }
    return series;
  }

  /** Returns a column that cannot be negative, multiplied by a factor. */
  public double[] amounts(String column, double factor) {
    double[] series = series(column);
    long negative = Arrays.stream(series).filter(value -> value < 0).count();
    if (negative > 0) {
      notices.warn(negative + " negative values of '" + column + "' count as gaps");
    }
    if (Arrays.stream(series).noneMatch(value -> value >= 0)) {
      throw new InputException(
          table.file(),
          "column '" + column + "'",
          "it has no values in this period",
          "choose another column or period");
    }
    return Arrays.stream(series).map(value -> value < 0 ? Double.NaN : value * factor).toArray();
  }

  /** Returns what turns a column of rain or evaporation into [mm d-1]; by default from [mm]. */
  public double toDailyDepth(String column) {
    Optional<FlowUnits> units = FlowUnits.in(column).filter(found -> !found.isVolume());
    if (units.isEmpty() && column.matches(".*[\\[(].*")) {
      notices.warn("the units of '" + column + "' are not known, and are taken as mm per step");
    }
    return units.orElse(FlowUnits.MILLIMETRES_A_STEP).factor(clock.stepDays());
  }
}
