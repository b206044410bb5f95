package org.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the compact forms of level 0 to plain arrays. */
class LevelZeroTest {
  private final Random random = new Random(7);

  private Raster raster(boolean[] active, int columns, double density) {
    IntStream.range(0, active.length).forEach(at -> active[at] = random.nextDouble() < density);
    return new Raster(new Extent(columns, active.length / columns, 0, 0, 10, false), active);
  }

  @Test
  void aRasterNumbersItsCellsRowByRow() {
    for (double density : new double[] {0, 0.02, 0.5, 0.98, 1}) {
      for (int columns : new int[] {1, 7, 64, 128}) {
        boolean[] active = new boolean[columns * 19];
        Raster raster = raster(active, columns, density);
        int[] positions = IntStream.range(0, active.length).filter(at -> active[at]).toArray();
        assertThat(IntStream.range(0, raster.size()).map(raster::position).toArray())
            .isEqualTo(positions);
        for (int at = 0; at < active.length; at++) {
          assertThat(raster.cellAt(at / columns, at % columns))
              .isEqualTo(Math.max(-1, Arrays.binarySearch(positions, at)));
        }
        double[] full =
            IntStream.range(0, active.length).mapToDouble(at -> active[at] ? at : -1).toArray();
        assertThat(raster.pack(full))
            .isEqualTo(Arrays.stream(positions).asDoubleStream().toArray());
        assertThat(raster.unpack(raster.pack(full), -1)).isEqualTo(full);
      }
    }
  }

  @Test
  void bandsHoldEachFineCellOnceUnderItsOwnCell() {
    Raster fine = raster(new boolean[53 * 41], 53, 0.3);
    for (int factor : new int[] {1, 2, 7, 100, Integer.MAX_VALUE}) {
      Level level = new Level(fine, factor);
      int[] holders = new int[fine.size()];
      Arrays.fill(holders, -1);
      for (Supplier<Level.Band> next : level.bands(100)) {
        Level.Band band = next.get();
        for (int i = 0; i < band.size(); i++) {
          for (int at = band.start()[i]; at < band.start()[i + 1]; at++) {
            holders[band.members()[at]] = band.first() + i;
          }
        }
      }
      assertThat(holders).isEqualTo(IntStream.range(0, fine.size()).map(level::cellOf).toArray());
      assertThat(level.totalArea()).isEqualTo(100.0 * fine.size());
    }
  }

  @Test
  void aMapGivesBackEveryBitInFewOfThem() {
    record Kind(DoubleSupplier values, int bits) {}
    double[] odd = {Double.NaN, -0.0, 0, Double.POSITIVE_INFINITY, 1e300, -4.9e-324, 0x1p62};
    for (Kind kind :
        List.of(
            new Kind(() -> random.nextInt(3) + 1, 2),
            new Kind(() -> (random.nextInt(60_000) - 9000) / 100.0, 16),
            new Kind(() -> random.nextInt(1 << 30) / 1e6, 32),
            new Kind(() -> random.nextInt(50) == 0 ? Double.NaN : random.nextFloat(), 32),
            new Kind(random::nextGaussian, 64),
            new Kind(() -> odd[random.nextInt(odd.length)], 64))) {
      double[] values = DoubleStream.generate(kind.values).limit(2 * CellMap.PAGE + 64).toArray();
      CellMap map = CellMap.of(values);
      assertThat(Arrays.equals(map.values(), values)).isTrue();
      assertThat(map.bytes() * Byte.SIZE).isEqualTo((long) kind.bits * values.length);
    }
  }
}
