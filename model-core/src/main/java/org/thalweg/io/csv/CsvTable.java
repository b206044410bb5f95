package org.thalweg.io.csv;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.io.TextFile;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * A table with named columns and at least one row. Names match whatever their case, spacing and
 * punctuation. A column is parsed when it is asked for, so unused ones may hold anything.
 */
public final class CsvTable {
  private static final long SIZE_LIMIT = 128L << 20;
  private static final int LONGEST_QUOTE = 40;

  private final Path file;
  private final Notices notices;
  private final Sheet sheet;
  private final List<String> headers;
  private final List<String> keys;
  private final int[] rows;
  private final int dateColumn;
  private List<LocalDateTime> dates;

  private CsvTable(Path file, Sheet sheet, Header header, Notices notices) {
    this.file = file;
    this.notices = notices;
    this.sheet = sheet;
    this.headers =
        IntStream.range(0, sheet.width(header.row()))
            .mapToObj(column -> sheet.cell(header.row(), column))
            .toList();
    this.keys = headers.stream().map(Header::key).toList();
    this.rows =
        IntStream.range(header.firstData(), sheet.rows())
            .filter(row -> !isComment(row, header))
            .toArray();
    this.dateColumn = dateColumn(header);
  }

  /**
   * Reads a file.
   *
   * @param notices hears of what is skipped or interpreted, now and when columns are read
   */
  public static CsvTable read(Path file, Notices notices) {
    Sheet sheet = new Sheet(file, TextFile.read(file, SIZE_LIMIT));
    if (sheet.rows() == 0) {
      throw new InputException(file, "", "the file is empty", "add a header and rows of values");
    }
    Header header = Header.find(sheet);
    if (header.row() < 0) {
      throw new InputException(
          file, "line " + sheet.line(0), "there is no header", "add a row that names the columns");
    }
    CsvTable table = new CsvTable(file, sheet, header, notices);
    if (table.size() == 0) {
      throw new InputException(file, "", "there are no rows below the header", "add the values");
    }
    table.checkWidths();
    if (header.row() > 0) {
      notices.note(table.name() + ": the header is taken from line " + sheet.line(header.row()));
    }
    if (header.firstData() > header.row() + 1) {
      int line = sheet.line(header.row() + 1);
      notices.note(table.name() + ": line " + line + " holds no values and is skipped");
    }
    return table;
  }

  /** Tells a remark from a row of an undated table whose first cell is a label such as #1. */
  private boolean isComment(int row, Header header) {
    return sheet.isComment(row)
        && (header.dateColumn() >= 0
            || sheet.width(row) != headers.size()
            || sheet.cell(row, 0).startsWith("# "));
  }

  private int dateColumn(Header header) {
    if (keys.contains("date")) {
      return keys.indexOf("date");
    }
    if (header.dateColumn() >= 0 && header.dateColumn() < headers.size()) {
      return header.dateColumn();
    }
    return IntStream.range(0, headers.size())
        .filter(column -> Header.isDateName(headers.get(column)))
        .findFirst()
        .orElse(-1);
  }

  private void checkWidths() {
    int firstShort = -1;
    for (int row = size() - 1; row >= 0; row--) {
      int width = sheet.width(rows[row]);
      firstShort = width < headers.size() && !headers.get(width).isEmpty() ? row : firstShort;
    }
    for (int row = 0; row < size(); row++) {
      for (int column = headers.size(); column < sheet.width(rows[row]); column++) {
        if (!cell(row, column).isEmpty()) {
          throw new InputException(
              file,
              "line " + line(row),
              "it has " + sheet.width(rows[row]) + " cells, but the header has " + headers.size(),
              "name every column; with decimal commas, separate the cells by semicolons");
        }
      }
    }
    if (firstShort >= 0) {
      notices.warn(
          name()
              + ": rows with fewer cells than the header, first on line "
              + line(firstShort)
              + ", are read as lacking their last values");
    }
  }

  public Path file() {
    return file;
  }

  /** Returns the number of rows of values. */
  public int size() {
    return rows.length;
  }

  /** Returns the columns' names as they are written. */
  public List<String> headers() {
    return headers;
  }

  /** Returns a column's name as it is written. */
  public String header(String name) {
    return headers.get(column(name));
  }

  public boolean has(String name) {
    return find(name) >= 0;
  }

  /** Returns the line of the file on which a row starts, counting from 1. */
  public int line(int row) {
    return sheet.line(rows[row]);
  }

  /** Returns a column's cells as trimmed text. */
  public List<String> texts(String name) {
    int column = column(name);
    return IntStream.range(0, size()).mapToObj(row -> cell(row, column)).toList();
  }

