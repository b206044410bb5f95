package org.thalweg.io.netcdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.testing.Checkout;

/** Reads a file that netCDF-C wrote, whose values count up from -1000. */
class LayoutsTest {
  private static final Path FILE =
      Checkout.path("model-core/src/test/resources/org/thalweg/io/netcdf/layouts.nc");
  private static final int[] SHAPE = {70, 5, 7};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "many_chunks",
        "ragged_chunks",
        "not_shuffled",
        "not_compressed",
        "big_endian",
        "checksummed",
        "unsigned",
        "long",
        "half_written"
      })
  void readsAnySlab(String name) {
    Random random = new Random(7);
    try (NetcdfFile file = NetcdfFile.open(FILE)) {
      NetcdfVariable variable = file.variable(name);
      assertThat(variable.readAll()).isEqualTo(expected(name, new int[3], SHAPE));
      for (int trial = 0; trial < 100; trial++) {
        int[] origin = new int[3];
        int[] count = new int[3];
        for (int d = 0; d < 3; d++) {
          origin[d] = random.nextInt(SHAPE[d]);
          count[d] = 1 + random.nextInt(SHAPE[d] - origin[d]);
        }
        assertThat(variable.read(origin, count)).isEqualTo(expected(name, origin, count));
      }
    }
  }

  private static double[] expected(String name, int[] origin, int[] count) {
    double[] values = new double[count[0] * count[1] * count[2]];
    for (int i = 0; i < values.length; i++) {
      int record = origin[0] + i / (count[1] * count[2]);
      int value =
          (record * 5 + origin[1] + i / count[2] % count[1]) * 7 + origin[2] + i % count[2] - 1000;
      boolean unwritten = name.equals("half_written") && record >= 25;
      values[i] = unwritten ? -9999 : name.equals("unsigned") ? value & 0xffff : value;
    }
    return values;
  }
}
