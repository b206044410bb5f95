package org.thalweg.io.csv;

import java.util.Locale;
import java.util.Set;

/** The spellings of one number, and of none. */
final class NumberText {
  private static final Set<String> MISSING =
      Set.of(
          "", "nan", "-nan", "na", "n/a", "n.a.", "#n/a", "#na", "#nv", "<na>", "null", "none",
          "nil", "missing", "nodata", "no data", "-", "--", "---", "\u2013", "\u2014", "?", ".");
  private static final double[] MISSING_CODES = {
    -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999
  };
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;

  private NumberText() {}

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Tells whether a value is one of the runs of nines that stand for a gap in a time series. */
  static boolean isMissingCode(double value) {
    for (int i = 0; i < MISSING_CODES.length && value <= MISSING_CODES[i]; i++) {
      if (value == MISSING_CODES[i]) {
        return true;
      }
    }
    return false;
  }

  static boolean looksLikeNumber(String cell) {
    return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
  }

  /** Returns the value of a number with that decimal mark and any grouped thousands, or NaN. */
  static double parse(String cell, char mark) {
    double value = parseUngrouped(cell, mark);
    return Double.isNaN(value) ? parseUngrouped(ungroup(cell, mark), mark) : value;
  }

  /** Returns the value of a number without grouped thousands, or NaN. */
  static double parseUngrouped(String cell, char mark) {
    int at = signLength(cell, 0);
    long significand = 0;
    int digits = 0;
    int significant = 0;
    int decimals = -1;
    for (; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if (isDigit(c)) {
        significand = 10 * significand + (c - '0');
        digits++;
        significant += significant > 0 || c != '0' ? 1 : 0;
        decimals += decimals >= 0 ? 1 : 0;
      } else if (c == mark && decimals < 0) {
        decimals = 0;
      } else {
        break;
      }
    }
    if (digits == 0 || digits > LONGEST || (at < cell.length() && !isExponent(cell, at))) {
      return Double.NaN;
    }
    if (at == cell.length() && significant <= EXACT_DIGITS && decimals < POWERS_OF_TEN.length) {
      // Both operands are exact, so the quotient is correctly rounded (Clinger, 1990).
      double value = significand / POWERS_OF_TEN[Math.max(decimals, 0)];
      return signLength(cell, 0) == 1 && cell.charAt(0) != '+' ? -value : value;
    }
    return Double.parseDouble(
        cell.replace(mark, '.').replace('\u2212', '-').replace('D', 'e').replace('d', 'e'));
  }

  private static boolean isExponent(String cell, int at) {
    int first = at + 1 + signLength(cell, at + 1);
    int end = endOfDigits(cell, first);
    return "eEdD".indexOf(cell.charAt(at)) >= 0 && end > first && end == cell.length();
  }

  /** Returns a cell without the marks between its groups of three digits, if it has only such. */
  private static String ungroup(String cell, char mark) {
    int first = signLength(cell, 0);
    int at = endOfDigits(cell, first);
    if (at == first || at - first > 3 || cell.charAt(first) == '0') {
      return cell;
    }
    StringBuilder plain = new StringBuilder().append(cell, 0, at);
    while (at < cell.length() && cell.charAt(at) != mark) {
      if (".,' \u2019".indexOf(cell.charAt(at)) < 0 || endOfDigits(cell, at + 1) != at + 4) {
        return cell;
      }
      plain.append(cell, at + 1, at + 4);
      at += 4;
    }
    return plain.append(cell, at, cell.length()).toString();
  }

  private static int signLength(String cell, int at) {
    return at < cell.length() && "+-\u2212".indexOf(cell.charAt(at)) >= 0 ? 1 : 0;
  }

  static int endOfDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && isDigit(cell.charAt(at))) {
      at++;
    }
    return at;
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
