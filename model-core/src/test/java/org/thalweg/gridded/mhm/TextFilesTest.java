package org.thalweg.gridded.mhm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Fuzz;

/** mHM's gauge files and look-up tables. */
class TextFilesTest {
  private static final LocalDate FIRST = LocalDate.of(2000, 2, 28);
  private static final String GAUGE =
      """
      A synthetic gauge
      nodata -9999
      n 2 measurements per day
      start 2000 02 28 00 00
      end 2000 03 01 00 00
      2000 02 28 00 00 1.5
      2000 02 28 12 00 2.5
      2000 02 29 00 00 -9999
      2000 02 29 12 00 4
      2000 03 01 00 00 5d0
      2000 03 01 12 00 -1
      """;

  @TempDir Path folder;
  private final Notices notices = new Notices();

  private GaugeFile gauge(String text) throws IOException {
    return GaugeFile.read(Files.writeString(folder.resolve("gauge.txt"), text), notices);
  }

  @Test
  void aDayIsMissingIfAnyOfItsReadingsIs() throws IOException {
    assertThat(gauge(GAUGE).observations(FIRST.minusDays(1), 5, 1))
        .isEqualTo(new double[] {Double.NaN, 2, Double.NaN, Double.NaN, Double.NaN});
    assertThat(gauge(GAUGE).observations(FIRST, 1, 2)).containsExactly(1.5, 2.5);
    assertThat(notices.entries()).isEmpty();
  }

  @Test
  void anInflowMayBeNegativeButNotMissing() throws IOException {
    GaugeFile record = gauge(GAUGE);
    assertThat(record.inflow(FIRST.plusDays(2), 1)).containsExactly(2);
    assertThatThrownBy(() -> record.inflow(FIRST, 3)).hasMessageContaining("2000-02-29");
  }

  @Test
  void aValueOutOfPlaceIsWarnedOf() throws IOException {
    gauge(GAUGE.replace("2000 02 29 00", "2000 03 02 00"));
    assertThat(notices.entries().toString()).contains("line 8", "2000-02-29");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5|1,5|line 6|decimal commas",
        "1.5|high|line 6|is not a number",
        "end 2000 03 01|end 2000 03 02|line 11|promises 8",
        "end 2000 03 01|end 2000 02 30|line 5|the day cannot be 30",
        "end 2000 03 01|end 1999 03 01|line 5|ends before it starts"
      })
  void aFaultIsNamedWithItsLine(String good, String bad, String place, String cause) {
    assertThatThrownBy(() -> gauge(GAUGE.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("gauge.txt", place, cause);
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Path scratch = folder.resolve("damaged.txt");
    Path tables = Checkout.path("examples/mhm/input/tables");
    Fuzz.file(
        scratch, GAUGE, file -> GaugeFile.read(file, new Notices()).observations(FIRST, 3, 1));
    Fuzz.file(
        scratch,
        Files.readString(tables.resolve("LAI_classdefinition.txt")),
        ClassTables::leafArea);
    Fuzz.file(
        scratch,
        Files.readString(tables.resolve("geology_classdefinition.txt")),
        ClassTables::geology);
  }
}
