package org.thalweg.routing.graph;

import java.util.Arrays;

/** A stack of numbers, which a pass forwards leaves for the pass backwards. */
public final class Trail {
  private double[] values = new double[0];
  private int size;

  /** Adds a range of an array. */
  public void push(double[] array, int from, int to) {
    if (size + to - from > values.length) {
      values = Arrays.copyOf(values, Math.max(size + to - from, size + size / 2));
    }
    System.arraycopy(array, from, values, size, to - from);
    size += to - from;
  }

  public void push(double[] array) {
    push(array, 0, array.length);
  }

  /** Moves the last numbers into a range of an array. */
  public void pop(double[] array, int from, int to) {
    size -= to - from;
    System.arraycopy(values, size, array, from, to - from);
  }

  public void pop(double[] array) {
    pop(array, 0, array.length);
  }

  /** Returns a copy of all that it holds. */
  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /**
   * Returns a trail that holds these numbers, which it leaves unchanged while it is only popped.
   */
  public static Trail of(double[] saved) {
    Trail trail = new Trail();
    trail.values = saved;
    trail.size = saved.length;
    return trail;
  }
}
