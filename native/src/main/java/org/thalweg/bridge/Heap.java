package org.thalweg.bridge;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Memory from C's {@code malloc}, which no garbage collector frees behind the host's back. */
final class Heap {
  private Heap() {}

  static long allocate(long bytes) {
    long address = Native.malloc(Math.max(bytes, 1));
    if (address == 0) {
      throw new IllegalStateException("the process is out of memory");
    }
    return address;
  }

  static long copyOf(byte[] bytes) {
    long address = allocate(bytes.length);
    new Pointer(address).write(0, bytes, 0, bytes.length);
    return address;
  }

  /** Returns text as C has it: UTF-8, ending in a NUL. */
  static byte[] terminated(String text) {
    return (text + '\0').getBytes(StandardCharsets.UTF_8);
  }

  static ByteBuffer view(long address, long bytes) {
    return new Pointer(address).getByteBuffer(0, bytes).order(ByteOrder.nativeOrder());
  }
}
