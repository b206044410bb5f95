package org.thalweg.calibration;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.zip.CRC32;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.LockFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/**
 * The saved state of a search: what was asked for, and the objective of each evaluation in order.
 *
 * <p>The file begins with lines of UTF-8: {@code thalweg calibration state VERSION}, one {@code
 * key: value} line per setting, and an empty line. Each evaluation then adds 12 big-endian bytes:
 * its objective, and the CRC-32 of its parameter vector and objective. A search that ended adds a
 * last entry whose objective is NaN. Entries are only ever appended, and a reader stops at the
 * first that does not check, so a kill at any moment costs at most one batch.
 */
final class Journal implements AutoCloseable {
  static final int VERSION = 1;

  private static final String TITLE = "thalweg calibration state ";
  private static final int ENTRY_BYTES = Double.BYTES + Integer.BYTES;
  private static final int LONGEST_HEADER = 1 << 16;
  private static final String START_AGAIN = "run without --resume to start again";

  /**
   * Counts the releases' changes to the last bits of results. States without it are of the first.
   */
  private static final String ARITHMETIC = "arithmetic: 2";

  /**
   * How far other arithmetic may move an objective, as a share of its size or of 1. Two solvers of
   * an implicit step differ by far more than a bit where a store is nearly full.
   */
  private static final double DRIFT = 1e-4;

  private final Path file;
  private final FileChannel channel;
  private final int headerBytes;
  private final ByteBuffer saved;
  private final boolean sameArithmetic;

  private Journal(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    String header = header(file, channel);
    this.sameArithmetic = header.lines().anyMatch(ARITHMETIC::equals);
    this.headerBytes = header.getBytes(StandardCharsets.UTF_8).length + 2;
    long longest = (Settings.MOST_EVALUATIONS + 1L) * ENTRY_BYTES;
    this.saved = read(channel, headerBytes, longest);
  }

  /** Opens a state to continue it if {@code resume} is set and it exists, or else starts one. */
  static Journal open(Path file, Map<String, String> settings, boolean resume, Notices notices)
      throws IOException {
    if (resume && Files.exists(file)) {
      requireSame(file, settings(file), settings);
    } else {
      if (resume) {
        notices.warn("there is no saved state at " + file + ", so the search starts afresh");
      }
      setAsideIfUnfinished(file, notices);
      StringBuilder header = new StringBuilder(TITLE + VERSION + "\n" + ARITHMETIC + "\n");
      settings.forEach((key, value) -> header.append(key + ": " + value + "\n"));
      AtomicFile.write(file, header.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    }
    FileChannel channel = lock(file);
    try {
      return new Journal(file, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Returns the settings with which a state was saved. */
  static Map<String, String> settings(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      Map<String, String> settings = new LinkedHashMap<>();
      header(file, channel)
          .lines()
          .map(line -> line.split(": ", 2))
          .filter(parts -> parts.length == 2)
          .forEach(parts -> settings.put(parts[0], parts[1]));
      return settings;
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  static boolean isInUse(Path file) {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return !LockFile.acquire(channel);
    } catch (IOException noSuchSearch) {
      return false;
    }
  }

  /** Tells whether a saved objective is the one that the same vector has now. */
  boolean agrees(double then, double now) {
    return now == then
        || (!sameArithmetic
            && Math.abs(now - then) <= DRIFT * Math.max(1, Math.abs(now))
            && Double.isFinite(now));
  }

  Path file() {
    return file;
  }

  /** Returns the next saved objective if it belongs to this vector. Once not, never again. */
  OptionalDouble recall(double[] vector) {
    int at = saved.position();
    if (saved.remaining() >= ENTRY_BYTES) {
      double objective = saved.getDouble();
      if (!Double.isNaN(objective) && saved.getInt() == check(vector, objective)) {
        return OptionalDouble.of(objective);
      }
    }
    saved.position(at).limit(at);
    return OptionalDouble.empty();
  }

  /** Drops whatever has not been recalled, so that new entries follow the recalled ones. */
  void startWriting() throws IOException {
    long end = (long) headerBytes + saved.position();
    channel.truncate(end).position(end);
  }

  void append(double[][] vectors, double[] objectives) throws IOException {
    ByteBuffer entries = ByteBuffer.allocate(vectors.length * ENTRY_BYTES);
    for (int i = 0; i < vectors.length; i++) {
      entries.putDouble(objectives[i]).putInt(check(vectors[i], objectives[i]));
    }
    for (entries.flip(); entries.hasRemaining(); ) {
      channel.write(entries);
    }
  }

  void markFinished() throws IOException {
    append(new double[1][0], new double[] {Double.NaN});
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static int check(double[] vector, double objective) {
    ByteBuffer bytes = ByteBuffer.allocate((vector.length + 1) * Double.BYTES);
    bytes.asDoubleBuffer().put(vector).put(objective);
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static String header(Path file, FileChannel channel) throws IOException {
    String text = StandardCharsets.UTF_8.decode(read(channel, 0, LONGEST_HEADER)).toString();
    int end = text.indexOf("\n\n");
    if (!text.startsWith(TITLE) || end < 0) {
      throw new InputException(file, "", "this is not a calibration's saved state", START_AGAIN);
    }
    if (!text.startsWith(TITLE + VERSION + "\n")) {
      throw new InputException(
          file,
          "line 1",
          "this release reads only version " + VERSION + " of the saved state",
          "resume with the release that wrote it, or " + START_AGAIN);
    }
    return text.substring(0, end);
  }

  private static ByteBuffer read(FileChannel channel, long from, long most) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate((int) Math.max(0, Math.min(most, channel.size() - from)));
    int count = 0;
    while (bytes.hasRemaining() && count >= 0) {
      count = channel.read(bytes, from + bytes.position());
    }
    return bytes.flip();
  }

  private static void requireSame(Path file, Map<String, String> saved, Map<String, String> now) {
    now.forEach(
        (key, value) -> {
          if (!value.equals(saved.getOrDefault(key, ""))) {
            throw new InputException(
                file,
                "setting '" + key + "'",
                "the search was saved with '"
                    + saved.getOrDefault(key, "")
                    + "', but now has '"
                    + value
                    + "'",
                "restore the config and options of that search, or " + START_AGAIN);
          }
        });
  }

  private static void setAsideIfUnfinished(Path file, Notices notices) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    try (FileChannel channel = lock(file)) {
      ByteBuffer last = read(channel, Math.max(0, channel.size() - ENTRY_BYTES), ENTRY_BYTES);
      if (last.remaining() == ENTRY_BYTES && Double.isNaN(last.getDouble())) {
        return;
      }
    }
    Path aside = file.resolveSibling(file.getFileName() + ".previous");
    Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
    notices.warn(
        "an unfinished search was saved here, and is now in "
            + aside
            + "; to continue that one, give it its old name back and use --resume");
  }

  private static FileChannel lock(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
    if (!LockFile.acquire(channel)) {
      channel.close();
      throw new InputException(
          file, "", "another calibration is using it", "wait for it, or choose another folder");
    }
    return channel;
  }
}
