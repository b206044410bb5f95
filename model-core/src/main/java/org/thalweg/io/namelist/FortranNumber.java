package org.thalweg.io.namelist;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Real numbers as Fortran reads them, such as {@code 15.}, {@code 1d-2} or {@code 1.5+3}. */
public final class FortranNumber {
  private static final Pattern REAL =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[eEdDqQ]([-+]?\\d++)|([-+]\\d++))?");

  /** A whole number of up to this many digits, and its power of ten, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private FortranNumber() {}

  /** Returns a word's value, which may be NaN or infinite, or nothing if it is no number. */
  public static OptionalDouble parse(String word) {
    long whole = 0;
    long scale = 0;
    int digits = 0;
    boolean negative = word.startsWith("-");
    for (int i = negative ? 1 : 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c >= '0' && c <= '9' && ++digits <= EXACT_DIGITS) {
        whole = 10 * whole + c - '0';
        scale *= 10;
      } else if (c == '.' && scale == 0) {
        scale = 1;
      } else {
        return parseInFull(word);
      }
    }
    double value = whole / (double) Math.max(scale, 1);
    return digits == 0 ? OptionalDouble.empty() : OptionalDouble.of(negative ? -value : value);
  }

  private static OptionalDouble parseInFull(String word) {
    Matcher parts = REAL.matcher(word);
    if (!parts.matches()) {
      return word.equalsIgnoreCase("nan") ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
    }
    String exponent = parts.group(2) != null ? parts.group(2) : parts.group(3);
    return OptionalDouble.of(
        Double.parseDouble(parts.group(1) + (exponent == null ? "" : "e" + exponent)));
  }
}
