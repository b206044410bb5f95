package org.thalweg.io.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.model.InputException;

/** The trimmed cells of a file's non-empty rows, before any is known to be a header. */
sealed class Sheet permits MemorySheet {
  /** The number of leading rows from which the separator and the header are told. */
  static final int SAMPLE_ROWS = 400;

  private static final int MOST_CELLS = 20_000_000;

  private final char separator;
  // One buffer for all cells, because a string apiece takes five times the memory.
  private final StringBuilder text = new StringBuilder();
  private int[] cellStarts = new int[1024];
  private int[] rowStarts = new int[256];
  private int[] lines = new int[256];
  private int cells;
  private int rows;

  Sheet() {
    separator = ',';
  }

  Sheet(Path file, String content) {
    if (content.indexOf('\0') >= 0) {
      throw new InputException(
          file, "", "this is not a text file", "name a table of text, such as a CSV file");
    }
    separator = separatorOf(content);
    if (separator == ' ') {
      int line = 0;
      for (String row : (Iterable<String>) content.lines()::iterator) {
        add(file, Blanks.split(row), ++line);
      }
      return;
    }
    try {
      for (CsvRecord row : CsvReader.builder().fieldSeparator(separator).ofCsvRecord(content)) {
        refuseOpenQuote(file, row, content);
        add(file, row.getFields(), (int) row.getStartingLineNumber());
      }
    } catch (CsvParseException e) {
      throw new InputException(
          file,
          rows == 0 ? "" : "after line " + lines[rows - 1],
          "a row is too long, or has more than 16384 columns",
          "close any open quotation mark, and check that this is the file you meant");
    }
  }

  /** Prefers tabs and semicolons, because commas beside them are decimal marks. */
  private static char separatorOf(String content) {
    List<String> sample =
        content
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(SAMPLE_ROWS)
            .toList();
    if (Blanks.separate(sample)) {
      return ' ';
    }
    char commonest = ',';
    int most = 0;
    for (char candidate : new char[] {'\t', ';', ',', '|'}) {
      int count = 0;
      for (String line : sample) {
        count += separates(candidate, line) ? 1 : 0;
      }
      if (2 * count > sample.size()) {
        return candidate;
      }
      if (count > most) {
        most = count;
        commonest = candidate;
      }
    }
    return commonest;
  }

  private static boolean separates(char candidate, String line) {
    boolean quoted = false;
    char previous = ',';
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"';
      boolean padding = c == '\t' && (previous == ',' || previous == ';' || i == line.length() - 1);
      if (c == candidate && !quoted && !padding) {
        return true;
      }
      previous = c;
    }
    return false;
  }

  /** The parser would take the rest of the file for one cell, and so drop its rows unnoticed. */
  private static void refuseOpenQuote(Path file, CsvRecord row, String content) {
    String last = row.getField(row.getFieldCount() - 1);
    if (last.indexOf('\n') >= 0 && content.endsWith('"' + last.replace("\"", "\"\""))) {
      throw new InputException(
          file,
          "line " + row.getStartingLineNumber(),
          "a quotation mark is opened and never closed",
          "close it or remove it");
    }
  }

  private void add(Path file, List<String> fields, int line) {
    int width = fields.size();
    while (width > 0 && trim(fields.get(width - 1)).isEmpty()) {
      width--;
    }
    if (width == 0) {
      return;
    }
    reserve(file, fields.size());
    for (String field : fields) {
      text.append(trim(field));
      cellStarts[++cells] = text.length();
    }
    lines[rows] = line;
    rowStarts[++rows] = cells;
  }

  private void reserve(Path file, int width) {
    if (cells + width > MOST_CELLS) {
      throw new InputException(
          file, "", "it has more than " + MOST_CELLS + " cells", "leave out the unused columns");
    }
    if (cells + width >= cellStarts.length) {
      cellStarts = Arrays.copyOf(cellStarts, 2 * (cells + width));
    }
    if (rows + 1 >= rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, 2 * rowStarts.length);
      lines = Arrays.copyOf(lines, rowStarts.length);
    }
  }

  /** Also drops the quotation marks that a space after the separator has hidden from the parser. */
  private static String trim(String field) {
    String cell = field.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    boolean quoted = field.startsWith(" \"") && cell.length() > 1 && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }

  /** Tells whether there are commas that do not separate cells. */
  boolean hasCommaInCell() {
    return text.indexOf(",") >= 0;
  }

  char separator() {
    return separator;
  }

  int rows() {
    return rows;
  }

  int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  int line(int row) {
    return lines[row];
  }

  /** Returns a cell, which is empty beyond the end of its row. */
  String cell(int row, int column) {
    int cell = rowStarts[row] + column;
    return column < width(row) ? text.substring(cellStarts[cell], cellStarts[cell + 1]) : "";
  }

  /** Returns a column's numbers below the first row, if they need no parsing. */
  Optional<double[]> numbers(int column) {
    return Optional.empty();
  }

  /** Returns a column's dates below the first row, if they need no parsing. */
  Optional<List<Stamp>> stamps(int column) {
    return Optional.empty();
  }

  /** Returns a row's cells. */
  List<String> cells(int row) {
    return IntStream.range(0, width(row)).mapToObj(column -> cell(row, column)).toList();
  }

  /** Tells whether a row starts with {@code #}, other than as a spreadsheet's error value does. */
  boolean isComment(int row) {
    int start = cellStarts[rowStarts[row]];
    if (start == cellStarts[rowStarts[row] + 1] || text.charAt(start) != '#') {
      return false;
    }
    String first = cell(row, 0);
    return !NumberText.isMissing(first) && !first.matches("#[A-Z/0]+[!?]|#{3,}");
  }
}
