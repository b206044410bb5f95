package org.thalweg.io.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import ucar.unidata.io.RandomAccessFile;

/**
 * Reads one slab of a chunked variable. netcdf-java spends longer on each small chunk than it takes
 * to inflate it, and walks the index to its end on every read. This is only a short cut: whatever
 * is unusual, such as a chunk that was never written, is left to the library.
 *
 * <p>Source: HDF5 File Format Specification 3.0, section III.A.1, version 1 B-trees.
 */
final class ChunkReader {
  /** "TREE", as a little-endian number. */
  private static final int SIGNATURE = 0x45455254;

  private static final int NODE_HEADER_BYTES = 24;

  private final RandomAccessFile file;
  private final ChunkLayout layout;
  private final int[] origin;
  private final int[] count;
  private final double[] into;
  private final int rank;
  private final int values;
  private final byte[] plain;
  private final Inflater inflater = new Inflater();
  private byte[] stored = new byte[0];

  /** Where the last chunk that was read starts. */
  private int[] corner = new int[0];

  private long filled;

  private ChunkReader(
      RandomAccessFile file, ChunkLayout layout, int[] origin, int[] count, double[] into) {
    this.file = file;
    this.layout = layout;
    this.origin = origin;
    this.count = count;
    this.into = into;
    this.rank = origin.length;
    this.values = layout.values();
    // One byte more lets the inflater reach the end of its stream, and so its checksum.
    this.plain = new byte[values * layout.type().bytes() + 1];
  }

  /** Reads a slab, and tells whether every value of it was found. */
  static boolean read(
      RandomAccessFile file, ChunkLayout layout, int[] origin, int[] count, double[] into) {
    ChunkReader reader = new ChunkReader(file, layout, origin, count, into);
    long wanted = 1;
    for (int length : count) {
      wanted *= length;
    }
    try {
      reader.visit(layout.tree(), Byte.MAX_VALUE);
      return reader.filled == wanted;
    } catch (IOException | DataFormatException e) {
      return false;
    } finally {
      reader.inflater.end();
    }
  }

  private void visit(long address, int parentLevel) throws IOException, DataFormatException {
    byte[] header = bytesAt(address, NODE_HEADER_BYTES, new byte[NODE_HEADER_BYTES]);
    int level = header[5];
    require(
        number(header, 0, 1, 4) == SIGNATURE
            && header[4] == 1
            && level >= 0
            && level < parentLevel);
    int entries = (int) number(header, 6, 1, 2);
    // An entry is a chunk's size, its filter mask, rank + 1 offsets and a child's address.
    int entryBytes = Long.BYTES * (rank + 3);
    byte[] node =
        bytesAt(address + NODE_HEADER_BYTES, entries * entryBytes, new byte[entries * entryBytes]);
    for (int at = 0;
        at < node.length && offset(node, at, 0) < origin[0] + count[0];
        at += entryBytes) {
      long child = number(node, at + entryBytes - Long.BYTES, 1, Long.BYTES);
      if (level == 0) {
        readChunk(node, at, child);
      } else if (at + entryBytes == node.length
          || offset(node, at + entryBytes, 0) + layout.shape()[0] > origin[0]) {
        visit(child, level);
      }
    }
  }

  private static long offset(byte[] node, int entry, int dimension) {
    return number(node, entry + Long.BYTES * (dimension + 1), 1, Long.BYTES);
  }

  private void readChunk(byte[] node, int entry, long address)
      throws IOException, DataFormatException {
    int[] start = new int[rank];
    for (int d = 0; d < rank; d++) {
      long offset = offset(node, entry, d);
      require(offset >= 0 && offset % layout.shape()[d] == 0);
      if (offset >= origin[d] + count[d] || offset + layout.shape()[d] <= origin[d]) {
        return;
      }
      start[d] = (int) offset;
    }
    // Chunks come in order, so that none can be counted twice.
    require(Arrays.compare(corner, start) < 0 && number(node, entry + Integer.BYTES, 1, 4) == 0);
    corner = start;
    decompress(address, (int) number(node, entry, 1, 4));
    copy(0, 0, 0);
  }

  private void decompress(long address, int size) throws IOException, DataFormatException {
    int expected = plain.length - 1;
    if (!layout.deflated()) {
      require(size == expected);
      bytesAt(address, size, plain);
      return;
    }
    require(size > 0 && size <= 2 * expected + 1024);
    stored = bytesAt(address, size, stored.length < size ? new byte[size] : stored);
    inflater.reset();
    inflater.setInput(stored, 0, size);
    require(inflater.inflate(plain) == expected && inflater.finished());
  }

  /** Copies what the chunk shares with the slab, given flat indices for the earlier dimensions. */
  private void copy(int dimension, int inChunk, int inSlab) {
    int first = Math.max(origin[dimension], corner[dimension]);
    int length =
        Math.min(
            origin[dimension] + count[dimension] - first,
            layout.shape()[dimension] - (first - corner[dimension]));
    int from = inChunk * layout.shape()[dimension] + first - corner[dimension];
    int to = inSlab * count[dimension] + first - origin[dimension];
    if (dimension == rank - 1) {
      decode(from, to, length);
      filled += length;
    } else {
      for (int i = 0; i < length; i++) {
        copy(dimension + 1, from + i, to + i);
      }
    }
  }

  private void decode(int from, int to, int length) {
    NetcdfType type = layout.type();
    int width = type.bytes();
    int valueStep = layout.shuffled() ? 1 : width;
    int byteStep = layout.shuffled() ? values : 1;
    for (int i = 0; i < length; i++) {
      long bits = number(plain, (from + i) * valueStep, byteStep, width);
      if (type == NetcdfType.DOUBLE) {
        into[to + i] = Double.longBitsToDouble(bits);
      } else if (type == NetcdfType.FLOAT) {
        into[to + i] = Float.intBitsToFloat((int) bits);
      } else {
        into[to + i] = type == NetcdfType.SHORT ? (short) bits : (int) bits;
      }
    }
  }

  /** Returns an unsigned little-endian number of 2, 4 or 8 bytes that lie a step apart. */
  private static long number(byte[] bytes, int at, int step, int width) {
    long number = (bytes[at] & 0xffL) | (bytes[at + step] & 0xffL) << 8;
    if (width > 2) {
      number |= (bytes[at + 2 * step] & 0xffL) << 16 | (bytes[at + 3 * step] & 0xffL) << 24;
    }
    return width > 4 ? number | number(bytes, at + 4 * step, step, 4) << 32 : number;
  }

  private byte[] bytesAt(long address, int length, byte[] buffer) throws IOException {
    require(address > 0);
    file.seek(address);
    file.readFully(buffer, 0, length);
    return buffer;
  }

  private static void require(boolean usual) throws IOException {
    if (!usual) {
      throw new IOException("the chunks are not laid out in the usual way");
    }
  }
}
