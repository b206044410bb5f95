package org.thalweg.io.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where a sheet's column names are, below any title.
 *
 * @param row the row of names, or -1 if the data start at once
 * @param firstData the first row below the names and any row of units
 * @param dateColumn the first column that is written as dates, or -1
 * @param names made up if the rows are dated but have no header; none if they are not even dated
 */
record ColumnNames(int row, int firstData, int dateColumn, List<String> names) {
  private static final Set<String> DATE_NAMES =
      Set.of("date", "datetime", "time", "timestamp", "day", "dates", "datum", "fecha");

  /** The last rows of the sample that are searched for dates, which may lie above a footer. */
  private static final int SEARCHED_ROWS = 40;

  static ColumnNames find(Sheet sheet) {
    int sample = Math.min(sheet.rows(), Sheet.SAMPLE_ROWS);
    if (sheet instanceof MemorySheet held) {
      int dates = held.dateColumn().orElseGet(() -> dateColumn(sheet, sample));
      return new ColumnNames(0, 1, dates, sheet.cells(0));
    }
    int dateColumn = dateColumn(sheet, sample);
    IntPredicate isData =
        dateColumn >= 0
            ? row -> DateText.looksLikeDate(sheet.cell(row, dateColumn))
            : row -> numbers(sheet, row) > 0 && words(sheet, row) <= words(sheet, sample - 1);
    int header = -1;
    int best = 0;
    int row = 0;
    for (; row < sample; row++) {
      boolean data = !sheet.isComment(row) && isData.test(row);
      if (data && (row + 1 == sample || !namesDates(sheet, row + 1)) && best > 0) {
        break;
      }
      int merit = data ? 0 : merit(sheet, row);
      // A later row wins a tie, since titles come first; but text alone has its names on top.
      if (merit > best || (merit == best && merit > 0 && numbers(sheet, sample - 1) > 0)) {
        best = merit;
        header = row;
      }
    }
    if (header < 0 || endsPreamble(sheet, row - 1, header)) {
      return unnamed(sheet, header < 0 ? 0 : row, sample, dateColumn);
    }
    int firstData = header + 1;
    boolean dated = dateColumn >= 0 || namesDates(sheet, header);
    if (firstData + 1 == row && dated && numbers(sheet, firstData) == 0) {
      firstData++;
    }
    return new ColumnNames(header, firstData, dateColumn, sheet.cells(header));
  }

  /** Knows the line that gives a record's last day, in the NRFA's files and in mHM's. */
  private static boolean endsPreamble(Sheet sheet, int row, int header) {
    String start = key(sheet.cell(row, 0));
    return (start.equals("data") && DateText.looksLikeDate(sheet.cell(row, 2)))
        || (start.equals("end") && header >= 0 && numbers(sheet, row) >= 3);
  }

  /** Names the columns of dated rows that have no header. */
  private static ColumnNames unnamed(Sheet sheet, int firstData, int sample, int dateColumn) {
    int width = IntStream.range(firstData, sample).map(sheet::width).max().orElse(0);
    List<String> names = new ArrayList<>();
    IntStream.rangeClosed(1, width).forEach(column -> names.add("column " + column));
    if (dateColumn >= 0 && dateColumn < width) {
      names.set(dateColumn, "date");
      return new ColumnNames(-1, firstData, dateColumn, names);
    }
    List<String> parts = List.of("year", "month", "day", "hour", "minute");
    int[] least = {1000, 1, 1, 0, 0};
    int[] most = {2999, 12, 31, 24, 59};
    for (int first = 0; first + 3 < width; first++) {
      int found = 0;
      while (found < parts.size()
          && first + found + 1 < width
          && holdsWhole(sheet, firstData, sample, first + found, least[found], most[found])) {
        found++;
      }
      if (found >= 3) {
        for (int part = 0; part < found; part++) {
          names.set(first + part, parts.get(part));
        }
        return new ColumnNames(-1, firstData, -1, names);
      }
    }
    return new ColumnNames(-1, firstData, -1, List.of());
  }

  private static boolean holdsWhole(
      Sheet sheet, int from, int to, int column, int least, int most) {
    return IntStream.range(from, to)
        .filter(row -> !sheet.isComment(row))
        .mapToObj(row -> sheet.cell(row, column))
        .allMatch(
            cell ->
                cell.matches("\\d{1,4}")
                    && Integer.parseInt(cell) >= least
                    && Integer.parseInt(cell) <= most);
  }

  /** Returns a name without the case, spacing and punctuation in which spellings differ. */
  static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder();
    plain.codePoints().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
    return key.toString().replace("mmday", "mmd").replace("degc", "c");
  }

  static boolean isDateName(String name) {
    return DATE_NAMES.contains(key(name));
  }

  /** Returns the first column with the most dates, if these are not just a few in a preamble. */
  private static int dateColumn(Sheet sheet, int sample) {
    Map<Integer, Integer> counts = new TreeMap<>();
    int numeric = 0;
    for (int row = sample - 1; row >= Math.max(0, sample - SEARCHED_ROWS); row--) {
      boolean dated = false;
      for (int column = 0; column < sheet.width(row) && !sheet.isComment(row); column++) {
        if (DateText.looksLikeDate(sheet.cell(row, column))) {
          counts.merge(column, 1, Integer::sum);
          dated = true;
        }
      }
      numeric += !dated && !sheet.isComment(row) && numbers(sheet, row) > 1 ? 1 : 0;
      if (counts.containsValue(4) || (counts.isEmpty() && numeric > 4)) {
        break;
      }
    }
    return counts.keySet().stream().max(Comparator.comparing(counts::get)).orElse(-1);
  }

  /** Ranks a row as the header: one that names the dates, then the one with the most names. */
  private static int merit(Sheet sheet, int row) {
    int words = words(sheet, row);
    boolean named = words + numbers(sheet, row) > 1 && namesDates(sheet, row);
    return (named ? 1 << 20 : 0) + (sheet.isComment(row) ? words : 2 * words);
  }

  private static boolean namesDates(Sheet sheet, int row) {
    for (int column = 0; column < sheet.width(row); column++) {
      if (isDateName(sheet.cell(row, column)) || DateCells.namesYear(sheet.cell(row, column))) {
        return true;
      }
    }
    return false;
  }

  private static int numbers(Sheet sheet, int row) {
    int count = 0;
    for (int column = 0; column < sheet.width(row); column++) {
      count += NumberText.looksLikeNumber(sheet.cell(row, column)) ? 1 : 0;
    }
    return count;
  }

  private static int words(Sheet sheet, int row) {
    int count = 0;
    for (int column = 0; column < sheet.width(row); column++) {
      String cell = sheet.cell(row, column);
      count += NumberText.isMissing(cell) || NumberText.looksLikeNumber(cell) ? 0 : 1;
    }
    return count;
  }
}
