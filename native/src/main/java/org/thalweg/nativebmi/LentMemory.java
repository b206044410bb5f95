package org.thalweg.nativebmi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Memory that is lent to C for one call, with a guard behind it that shows an overrun. */
final class LentMemory implements AutoCloseable {
  /** The size of BMI's buffers for names, types and units. */
  static final int TEXT_BYTES = 2048;

  private static final int GUARD_BYTES = 256;
  private static final byte GUARD = (byte) 0xA5;

  private final Memory memory;
  private final long size;

  LentMemory(long size) {
    this.size = size;
    this.memory = new Memory(size + GUARD_BYTES);
    memory.clear(size);
    memory.setMemory(size, GUARD_BYTES, GUARD);
  }

  /** Makes a block of the first values of an array. */
  static LentMemory of(ItemType type, double[] values, int count) {
    LentMemory block = new LentMemory((long) type.bytes() * count);
    ByteBuffer bytes = block.bytes();
    for (int i = 0; i < count; i++) {
      type.put(bytes, i, values[i]);
    }
    return block;
  }

  static double[] widen(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  Pointer pointer() {
    return memory;
  }

  void copyTo(ItemType type, double[] values) {
    ByteBuffer bytes = bytes();
    for (int i = 0; i < size / type.bytes(); i++) {
      values[i] = type.get(bytes, i);
    }
  }

  /** Returns the text in one of the buffers of {@link #TEXT_BYTES} of which the block consists. */
  String text(int index) {
    byte[] letters = memory.getByteArray((long) index * TEXT_BYTES, TEXT_BYTES);
    for (int length = 0; length < letters.length; length++) {
      if (letters[length] == 0) {
        return new String(letters, 0, length, StandardCharsets.UTF_8);
      }
    }
    throw new BrokenComponentException("a text does not end within " + TEXT_BYTES + " bytes");
  }

  void checkGuard(Slot after) {
    for (byte guard : memory.getByteArray(size, GUARD_BYTES)) {
      if (guard != GUARD) {
        throw new BrokenComponentException(after + " wrote past its buffer of " + size + " bytes");
      }
    }
  }

  /** Overwrites the memory and frees it, so that a component that kept it shows its fault. */
  @Override
  public void close() {
    memory.setMemory(0, size, GUARD);
    memory.close();
  }

  ByteBuffer bytes() {
    return memory.getByteBuffer(0, size + GUARD_BYTES).order(ByteOrder.nativeOrder());
  }
}
