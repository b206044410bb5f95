package org.thalweg.gridded.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.gridded.Preparation;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

class TerrainTest {
  private static final Extent EXTENT = new Extent(45, 30, 0, 0, 100, false);

  private record Dem(Raster cells, ToDoubleBiFunction<Integer, Integer> surface) {
    static Dem of(ToDoubleBiFunction<Integer, Integer> surface) {
      boolean[] active = new boolean[EXTENT.positions()];
      for (int p = 0; p < active.length; p++) {
        active[p] = !Double.isNaN(surface.applyAsDouble(p / 45, p % 45));
      }
      return new Dem(new Raster(EXTENT, active), surface);
    }

    double[] elevation() {
      return IntStream.range(0, cells.size())
          .mapToDouble(cell -> surface.applyAsDouble(cells.row(cell), cells.column(cell)))
          .toArray();
    }

    Flood flood() {
      return new Flood(
          cells, CellMap.of(elevation()), new Preparation(Loading.serial(new Notices())));
    }

    int[] where(IntPredicate test) {
      return IntStream.range(0, cells.size()).filter(test).toArray();
    }
  }

  /**
   * Three valleys of 15 columns that fall northwards. The middle one has a pit, a dam and a flat.
   */
  private static double valleys(int row, int column) {
    double floor = row == 8 ? 30 : row == 20 ? 5 : row > 10 && row < 16 ? 12 : row;
    double wall = row == 29 ? 200 : 0;
    return wall + (column == 22 ? floor : row + 20.0 * Math.abs(column % 15 - 7));
  }

  @Test
  void findsTheKnownBasinPastPitsDamsAndFlats() {
    Dem dem = Dem.of(TerrainTest::valleys);
    FlowPaths drainage = dem.flood().toRim();
    int outlet = dem.cells.cellAt(0, 22);
    BitSet basin = drainage.basin(outlet);
    assertThat(dem.where(basin::get))
        .isEqualTo(dem.where(cell -> dem.cells.column(cell) / 15 == 1));
    assertThat(drainage.accumulation().whole(outlet)).isEqualTo(15 * 30 - 1);
    assertThat(drainage.area(outlet)).isCloseTo(4.5, within(1e-12));
    assertThat(dem.flood().looksClipped(drainage)).isFalse();
  }

  @Test
  void keepsAClippedBasinFromSpillingOverALowPass() {
    Dem dem =
        Dem.of(
            (row, column) ->
                column / 15 != 1
                    ? Double.NaN
                    : row == 24 && column > 22 ? 25 : valleys(row, column));
    FlowPaths open = dem.flood().toRim();
    int outlet = dem.cells.cellAt(0, 22);
    FlowPaths closed = dem.flood().toMainOutlet(open);
    assertThat(open.accumulation().whole(open.mainOutlet())).isLessThan(dem.cells.size() - 1);
    assertThat(closed.accumulation().whole(closed.mainOutlet())).isEqualTo(dem.cells.size() - 1);
    assertThat(closed.area(outlet)).isPositive();
    assertThat(dem.flood().looksClipped(open)).isTrue();
  }

  @Test
  void flowsAroundEnclosedHoles() {
    Dem dem =
        Dem.of((row, column) -> row == 20 && column == 22 ? Double.NaN : valleys(row, column));
    assertThat(dem.flood().toRim().accumulation().whole(dem.cells.cellAt(0, 22)))
        .isEqualTo(15 * 30 - 2);
  }

  @Test
  void drainsEveryCellOfAnyRoughMap() {
    Random random = new Random(3);
    for (int trial = 0; trial < 50; trial++) {
      int[] heights = random.ints(EXTENT.positions(), 0, 2 + trial).toArray();
      Dem dem = Dem.of((row, column) -> heights[row * 45 + column]);
      FlowPaths closed = dem.flood().toMainOutlet(dem.flood().toRim());
      assertThat(closed.basin(closed.mainOutlet()).cardinality()).isEqualTo(closed.cells().size());
    }
  }

  @Test
  void refusesCirclesAndUnknownCodes() {
    Raster pair = new Raster(new Extent(2, 1, 0, 0, 1, false), new boolean[] {true, true});
    assertThatThrownBy(() -> new FlowPaths(pair, CellMap.of(new int[] {1, 16})))
        .hasMessageContaining("circle");
    assertThatThrownBy(() -> new FlowPaths(pair, CellMap.of(new int[] {1, 3})))
        .hasMessageContaining("no direction");
  }

  @Test
  void givesAPlaneItsSlopeAndAspectUpToTheEdge() {
    Dem dem = Dem.of((row, column) -> row + column < 9 ? Double.NaN : 4.0 * row + 3.0 * column);
    Relief relief = new Relief(dem.cells, CellMap.of(dem.elevation()));
    assertThat(IntStream.range(0, dem.cells.size()).mapToDouble(relief::slope))
        .allMatch(slope -> Math.abs(slope - 5) < 1e-12);
    assertThat(IntStream.range(0, dem.cells.size()).mapToDouble(relief::aspect))
        .allMatch(a -> Math.abs(a - 323.130102354) < 1e-8);
  }

  @Test
  void measuresDegreesInMetres() {
    boolean[] active = {true, true, true};
    Raster cells = new Raster(new Extent(3, 1, 10, 59.995, 0.01, true), active);
    assertThat(new Relief(cells, CellMap.of(new double[] {0, 55.6, 111.2})).slope(1))
        .isCloseTo(10, within(1e-3));
  }

  @Test
  void snapsAcrossToTheRiverButNotAlongIt() {
    Dem dem = Dem.of(TerrainTest::valleys);
    FlowPaths drainage = dem.flood().toRim();
    double x = EXTENT.x(24);
    double y = EXTENT.y(4);
    Snap snap = Snap.find(drainage, x, y, 3, OptionalDouble.empty()).orElseThrow();
    assertThat(snap.cell()).isEqualTo(dem.cells.cellAt(4, 22));
    assertThat(snap.distance()).isEqualTo(200);
    assertThat(Snap.find(drainage, x, y, 3, OptionalDouble.of(0.05)).orElseThrow().area())
        .isCloseTo(0.05, within(1e-12));
    assertThat(Snap.find(drainage, x, y, 0, OptionalDouble.empty()).orElseThrow().distance())
        .isZero();
    assertThat(Snap.find(drainage, -1000, y, 3, OptionalDouble.empty())).isEmpty();
  }
}
