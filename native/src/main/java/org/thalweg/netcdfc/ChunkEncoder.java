package org.thalweg.netcdfc;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.util.zip.Deflater;

/**
 * Does the work of HDF5's shuffle and deflate filters. Up to the default level it looks only for
 * runs of one byte, which is most of what there is to find in shuffled floating-point maps.
 */
final class ChunkEncoder {
  private static final int HIGHEST_QUICK_LEVEL = 6;

  /** The bytes of a number that hold its sign, its exponent and its leading digits. */
  private static final int LEADING_BYTES = 2;

  private static final boolean BIG_ENDIAN = ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN;

  private final int level;
  private final RunDeflater quick = new RunDeflater();
  private byte[] shuffled = new byte[0];
  private long[] bits = new long[0];

  ChunkEncoder(int level) {
    this.level = level;
  }

  /** Returns a chunk of doubles, or of the floats nearest to them, in the machine's byte order. */
  byte[] encode(double[] values, boolean asFloats) {
    int width = asFloats ? Float.BYTES : Double.BYTES;
    if (bits.length != values.length || shuffled.length != values.length * width) {
      bits = new long[values.length];
      shuffled = new byte[values.length * width];
    }
    toBits(values, asFloats);
    for (int plane = 0; plane < width; plane++) {
      copyPlane(Byte.SIZE * (BIG_ENDIAN ? width - 1 - plane : plane), plane * values.length);
    }
    int split = values.length * (BIG_ENDIAN ? LEADING_BYTES : width - LEADING_BYTES);
    return level <= HIGHEST_QUICK_LEVEL ? quick.deflate(shuffled, split) : deflateFully();
  }

  private void toBits(double[] values, boolean asFloats) {
    for (int i = 0; i < values.length; i++) {
      bits[i] =
          asFloats
              ? Float.floatToRawIntBits((float) values[i])
              : Double.doubleToRawLongBits(values[i]);
    }
  }

  private void copyPlane(int shift, int offset) {
    for (int i = 0; i < bits.length; i++) {
      shuffled[offset + i] = (byte) (bits[i] >>> shift);
    }
  }

  private byte[] deflateFully() {
    Deflater deflater = new Deflater(level);
    try {
      deflater.setInput(shuffled);
      deflater.finish();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 14];
      while (!deflater.finished()) {
        out.write(buffer, 0, deflater.deflate(buffer));
      }
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
