package org.thalweg.python.wire;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Arrays;

/**
 * An array in C's memory that becomes a NumPy array without another copy. It holds nothing until it
 * is filled. Threads may fill different parts at once.
 */
public final class SharedArray {
  private final String type;
  private final long[] shape;
  private final long size;
  private final long address;

  SharedArray(String type, int itemBytes, long... shape) {
    this.type = type;
    this.shape = shape.clone();
    this.size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    this.address = Native.malloc(Math.max(1, size * itemBytes));
    if (address == 0) {
      throw new IllegalArgumentException(
          "there is no room for a result of %s values, or %d MB; ask for less at a time"
              .formatted(Arrays.toString(shape), (size * itemBytes) >> 20));
    }
  }

  /** Writes values from a position on, counted with the last index running fastest. */
  public void put(long position, double[] values, int from, int count) {
    if (position < 0 || position + count > size) {
      throw new IndexOutOfBoundsException(position + count);
    }
    pointer().write(position * Double.BYTES, values, from, count);
  }

  public void put(long position, double[] values) {
    put(position, values, 0, values.length);
  }

  Pointer pointer() {
    return new Pointer(address);
  }

  long address() {
    return address;
  }

  String type() {
    return type;
  }

  long[] shape() {
    return shape.clone();
  }

  void free() {
    Native.free(address);
  }
}
