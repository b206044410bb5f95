package org.thalweg.io.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.testing.Checkout;

class GeoTiffTest {
  private static GeoTiff read(Path file) {
    return GeoTiff.read(file, OptionalInt.empty());
  }

  private static Path fixture(String name) {
    return Checkout.path("model-core/src/test/resources/org/thalweg/io/geotiff/" + name + ".tif");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "lzw_tiles",
        "deflate_float",
        "big_endian",
        "packbits",
        "cog",
        "packed",
        "point",
        "zstd",
        "bigtiff"
      })
  void readsWhatGdalWrites(String name) {
    GeoTiff map = read(fixture(name));
    double[] expected =
        IntStream.range(0, 360).mapToDouble(i -> i == 22 ? Double.NaN : 100 + i).toArray();
    assertThat(map.values().values()).isEqualTo(expected);
    assertThat(map.frame().extent(false))
        .isEqualTo(new Extent(20, 18, 480_000, 5_327_460, 30, false));
    assertThat(map.keys().code(3072)).isEqualTo(32_632);
  }

  @Test
  void knowsDegrees() {
    GeoTiff map = read(fixture("degrees"));
    assertThat(map.frame().extent(true)).isEqualTo(new Extent(20, 18, 8, 43.5, 0.25, true));
    assertThat(map.keys().code(2048)).isEqualTo(4326);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "lzw_tiles", "deflate_float", "packbits", "zstd", "bigtiff"})
  void readsOrRefusesDamagedFiles(String name, @TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(fixture(name));
    Path file = folder.resolve("damaged.tif");
    Files.write(file, Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class);
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      Files.write(file, bytes);
      try {
        GeoTiff map = read(file);
        assertThat(map.values().size()).isEqualTo(map.frame().columns() * map.frame().rows());
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining("damaged.tif");
      }
    }
  }
}
