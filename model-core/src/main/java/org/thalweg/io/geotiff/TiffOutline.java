package org.thalweg.io.geotiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.compression.DeflateCompression;

/** Checks for the kinds of damage on which the library would never end, or exhaust the memory. */
final class TiffOutline {
  private static final int CLASSIC = 42;
  private static final int ENTRY_BYTES = 12;
  private static final int MOST_IMAGES = 64;

  private TiffOutline() {}

  /** Tells whether the chain of directories ends, and no entry has more values than the file. */
  static boolean isSound(byte[] bytes) {
    try {
      ByteBuffer file = ByteBuffer.wrap(bytes);
      file.order(file.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = file.getInt(4);
      for (int image = 0; image < MOST_IMAGES && directory != 0; image++) {
        int end = directory + 2 + ENTRY_BYTES * Short.toUnsignedInt(file.getShort(directory));
        for (int entry = directory + 2; entry < end; entry += ENTRY_BYTES) {
          if (Integer.toUnsignedLong(file.getInt(entry + 4)) > bytes.length) {
            return false;
          }
        }
        directory = file.getInt(end);
      }
      return file.getShort(2) == CLASSIC && directory == 0;
    } catch (IndexOutOfBoundsException cutShort) {
      return false;
    }
  }

  /** Tells whether every strip or tile lies within the file and, if deflated, comes to an end. */
  static boolean hasSoundBlocks(byte[] bytes, FileDirectory image) {
    List<? extends Number> starts =
        image.isTiled() ? image.getTileOffsets() : image.getStripOffsets();
    List<Number> lengths = image.isTiled() ? image.getTileByteCounts() : image.getStripByteCounts();
    boolean deflated = image.getDecoder() instanceof DeflateCompression;
    for (int block = 0; block < starts.size(); block++) {
      long start = starts.get(block).longValue();
      long length = lengths.get(block).longValue();
      if (start + length > bytes.length
          || (deflated && !inflates(bytes, (int) start, (int) length))) {
        return false;
      }
    }
    return true;
  }

  private static boolean inflates(byte[] bytes, int start, int length) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(bytes, start, length);
      byte[] scratch = new byte[8192];
      boolean progress = true;
      while (progress && !inflater.finished()) {
        progress = inflater.inflate(scratch) > 0;
      }
      return inflater.finished();
    } catch (DataFormatException damaged) {
      return false;
    } finally {
      inflater.end();
    }
  }
}
