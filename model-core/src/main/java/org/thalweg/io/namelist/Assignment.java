package org.thalweg.io.namelist;

import java.util.List;

/**
 * One {@code key(subscripts) = values} of a group.
 *
 * @param key as typed, without subscripts; a member follows a percent sign
 */
record Assignment(String key, List<Subscript> subscripts, List<Token> values, int line) {

  /** An index, or a slice whose upper bound may be left open. */
  record Subscript(int first, int last, int step, boolean slice) {
    /** Returns how many indices of the slice come before one, or -1 if it is not among them. */
    int place(int index) {
      boolean within = step > 0 ? index >= first && index <= last : index <= first && index >= last;
      return within && (index - first) % step == 0 ? (index - first) / step : -1;
    }

    int length(int rows) {
      return (Math.min(last, rows) - first) / step + 1;
    }
  }

  /** A value as typed; a null value has no text. */
  record Token(String text, boolean quoted, int line) {
    boolean isNull() {
      return !quoted && text.isEmpty();
    }
  }

  /**
   * Returns which of the values goes to an element, or a negative number if none can. Arrays fill
   * with the first index fastest, and a list that starts at one element runs on from there.
   *
   * @param rows the length of the array's first dimension, if it has two
   */
  long offsetOf(int[] element, int rows) {
    boolean sliced = subscripts.stream().anyMatch(Subscript::slice);
    long offset = 0;
    long stride = 1;
    for (int axis = 0; axis < element.length; axis++) {
      Subscript subscript =
          subscripts.isEmpty() ? new Subscript(1, 1, 1, false) : subscripts.get(axis);
      if (sliced && subscript.place(element[axis]) < 0) {
        return -1;
      }
      offset +=
          stride * (sliced ? subscript.place(element[axis]) : element[axis] - subscript.first);
      stride *= sliced ? subscript.length(rows) : rows;
    }
    return offset;
  }
}
