package org.thalweg.io.csv;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Where a sheet's column names are, below any title.
 *
 * @param row the row of names, or -1 if the data start at once
 * @param firstData the first row below the names and any row of units
 * @param dateColumn the first column that is written as dates, or -1
 */
record Header(int row, int firstData, int dateColumn) {
  private static final Set<String> DATE_NAMES =
      Set.of("date", "datetime", "time", "timestamp", "day", "dates", "datum", "fecha");

  static Header find(Sheet sheet) {
    int sample = Math.min(sheet.rows(), Sheet.SAMPLE_ROWS);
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
    int firstData = header + 1;
    if (header >= 0 && firstData + 1 == row && dateColumn >= 0 && numbers(sheet, firstData) == 0) {
      firstData++;
    }
    return new Header(header, firstData, dateColumn);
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

  private static int dateColumn(Sheet sheet, int sample) {
    for (int row = sample - 1; row >= Math.max(0, sample - 4); row--) {
      for (int column = 0; column < sheet.width(row) && !sheet.isComment(row); column++) {
        if (DateText.looksLikeDate(sheet.cell(row, column))) {
          return column;
        }
      }
    }
    return -1;
  }

  /** Ranks a row as the header: one that names the dates, then the one with the most names. */
  private static int merit(Sheet sheet, int row) {
    int words = words(sheet, row);
    boolean named = words + numbers(sheet, row) > 1 && namesDates(sheet, row);
    return (named ? 1 << 20 : 0) + (sheet.isComment(row) ? words : 2 * words);
  }

  private static boolean namesDates(Sheet sheet, int row) {
    for (int column = 0; column < sheet.width(row); column++) {
      if (isDateName(sheet.cell(row, column))) {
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
