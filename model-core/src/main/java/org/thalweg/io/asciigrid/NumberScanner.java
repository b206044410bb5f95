package org.thalweg.io.asciigrid;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.thalweg.model.InputException;

/** Reads numbers separated by blanks or commas straight from bytes, since maps hold millions. */
final class NumberScanner {

  /** A header line, with its label in lower case. */
  record Labelled(String label, double value) {}

  /** A whole number of up to this many digits, and its power of ten, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONGEST_QUOTED = 40;

  private final Path file;
  private final byte[] bytes;
  private int at;

  NumberScanner(Path file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  int bytesLeft() {
    return bytes.length - at;
  }

  /** Moves to the next field, and tells whether there is one. */
  boolean hasMore() {
    int i = at;
    while (i < bytes.length && isSeparator(bytes[i])) {
      i++;
    }
    at = i;
    return i < bytes.length;
  }

  /** Tells whether the next field is a word other than NaN. */
  boolean atLabel() {
    if (!hasMore() || !Character.isLetter(bytes[at])) {
      return false;
    }
    int start = at;
    boolean label = !word().equalsIgnoreCase("nan");
    at = start;
    return label;
  }

  Labelled labelled(String what) {
    if (atLabel()) {
      String label = word().toLowerCase(Locale.ROOT);
      if (hasMore()) {
        Labelled entry = new Labelled(label, number());
        if (at + 1 < bytes.length && bytes[at] == ',' && Character.isDigit(bytes[at + 1])) {
          throw error("the number has a decimal comma", "write decimals with a point");
        }
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
          at++;
        }
        return entry;
      }
    }
    throw error(
        "the header lacks the line for " + what,
        "start the file with ncols, nrows, xllcorner, yllcorner, cellsize and NODATA_value");
  }

  /** Reads up to {@code count} numbers, turning the no-data value into NaN. Returns how many. */
  int numbers(double[] into, int offset, int count, double noData) {
    for (int i = 0; i < count; i++) {
      if (!hasMore()) {
        return i;
      }
      double value = number();
      into[offset + i] = value == noData ? Double.NaN : value;
    }
    return count;
  }

  private double number() {
    int i = at;
    boolean negative = bytes[i] == '-';
    i += negative ? 1 : 0;
    long whole = 0;
    long scale = 0;
    int digits = 0;
    for (; i < bytes.length; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0 && digit <= 9) {
        whole = 10 * whole + digit;
        scale *= 10;
        digits++;
      } else if (bytes[i] == '.' && scale == 0) {
        scale = 1;
      } else {
        break;
      }
    }
    if (digits == 0 || digits > EXACT_DIGITS || (i < bytes.length && !isSeparator(bytes[i]))) {
      return unusualNumber();
    }
    at = i;
    double value = scale > 1 ? whole / (double) scale : (double) whole;
    return negative ? -value : value;
  }

  private double unusualNumber() {
    String word = word();
    if (word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan")) {
      return Double.NaN;
    }
    try {
      double value = Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, with the infinite values.
    }
    throw error(
        "'" + word.substring(0, Math.min(word.length(), LONGEST_QUOTED)) + "' is not a number",
        "write a number, or the header's no-data value");
  }

  private String word() {
    int start = at;
    while (at < bytes.length && !isSeparator(bytes[at])) {
      at++;
    }
    return new String(bytes, start, at - start, StandardCharsets.UTF_8);
  }

  private static boolean isSeparator(byte b) {
    return (b >= 0 && b <= ' ') || b == ',';
  }

  InputException error(String cause, String remedy) {
    int line = 1;
    for (int i = 0; i < Math.min(at, bytes.length - 1); i++) {
      line += bytes[i] == '\n' ? 1 : 0;
    }
    return new InputException(file, "line " + line, cause, remedy);
  }
}
