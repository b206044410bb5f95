package org.thalweg.bridge;

import com.sun.jna.Native;
import java.nio.DoubleBuffer;
import org.thalweg.bmi.coupling.CoupledVariable;
import org.thalweg.bmi.coupling.Coupling;

/** The buffer from which C serves one variable. It exists from the variable's first use. */
final class SharedValues implements AutoCloseable {
  // The bits of enum Flag.
  private static final long FRESH = 1;
  private static final long WANTED = 2;
  private static final long PINNED = 4;
  private static final long DIRTY = 8;
  private static final long ACCEPTED = 16;

  private final Coupling coupling;
  private final Table table;
  private final int index;
  private final CoupledVariable port;
  private final long address;
  private final DoubleBuffer buffer;

  /** Scratch space, or the coupling's live array once the host holds a pointer. */
  private double[] values;

  SharedValues(Coupling coupling, Table table, int index, CoupledVariable port) {
    this.coupling = coupling;
    this.table = table;
    this.index = index;
    this.port = port;
    this.values = new double[port.size()];
    long bytes = (long) Double.BYTES * port.size();
    this.address = Heap.allocate(bytes);
    this.buffer = Heap.view(address, bytes).asDoubleBuffer();
    table.setValues(index, address);
  }

  /** Fills the buffer with the model's values. */
  void fetch() {
    if (!has(PINNED)) {
      coupling.get(port, values);
    }
    buffer.put(0, values);
    raise(FRESH);
  }

  /** Keeps the buffer current from now on. */
  void pin() {
    values = coupling.pointer(port);
    raise(PINNED);
    fetch();
  }

  /** Takes over what the host has written through its pointer, before the model is used. */
  void collectPointer() {
    if (has(PINNED) && port.settable()) {
      buffer.get(0, values);
    }
  }

  /** Sets the input that C has checked and kept, before the model is used. */
  void collectInput() {
    if (has(DIRTY)) {
      lower(DIRTY);
      buffer.get(0, values);
      coupling.set(port, values);
    }
  }

  boolean isAnotherNameOf(SharedValues other) {
    return other != this && other.port.variable() == port.variable();
  }

  /** Lets C check and keep this input's values, until Java next needs them. */
  void letCAccept() {
    raise(ACCEPTED);
  }

  /** Has every value come to Java at once, as it must when an input is used under two names. */
  void takeBack() {
    collectInput();
    lower(ACCEPTED);
  }

  /** Follows a change in the model: at once behind a pointer, else when it is next read. */
  void expire() {
    if (has(PINNED)) {
      fetch();
    } else if (!has(DIRTY)) {
      lower(FRESH);
    }
  }

  /** Spares the host a crossing after a step, if it read the variable after the one before. */
  void anticipate() {
    if (has(WANTED) && !has(FRESH)) {
      lower(WANTED);
      fetch();
    }
  }

  @Override
  public void close() {
    Native.free(address);
  }

  private boolean has(long flag) {
    return (table.flags(index) & flag) != 0;
  }

  private void raise(long flag) {
    table.setFlags(index, table.flags(index) | flag);
  }

  private void lower(long flag) {
    table.setFlags(index, table.flags(index) & ~flag);
  }
}
