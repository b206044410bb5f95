package org.thalweg.gridded.terrain;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The cells that a search has reached: the lowest first, and of equal ones the earliest. Only the
 * lowest are in a heap, which so fits the cache. The others wait unsorted in narrow belts of
 * elevation.
 */
final class Frontier {
  /** A heap in which each entry has this many children, which then share a line of the cache. */
  private static final int CHILDREN = 4;

  private static final double LOWEST_BELT = -500; // m
  private static final double BELTS_PER_METRE = 8;
  private static final int BELTS = 80_000;

  /** Pairs of an elevation, as bits that sort like it, and of a turn above a cell. */
  private long[] entries = new long[1024];

  private int size;
  private final long[][] belts = new long[BELTS][];
  private final int[] beltSizes = new int[BELTS];
  private final BitSet filled = new BitSet();

  /** The highest belt whose cells go into the heap. */
  private int open = -1;

  private long turns;

  boolean isEmpty() {
    return size == 0 && filled.isEmpty();
  }

  void add(int cell, double elevation) {
    long bits = Double.doubleToLongBits(elevation);
    long height = bits ^ (bits >> 63 & Long.MAX_VALUE);
    long rest = turns++ << Integer.SIZE | cell;
    int belt =
        Math.max(0, Math.min((int) ((elevation - LOWEST_BELT) * BELTS_PER_METRE), BELTS - 1));
    if (belt <= open) {
      push(height, rest);
      return;
    }
    int at = beltSizes[belt];
    if (at == 0) {
      belts[belt] = new long[8];
      filled.set(belt);
    }
    belts[belt] = withRoom(belts[belt], at);
    belts[belt][2 * at] = height;
    belts[belt][2 * at + 1] = rest;
    beltSizes[belt]++;
  }

  private static long[] withRoom(long[] pairs, int used) {
    return 2 * used < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * (used + used / 2));
  }

  private void openNextBelt() {
    open = filled.nextSetBit(open + 1);
    filled.clear(open);
    for (int at = 0; at < beltSizes[open]; at++) {
      push(belts[open][2 * at], belts[open][2 * at + 1]);
    }
    belts[open] = null;
  }

  private void push(long height, long rest) {
    entries = withRoom(entries, size);
    int at = size++;
    while (at > 0 && !precedes((at - 1) / CHILDREN, height, rest)) {
      at = move((at - 1) / CHILDREN, at);
    }
    entries[2 * at] = height;
    entries[2 * at + 1] = rest;
  }

  /** Removes the first cell, and returns it. */
  int take() {
    if (size == 0) {
      openNextBelt();
    }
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
