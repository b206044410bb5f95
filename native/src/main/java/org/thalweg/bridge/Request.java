package org.thalweg.bridge;

import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** One call from C: a {@code Request} on the caller's stack, which also takes the reply. */
final class Request {
  private enum Field {
    OPERATION,
    INSTANCE,
    VARIABLE,
    TIME,
    DATA,
    SIZE,
    DIRECTORY,
    REPLY,
    ERROR
  }

  private final Pointer address;
  private final long[] fields = new long[Field.values().length];

  Request(long address) {
    this.address = new Pointer(address);
    this.address.read(0, fields, 0, fields.length);
  }

  @SuppressWarnings("EnumOrdinal")
  BridgeOperation operation() {
    return BridgeOperation.values()[(int) get(Field.OPERATION)];
  }

  /** Returns the address of the instance's table, which identifies it. */
  long instance() {
    return get(Field.INSTANCE);
  }

  int variable() {
    return (int) get(Field.VARIABLE);
  }

  double time() {
    return Double.longBitsToDouble(get(Field.TIME));
  }

  double[] values(int count) {
    return new Pointer(get(Field.DATA)).getDoubleArray(0, count);
  }

  byte[] bytes() {
    long size = get(Field.SIZE);
    if (size < 0 || size > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("no checkpoint has " + size + " bytes");
    }
    return new Pointer(get(Field.DATA)).getByteArray(0, (int) size);
  }

  /** Returns the name of a file or a variable, or a message from Python. */
  String name() {
    return text(Field.DATA);
  }

  /** Returns the host's working directory, which Java's own does not follow. */
  Path directory() {
    return Path.of(text(Field.DIRECTORY));
  }

  Path file() {
    return directory().resolve(name());
  }

  void reply(long table) {
    put(Field.REPLY, table);
  }

  /** Replies with bytes that C frees. */
  void reply(byte[] bytes) {
    put(Field.REPLY, Heap.copyOf(bytes));
    put(Field.SIZE, bytes.length);
  }

  /** Replies with a text that C frees, of which each line ends in a line feed. */
  void reply(Iterable<String> lines) {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line).append('\n'));
    reply(Heap.terminated(text.toString()));
  }

  /** Leaves a message that C frees. */
  void fail(String message) {
    put(Field.ERROR, Heap.copyOf(Heap.terminated(message)));
  }

  private String text(Field field) {
    return new Pointer(get(field)).getString(0, StandardCharsets.UTF_8.name());
  }

  @SuppressWarnings("EnumOrdinal")
  private long get(Field field) {
    return fields[field.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  private void put(Field field, long value) {
    address.setLong((long) Long.BYTES * field.ordinal(), value);
  }
}
