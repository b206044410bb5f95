package org.thalweg.forcing.field;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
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
}
