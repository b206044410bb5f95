package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.thalweg.io.TextFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

/**
 * One of mHM's free-format text files: fields between blanks, tabs or commas. Blank lines do not
 * count.
 */
final class TextTable {
  private static final long LIMIT = 512L << 20;
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[^,]*\\s[^,]*(\\s-?\\d+,\\d+(?=\\s|$)[^,]*)+");

  private final Path file;
  private final String text;
  private int at;
  private int lineNumber;
  private final List<String> fields = new ArrayList<>();

  TextTable(Path file) {
    this.file = file;
    this.text = TextFile.read(file, LIMIT);
  }

  /** Passes a line of free text, which may be blank. */
  void skipLine() {
    readLine();
  }

  private String readLine() {
    int end = text.indexOf('\n', at);
    String line = text.substring(Math.min(at, text.length()), end < 0 ? text.length() : end);
    at = end < 0 ? text.length() : end + 1;
    lineNumber++;
    return line;
  }

  /** Moves to the next line that has fields, and tells whether there is one. */
  boolean next() {
    fields.clear();
    while (fields.isEmpty() && at < text.length()) {
      String line = readLine();
      if (line.indexOf(',') >= 0 && line.length() < 1000 && DECIMAL_COMMA.matcher(line).matches()) {
        throw error("the numbers have decimal commas", "write decimals with a point");
      }
      int start = 0;
      for (int i = 0; i <= line.length(); i++) {
        if (i == line.length() || line.charAt(i) <= ' ' || line.charAt(i) == ',') {
          if (i > start) {
            fields.add(line.substring(start, i));
          }
          start = i + 1;
        }
      }
    }
    return !fields.isEmpty();
  }

  /** Moves to a line that must be there. */
  void next(String what) {
    if (!next()) {
      throw error(
          "the file ends before " + what,
          "add what is missing, or correct the count in the header");
    }
  }

  /** Reads the two lines that start a look-up table, and returns the count that the first gives. */
  int header(String counted) {
    next("the number of " + counted);
    int count = integer(1, "the number of " + counted, 1, 10_000_000);
    next("the line of column titles");
    return count;
  }

  double number(int field, String what) {
    if (field >= fields.size()) {
      throw error(what + " is missing", "give it as field " + (field + 1) + " of the line");
    }
    String word = fields.get(field);
    try {
      double value = Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
      if (!Double.isInfinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, with the infinite values.
    }
    throw error(
        "'" + word + "' is not a number",
        "give " + what + " as field " + (field + 1) + " of the line");
  }

  double number(int field, String what, Range range) {
    double value = number(field, what);
    if (!range.contains(value)) {
      throw error(what + " cannot be " + fields.get(field), "it must be " + range);
    }
    return value;
  }

  int integer(int field, String what, int lowest, int highest) {
    double value = number(field, what, new Range(lowest, highest));
    if (value != Math.rint(value)) {
      throw error(what + " cannot be " + fields.get(field), "give a whole number");
    }
    return (int) value;
  }

  String place() {
    return "line " + lineNumber;
  }

  InputException error(String cause, String remedy) {
    return new InputException(file, place(), cause, remedy);
  }
}
