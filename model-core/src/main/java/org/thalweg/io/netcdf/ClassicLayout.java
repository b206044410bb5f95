package org.thalweg.io.netcdf;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import org.thalweg.model.InputException;

/**
 * Walks the header of a CDF-1, CDF-2 or CDF-5 file to find where its data end. Both libraries
 * return made-up values for what lies past the end of such a file, and trust every count in it.
 * Source: NetCDF User's Guide, File Format Specifications.
 */
final class ClassicLayout {
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
  private static final int LAST_CLASSIC_TYPE = 6;
  private static final int MOST_DIMENSIONS = 1 << 16;
  private static final long STREAMING = -1;

  private final Path path;
  private final DataInputStream in;
  private final int version;
  private final long fileLength;

  /** Prepares to read from just after the four magic bytes. */
  ClassicLayout(Path path, DataInputStream in, int version, long fileLength) {
    this.path = path;
    this.in = in;
    this.version = version;
    this.fileLength = fileLength;
  }

  /** Returns the least length of a whole file. */
  long end() throws IOException {
    long records = version == 5 ? in.readLong() : in.readInt();
    check(records >= STREAMING);
    long[] dimensions = dimensions();
    skipAttributes();
    try {
      return endOfVariables(dimensions, records);
    } catch (ArithmeticException e) {
      throw damaged();
    }
  }

  private long endOfVariables(long[] dimensions, long records) throws IOException {
    long end = 0;
    long endOfFirstRecord = 0;
    long recordBytes = 0;
    int recordVariables = 0;
    for (long left = listLength(); left > 0; left--) {
      skip(count());
      boolean perRecord = false;
      long values = 1;
      for (long rank = count(); rank > 0; rank--) {
        long id = count();
        check(id < dimensions.length);
        perRecord |= dimensions[(int) id] == 0;
        values = Math.multiplyExact(values, Math.max(1, dimensions[(int) id]));
      }
      skipAttributes();
      long bytes = Math.multiplyExact(values, typeBytes());
      in.skipNBytes(version == 5 ? Long.BYTES : Integer.BYTES);
      long begin = version == 1 ? in.readInt() : in.readLong();
      check(begin > 0);
      if (perRecord) {
        endOfFirstRecord = Math.max(endOfFirstRecord, Math.addExact(begin, bytes));
        // Records are padded, unless they hold a single variable.
        recordBytes =
            ++recordVariables == 1 ? bytes : Math.addExact(padded(recordBytes), padded(bytes));
      } else {
        end = Math.max(end, Math.addExact(begin, bytes));
      }
    }
    return records <= 0
        ? end
        : Math.max(
            end, Math.addExact(endOfFirstRecord, Math.multiplyExact(records - 1, recordBytes)));
  }

  private long[] dimensions() throws IOException {
    long count = listLength();
    check(count <= MOST_DIMENSIONS);
    long[] lengths = new long[(int) count];
    for (int i = 0; i < lengths.length; i++) {
      skip(count());
      lengths[i] = count();
    }
    return lengths;
  }

  private void skipAttributes() throws IOException {
    for (long left = listLength(); left > 0; left--) {
      skip(count());
      int width = typeBytes();
      skip(Math.min(count(), fileLength) * width);
    }
  }

  private long listLength() throws IOException {
    in.skipNBytes(Integer.BYTES);
    return count();
  }

  private int typeBytes() throws IOException {
    int type = in.readInt();
    check(type > 0 && type < TYPE_BYTES.length && (version == 5 || type <= LAST_CLASSIC_TYPE));
    return TYPE_BYTES[type];
  }

  private long count() throws IOException {
    long count = version == 5 ? in.readLong() : in.readInt();
    check(count >= 0);
    return count;
  }

  private void skip(long bytes) throws IOException {
    if (bytes >= fileLength) {
      throw new EOFException();
    }
    in.skipNBytes(padded(bytes));
  }

  private static long padded(long bytes) {
    return Math.addExact(bytes, 3) & ~3L;
  }

  private void check(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  private InputException damaged() {
    return new InputException(path, "", "its header is damaged", "fetch or write the file again");
  }
}
