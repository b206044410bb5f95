package org.thalweg.gridded.terrain;

import java.util.Arrays;

/** The cells that a search has reached: the lowest first, and of equal ones the earliest. */
final class Frontier {
  /** A heap in which each entry has this many children, which then share a line of the cache. */
  private static final int CHILDREN = 4;

  /** Pairs of an elevation, as bits that sort like it, and of a turn above a cell. */
  private long[] entries = new long[1024];

  private int size;
  private long turns;

  boolean isEmpty() {
    return size == 0;
  }

  void add(int cell, double elevation) {
    if (2 * size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * (size + size / 2));
    }
    long bits = Double.doubleToLongBits(elevation);
    long height = bits ^ (bits >> 63 & Long.MAX_VALUE);
    long rest = turns++ << Integer.SIZE | cell;
    int at = size++;
    while (at > 0 && !precedes((at - 1) / CHILDREN, height, rest)) {
      at = move((at - 1) / CHILDREN, at);
    }
    entries[2 * at] = height;
    entries[2 * at + 1] = rest;
  }

  /** Removes the first cell, and returns it. */
  int take() {
    int cell = (int) entries[1];
    size--;
    long height = entries[2 * size];
    long rest = entries[2 * size + 1];
    int at = 0;
    while ((long) CHILDREN * at + 1 < size) {
      int least = CHILDREN * at + 1;
      for (int child = least + 1, end = Math.min(least + CHILDREN, size); child < end; child++) {
        least = precedes(child, entries[2 * least], entries[2 * least + 1]) ? child : least;
      }
      if (!precedes(least, height, rest)) {
        break;
      }
      at = move(least, at);
    }
    entries[2 * at] = height;
    entries[2 * at + 1] = rest;
    return cell;
  }

  private boolean precedes(int at, long height, long rest) {
    return entries[2 * at] < height || (entries[2 * at] == height && entries[2 * at + 1] < rest);
  }

  private int move(int from, int to) {
    entries[2 * to] = entries[2 * from];
    entries[2 * to + 1] = entries[2 * from + 1];
    return from;
  }
}
