package org.thalweg.gridded.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.thalweg.gridded.Preparation;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.model.CellMap;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.testing.Checkout;

class KnownBasinsTest {
  private record Dem(Raster cells, Flood flood) {
    static Dem read(Path file) {
      AsciiGrid grid = AsciiGrid.read(file, false);
      boolean[] active = new boolean[grid.values().length];
      for (int position = 0; position < active.length; position++) {
        active[position] = !Double.isNaN(grid.values()[position]);
      }
      Raster cells = new Raster(grid.extent(), active);
      return new Dem(
          cells,
          new Flood(
              cells,
              CellMap.of(cells.pack(grid.values())),
              new Preparation(Loading.serial(new Notices()))));
    }

    double shareDrained(FlowPaths drainage) {
      return (drainage.accumulation().whole(drainage.mainOutlet()) + 1.0) / cells.size();
    }
  }

  @Test
  void findsTheExampleBasinInItsSurroundings() {
    Dem dem = Dem.read(Checkout.path("examples/gridded/dem.asc"));
    FlowPaths drainage = dem.flood.toRim();
    BitSet basin = drainage.basin(dem.cells.cellAt(3, 26));
    Dem known = Dem.read(Checkout.path("examples/mhm/input/morph/dem.asc"));
    Raster derived = new Raster(dem.cells.extent(), basin);
    double[] marks = new double[dem.cells.size()];
    assertThat(derived.unpack(marks, 1)).isEqualTo(known.cells.unpack(marks, 1));
    assertThat(dem.flood.looksClipped(drainage)).isFalse();
    assertThat(known.flood.looksClipped(known.flood.toRim())).isTrue();
  }

  @Test
  void drainsTheClippedMoselleWhollyToItsGauge() {
    Path maps = Checkout.reference("mhm/test_domain/input/morph");
    Dem dem = Dem.read(maps.resolve("dem.asc"));
    FlowPaths open = dem.flood.toRim();
    FlowPaths closed = dem.flood.toMainOutlet(open);
    double[] gauges = dem.cells.pack(AsciiGrid.read(maps.resolve("idgauges.asc"), false).values());
    int perl = Arrays.stream(gauges).boxed().toList().indexOf(398.0);
    assertThat(dem.shareDrained(open)).isLessThan(0.9);
    assertThat(dem.flood.looksClipped(open)).isTrue();
    assertThat(dem.shareDrained(closed)).isEqualTo(1);
    double x = dem.cells.extent().x(dem.cells.column(perl));
    double y = dem.cells.extent().y(dem.cells.row(perl));
    Snap snap = Snap.find(closed, x, y, 3, OptionalDouble.empty()).orElseThrow();
    assertThat(snap.area()).isGreaterThan(0.999 * 46_545 / 4);
  }
}
