package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thalweg.io.TextFile;
import org.thalweg.io.namelist.FortranNumber;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

/**
 * One of mHM's text files, read as Fortran reads a list: fields between blanks, tabs or commas,
 * with quotes around text and repeats such as {@code 12*0.5}. Blank lines do not count.
 */
final class TextTable {
  private static final long LIMIT = 512L << 20;
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[^,]*\\s[^,]*(\\s-?\\d+,\\d+(?=\\s|$)[^,]*)+");

  private static final Pattern REPEAT = Pattern.compile("([1-9]\\d{0,2})\\*(.*)");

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
    return readOn();
  }

  /** Adds the fields of the next line that has any. */
  private boolean readOn() {
    int before = fields.size();
    while (fields.size() == before && at < text.length()) {
      String line = readLine();
      if (line.indexOf(',') >= 0 && line.length() < 1000 && DECIMAL_COMMA.matcher(line).matches()) {
        throw error("the numbers have decimal commas", "write decimals with a point");
      }
      split(line.toCharArray());
    }
    return fields.size() > before;
  }

  /** Two commas leave a field empty between them, unless no other follows on the line. */
  private void split(char[] line) {
    int before = fields.size();
    int commas = 0;
    for (int i = 0; i < line.length; i++) {
      if (line[i] == ',') {
        commas++;
      } else if (line[i] > ' ') {
        for (; commas > 1 && fields.size() > before; commas--) {
          fields.add("");
        }
        commas = 0;
        int end = endOfField(line, i);
        add(new String(line, i, end - i));
        i = end - 1;
      }
    }
  }

  private static int endOfField(char[] line, int start) {
    int end = start + 1;
    if (line[start] == '"' || line[start] == '\'') {
      for (int i = end; i < line.length; i++) {
        if (line[i] == line[start] && (++i == line.length || line[i] != line[start])) {
          end = i;
          break;
        }
      }
    }
    while (end < line.length && line[end] > ' ' && line[end] != ',') {
      end++;
    }
    return end;
  }

  private void add(String field) {
    Matcher repeat = field.indexOf('*') > 0 ? REPEAT.matcher(field) : null;
    if (repeat != null && repeat.matches()) {
      fields.addAll(Collections.nCopies(Integer.parseInt(repeat.group(1)), repeat.group(2)));
    } else {
      fields.add(field);
    }
  }

  /**
   * Lets a row that has fewer fields than it needs run on over the next lines. If those bring more
   * numbers than that, they are a row of their own, and this one stays short.
   */
  void complete(int needed) {
    int size = fields.size();
    int from = at;
    int firstLine = lineNumber;
    boolean more = true;
    while (more && fields.size() < needed) {
      more = readOn();
    }
    if (size < needed
        && (!more || IntStream.range(needed, fields.size()).anyMatch(this::isNumber))) {
      fields.subList(size, fields.size()).clear();
      at = from;
      lineNumber = firstLine;
    }
  }

  boolean isNumber(int field) {
    return field < fields.size() && FortranNumber.parse(fields.get(field)).isPresent();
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
    complete(2);
    int count = integer(1, "the number of " + counted, 1, 10_000_000);
    next("the line of column titles");
    return count;
  }

  /** Tells whether a field is R's or Python's word for a missing value. */
  boolean isMissing(int field) {
    return field < fields.size() && fields.get(field).matches("(?i)na|nan|n/a");
  }

  double number(int field, String what) {
    String word = field < fields.size() ? fields.get(field) : "";
    if (word.isEmpty()) {
      throw error(what + " is missing", "give it as field " + (field + 1) + " of the line");
    }
    OptionalDouble value = FortranNumber.parse(word);
    if (value.isPresent() && !Double.isInfinite(value.getAsDouble())) {
      return value.getAsDouble();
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
