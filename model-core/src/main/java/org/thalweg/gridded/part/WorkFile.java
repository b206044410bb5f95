package org.thalweg.gridded.part;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices.Notice;

/**
 * The binary files that the jobs of a cut domain pass to each other. Their receipts vouch for them,
 * and another release makes them again, so they are no stored format.
 */
final class WorkFile {
  private static final String MARK = "Thalweg part 1";

  private WorkFile() {}

  interface Reader<T> {
    T read(In in) throws IOException;
  }

  static <T> T read(Path file, Reader<T> reader) {
    try (In in = new In(file)) {
      return reader.read(in);
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  static InputException damaged(Path file, IOException cause) {
    return Files.isReadable(file)
        ? new InputException(file, "", "this working file is damaged", "give the command again")
        : InputException.unreadable(file, cause);
  }

  static final class Out extends DataOutputStream {
    Out(Path file) throws IOException {
      super(new BufferedOutputStream(Files.newOutputStream(file)));
      writeUTF(MARK);
    }

    void ints(int... values) throws IOException {
      writeInt(values.length);
      for (int value : values) {
        writeInt(value);
      }
    }

    void doubles(double... values) throws IOException {
      writeInt(values.length);
      for (double value : values) {
        writeDouble(value);
      }
    }

    void rows(double[][] rows) throws IOException {
      writeInt(rows.length);
      for (double[] row : rows) {
        doubles(row);
      }
    }

    void notices(List<Notice> notices) throws IOException {
      writeInt(notices.size());
      for (Notice notice : notices) {
        writeBoolean(notice.warning());
        bytes(notice.text().getBytes(StandardCharsets.UTF_8));
      }
    }

    void bytes(byte[] values) throws IOException {
      writeInt(values.length);
      write(values);
    }
  }

  static final class In extends DataInputStream {
    private final long length;

    In(Path file) throws IOException {
      super(new BufferedInputStream(Files.newInputStream(file)));
      try {
        length = Files.size(file);
        if (!readUTF().equals(MARK)) {
          throw new IOException("another kind of file");
        }
      } catch (IOException e) {
        close();
        throw e;
      }
    }

    /** Reads a number of items, each of which takes at least so many bytes. */
    int count(int bytes) throws IOException {
      int count = readInt();
      if (count < 0 || count > length / bytes) {
        throw new IOException("more items than the file can hold");
      }
      return count;
    }

    int[] ints() throws IOException {
      int[] values = new int[count(Integer.BYTES)];
      for (int i = 0; i < values.length; i++) {
        values[i] = readInt();
      }
      return values;
    }

    double[] doubles() throws IOException {
      double[] values = new double[count(Double.BYTES)];
      for (int i = 0; i < values.length; i++) {
        values[i] = readDouble();
      }
      return values;
    }

    double[][] rows() throws IOException {
      double[][] rows = new double[count(Integer.BYTES)][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = doubles();
      }
      return rows;
    }

    List<Notice> notices() throws IOException {
      List<Notice> notices = new ArrayList<>();
      for (int left = count(Integer.BYTES); left > 0; left--) {
        notices.add(new Notice(readBoolean(), new String(bytes(), StandardCharsets.UTF_8)));
      }
      return notices;
    }

    byte[] bytes() throws IOException {
      byte[] values = new byte[count(1)];
      readFully(values);
      return values;
    }
  }
}