  /** Returns a column's numbers, with NaN where one is missing. */
  public double[] numbers(String name) {
    return new NumberColumn(this, column(name), notices).read();
  }

  /** Returns the numbers from one row to just before another, refusing gaps and outliers. */
  public double[] complete(String name, Range range, int fromRow, int toRow) {
    double[] all = numbers(name);
    double[] values = new double[toRow - fromRow];
    for (int row = fromRow; row < toRow; row++) {
      values[row - fromRow] = all[row];
      if (Double.isNaN(all[row])) {
        String remedy = isDated() ? "fill the gap, or choose a period without it" : "fill it in";
        throw error(row, name, "the value is missing", remedy);
      }
      if (!range.contains(all[row])) {
        String cause = "the value is " + cell(row, column(name)) + ", but it must be " + range;
        throw error(row, name, cause, "correct it, and check the column's units");
      }
    }
    return values;
  }

  /** Tells whether any column is named or written as dates. */
  public boolean isDated() {
    return dateColumn >= 0;
  }

  /** Returns each row's date, in the file's order. */
  public synchronized List<LocalDateTime> dates() {
    if (!isDated()) {
      throw new InputException(
          file,
          "",
          "there is no column of dates among " + quote(String.join(", ", headers)),
          "add one named 'date', and separate cells by commas, semicolons or tabs");
    }
    if (dates == null) {
      dates = new DateColumn(this, dateColumn, this::dateText).read(notices);
    }
    return dates;
  }

  /** Joins a date that is spread over columns: year, month and day, or date and time. */
  private String dateText(int row) {
    String text = cell(row, dateColumn);
    if (keys.get(dateColumn).equals("day") && keys.contains("year") && keys.contains("month")) {
      text = cell(row, keys.indexOf("year")) + "-" + cell(row, keys.indexOf("month")) + "-" + text;
    }
    int time = Math.max(keys.indexOf("time"), keys.indexOf("hour"));
    boolean joined = time >= 0 && time != dateColumn && text.indexOf(':') < 0;
    return joined && isTimeOfDay(time) ? text + " " + cell(row, time) : text;
  }

  private boolean isTimeOfDay(int column) {
    return keys.get(column).equals("hour") || cell(0, column).indexOf(':') >= 0;
  }

  /** Returns a clock with one step per row, refusing dates that are not evenly spaced. */
  public Clock clock() {
    return clock(new Steps(this).commonest());
  }

  /** Returns a clock with one step per row, refusing dates that are not this far apart [s]. */
  public Clock clock(int stepSeconds) {
    new Steps(this).require(stepSeconds, false);
    return new Clock(dates().get(0), stepSeconds, size());
  }

  /** Returns the step [s] of evenly spaced dates from which some may have been left out. */
  public int stepWithGaps() {
    Steps steps = new Steps(this);
    int seconds = steps.commonest();
    steps.require(seconds, true);
    return seconds;
  }

  /** Makes the exception for a faulty cell. */
  public InputException error(int row, String name, String cause, String remedy) {
    return error(row, column(name), cause, remedy);
  }

  synchronized InputException error(int row, int column, String cause, String remedy) {
    String date = dates == null ? "" : " (" + Steps.label(dates.get(row)) + ")";
    String place = "line " + line(row) + date + ", column " + quote(headers.get(column));
    return new InputException(file, place, cause, remedy);
  }

  private int column(String name) {
    int column = find(name);
    if (column < 0) {
      String remedy =
          Spelling.nearest(name, headers)
              .map(nearest -> "if " + quote(nearest) + " is meant, give both the same name")
              .orElse("add it, or " + Spelling.advice(name, headers));
      throw new InputException(file, "header", "there is no column '" + name + "'", remedy);
    }
    return column;
  }

  private int find(String name) {
    boolean exact = headers.contains(name);
    List<String> names = exact ? headers : keys;
    String wanted = exact ? name : Header.key(name);
    int first = exact || !wanted.isEmpty() ? names.indexOf(wanted) : -1;
    if (first >= 0 && first != names.lastIndexOf(wanted)) {
      String both = (first + 1) + " and " + (names.lastIndexOf(wanted) + 1);
      throw new InputException(
          file, "header", "columns " + both + " are both named '" + name + "'", "rename one");
    }
    return first;
  }

  String cell(int row, int column) {
    return sheet.cell(rows[row], column);
  }

  Sheet sheet() {
    return sheet;
  }

  String name() {
    return String.valueOf(file.getFileName());
  }

  static String quote(String cell) {
    String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }
}
