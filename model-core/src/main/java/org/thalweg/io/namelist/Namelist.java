package org.thalweg.io.namelist;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.thalweg.io.TextFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Spelling;

/**
 * A file of Fortran namelist groups. As in Fortran, a group is parsed only when it is asked for,
 * the first of a name counts, and text outside groups is ignored. Names may be in any letter case.
 */
public final class Namelist {
  private record Start(int offset, int line) {}

  private final Path file;
  private final String text;
  private final Map<String, Start> groups = new LinkedHashMap<>();

  private Namelist(Path file, String text) {
    this.file = file;
    this.text = text;
    int line = 1;
    boolean comment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        line++;
        comment = false;
      } else if (c == '!') {
        comment = true;
      } else if (!comment && (c == '&' || c == '$')) {
        int end = i + 1;
        while (end < text.length() && GroupParser.isNamePart(text.charAt(end))) {
          end++;
        }
        groups.putIfAbsent(fold(text.substring(i + 1, end)), new Start(end, line));
      }
    }
  }

  public static Namelist read(Path file) {
    return parse(file, TextFile.read(file, TextFile.CONFIG_LIMIT));
  }

  /** Takes text, naming that file in messages. */
  public static Namelist parse(Path file, String text) {
    return new Namelist(file, text);
  }

  static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  public Path file() {
    return file;
  }

  public boolean has(String name) {
    return groups.containsKey(fold(name));
  }

  /** Returns a group that must be there. */
  public Group group(String name) {
    if (!has(name)) {
      throw new InputException(
          file,
          "",
          "the group &" + name + " is missing",
          "add it"
              + Spelling.nearest(name, groups.keySet())
                  .map(near -> ", or correct the spelling of &" + near)
                  .orElse(""));
    }
    return optionalGroup(name);
  }

  /** Returns a group, which is empty if the file lacks it. */
  public Group optionalGroup(String name) {
    Start start = groups.get(fold(name));
    return new Group(
        file,
        name,
        start == null
            ? List.of()
            : new GroupParser(file, name, text, start.offset, start.line).assignments());
  }
}
