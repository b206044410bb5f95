package org.thalweg.io.namelist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.namelist.Assignment.Subscript;
import org.thalweg.io.namelist.Assignment.Token;
import org.thalweg.model.InputException;

/** Splits the text of one namelist group into assignments. */
final class GroupParser {
  /** The most values in a group, with repeats such as {@code 12*0.1} written out. */
  private static final int MAX_VALUES = 100_000;

  private static final Pattern KEY =
      Pattern.compile("([A-Za-z]\\w*+)\\s*+(?:\\(([^()=]{0,80}+)\\))?\\s*+(%\\w++)?\\s*+=");
  private static final Pattern SUBSCRIPT =
      Pattern.compile(
          "\\s*+\\+?(\\d{1,6})?\\s*+(:\\s*+(\\d{1,6})?\\s*+(?::\\s*+([-+]?[1-9]\\d{0,5}))?)?\\s*+");
  private static final Pattern REPEAT = Pattern.compile("(\\d{1,18})\\*");

  private final Path file;
  private final String group;
  private final String text;
  private int at;
  private int line;
  private int values;

  GroupParser(Path file, String group, String text, int offset, int line) {
    this.file = file;
    this.group = group;
    this.text = text;
    this.at = offset;
    this.line = line;
  }

  static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  List<Assignment> assignments() {
    List<Assignment> assignments = new ArrayList<>();
    Matcher key = KEY.matcher(text);
    List<Token> list = null;
    boolean afterValue = false;
    while (!atEndOfGroup()) {
      if (key.region(at, text.length()).lookingAt()) {
        list = new ArrayList<>();
        String name = key.group(1) + (key.group(3) == null ? "" : key.group(3));
        assignments.add(new Assignment(name, subscripts(key.group(2)), list, line));
        line += (int) key.group().chars().filter(c -> c == '\n').count();
        at = key.end();
        afterValue = false;
      } else if (text.charAt(at) == ',') {
        if (list != null && !afterValue) {
          add(list, new Token("", false, line), 1);
        }
        at++;
        afterValue = false;
      } else if (list == null) {
        throw error(
            "'" + word() + "' belongs to no key", "write 'key = value', or start a comment with !");
      } else {
        readValue(list);
        afterValue = true;
      }
    }
    return assignments;
  }

  /** Skips blanks and comments, and tells whether the group ends here. */
  private boolean atEndOfGroup() {
    for (boolean comment = false; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '!' || (comment && c != '\n');
      if (c == '\n') {
        line++;
      } else if (!comment && !isBlank(c)) {
        if (c != '&' && c != '$') {
          return c == '/';
        }
        if (text.regionMatches(true, at + 1, "end", 0, 3)) {
          return true;
        }
        break;
      }
    }
    throw error("the group does not end", "close it with a slash (/) before this line");
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || c == '\u00a0';
  }

  private List<Subscript> subscripts(String typed) {
    List<Subscript> subscripts = new ArrayList<>();
    for (String part : typed == null ? new String[0] : typed.split(",", -1)) {
      Matcher bounds = SUBSCRIPT.matcher(part);
      int first = !bounds.matches() || part.isBlank() ? 0 : parse(bounds.group(1), 1);
      if (first < 1) {
        throw error("(" + typed + ") is not an index", "count from 1, as in (2), (2,1) or (1:3)");
      }
      boolean slice = bounds.group(2) != null;
      subscripts.add(
          new Subscript(
              first,
              slice ? parse(bounds.group(3), Integer.MAX_VALUE) : first,
              parse(bounds.group(4), 1),
              slice));
    }
    return subscripts;
  }

  private static int parse(String digits, int omitted) {
    return digits == null ? omitted : Integer.parseInt(digits);
  }

  private void readValue(List<Token> list) {
    long copies = 1;
    Matcher repeat = REPEAT.matcher(text).region(at, text.length());
    if (repeat.lookingAt()) {
      copies = Long.parseLong(repeat.group(1));
      at = repeat.end();
    }
    boolean quoted = at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == '"');
    int firstLine = line;
    String value = quoted ? quotedText() : word();
    if (!quoted && value.contains("=")) {
      throw error("a key cannot be made out before '" + value + "'", "write 'key(index) = value'");
    }
    add(list, new Token(value, quoted, firstLine), copies);
  }

  private void add(List<Token> list, Token token, long copies) {
    if (copies > MAX_VALUES - values) {
      throw error(
          "the group passes the limit of " + MAX_VALUES + " values", "check the repeat count");
    }
    values += (int) copies;
    list.addAll(Collections.nCopies((int) copies, token));
  }

  private String word() {
    int start = at;
    while (at < text.length() && !isBlank(text.charAt(at)) && ",/!".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private String quotedText() {
    InputException unclosed = error("a quote opens here and never closes", "add the closing quote");
    char quote = text.charAt(at++);
    StringBuilder value = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '\n') {
        line++;
      } else if (c != quote) {
        value.append(c);
      } else if (at < text.length() && text.charAt(at) == quote) {
        value.append(text.charAt(at++));
      } else if (at < text.length() && isNamePart(text.charAt(at))) {
        break; // This quote opens a later value.
      } else {
        return value.toString().stripTrailing();
      }
    }
    throw unclosed;
  }

  private InputException error(String cause, String remedy) {
    return new InputException(file, "line " + line + ", in &" + group, cause, remedy);
  }
}
