package org.thalweg.gridded;

import java.util.function.IntUnaryOperator;

/**
 * Items sorted into numbered groups, in ascending order within each.
 *
 * @param start where each group begins in {@code members}, and at the end the number of members
 */
public record Groups(int[] start, int[] members) {

  /** Groups the items 0, 1, ..., leaving out those whose group is negative. */
  public static Groups of(int items, int groups, IntUnaryOperator groupOf) {
    int[] start = new int[groups + 1];
    for (int item = 0; item < items; item++) {
      int group = groupOf.applyAsInt(item);
      if (group >= 0) {
        start[group + 1]++;
      }
    }
    for (int group = 0; group < groups; group++) {
      start[group + 1] += start[group];
    }
    int[] next = start.clone();
    int[] members = new int[start[groups]];
    for (int item = 0; item < items; item++) {
      int group = groupOf.applyAsInt(item);
      if (group >= 0) {
        members[next[group]++] = item;
      }
    }
    return new Groups(start, members);
  }

  public int size(int group) {
    return start[group + 1] - start[group];
  }
}
