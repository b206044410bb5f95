package org.thalweg.gridded.mhm;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.thalweg.io.namelist.Entry;

/**
 * One of mHM's {@code dir...} values. A file's name is appended with no separator, so {@code
 * out/b1_} gives {@code out/b1_discharge.nc}.
 */
public record Prefix(Path folder, String text) {

  /** Reads a prefix or a whole file name. */
  public static Prefix of(Path folder, Entry entry) {
    return new Prefix(folder, pathText(entry));
  }

  /** Returns text that can be part of a path. As in mHM, blanks around it do not count. */
  static String pathText(Entry entry) {
    try {
      String text = entry.text().stripLeading();
      return Path.of(text).toString().isEmpty() ? "" : text;
    } catch (InvalidPathException e) {
      throw entry.error("this is not a valid path: " + e.getReason(), "correct it");
    }
  }

  public Path file(String name) {
    return folder.resolve(text + name);
  }
}
