package org.thalweg.io.csv;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.thalweg.io.csv.DateText.Order;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/** Reads a column of dates, telling from all its cells which number is the day. */
final class DateColumn {
  private static final String REMEDY = "write dates as 1992-01-31, or as 1992-01-31T06:00";

  /** A record with two-digit years is taken to end in this year at the latest. */
  private static final int LATEST_SHORT_YEAR = 2049;

  private final CsvTable table;
  private final int column;
  private final IntFunction<String> cells;
  private final DateText[] texts;

  /**
   * Parses the cells.
   *
   * @param column the column to blame for a fault
   * @param cells each row's date, which may have been joined from several columns
   */
  DateColumn(CsvTable table, int column, IntFunction<String> cells) {
    this.table = table;
    this.column = column;
    this.cells = cells;
    this.texts = new DateText[table.size()];
    for (int row = 0; row < texts.length; row++) {
      int at = row;
      texts[row] = DateText.parse(cells.apply(row)).orElseThrow(() -> notADate(at));
      if (texts[row].zone().isEmpty() != texts[0].zone().isEmpty()) {
        throw table.error(
            row, column, "only some times have a time zone", "give all times in one time zone");
      }
    }
  }

  private InputException notADate(int row) {
    String cell = cells.apply(row);
    if (cell.isEmpty()) {
      return table.error(row, column, "the date is missing", "add it, or remove the row");
    }
    return table.error(row, column, CsvTable.quote(cell) + " is not a date", REMEDY);
  }

  List<Stamp> read(Notices notices) {
    Stamp[] dates = null;
    Stamp[] rival = null;
    Order chosen = Order.UNKNOWN;
    for (Order order : candidates()) {
      Stamp[] reading = inOrder(order);
      long gain = dates == null ? 1 : merit(reading) - merit(dates);
      if (gain > 0) {
        dates = reading;
        chosen = order;
        rival = null;
      } else if (gain == 0 && !Arrays.equals(reading, dates)) {
        rival = reading;
      }
    }
    int invalid = Arrays.asList(dates).indexOf(null);
    if (invalid >= 0) {
      throw table.error(
          invalid,
          column,
          CsvTable.quote(cells.apply(invalid)) + " is not in the calendar",
          "correct it, and write all dates in one order");
    }
    // With points, nobody puts the month first.
    if (rival != null && !(chosen == Order.DAY_FIRST && cells.apply(0).matches("\\d+\\..*"))) {
      throw ambiguous(dates, rival);
    }
    report(chosen, dates, notices);
    return List.of(dates);
  }

  private List<Order> candidates() {
    List<Order> orders = new ArrayList<>(List.of(Order.DAY_FIRST));
    if (Arrays.stream(texts).anyMatch(text -> text.order() == Order.UNKNOWN)) {
      orders.add(Order.MONTH_FIRST);
    }
    if (texts[0].order() == Order.UNKNOWN && texts[0].shortYear()) {
      orders.add(Order.YEAR_FIRST);
    }
    return orders;
  }

  /** Ranks a reading by its valid dates and, where years are short, by its even steps. */
  private long merit(Stamp[] dates) {
    long merit = Arrays.stream(dates).filter(Objects::nonNull).count() << 32;
    for (int row = 1; row < dates.length && texts[0].shortYear(); row++) {
      merit += dates[row] != null && dates[row].isDayAfter(dates[row - 1]) ? 1 : 0;
    }
    // Twelve days in a row may as well be twelve months.
    return dates.length > 12 ? merit : merit >> 32;
  }

  /** Returns the dates, with null for each that exists in no calendar. */
  private Stamp[] inOrder(Order assumed) {
    Stamp[] dates = new Stamp[texts.length];
    int latest = LATEST_SHORT_YEAR;
    for (int row = texts.length - 1; row >= 0; row--) {
      DateText text = texts[row];
      Order order = text.order() == Order.UNKNOWN ? assumed : text.order();
      int year = text.year(order);
      if (text.shortYear()) {
        year = latest - Math.floorMod(latest - year, 100);
        latest = year + 1;
      }
      int month = text.month(order);
      int day = text.day(order);
      boolean monthExists = month >= 1 && month <= 12 && year >= 0;
      if (monthExists && day >= 1 && day <= Math.max(30, Month.of(month).maxLength())) {
        dates[row] = new Stamp(year, month, day, text.seconds(), text.zoneSeconds());
      }
    }
    return dates;
  }

  private InputException ambiguous(Stamp[] one, Stamp[] other) {
    int row = Arrays.mismatch(one, other);
    return table.error(
        row,
        column,
        "the dates are ambiguous: "
            + CsvTable.quote(cells.apply(row))
            + " may be "
            + one[row].date()
            + " or "
            + other[row].date()
            + ", and no row tells the day from the month",
        REMEDY);
  }

  private void report(Order order, Stamp[] dates, Notices notices) {
    String first = CsvTable.quote(cells.apply(0)) + " is read as " + dates[0].date();
    if (texts[0].shortYear()) {
      notices.warn(table.name() + ": the years have two digits; " + first);
    } else if (texts[0].order() == Order.UNKNOWN) {
      String part = order == Order.DAY_FIRST ? "day" : "month";
      notices.note(table.name() + ": dates have the " + part + " first; " + first);
    }
  }

  boolean hasZone() {
    return !texts[0].zone().isEmpty();
  }
}
