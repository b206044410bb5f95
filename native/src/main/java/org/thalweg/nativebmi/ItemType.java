package org.thalweg.nativebmi;

import com.sun.jna.Native;
import java.nio.Buffer;
import java.nio.ByteBuffer;

/**
 * A numeric C type, whose values Java sees as doubles.
 *
 * @param bytes the size of one value
 */
record ItemType(String name, int bytes, boolean floating, boolean unsigned) {
  static final ItemType DOUBLE = named("double");
  static final ItemType INT = named("int");

  static ItemType named(String name) {
    boolean unsigned = name.startsWith("unsigned ");
    int bytes =
        switch (unsigned ? name.substring("unsigned ".length()) : name) {
          case "double", "long long" -> Long.BYTES;
          case "long" -> Native.LONG_SIZE;
          case "float", "int" -> Integer.BYTES;
          case "short" -> Short.BYTES;
          default ->
              throw new UnsupportedOperationException("'" + name + "' is not a numeric C type");
        };
    return new ItemType(name, bytes, name.equals("double") || name.equals("float"), unsigned);
  }

  double get(ByteBuffer buffer, int index) {
    int at = index * bytes;
    if (floating) {
      return bytes == Double.BYTES ? buffer.getDouble(at) : buffer.getFloat(at);
    }
    double signed =
        switch (bytes) {
          case Short.BYTES -> buffer.getShort(at);
          case Integer.BYTES -> buffer.getInt(at);
          default -> (double) buffer.getLong(at);
        };
    return unsigned && signed < 0 ? signed + Math.scalb(1.0, Byte.SIZE * bytes) : signed;
  }

  void put(ByteBuffer buffer, int index, double value) {
    int at = index * bytes;
    if (floating && bytes == Double.BYTES) {
      buffer.putDouble(at, value);
    } else if (floating) {
      buffer.putFloat(at, (float) value);
    } else if (bytes == Short.BYTES) {
      buffer.putShort(at, (short) (long) value);
    } else if (bytes == Integer.BYTES) {
      buffer.putInt(at, (int) (long) value);
    } else {
      buffer.putLong(at, (long) value);
    }
  }

  /** Returns the NIO buffer of this type over the same memory. */
  Buffer view(ByteBuffer buffer) {
    return switch (bytes) {
      case Short.BYTES -> buffer.asShortBuffer();
      case Integer.BYTES -> floating ? buffer.asFloatBuffer() : buffer.asIntBuffer();
      default -> floating ? buffer.asDoubleBuffer() : buffer.asLongBuffer();
    };
  }
}
