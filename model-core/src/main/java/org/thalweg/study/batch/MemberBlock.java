package org.thalweg.study.batch;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.thalweg.io.AtomicFile;

/**
 * Some members of an ensemble, and the file that holds their discharge until all are joined. The
 * file has only little-endian doubles, member after member; its receipt says what they are.
 *
 * @param first the number of its first member in the ensemble
 * @param values how many values each member has
 */
record MemberBlock(Path file, int first, int members, int values) {
  /** A block's file while it is being written. */
  final class Writer implements AutoCloseable {
    private final AtomicFile draft = new AtomicFile(file);
    private final ByteBuffer bytes = buffer(values);

    Writer() throws IOException {}

    /** Adds the next member. */
    void add(double[] discharge) throws IOException {
      bytes.clear().asDoubleBuffer().put(discharge);
      try (FileChannel channel = FileChannel.open(draft.draft(), StandardOpenOption.APPEND)) {
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
      }
    }

    void commit() throws IOException {
      draft.commit();
    }

    @Override
    public void close() throws IOException {
      draft.close();
    }
  }

  /** Reads a stretch of each member's values into its row of {@code ensemble}. */
  void read(int from, int count, double[][] ensemble) throws IOException {
    ByteBuffer bytes = buffer(count);
    try (FileChannel channel = FileChannel.open(file)) {
      for (int member = 0; member < members; member++) {
        channel.position(((long) member * values + from) * Double.BYTES);
        bytes.clear();
        while (bytes.hasRemaining()) {
          if (channel.read(bytes) < 0) {
            throw new EOFException(file + " is cut short");
          }
        }
        bytes.flip().asDoubleBuffer().get(ensemble[first + member], 0, count);
      }
    }
  }

  private static ByteBuffer buffer(int doubles) {
    return ByteBuffer.allocate(doubles * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }
}
