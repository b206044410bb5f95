package org.thalweg.analysis;

import java.util.Arrays;

/** Sorts in linear time values whose logarithms are spread about evenly, as those of flows are. */
final class BucketSort {
  private static final int BUCKETS_PER_VALUE = 2;
  private static final int CROWDED = 48;

  /** Buckets widen over this factor from the least value to the greatest. */
  private static final double WIDENING = 256;

  private final int[] buckets;
  private final int[] ends;

  BucketSort(int size) {
    buckets = new int[size];
    ends = new int[BUCKETS_PER_VALUE * size + 2];
  }

  /** Puts the values into another array in ascending order. */
  void sort(double[] values, double[] sorted) {
    if (!deal(values)) {
      System.arraycopy(values, 0, sorted, 0, values.length);
      Arrays.sort(sorted);
      return;
    }
    int fullest = 0;
    int total = 0;
    for (int bucket = 0; bucket < ends.length; bucket++) {
      int count = ends[bucket];
      fullest = Math.max(fullest, count);
      ends[bucket] = total;
      total += count;
    }
    for (int i = 0; i < values.length; i++) {
      sorted[ends[buckets[i]]++] = values[i];
    }
    for (int bucket = 0; fullest > CROWDED && bucket < ends.length; bucket++) {
      int start = bucket == 0 ? 0 : ends[bucket - 1];
      if (ends[bucket] - start > CROWDED) {
        Arrays.sort(sorted, start, ends[bucket]);
      }
    }
    insertionSort(sorted);
  }

  /** Counts the values into buckets; false if they span no finite range. */
  private boolean deal(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (!(value >= least && value <= greatest)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    double offset = (greatest - least) / WIDENING;
    if (!(offset > Double.MIN_NORMAL && offset < Double.MAX_VALUE / (2 * WIDENING))) {
      return false;
    }
    // The bits of a positive double rise with it, and are close to its logarithm.
    long lowest = Double.doubleToRawLongBits(offset);
    long span = Double.doubleToRawLongBits(greatest - least + offset) - lowest;
    double scale = BUCKETS_PER_VALUE * (double) values.length / span;
    Arrays.fill(ends, 0);
    for (int i = 0; i < values.length; i++) {
      buckets[i] =
          (int) ((Double.doubleToRawLongBits(values[i] - least + offset) - lowest) * scale);
      ends[buckets[i]]++;
    }
    return true;
  }

  private static void insertionSort(double[] values) {
    for (int i = 1; i < values.length; i++) {
      double value = values[i];
      int at = i;
      for (; at > 0 && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }
}
