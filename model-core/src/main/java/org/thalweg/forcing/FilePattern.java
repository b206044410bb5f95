package org.thalweg.forcing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.thalweg.model.InputException;

/** Finds files by a pattern for their names. */
public final class FilePattern {
  private FilePattern() {}

  /**
   * Returns the files that a pattern names, in the order of their names. Any part of it may hold
   * {@code *}, {@code ?}, {@code [0-9]} or <code>{a,b}</code>.
   *
   * @param folder what a relative pattern starts from
   */
  public static List<Path> matching(Path folder, String pattern) {
    Path whole = folder.resolve(pattern);
    Path written = folder.getFileSystem().getPath(pattern);
    int fixed = 0;
    while (fixed < written.getNameCount()
        && !written.getName(fixed).toString().matches(".*[*?\\[{].*")) {
      fixed++;
    }
    if (fixed == written.getNameCount() || Files.exists(whole)) {
      return List.of(whole);
    }
    Path rest = written.subpath(fixed, written.getNameCount());
    Path base = whole.toAbsolutePath();
    for (int i = 0; i < rest.getNameCount(); i++) {
      base = base.getParent();
    }
    List<Path> files = Files.isDirectory(base) ? walk(base, rest) : List.of();
    if (files.isEmpty()) {
      throw new InputException(whole, "", "no file matches this pattern", "correct the pattern");
    }
    return files;
  }

  /** Tells whether a text is a pattern that some files match. */
  public static boolean namesFiles(Path folder, String text) {
    try {
      return matching(folder, text).stream().anyMatch(Files::isRegularFile);
    } catch (InputException noMatch) {
      return false;
    }
  }

  private static List<Path> walk(Path base, Path pattern) {
    try (Stream<Path> files =
        Files.walk(base, pattern.getNameCount(), FileVisitOption.FOLLOW_LINKS)) {
      PathMatcher matcher = base.getFileSystem().getPathMatcher("glob:" + pattern);
      return files
          .filter(file -> matcher.matches(base.relativize(file)) && !Files.isDirectory(file))
          .filter(file -> !file.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (PatternSyntaxException e) {
      throw new InputException(
          base.resolve(pattern),
          "",
          "this is not a file pattern (" + e.getDescription() + ")",
          "correct it");
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          base, "", "it cannot be listed (" + e.getMessage() + ")", "make it readable");
    }
  }
}
