package org.thalweg.structure;

import java.util.Optional;
import java.util.stream.Collectors;

/** A file of the {@link Library}. It opens with a comment: a title, and then its papers. */
public record LibraryEntry(String name, String text) {
  private static final String COMMENT = "# ";

  /** Returns the entry of that name, if there is one. */
  public static Optional<LibraryEntry> of(String name) {
    return Library.text(name).map(text -> new LibraryEntry(name, text));
  }

  public Structure structure() {
    return Library.structure(name);
  }

  /** Returns the opening comment, without its worked example. */
  public String description() {
    return text.lines()
        .takeWhile(line -> line.startsWith(COMMENT) && !line.startsWith(COMMENT + "Example:"))
        .map(line -> line.substring(COMMENT.length()))
        .collect(Collectors.joining(" "));
  }

  /** Returns the first sentence of that. */
  public String title() {
    return description().split("\\.( |$)", 2)[0];
  }

  /** Returns all that follows the opening comment. */
  public String equations() {
    return text.lines()
        .dropWhile(line -> line.startsWith(COMMENT))
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
