package org.thalweg.io.csv;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The columns in which a table's dates stand, and each row's date as one text. */
final class DateCells {
  private static final Set<String> YEARS = Set.of("year", "yyyy", "yr", "jahr", "annee", "année");
  private static final Set<String> MONTHS =
      Set.of("month", "mnth", "mon", "mo", "mm", "monat", "mois");
  private static final Set<String> DAYS = Set.of("day", "dd", "dy", "da", "tag", "jour");
  private static final Set<String> DAYS_OF_YEAR = Set.of("doy", "yday", "dayofyear", "jday");
  private static final Set<String> TIMES = Set.of("time", "hhmm", "heure", "zeit", "uhrzeit");
  private static final Set<String> HOURS = Set.of("hour", "hr", "hh");
  private static final Set<String> MINUTES = Set.of("minute", "mi", "mn", "mm");

  /** Hub'Eau's, which stand among other dates, and CAMELS-FR's, which are plain numbers. */
  private static final Set<String> DATES_OF_VALUES = Set.of("dateobs", "dateobselab", "tsddate");

  /** The zones that the USGS names in a column of their own. */
  private static final Map<String, String> ZONES =
      Map.ofEntries(
          Map.entry("UTC", "Z"),
          Map.entry("AST", "-04"),
          Map.entry("EDT", "-04"),
          Map.entry("EST", "-05"),
          Map.entry("CDT", "-05"),
          Map.entry("CST", "-06"),
          Map.entry("MDT", "-06"),
          Map.entry("MST", "-07"),
          Map.entry("PDT", "-07"),
          Map.entry("PST", "-08"),
          Map.entry("AKDT", "-08"),
          Map.entry("AKST", "-09"),
          Map.entry("HST", "-10"));

  /** Day 0 of spreadsheets, for dates after February 1900. */
  private static final LocalDateTime SPREADSHEET_ORIGIN = LocalDateTime.of(1899, 12, 30, 0, 0);

  private final Sheet sheet;
  private final List<String> keys;
  private final int year;
  private final int month;
  private final int day;

  /** The column of whole dates, or -1 if there is none or they are spread over columns. */
  private final int date;

  private final int time;
  private final int hour;
  private final int minute;
  private final int zone;
  private final boolean wholeDays;

  DateCells(Sheet sheet, ColumnNames header) {
    this.sheet = sheet;
    this.keys = header.names().stream().map(ColumnNames::key).toList();
    int whole = keys.contains("date") ? keys.indexOf("date") : find(DATES_OF_VALUES, 0);
    whole = whole < 0 && header.dateColumn() < keys.size() ? header.dateColumn() : whole;
    this.year = find(YEARS, 0);
    this.month = year < 0 ? -1 : find(MONTHS, 0);
    this.day =
        year < 0 ? -1 : month < 0 && find(DAYS, 0) < 0 ? find(DAYS_OF_YEAR, 0) : find(DAYS, 0);
    boolean spread = whole < 0 && (month >= 0 || day >= 0);
    if (whole < 0 && !spread) {
      whole =
          IntStream.range(0, keys.size())
              .filter(column -> ColumnNames.isDateName(keys.get(column)))
              .findFirst()
              .orElse(-1);
    }
    this.date = whole;
    int clock = find(TIMES, 0);
    this.time =
        clock != date && clock >= 0 && sheet.cell(firstRow(header), clock).contains(":")
            ? clock
            : -1;
    // Without a day beside it, 'hr' may as well be a relative humidity.
    int hours = spread ? find(HOURS, 0) : keys.indexOf("hour");
    this.hour =
        hours == date || (spread && keys.get(Math.max(hours, 0)).equals("hr") && hours != day + 1)
            ? -1
            : hours;
    this.minute = hour >= 0 && find(MINUTES, hour) == hour + 1 ? hour + 1 : -1;
    this.zone = keys.indexOf("tzcd");
    int first = firstRow(header);
    // CAMELS gives every day the hour 12.
    this.wholeDays =
        hour >= 0
            && minute < 0
            && keys.get(hour).equals("hr")
            && first + 1 < sheet.rows()
            && sheet.cell(first, hour).equals(sheet.cell(first + 1, hour));
  }

  private int firstRow(ColumnNames header) {
    return Math.min(header.firstData(), sheet.rows() - 1);
  }

  static boolean namesYear(String name) {
    return YEARS.contains(ColumnNames.key(name));
  }

