package org.thalweg.io.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tables whose cells are parted by runs of blanks, as Fortran and R write them. */
final class Blanks {
  /** A quoted cell, or a word with any units in brackets or time of day that follow it. */
  private static final Pattern CELL =
      Pattern.compile(
          "\"([^\"]*)\"|(?i:date +time)(?!\\S)|\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4} +\\d\\d?:\\d\\d\\S*"
              + "|[^\\s(\\[]+ *(?:\\([^)]*\\)|\\[[^\\]]*\\])\\S*|\\S+");

  private static final Pattern SPREAD_DATE = Pattern.compile(" *\\d{4} +\\d\\d? +\\d\\d?[ \t].*");

  private Blanks() {}

  /** Tells from a file's first lines whether blanks part its cells. */
  static boolean separate(List<String> lines) {
    int votes = 0;
    for (String line : lines.subList(Math.max(0, lines.size() - 40), lines.size())) {
      if (line.chars().anyMatch(c -> c == ';' || c == '|')
          || (line.indexOf(',') >= 0 && !hasOnlyDecimalCommas(line))) {
        votes--;
      } else if (line.indexOf('\t') >= 0) {
        // CAMELS parts a date by blanks and the values by tabs.
        votes += SPREAD_DATE.matcher(line).matches() && !hasEmptyCell(line) ? 1 : -1;
      } else {
        List<String> cells = split(line);
        votes += cells.size() > 1 && cells.stream().anyMatch(NumberText::looksLikeNumber) ? 1 : 0;
      }
    }
    return votes > 0;
  }

  private static boolean hasEmptyCell(String line) {
    return line.strip().contains("\t\t");
  }

  private static boolean hasOnlyDecimalCommas(String line) {
    if (line.strip().indexOf(' ') < 0) {
      return false;
    }
    List<String> cells = split(line);
    return cells.size() > 1
        && cells.get(0).indexOf(',') < 0
        && DateText.looksLikeDate(cells.get(0))
        && cells.stream().allMatch(cell -> !cell.contains(",") || cell.matches("-?\\d+,\\d+"));
  }

  static List<String> split(String line) {
    if (line.stripLeading().startsWith("# ")) {
      List<String> cells = split(line.stripLeading().substring(2));
      if (!cells.isEmpty()) {
        cells.set(0, "# " + cells.get(0));
      }
      return cells;
    }
    List<String> cells = new ArrayList<>();
    for (Matcher cell = CELL.matcher(line); cell.find(); ) {
      cells.add(cell.group(1) == null ? cell.group() : cell.group(1));
    }
    return cells;
  }
}
