package org.thalweg.netcdfc;

import java.util.Arrays;

/**
 * A canonical prefix code as deflate uses it (RFC 1951, section 3.2.2).
 *
 * @param lengths each symbol's number of bits; 0 if it does not occur
 * @param bits each symbol's code, with the bit that is sent first in the lowest place
 */
record HuffmanCode(int[] lengths, int[] bits) {
  private static final int LONGEST = 15;
  private static final int SYMBOL_BITS = 16;

  /** Builds the code for these frequencies, at least two of which must be above 0. */
  static HuffmanCode of(int[] frequencies) {
    long[] sorted = new long[frequencies.length];
    int used = 0;
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      if (frequencies[symbol] > 0) {
        sorted[used++] = (long) frequencies[symbol] << SYMBOL_BITS | symbol;
      }
    }
    Arrays.sort(sorted, 0, used);
    int[] depths = depths(sorted, used, 1);
    // Treating the rarest symbols as less rare shortens the longest codes.
    for (long floor = 4; depths[0] > LONGEST; floor *= 4) {
      depths = depths(sorted, used, floor);
    }
    int[] lengths = new int[frequencies.length];
    for (int leaf = 0; leaf < used; leaf++) {
      lengths[(int) sorted[leaf] & ((1 << SYMBOL_BITS) - 1)] = depths[leaf];
    }
    return new HuffmanCode(lengths, canonical(lengths));
  }

  /** Merges the two lightest of the sorted leaves and the nodes made so far (van Leeuwen 1976). */
  private static int[] depths(long[] sorted, int leaves, long floor) {
    long[] weights = new long[2 * leaves - 1];
    int[] parents = new int[weights.length];
    for (int leaf = 0; leaf < leaves; leaf++) {
      weights[leaf] = Math.max(floor, sorted[leaf] >> SYMBOL_BITS);
    }
    int leaf = 0;
    int inner = leaves;
    for (int node = leaves; node < weights.length; node++) {
      for (int child = 0; child < 2; child++) {
        boolean takeLeaf = leaf < leaves && (inner == node || weights[leaf] <= weights[inner]);
        int lightest = takeLeaf ? leaf++ : inner++;
        weights[node] += weights[lightest];
        parents[lightest] = node;
      }
    }
    int[] depths = new int[weights.length];
    for (int node = weights.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return depths;
  }

  private static int[] canonical(int[] lengths) {
    int[] counts = new int[LONGEST + 1];
    for (int length : lengths) {
      counts[length]++;
    }
    int[] next = new int[LONGEST + 1];
    for (int length = 2; length <= LONGEST; length++) {
      next[length] = (next[length - 1] + counts[length - 1]) << 1;
    }
    int[] bits = new int[lengths.length];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] > 0) {
        bits[symbol] =
            Integer.reverse(next[lengths[symbol]]++) >>> (Integer.SIZE - lengths[symbol]);
      }
    }
    return bits;
  }
}