  private int find(Set<String> names, int from) {
    return IntStream.range(from, keys.size())
        .filter(column -> names.contains(keys.get(column)))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the column to blame for a faulty date, or -1 if the table has no dates. */
  int column() {
    return date >= 0 ? date : day >= 0 ? day : month;
  }

  boolean uses(int column) {
    return column() >= 0
        && (IntStream.of(date, year, month, day, time, hour, minute, zone)
                .anyMatch(used -> used == column)
            || DAYS_OF_YEAR.contains(keys.get(column)));
  }

  /** Returns the date of a row of the sheet. */
  String text(int row) {
    String text = date >= 0 ? wholeDate(sheet.cell(row, date)) : joinedDate(row);
    if (wholeDays || (time < 0 && hour < 0 && zone < 0)) {
      return text;
    }
    if (text.indexOf(':') < 0 && time >= 0 && !sheet.cell(row, time).startsWith("--")) {
      text += " " + sheet.cell(row, time);
    } else if (text.indexOf(':') < 0 && hour >= 0) {
      text += " " + whole(row, hour) + (minute < 0 ? "" : ":" + twoDigits(whole(row, minute)));
    }
    return zone < 0 || text.indexOf(':') < 0
        ? text
        : text + ZONES.getOrDefault(sheet.cell(row, zone), "");
  }

  private static String wholeDate(String cell) {
    if (!isDayNumber(cell)) {
      return cell;
    }
    long minutes = Math.round(Double.parseDouble(cell.replace(',', '.')) * 24 * 60);
    return SPREADSHEET_ORIGIN.plus(Duration.ofMinutes(minutes)).toString();
  }

  private static boolean isDayNumber(String cell) {
    return NumberText.endOfDigits(cell, 0) == 5 && cell.matches("[1-7]\\d{4}([.,]\\d+)?");
  }

  private String joinedDate(int row) {
    if (month >= 0) {
      return whole(row, year)
          + "-"
          + twoDigits(whole(row, month))
          + "-"
          + (day < 0 ? "01" : twoDigits(whole(row, day)));
    }
    String both = whole(row, year) + " " + whole(row, day);
    if (!both.matches("\\d{4} \\d{1,3}")) {
      return both;
    }
    Year own = Year.of(Integer.parseInt(whole(row, year)));
    int number = Integer.parseInt(whole(row, day));
    return number < 1 || number > own.length()
        ? both
        : LocalDate.ofYearDay(own.getValue(), number).toString();
  }

  private String whole(int row, int column) {
    String cell = sheet.cell(row, column);
    return cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
  }

  private static String twoDigits(String number) {
    return number.length() == 1 && NumberText.isDigit(number.charAt(0)) ? "0" + number : number;
  }

  /** Says how a row's date is read, if that is not plain. */
  Optional<String> remark(int row) {
    return date >= 0 && isDayNumber(sheet.cell(row, date))
        ? Optional.of(
            "the dates are taken as a spreadsheet's day numbers; %s is %s"
                .formatted(sheet.cell(row, date), text(row).replace("T00:00", "")))
        : Optional.empty();
  }

  /** Returns how many of these rows lie above any closing remarks and row of totals. */
  int rowsAboveFooter(int[] rows) {
    int count = rows.length;
    while (column() >= 0 && count > 0 && DateText.parse(text(rows[count - 1])).isEmpty()) {
      count--;
    }
    for (int next = count; next < rows.length; next++) {
      if (count == 0 || !isFooter(rows, next, count)) {
        return rows.length;
      }
    }
    return count;
  }

  /** A row with values whose date is damaged or was forgotten is no footer. */
  private boolean isFooter(int[] rows, int position, int dated) {
    List<String> cells = sheet.cells(rows[position]);
    int[] numbers =
        IntStream.range(0, cells.size())
            .filter(column -> NumberText.looksLikeNumber(cells.get(column)))
            .toArray();
    String stamp = sheet.cell(rows[position], date >= 0 ? date : year);
    if (!stamp.isEmpty() && !Character.isDigit(stamp.charAt(0))) {
      return numbers.length == 0 || stamp.chars().noneMatch(Character::isDigit);
    }
    if (numbers.length == 0) {
      return stamp.isEmpty() || stamp.chars().filter(Character::isLetter).count() > 3;
    }
    return stamp.isEmpty()
        && (cells.stream().anyMatch(cell -> cell.matches("(?i)(totals?|sum|mean|average):?"))
            || (dated > 1
                && IntStream.of(numbers).anyMatch(c -> addsUp(rows, dated, c, cells.get(c)))));
  }

  private boolean addsUp(int[] rows, int dated, int column, String total) {
    double sum = 0;
    for (int row = 0; row < dated; row++) {
      double value = value(sheet.cell(rows[row], column));
      sum += Double.isNaN(value) ? 0 : value;
    }
    return sum != 0 && Math.abs(value(total) / sum - 1) < 1e-3;
  }

  private static double value(String cell) {
    double value = NumberText.parse(cell, '.');
    return Double.isNaN(value) ? NumberText.parse(cell, ',') : value;
  }
}
