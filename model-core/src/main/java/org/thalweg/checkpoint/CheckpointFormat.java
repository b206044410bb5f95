package org.thalweg.checkpoint;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.thalweg.model.InputException;

/** The bytes of a checkpoint, laid out as {@code docs/checkpoints.md} describes. */
final class CheckpointFormat {
  /**
   * The newest format. A state that needs no more is written in format 1, which any release reads.
   */
  static final int VERSION = 2;

  /** The largest checkpoint [bytes], which is about the largest Java array. */
  static final long MAX_BYTES = 2_000_000_000L;

  private static final byte[] MAGIC = "THALWEG\n".getBytes(StandardCharsets.US_ASCII);

  /** The magic text, the version and the length. */
  static final int HEADER_BYTES = MAGIC.length + Integer.BYTES + Long.BYTES;

  private static final int CHECKSUM_BYTES = Integer.BYTES;

  private CheckpointFormat() {}

  static byte[] encode(Snapshot state) {
    long length = length(state);
    if (length > MAX_BYTES) {
      throw new IllegalStateException(
          "the state takes " + length + " bytes; a checkpoint holds at most " + MAX_BYTES);
    }
    ByteBuffer out = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
    out.put(MAGIC).putInt(version(state)).putLong(length);
    putText(out, state.family());
    putText(out, state.identity());
    out.putLong(state.date().toEpochSecond(ZoneOffset.UTC));
    putValues(out, state.parameters());
    putArrays(out, state.variables());
    if (version(state) > 1) {
      out.putInt(state.traits().size());
      state
          .traits()
          .forEach(
              (name, digest) -> {
                putText(out, name);
                putText(out, digest);
              });
      putArrays(out, state.derived());
    }
    return out.putInt(checksum(out.array())).array();
  }

  static Snapshot decode(Path source, byte[] bytes) {
    checkHeader(source, bytes, bytes.length);
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int end = bytes.length - CHECKSUM_BYTES;
    if (in.getInt(end) != checksum(bytes)) {
      throw damaged(source, "its checksum does not match its content");
    }
    in.position(HEADER_BYTES).limit(end);
    try {
      Snapshot state = body(in, in.getInt(MAGIC.length));
      if (!in.hasRemaining()) {
        return state;
      }
    } catch (BufferUnderflowException | DateTimeException e) {
      throw damaged(source, "an entry is cut short or impossible");
    }
    throw damaged(source, "there are bytes after its last entry");
  }

  /** Refuses what its first {@link #HEADER_BYTES} and its size show to be no usable checkpoint. */
  static void checkHeader(Path source, byte[] start, long size) {
    if (start.length < HEADER_BYTES
        || !Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new InputException(
          source,
          "",
          "this is not a Thalweg checkpoint",
          "use one that --save-state or a coupler's save_state wrote");
    }
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    int version = header.position(MAGIC.length).getInt();
    if (version < 1 || version > VERSION) {
      throw new InputException(
          source,
          "",
          "the checkpoint has format "
              + version
              + ", and this release reads formats 1 to "
              + VERSION,
          "use the Thalweg that wrote it, or a newer one");
    }
    long length = header.getLong();
    if (length != size || size > MAX_BYTES) {
      throw damaged(source, "it has " + size + " bytes where its header says " + length);
    }
  }

  private static int version(Snapshot state) {
    return state.traits().isEmpty() && state.derived().isEmpty() ? 1 : VERSION;
  }

  private static Snapshot body(ByteBuffer in, int version) {
    String family = text(in);
    String identity = text(in);
    LocalDateTime date = LocalDateTime.ofEpochSecond(in.getLong(), 0, ZoneOffset.UTC);
    double[] parameters = values(in);
    Map<String, double[]> variables = arrays(in);
    Map<String, String> traits = new LinkedHashMap<>();
    for (int left = version == 1 ? 0 : count(in, 2 * Integer.BYTES); left > 0; left--) {
      traits.put(text(in), text(in));
    }
    return new Snapshot(
        family,
        identity,
        date,
        parameters,
        variables,
        traits,
        version == 1 ? Map.of() : arrays(in));
  }

  private static Map<String, double[]> arrays(ByteBuffer in) {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    for (int left = count(in, 2 * Integer.BYTES); left > 0; left--) {
      arrays.put(text(in), values(in));
    }
    return arrays;
  }

  private static long length(Snapshot state) {
    long length = (long) HEADER_BYTES + Long.BYTES + CHECKSUM_BYTES;
    length += length(state.family()) + length(state.identity()) + length(state.parameters());
    length += length(state.variables());
    if (version(state) > 1) {
      length += Integer.BYTES + length(state.derived());
      for (Map.Entry<String, String> trait : state.traits().entrySet()) {
        length += length(trait.getKey()) + length(trait.getValue());
      }
    }
    return length;
  }

  private static long length(Map<String, double[]> arrays) {
    long length = Integer.BYTES;
    for (Map.Entry<String, double[]> array : arrays.entrySet()) {
      length += length(array.getKey()) + length(array.getValue());
    }
    return length;
  }

  private static long length(String text) {
    return (long) Integer.BYTES + text.getBytes(StandardCharsets.UTF_8).length;
  }

  private static long length(double[] values) {
    return Integer.BYTES + (long) Double.BYTES * values.length;
  }

  private static void putArrays(ByteBuffer out, Map<String, double[]> arrays) {
    out.putInt(arrays.size());
    arrays.forEach(
        (name, values) -> {
          putText(out, name);
          putValues(out, values);
        });
  }

  private static void putText(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.putInt(bytes.length).put(bytes);
  }

  private static void putValues(ByteBuffer out, double[] values) {
    out.putInt(values.length).asDoubleBuffer().put(values);
    out.position(out.position() + Double.BYTES * values.length);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[count(in, 1)];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static double[] values(ByteBuffer in) {
    double[] values = new double[count(in, Double.BYTES)];
    in.asDoubleBuffer().get(values);
    in.position(in.position() + Double.BYTES * values.length);
    return values;
  }

  /** Reads a number of items, and checks that they can follow before room is made for them. */
  private static int count(ByteBuffer in, int bytesEach) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / bytesEach) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private static int checksum(byte[] whole) {
    CRC32 crc = new CRC32();
    crc.update(whole, 0, whole.length - CHECKSUM_BYTES);
    return (int) crc.getValue();
  }

  private static InputException damaged(Path source, String sign) {
    return new InputException(
        source, "", "the checkpoint is damaged: " + sign, "use a whole copy, or save it again");
  }
}
