package org.thalweg.equations.code;

import java.nio.ByteBuffer;

/**
 * What the steps of a block have noted for the way back. Each back end lays it out as suits it, so
 * the one that has written it must read it.
 */
public final class Tape {
  private static final int LINE_BYTES = 64;

  private double[] array = {};
  private ByteBuffer memory = ByteBuffer.allocate(0);

  /** Returns room for so many values in Java's heap. */
  public double[] array(int values) {
    if (array.length < values) {
      array = new double[values];
    }
    return array;
  }

  /** Returns room for so many values outside it. */
  public ByteBuffer memory(int values) {
    int bytes = Math.multiplyExact(values, Double.BYTES);
    if (!memory.isDirect() || memory.capacity() < bytes) {
      memory =
          ByteBuffer.allocateDirect(bytes + bytes / 4 + 2 * LINE_BYTES).alignedSlice(LINE_BYTES);
    }
    return memory;
  }
}
