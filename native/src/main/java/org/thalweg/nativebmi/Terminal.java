package org.thalweg.nativebmi;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** One variable of a component as a single number, with a buffer that serves every step. */
final class Terminal implements AutoCloseable {
  private final Component component;
  private final LentMemory name;
  private final ItemType type;
  private final int count;
  private final LentMemory block;
  private final ByteBuffer bytes;

  Terminal(Component component, String name, ItemType type, int count) {
    this.component = component;
    this.name = new LentMemory(name.getBytes(StandardCharsets.UTF_8).length + 1L);
    this.name.pointer().setString(0, name, StandardCharsets.UTF_8.name());
    this.type = type;
    this.count = count;
    this.block = new LentMemory((long) type.bytes() * count);
    this.bytes = block.bytes();
  }

  /** Gives every item this value. */
  void set(double value) {
    for (int i = 0; i < count; i++) {
      type.put(bytes, i, type.floating() ? value : Math.rint(value));
    }
    component.call(Slot.SET_VALUE, name.pointer(), block.pointer());
  }

  /** Returns the first item. */
  double get() {
    component.call(Slot.GET_VALUE, name.pointer(), block);
    return type.get(bytes, 0);
  }

  @Override
  public void close() {
    name.close();
    block.close();
  }
}
