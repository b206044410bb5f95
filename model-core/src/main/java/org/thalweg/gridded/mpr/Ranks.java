package org.thalweg.gridded.mpr;

/** Searches sorted values that may repeat. */
final class Ranks {
  private Ranks() {}

  /** Returns the first position in a range whose value is above a limit, or the range's end. */
  static int firstAbove(double[] sorted, int from, int to, double limit) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
