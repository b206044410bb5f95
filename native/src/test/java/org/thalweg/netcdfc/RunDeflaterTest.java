package org.thalweg.netcdfc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class RunDeflaterTest {
  private final RunDeflater deflater = new RunDeflater();

  private int roundTrip(byte[] bytes, int split) throws IOException {
    byte[] packed = deflater.deflate(bytes, split);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
    }
    return packed.length;
  }

  @Test
  void zlibReadsBackAnyMixtureOfRunsAndNoise() throws IOException {
    Random random = new Random(1951);
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes = new byte[trial < 20 ? trial : random.nextInt(5000)];
      int alphabet = 1 + random.nextInt(256);
      for (int at = 0; at < bytes.length; ) {
        int end =
            Math.min(bytes.length, at + 1 + (random.nextInt(20) == 0 ? random.nextInt(600) : 0));
        Arrays.fill(bytes, at, end, (byte) random.nextInt(alphabet));
        at = end;
      }
      roundTrip(bytes, random.nextInt(bytes.length + 1));
    }
  }

  @Test
  void keepsCodesWithinFifteenBitsOnSteepFrequencies() throws IOException {
    Random random = new Random(3);
    byte[] bytes = new byte[1 << 21];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (Integer.numberOfTrailingZeros(random.nextInt()) + 64 * (i % 2));
    }
    // The entropy is three bits a byte.
    assertThat(roundTrip(bytes, 0)).isLessThan(bytes.length * 38 / 100);
  }

  @Test
  void shrinksRunsAndHardlyGrowsNoise() throws IOException {
    byte[] bytes = new byte[100_000];
    assertThat(roundTrip(bytes, 50_000)).isLessThan(500);
    new Random(5).nextBytes(bytes);
    assertThat(roundTrip(bytes, 50_000)).isLessThan(100_500);
  }
}
