package org.thalweg.io.asciigrid;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.thalweg.io.TextFile;
import org.thalweg.model.InputException;

/** Reads numbers separated by blanks or commas straight from a file, since maps hold millions. */
final class NumberScanner implements AutoCloseable {

  /** A header line, with its label in lower case. */
  record Labelled(String label, double value) {}

  /** A whole number of up to this many digits, and its power of ten, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONGEST_QUOTED = 40;

  private static final int BUFFER_BYTES = 1 << 16;

  /** So many bytes of a field are at hand when it is read. A longer one is no number. */
  private static final int LONGEST_FIELD = 1024;

  /** The size limit of a file in UTF-16 or with a mark, which is recoded in memory. */
  private static final long RECODED_LIMIT = 1000L << 20;

  private final Path file;
  private final InputStream in;
  private final long length;

  /** Holds the file from an offset on, followed by a blank. */
  private final byte[] bytes = new byte[BUFFER_BYTES + 1];

  private final byte[] recoded;
  private long offset;
  private int at;
  private int end;

  /** Fields that start before this lie whole in the buffer. */
  private int safe;

  NumberScanner(Path file) {
    this.file = file;
    try {
      recoded = isPlain(file) ? null : TextFile.readUtf8(file, RECODED_LIMIT);
      length = recoded == null ? Files.size(file) : recoded.length;
      in = open();
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static boolean isPlain(Path file) throws IOException {
    try (InputStream start = Files.newInputStream(file)) {
      byte[] first = start.readNBytes(2);
      return first.length < 2 || (first[0] > 0 && first[1] != 0);
    }
  }

  private InputStream open() throws IOException {
    return recoded == null ? Files.newInputStream(file) : new ByteArrayInputStream(recoded);
  }

  long bytesLeft() {
    return length - offset - at;
  }

  /** Reads on if the buffer is nearly used up, and tells whether a byte is left. */
  private boolean refill() {
    if (at >= safe) {
      System.arraycopy(bytes, at, bytes, 0, end - at);
      offset += at;
      end -= at;
      at = 0;
      try {
        end += in.readNBytes(bytes, end, BUFFER_BYTES - end);
      } catch (IOException e) {
        throw InputException.unreadable(file, e);
      }
      bytes[end] = ' ';
      safe = end < BUFFER_BYTES ? end : end - LONGEST_FIELD;
    }
    return at < end;
  }

  /** Moves to the next field, and tells whether there is one. */
  boolean hasMore() {
    while (refill() && isSeparator(bytes[at])) {
      at++;
    }
    return at < end;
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
        if (at + 1 < end && bytes[at] == ',' && Character.isDigit(bytes[at + 1])) {
          throw error("the number has a decimal comma", "write decimals with a point");
        }
        while (refill() && bytes[at] != '\n' && bytes[at] != '\r') {
          at++;
        }
        return entry;
      }
    }
    throw error(
        "the header lacks the line for " + what,
        "start the file with ncols, nrows, xllcorner, yllcorner, cellsize and NODATA_value");
  }

  /**
   * Reads up to {@code count} numbers, and returns how many. The no-data value becomes NaN, also
   * where one of the two was rounded to single precision.
   */
  int numbers(double[] into, int offset, int count, double noData) {
    for (int i = 0; i < count; i++) {
      int next = at;
      while (next < safe && bytes[next] == ' ') {
        next++;
      }
      at = next;
      if ((next >= safe || isSeparator(bytes[next])) && !hasMore()) {
        return i;
      }
      double value = number();
      into[offset + i] = (float) value == (float) noData ? Double.NaN : value;
    }
    return count;
  }

  private double number() {
    byte[] text = bytes;
    boolean negative = text[at] == '-';
    int first = negative ? at + 1 : at;
    int i = first;
    long whole = 0;
    long scale = 0;
    for (; ; i++) {
      int digit = text[i] - '0';
      if (digit >= 0 && digit <= 9) {
        whole = 10 * whole + digit;
        scale *= 10;
      } else if (text[i] == '.' && scale == 0) {
        scale = 1;
      } else {
        break;
      }
    }
    int digits = i - first - (scale == 0 ? 0 : 1);
    if (digits <= 0 || digits > EXACT_DIGITS || !isSeparator(text[i])) {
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
      if (Double.isFinite(value) && word.length() < LONGEST_FIELD) {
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
    while (!isSeparator(bytes[at])) {
      at++;
    }
    return new String(bytes, start, at - start, StandardCharsets.UTF_8);
  }

  private static boolean isSeparator(byte b) {
    return (b >= 0 && b <= ' ') || b == ',';
  }

  InputException error(String cause, String remedy) {
    return new InputException(file, "line " + line(), cause, remedy);
  }

  /** Lines are counted only for a message, by reading the file again. */
  private long line() {
    long line = 1;
    try (InputStream again = new BufferedInputStream(open())) {
      for (long i = Math.min(offset + at, length - 1); i > 0; i--) {
        line += again.read() == '\n' ? 1 : 0;
      }
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    return line;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }
}
