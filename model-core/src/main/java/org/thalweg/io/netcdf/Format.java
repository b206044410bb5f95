package org.thalweg.io.netcdf;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.thalweg.io.FileFormat;
import org.thalweg.model.InputException;

/** The kinds of NetCDF file, told by their first bytes. */
enum Format {
  CLASSIC("NetCDF-3"),
  CDF5("CDF-5 (64-bit data)"),
  HDF5("NetCDF-4"),
  NEWER_HDF5("HDF5 1.10 or later (superblock 3)");

  private static final long HDF5_SIGNATURE = 0x894844460d0a1a0aL;
  private static final int CDF = 0x434446;

  private final String label;

  Format(String label) {
    this.label = label;
  }

  boolean needsNetcdfC() {
    return this == CDF5 || this == NEWER_HDF5;
  }

  /** Finds a file's format, and refuses a file that ends before its header says it should. */
  static Format inspect(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw InputException.unreadable(path, new IOException("it is not a regular file"));
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      long length = Files.size(path);
      int magic = length < Integer.BYTES ? 0 : in.readInt();
      int version = magic & 0xff;
      if (magic >>> 8 != CDF || !(version == 1 || version == 2 || version == 5)) {
        return inspectHdf5(path, length);
      }
      requireLength(path, length, new ClassicLayout(path, in, version, length).end());
      return version == 5 ? CDF5 : CLASSIC;
    } catch (EOFException e) {
      throw truncated(path, "it ends inside its header");
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  /** Reads the superblock, which is at byte 0, 512, 1024, 2048 and so on. */
  private static Format inspectHdf5(Path path, long length) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      for (long at = 0; at + Long.BYTES <= length; at = Math.max(512, 2 * at)) {
        file.seek(at);
        if (file.readLong() == HDF5_SIGNATURE) {
          byte[] bytes = new byte[48];
          file.readFully(bytes);
          ByteBuffer block = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
          int version = bytes[0];
          if (bytes[version < 2 ? 5 : 1] == Long.BYTES) {
            requireLength(path, length, block.getLong(version == 0 ? 32 : version == 1 ? 36 : 20));
          }
          return version < 3 ? HDF5 : NEWER_HDF5;
        }
      }
    }
    throw FileFormat.of(path).refusal(path, "NetCDF", "name a NetCDF file");
  }

  private static void requireLength(Path path, long length, long needed) {
    if (length < needed) {
      throw truncated(path, "it has " + length + " bytes, and its header calls for " + needed);
    }
  }

  private static InputException truncated(Path path, String evidence) {
    return new InputException(
        path, "", "the file is truncated: " + evidence, "fetch or write the file again");
  }

  @Override
  public String toString() {
    return label;
  }
}
