package org.thalweg.gridded.custom;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.thalweg.io.csv.ShortestDecimal;

/** The text of a config that is being written. */
final class YamlText {
  private final StringBuilder text = new StringBuilder();
  private final Path folder;

  /** Starts a config whose paths lead from a folder. */
  YamlText(Path folder) {
    this.folder = real(folder.toAbsolutePath());
  }

  /** Adds a line, in which each {@code ?} stands for a path, number, array or plain text. */
  void line(String pattern, Object... values) {
    String[] pieces = pattern.split("\\?", -1);
    for (int i = 0; i < values.length; i++) {
      text.append(pieces[i]).append(scalar(values[i]));
    }
    text.append(pieces[values.length]).append('\n');
  }

  /** Returns a value as YAML. Numbers read back with the same bits. */
  String scalar(Object value) {
    if (value instanceof Double number) {
      return new BigDecimal(ShortestDecimal.of(number)).stripTrailingZeros().toPlainString();
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers)
          .mapToObj(this::scalar)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Path path
        ? quoted(fromFolder(real(path.toAbsolutePath())))
        : value.toString();
  }

  /** A file that shares only the root with the folder keeps its absolute path. */
  private String fromFolder(Path file) {
    boolean near = folder.getNameCount() > 0 && file.getName(0).equals(folder.getName(0));
    return (near ? folder.relativize(file) : file).toString();
  }

  /** Resolves links in as much of a path as exists, since {@code ..} follows them. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.getParent() == null
          ? path
          : real(path.getParent()).resolve(path.getFileName()).normalize();
    }
  }

  static String quoted(String plain) {
    if (plain.matches("[\\w./][\\w./-]*")) {
      return plain;
    }
    StringBuilder escaped = new StringBuilder("\"");
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      escaped.append(
          c < ' ' || c == '"' || c == '\\' ? String.format(Locale.ROOT, "\\x%02x", (int) c) : c);
    }
    return escaped.append('"').toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
