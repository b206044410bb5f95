package org.thalweg.io.csv;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/** Reads a column of numbers, telling from all its cells whether 1,234 is more than a thousand. */
final class NumberColumn {
  private final CsvTable table;
  private final int column;
  private final Notices notices;
  private final boolean flagged;
  private final Map<String, Integer> flags = new TreeMap<>();
  private Marks marks;

  /**
   * What the cells that can be read in only one way say.
   *
   * @param grouped whether any has both a decimal mark and a mark between thousands
   */
  private record Marks(boolean point, boolean comma, boolean grouped) {}

  /**
   * Makes a reader.
   *
   * @param flagged whether a word may stand in place of a value, and a letter after one
   */
  NumberColumn(CsvTable table, int column, boolean flagged, Notices notices) {
    this.flagged = flagged;
    this.table = table;
    this.column = column;
    this.notices = notices;
  }

  double[] read() {
    Optional<double[]> held = table.sheet().numbers(column);
    double[] values = held.orElseGet(() -> new double[table.size()]);
    // 1.234 may be a whole number if another column has decimal commas.
    boolean commas = table.sheet().separator() != ',' && table.sheet().hasCommaInCell();
    for (int row = 0; held.isEmpty() && row < values.length; row++) {
      values[row] = NumberText.parseUngrouped(table.cell(row, column), '.');
      commas |= Double.isNaN(values[row]) && table.cell(row, column).indexOf(',') >= 0;
    }
    if (!commas && table.sheet().separator() == ';') {
      doubtPoints(values);
    }
    for (int row = 0; row < values.length; row++) {
      if (commas || !Double.isFinite(values[row])) {
        values[row] = readWithCare(row);
      }
      if (NumberText.isMissingCode(values[row]) && table.isDated()) {
        notices.note(table.name() + ": " + table.cell(row, column) + " is read as a missing value");
        values[row] = Double.NaN;
      }
    }
    flags.forEach(
        (flag, count) ->
            notices.note(
                "%s: the flag %s stands in place of %d values, which are missing"
                    .formatted(table.name(), CsvTable.quote(flag), count)));
    return values;
  }

  /**
   * Semicolons often come with points between thousands. If nothing shows the points to be decimal,
   * 1.200 beside 800 is refused; a column with three decimals throughout, as GRDC writes, is not.
   */
  private void doubtPoints(double[] values) {
    int doubtful = -1;
    boolean whole = false;
    for (int row = 0; row < values.length; row++) {
      String cell = table.cell(row, column);
      if (Double.isNaN(values[row]) || NumberText.isMissingCode(values[row])) {
        continue;
      }
      if (cell.indexOf('.') < 0) {
        whole |= values[row] != 0;
      } else if (Double.isNaN(NumberText.parse(cell, ','))) {
        return;
      } else if (doubtful < 0) {
        doubtful = row;
      }
    }
    if (doubtful < 0 || marks(0, table.headers().size()).point) {
      return;
    }
    if (whole) {
      throw ambiguous(doubtful);
    }
    notices.note(
        "%s: the point in %s is read as a decimal point"
            .formatted(table.name(), CsvTable.quote(table.cell(doubtful, column))));
  }

  private double readWithCare(int row) {
    String cell = table.cell(row, column);
    if (NumberText.isMissing(cell)) {
      return Double.NaN;
    }
    if (flagged && cell.matches("[\\p{L}*_]{1,20}") && !cell.matches("(?i)inf(inity)?")) {
      flags.merge(cell, 1, Integer::sum);
      return Double.NaN;
    }
    if (flagged && cell.matches(".*\\d(\\*| [A-Z]|[A-CF-Z])")) {
      notices.note(table.name() + ": flags after values are passed over");
      cell = cell.substring(0, cell.length() - 1).strip();
    }
    double withPoint = NumberText.parse(cell, '.');
    double withComma = NumberText.parse(cell, ',');
    double value = Double.isNaN(withPoint) ? withComma : withPoint;
    if (!Double.isFinite(value)) {
      throw table.error(
          row,
          column,
          CsvTable.quote(cell) + " is not a finite number",
          "write a number without units or flags, or leave the cell empty if the value is missing");
    }
    if (Double.isNaN(withComma) || withComma == value) {
      return value;
    }
    return decimalMark(row, cell) == '.' ? withPoint : withComma;
  }

  /** Decides a cell such as 1,234 or 1.234. */
  private char decimalMark(int row, String cell) {
    if (marks == null) {
      marks = marks(column, column + 1);
      marks = marks.point || marks.comma ? marks : marks(0, table.headers().size());
    }
    char written = cell.indexOf(',') >= 0 ? ',' : '.';
    char usual = marks.comma || (!marks.point && table.sheet().separator() == ';') ? ',' : '.';
    if (!(marks.point && marks.comma) && (written == usual || marks.grouped)) {
      return usual;
    }
    throw ambiguous(row);
  }

  private InputException ambiguous(int row) {
    return table.error(
        row,
        column,
        "the mark in %s may set off either decimals or thousands"
            .formatted(CsvTable.quote(table.cell(row, column))),
        "use one decimal mark throughout, and no mark between thousands");
  }

  private Marks marks(int fromColumn, int toColumn) {
    boolean point = false;
    boolean comma = false;
    boolean grouped = false;
    for (int row = 0; row < table.size(); row++) {
      for (int other = fromColumn; other < toColumn; other++) {
        String cell = table.cell(row, other);
        boolean withPoint = !Double.isNaN(NumberText.parse(cell, '.'));
        if (withPoint == Double.isNaN(NumberText.parse(cell, ','))) {
          point |= withPoint;
          comma |= !withPoint;
          grouped |= cell.indexOf('.') >= 0 && cell.indexOf(',') >= 0;
        }
      }
    }
    return new Marks(point, comma, grouped);
  }
}
