package org.thalweg.io.namelist;

import java.util.List;

/**
 * One {@code key(subscripts) = values} of a group.
 *
 * @param key as typed, without subscripts; a member follows a percent sign
 */
record Assignment(String key, List<Subscript> subscripts, List<Token> values, int line) {

  /** An index, or a slice whose upper bound may be left open. */
  record Subscript(int first, int last, boolean slice) {}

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
          subscripts.isEmpty() ? new Subscript(1, 1, false) : subscripts.get(axis);
      if (sliced && (element[axis] < subscript.first || element[axis] > subscript.last)) {
        return -1;
      }
      offset += stride * (element[axis] - subscript.first);
      stride *= sliced ? Math.min(subscript.last, rows) - subscript.first + 1 : rows;
    }
    return offset;
  }
}
