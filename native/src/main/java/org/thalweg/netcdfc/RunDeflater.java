package org.thalweg.netcdfc;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * Writes a zlib stream (RFC 1950 and 1951) of Huffman-coded bytes and runs. Java's own deflater
 * lacks this strategy, and spends most of its time searching random digits for repeats.
 */
final class RunDeflater {
  private static final int END_OF_BLOCK = 256;
  private static final int SYMBOLS = 286;
  private static final int SHORTEST_RUN = 3;
  private static final int LONGEST_RUN = 258;

  /** A token is a byte, or this plus the length of a run that repeats the byte before. */
  private static final int RUN = 256;

  private static final int TOKENS = RUN + LONGEST_RUN + 1;

  /** More than the bytes that the headers and the checksum take. */
  private static final int OVERHEAD = 512;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private char[] tokens = new char[0];
  private byte[] out = new byte[0];
  private int size;
  private long pending;
  private int pendingBits;

  /**
   * Compresses bytes.
   *
   * @param split where their kind changes, so that the two parts are best given their own codes
   */
  byte[] deflate(byte[] bytes, int split) {
    if (tokens.length < bytes.length + 1) {
      tokens = new char[bytes.length + 1];
      // No code is longer than two bytes.
      out = new byte[2 * bytes.length + OVERHEAD];
    }
    size = 0;
    pending = 0;
    pendingBits = 0;
    put(0x0178, 16);
    block(bytes, 0, split, false);
    block(bytes, split, bytes.length, true);
    put(0, -pendingBits & 7);
    Adler32 checksum = new Adler32();
    checksum.update(bytes);
    put(Integer.toUnsignedLong(Integer.reverseBytes((int) checksum.getValue())), Integer.SIZE);
    return Arrays.copyOf(out, size);
  }

  private void block(byte[] bytes, int from, int to, boolean last) {
    int[] counts = new int[TOKENS];
    int tokenCount = tokenize(bytes, from, to, counts);
    int[] frequencies = Arrays.copyOf(Arrays.copyOf(counts, RUN), SYMBOLS);
    frequencies[END_OF_BLOCK] = 1;
    frequencies[0]++; // A code needs two symbols, even in an empty block.
    for (int length = SHORTEST_RUN; length <= LONGEST_RUN; length++) {
      frequencies[symbol(length)] += counts[RUN + length];
    }
    HuffmanCode code = HuffmanCode.of(frequencies);
    header(code, last);
    emit(tokenCount, table(code));
    put(code.bits()[END_OF_BLOCK], code.lengths()[END_OF_BLOCK]);
  }

  private int tokenize(byte[] bytes, int from, int to, int[] counts) {
    char[] found = tokens;
    int count = 0;
    int at = from;
    while (at < to) {
      byte value = bytes[at++];
      found[count++] = (char) (value & 0xff);
      counts[value & 0xff]++;
      if (at + SHORTEST_RUN <= to && bytes[at] == value && bytes[at + 1] == value) {
        int differs = Arrays.mismatch(bytes, at - 1, to - 1, bytes, at, to);
        int left = differs < 0 ? to - at : differs;
        while (left >= SHORTEST_RUN) {
          int length = Math.min(left, LONGEST_RUN);
          found[count++] = (char) (RUN + length);
          counts[RUN + length]++;
          at += length;
          left -= length;
        }
      }
    }
    return count;
  }

  /** Returns how many bits follow a run's symbol to give its exact length. */
  private static int extraBits(int length) {
    int excess = length - SHORTEST_RUN;
    return length == LONGEST_RUN ? 0 : Math.max(0, 29 - Integer.numberOfLeadingZeros(excess));
  }

  private static int symbol(int length) {
    int extra = extraBits(length);
    return length == LONGEST_RUN
        ? SYMBOLS - 1
        : END_OF_BLOCK + 1 + 4 * extra + ((length - SHORTEST_RUN) >> extra);
  }

  /** Returns each token's bits, shifted past five bits that say how many there are. */
  private static int[] table(HuffmanCode code) {
    int[] table = new int[TOKENS];
    for (int value = 0; value < RUN; value++) {
      table[value] = code.bits()[value] << 5 | code.lengths()[value];
    }
    for (int length = SHORTEST_RUN; length <= LONGEST_RUN; length++) {
      int symbolBits = code.lengths()[symbol(length)];
      int extra = (length - SHORTEST_RUN) & ((1 << extraBits(length)) - 1);
      // The last bit, a 0, is the code of the distance 1.
      int total = symbolBits + extraBits(length) + 1;
      table[RUN + length] = (code.bits()[symbol(length)] | extra << symbolBits) << 5 | total;
    }
    return table;
  }

  /** Describes a code in the plainest way the format allows: four bits for each length. */
  private void header(HuffmanCode code, boolean last) {
    put(last ? 0b101 : 0b100, 3);
    put(SYMBOLS - 257, 5);
    put(1, 5); // Two distances.
    put(15, 4); // All 19 lengths of the code for lengths, of which the first three are unused.
    for (int i = 0; i < 19; i++) {
      put(i < 3 ? 0 : 4, 3);
    }
    for (int symbol = 0; symbol < SYMBOLS + 2; symbol++) {
      put(Integer.reverse(symbol < SYMBOLS ? code.lengths()[symbol] : 1) >>> 28, 4);
    }
  }

  private void emit(int tokenCount, int[] table) {
    int pairs = tokenCount & ~1;
    for (int i = 0; i < pairs; i += 2) {
      int first = table[tokens[i]];
      int second = table[tokens[i + 1]];
      put((long) (second >>> 5) << (first & 31) | first >>> 5, (first & 31) + (second & 31));
    }
    if (pairs < tokenCount) {
      put(table[tokens[pairs]] >>> 5, table[tokens[pairs]] & 31);
    }
  }

  /** Appends up to 56 bits, the lowest first. */
  private void put(long bits, int count) {
    pending |= bits << pendingBits;
    pendingBits += count;
    LONGS.set(out, size, pending);
    size += pendingBits >> 3;
    pending >>>= pendingBits & ~7;
    pendingBits &= 7;
  }
}
