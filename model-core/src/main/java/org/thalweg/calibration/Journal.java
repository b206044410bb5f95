package org.thalweg.calibration;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
 *
 * <p>Where a method asked for more than the objective, that comes before the 12 bytes and counts in
 * their check: the slope along each dimension in single precision, or each of several objectives.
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
  private final InputStream saved;
  private final boolean sameArithmetic;

  /** Where the entries that have been recalled end. */
  private long recalled;

  private boolean replaying = true;

  private Journal(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    String header = header(file, channel);
    this.sameArithmetic = header.lines().anyMatch(ARITHMETIC::equals);
    this.recalled = header.getBytes(StandardCharsets.UTF_8).length + 2L;
    this.saved = new BufferedInputStream(Channels.newInputStream(channel.position(recalled)));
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

  /** Tells whether entries are still being recalled, and none has been written. */
  boolean replaying() {
    return replaying;
  }

  /**
   * Returns the next saved row if it belongs to this vector. If not, writing must start.
   *
   * @param extras how many values follow the objective in a row
   * @param single whether these are in single precision
   */
  Optional<double[]> recall(double[] vector, int extras, boolean single) {
    int length = bytes(extras, single);
    ByteBuffer entry;
    try {
      entry = ByteBuffer.wrap(saved.readNBytes(length));
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    if (entry.remaining() < length) {
      return Optional.empty();
    }
    double[] row = new double[1 + extras];
    for (int i = 1; i < row.length; i++) {
      row[i] = single ? entry.getFloat() : entry.getDouble();
    }
    row[0] = entry.getDouble();
    if (Double.isNaN(row[0]) || entry.getInt() != check(vector, row)) {
      return Optional.empty();
    }
    recalled += length;
    return Optional.of(row);
  }

  /** Drops whatever has not been recalled, so that new entries follow the recalled ones. */
  void startWriting() throws IOException {
    if (replaying) {
      replaying = false;
      channel.truncate(recalled).position(recalled);
    }
  }

  void append(double[][] vectors, double[][] rows, boolean single) throws IOException {
    ByteBuffer entries = ByteBuffer.allocate(rows.length * bytes(rows[0].length - 1, single));
    for (int i = 0; i < rows.length; i++) {
      for (int k = 1; k < rows[i].length; k++) {
        if (single) {
          entries.putFloat((float) rows[i][k]);
        } else {
          entries.putDouble(rows[i][k]);
        }
      }
      entries.putDouble(rows[i][0]).putInt(check(vectors[i], rows[i]));
    }
    for (entries.flip(); entries.hasRemaining(); ) {
      channel.write(entries);
    }
  }

  void markFinished() throws IOException {
    startWriting();
    append(new double[1][0], new double[][] {{Double.NaN}}, false);
  }

  private static int bytes(int extras, boolean single) {
    return extras * (single ? Float.BYTES : Double.BYTES) + ENTRY_BYTES;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static int check(double[] vector, double[] row) {
    ByteBuffer bytes = ByteBuffer.allocate((vector.length + row.length) * Double.BYTES);
    bytes.asDoubleBuffer().put(vector).put(row);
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
