package org.thalweg.io;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * A config, a table or a NetCDF data set that a host program hands over. Until it is closed, its
 * path serves the readers in place of a file's, so that it is checked and converted as a file is.
 */
public final class MemoryFile implements AutoCloseable {
  private static final Map<Path, MemoryFile> OPEN = new ConcurrentHashMap<>();
  private static final AtomicLong SERIAL = new AtomicLong();

  private static final Pattern DATA = Pattern.compile("/?<([^<>/]+) #d\\d+>");
  private static final Pattern ROW = Pattern.compile("( #d\\d+>(?:,|:[^\\n]* on)) line ");
  private static final Pattern CONFIG = Pattern.compile(" #c\\d+>(, line \\d+)?");

  private final Path path;
  private final FileFormat format;
  private final Object content;

  private MemoryFile(Path path, FileFormat format, Object content) {
    this.path = path;
    this.format = format;
    this.content = content;
  }

  /** Holds the text of a config, whose relative paths start in a folder. */
  public static MemoryFile config(Path folder, String name, String text) {
    return open(folder.toAbsolutePath().resolve(unique(name, 'c')), FileFormat.TEXT, text);
  }

  /** Holds what the reader of a format knows how to {@linkplain #find find}. */
  public static MemoryFile data(String name, FileFormat format, Object content) {
    return open(Path.of("/", unique(name, 'd')), format, content);
  }

  private static String unique(String name, char kind) {
    return "<" + name.replaceAll("[^\\w .-]", "_") + " #" + kind + SERIAL.incrementAndGet() + ">";
  }

  private static MemoryFile open(Path path, FileFormat format, Object content) {
    MemoryFile file = new MemoryFile(path, format, content);
    OPEN.put(path, file);
    return file;
  }

  /** Returns what is held under a path, if it is of that kind. */
  public static <T> Optional<T> find(Path path, Class<T> kind) {
    return Optional.ofNullable(OPEN.get(path))
        .map(file -> file.content)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  public static boolean exists(Path path) {
    return OPEN.containsKey(path);
  }

  static Optional<FileFormat> format(Path path) {
    return Optional.ofNullable(OPEN.get(path)).map(file -> file.format);
  }

  /** Rids a message of serial numbers, and of the lines of a text that the user never saw. */
  public static String plain(String message) {
    if (!message.contains(" #")) {
      return message;
    }
    String withRows = ROW.matcher(message).replaceAll("$1 row ");
    return CONFIG.matcher(DATA.matcher(withRows).replaceAll("<$1>")).replaceAll(">");
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    OPEN.remove(path);
  }
}
