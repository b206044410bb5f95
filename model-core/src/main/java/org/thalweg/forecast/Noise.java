package org.thalweg.forecast;

/**
 * Random numbers that are a function of their address, so that neither the order of the calls nor a
 * restart can change them. The hash is SplitMix64's finaliser (Steele, Lea and Flood 2014).
 */
record Noise(long key) {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final double HALF_RANGE = 2.0 * 0xFFFF;
  private static final double TO_UNIT_VARIANCE = Math.sqrt(3) / 0x10000;

  static Noise of(long seed, String purpose) {
    return new Noise(mix(seed + GOLDEN)).at(purpose.hashCode());
  }

  /** Returns the independent noise under one more part of the address. */
  Noise at(long index) {
    return new Noise(hash(key, index));
  }

  /** Returns a number from 0 up to 1. */
  double uniform(long index) {
    return (hash(key, index) >>> 11) * 0x1p-53;
  }

  /** Returns the sum of four uniform numbers: nearly standard normal, but within 3.5 of 0. */
  double normal(long index) {
    long bits = hash(key, index);
    long sum = (bits & 0xFFFF) + (bits >>> 16 & 0xFFFF) + (bits >>> 32 & 0xFFFF) + (bits >>> 48);
    return ((double) sum - HALF_RANGE) * TO_UNIT_VARIANCE;
  }

  private static long hash(long key, long index) {
    return mix(key + (index + 1) * GOLDEN);
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
