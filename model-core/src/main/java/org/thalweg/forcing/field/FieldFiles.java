package org.thalweg.forcing.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/** Finds the files that hold a variable. */
public final class FieldFiles {
  /** What may follow the name: a year, a month, a day, or a range of them. */
  private static final String DATED = "[-_.]?\\d{4}(?:[-_.]?\\d{2}){0,6}\\.nc4?";

  private FieldFiles() {}

  /**
   * Returns {@code pre.nc} for the stem {@code pre}, or else its pieces: {@code pre_1990.nc},
   * {@code pre_1991.nc} and so on.
   */
  public static List<Path> find(Path stem, Notices notices) {
    Path whole = stem.resolveSibling(stem.getFileName() + ".nc");
    if (Files.exists(whole)) {
      return List.of(whole);
    }
    Pattern piece = Pattern.compile(Pattern.quote(stem.getFileName().toString()) + DATED);
    List<Path> pieces = new ArrayList<>();
    try (DirectoryStream<Path> folder =
        Files.newDirectoryStream(stem.toAbsolutePath().getParent())) {
      for (Path file : folder) {
        if (piece.matcher(file.getFileName().toString()).matches()) {
          pieces.add(stem.resolveSibling(file.getFileName()));
        }
      }
    } catch (IOException e) {
      throw InputException.unreadable(whole, e);
    }
    if (pieces.isEmpty()) {
      throw new InputException(
          whole,
          "",
          "the file does not exist",
          "put it there, whole or in years as "
              + stem.getFileName()
              + "_1990.nc and so on, or correct the path that names it");
    }
    pieces.sort(null);
    notices.note(
        whole
            + " is read from "
            + pieces.size()
            + " dated files, starting with "
            + pieces.get(0).getFileName()
            + ".");
    return pieces;
  }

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
