package org.thalweg.io.csv;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.io.FileFormat;
import org.thalweg.io.MemoryFile;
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

  /** What is binary, or empty, is refused later and with more detail. */
  private static final Set<FileFormat> READABLE =
      Set.of(FileFormat.TEXT, FileFormat.GZIP, FileFormat.EMPTY, FileFormat.BINARY);

  private final Path file;
  private final Notices notices;
  private final Sheet sheet;
  private final List<String> headers;
  private final List<String> keys;
  private final int[] rows;
  private final ColumnNames header;
  private final DateCells dateCells;
  private List<Stamp> stamps;
  private boolean zoned;

  private CsvTable(Path file, Sheet sheet, ColumnNames header, Notices notices) {
    this.file = file;
    this.notices = notices;
    this.sheet = sheet;
    this.header = header;
    this.headers = header.names();
    this.keys = headers.stream().map(ColumnNames::key).toList();
    this.dateCells = new DateCells(sheet, header);
    int[] all =
        IntStream.range(header.firstData(), sheet.rows())
            .filter(row -> !isComment(row, header))
            .toArray();
    this.rows =
        sheet instanceof MemorySheet ? all : Arrays.copyOf(all, dateCells.rowsAboveFooter(all));
    if (rows.length < all.length) {
      notices.note(
          name() + ": the footer, from line " + sheet.line(all[rows.length]) + " on, is skipped");
    }
  }

  /**
   * Reads a file.
   *
   * @param notices hears of what is skipped or interpreted, now and when columns are read
   */
  public static CsvTable read(Path file, Notices notices) {
    FileFormat format = FileFormat.of(file);
    if (!READABLE.contains(format)) {
      throw format.refusal(file, "a table", "give a table of text, such as a CSV file");
    }
    Sheet sheet =
        MemoryFile.find(file, Sheet.class)
            .orElseGet(() -> new Sheet(file, TextFile.read(file, SIZE_LIMIT)));
    if (sheet.rows() == 0) {
      throw new InputException(file, "", "the file is empty", "add a header and rows of values");
    }
    ColumnNames header = ColumnNames.find(sheet);
    if (header.names().isEmpty()) {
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
    return table;
  }

  /** Tells a remark from a row of an undated table whose first cell is a label such as #1. */
  private boolean isComment(int row, ColumnNames header) {
    return sheet.isComment(row)
        && (header.dateColumn() >= 0
            || sheet.width(row) != headers.size()
            || sheet.cell(row, 0).startsWith("# "));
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
    if (firstShort >= 0 && hasHeader()) {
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

  /** Tells whether the file names its columns. If not, they are 'column 1' and so on. */
  public boolean hasHeader() {
    return header.row() >= 0;
  }

  /** Returns the lines above the header, with their cells parted by commas. */
  public List<String> preamble() {
    return IntStream.range(0, hasHeader() ? header.row() : header.firstData())
        .mapToObj(row -> String.join(",", sheet.cells(row)))
        .toList();
  }

  /** Returns what stands for a column in the row between the header and the values, if any. */
  public String belowHeader(String name) {
    boolean present = hasHeader() && header.firstData() > header.row() + 1;
    return present ? sheet.cell(header.row() + 1, column(name)) : "";
  }

  /** Returns the names of the columns that are no part of the date. */
  public List<String> valueHeaders() {
    return IntStream.range(0, headers.size())
        .filter(column -> !dateCells.uses(column) && !headers.get(column).isEmpty())
        .mapToObj(headers::get)
        .toList();
  }

  /** Tells whether a column holds more numbers than words. */
  public boolean isNumeric(String name) {
    int column = column(name);
    Optional<double[]> held = sheet.numbers(column);
    if (held.isPresent()) {
      return Arrays.stream(held.get()).anyMatch(value -> !Double.isNaN(value));
    }
    int lead = 0;
    for (int row = 0; row < size(); row += 1 + size() / Sheet.SAMPLE_ROWS) {
      String cell = cell(row, column);
      lead += NumberText.isMissing(cell) ? 0 : NumberText.looksLikeNumber(cell) ? 2 : -1;
    }
    return lead > 0;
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
    return new NumberColumn(this, column(name), false, notices).read();
  }

  /** Returns a column's numbers, with NaN also where a flag such as "Ice" stands for one. */
  public double[] flaggedNumbers(String name) {
    return new NumberColumn(this, column(name), true, notices).read();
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
    return dateCells.column() >= 0;
  }

  /** Returns each row's date in the standard calendar, in the file's order. */
  public List<LocalDateTime> dates() {
    List<Stamp> all = stamps();
    List<LocalDateTime> dates = new ArrayList<>();
    for (Stamp stamp : all) {
      if (!stamp.isStandard()) {
        throw dateError(
            dates.size(), quote(stamp.date()) + " is not in the calendar", "correct it");
      }
      dates.add(stamp.standard());
    }
    return dates;
  }

  /** Tells whether the times carry a time zone. */
  public synchronized boolean isZoned() {
    return !stamps().isEmpty() && zoned;
  }

  /** Makes the exception for a faulty date. */
  public InputException dateError(int row, String cause, String remedy) {
    return new InputException(file, "line " + line(row), cause, remedy);
  }

  /** Returns each row's date as it is written, in the file's order. */
  public synchronized List<Stamp> stamps() {
    if (!isDated()) {
      throw new InputException(
          file,
          "",
          "there is no column of dates among " + quote(String.join(", ", headers)),
          "add one named 'date', or three named 'year', 'month' and 'day'");
    }
    if (stamps == null) {
      stamps = sheet.stamps(dateCells.column()).orElse(null);
    }
    if (stamps == null) {
      dateCells.remark(rows[0]).ifPresent(remark -> notices.note(name() + ": " + remark));
      DateColumn column =
          new DateColumn(this, dateCells.column(), row -> dateCells.text(rows[row]));
      zoned = column.hasZone();
      stamps = column.read(notices);
    }
    return stamps;
  }

  /** Returns a clock with one step per row, refusing dates that are not evenly spaced. */
  public Clock clock() {
    return clock(new Spacing(this).commonest());
  }

  /** Returns a clock with one step per row, refusing dates that are not this far apart [s]. */
  public Clock clock(int stepSeconds) {
    new Spacing(this).require(stepSeconds);
    return new Clock(dates().get(0), stepSeconds, size());
  }

  /** Makes the exception for a faulty cell. */
  public InputException error(int row, String name, String cause, String remedy) {
    return error(row, column(name), cause, remedy);
  }

  synchronized InputException error(int row, int column, String cause, String remedy) {
    String date = stamps == null ? "" : " (" + stamps.get(row) + ")";
    String place = "line " + line(row) + date + ", column " + quote(headers.get(column));
    return new InputException(file, place, cause, remedy);
  }

  private int column(String name) {
    int column = find(name);
    if (column < 0) {
      // A name that differs in its units is no misspelling.
      if (!hasHeader()) {
        throw new InputException(
            file,
            "line " + line(0),
            "there is no header, so no column is named '" + name + "'",
            "add a row that names the columns, or " + Spelling.choices(valueHeaders()));
      }
      String remedy =
          Spelling.nearest(name, headers)
              .filter(nearest -> !nearest.matches(".*[\\[(].*"))
              .map(nearest -> "if " + quote(nearest) + " is meant, give both the same name")
              .orElse("add it, or " + Spelling.choices(headers));
      throw new InputException(file, "header", "there is no column '" + name + "'", remedy);
    }
    return column;
  }

  private int find(String name) {
    boolean exact = headers.contains(name);
    List<String> names = exact ? headers : keys;
    String wanted = exact ? name : ColumnNames.key(name);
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
