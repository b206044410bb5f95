package org.thalweg.flex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.flex.Glaciers.Strip;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

class RetreatTest {
  @Test
  void aSmallGlacierThinsMostAtItsTongueAndLosesEqualParts() {
    Retreat table =
        new Retreat(
            List.of(
                new Strip(2000, 1, 50, 0), new Strip(2500, 2, 100, 1), new Strip(3000, 1, 50, 2)),
            3,
            10);
    assertThat(IntStream.range(0, 3).mapToDouble(band -> table.area(1, band)).toArray())
        .containsExactly(new double[] {0.774597, 1.949359, 1}, within(1e-6));
    assertThat(table.volume(1, 0)).isCloseTo(30, within(1e-9));
    assertThat(table.row(0.85)).isEqualTo(1);
    assertThat(table.row(1.2)).isZero();
    assertThat(table.volume(9, 0)).isZero();
    assertThat(table.area(table.row(0), 2)).isZero();
  }

  @Test
  void givesTheAreasOfHydrobricks() {
    Path folder = Checkout.reference("classic");
    CsvTable profile = CsvTable.read(folder.resolve("delta-h-profile.csv"), new Notices());
    CsvTable areas = CsvTable.read(folder.resolve("delta-h-areas.csv"), new Notices());
    List<Strip> strips =
        IntStream.range(0, profile.size())
            .mapToObj(
                row ->
                    new Strip(
                        profile.numbers("elevation")[row],
                        profile.numbers("area")[row] / 1e6,
                        profile.numbers("thickness")[row],
                        (int) profile.numbers("zone")[row] - 1))
            .toList();
    Retreat table = new Retreat(strips, 16, 100);
    assertThat(areas.size()).isEqualTo(101);
    for (int band = 0; band < 16; band++) {
      double[] wanted = areas.numbers("zone" + (band + 1));
      for (int row = 0; row < wanted.length; row++) {
        assertThat(1e6 * table.area(row, band))
            .as("row %d, band %d", row, band)
            .isCloseTo(wanted[row], within(1e-7 * Math.max(1, wanted[row])));
      }
    }
  }
}
