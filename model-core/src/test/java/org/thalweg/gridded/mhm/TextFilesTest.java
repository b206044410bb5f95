package org.thalweg.gridded.mhm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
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

  private double[] firstLeaves(String rows) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("lai.txt"), "classes 2\ntitles\n" + rows + "\n2 grass 12*1\n");
    return ClassTables.leafArea(file).rows().get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 \"coniferous forest\" 1 2 3 3 3 3 3 3 3 3 3 4",
        "1,'the farmer''s, 7 fields',1,2,3,3,3,3,3,3,3,3,3,4,,,",
        "1 l'herbe 1 2 3 3\n\n 3 3 3 3\n3 3 3 4 as measured",
        "1 forest 1. .2+1 9*3 4q0"
      })
  void tablesAreReadAsFortranReadsAList(String row) throws IOException {
    assertThat(firstLeaves(row)).containsExactly(1, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 forest 11*3", "1,forest,,12*3", "1 forest 2* 11*3"})
  void aMissingValueIsNotTakenFromTheNext(String row) {
    assertThatThrownBy(() -> firstLeaves(row)).hasMessageContainingAll("line 3", "is missing");
  }

  private ClassTables.Table<?> soils(String rows) throws IOException {
    Path file = Files.writeString(folder.resolve("soil.txt"), "types 1\ntitles\n" + rows);
    return SoilTables.profiles(file, 200, new double[0], notices);
  }

  @Test
  void textMayCloseTheSoilTableButNotInterruptIt() throws IOException {
    String row = "1 1 0 300 20 30 1.5\n";
    assertThat(soils(row + "END\n").rows()).hasSize(1);
    assertThatThrownBy(() -> soils(row + "END\n1 2 300 900 20 30 1.5"))
        .hasMessageContainingAll("line 4", "interrupts");
    assertThat(notices.entries()).isEmpty();
  }

  @Test
  void impossibleSoilsAndReliefAreWarnedOf() throws IOException {
    soils("1 1 0 300 100 100 4.5\n");
    Raster grid = new Raster(new Extent(2, 1, 0, 0, 1, false), new boolean[] {true, true});
    ReliefMap.ASPECT.report(folder, CellMap.of(new double[] {360, 9999}), 0, grid, notices);
    ReliefMap.SLOPE.report(folder, CellMap.of(new double[] {1e30, 250}), 0, grid, notices);
    assertThat(notices.entries()).hasSize(4).allMatch(Notices.Notice::warning);
    assertThat(notices.entries().toString())
        .contains(
            "line 3: clay and sand",
            "bulk density",
            "column 2 is no aspect",
            "column 1 is no slope");
  }

  @Test
  void aNamelistMayUseStridesWholeRecordsAndPaddedPaths() {
    String text =
        "&g depth(1:3:2) = 250, 1500, depth(2) = 600, back(2:1:-1) = 7, 8, dir = ' in/ '\n"
            + "per(2) = 1, 2, 3, 4, per(2)%b = 9 /";
    Group group =
        Namelist.parse(folder, text).group("g").withMembers("per", List.of("a", "b", "c"));
    assertThat(IntStream.of(1, 2, 3).mapToDouble(k -> group.get("depth", k).number()))
        .containsExactly(250.0, 600.0, 1500.0);
    assertThat(group.get("back", 1).number()).isEqualTo(8);
    assertThat(Prefix.pathText(group.get("dir"))).isEqualTo("in/");
    assertThat(
            List.of(
                group.get("per%b", 2).number(),
                group.get("per%c", 2).number(),
                group.get("per%a", 3).number()))
        .containsExactly(9.0, 3.0, 4.0);
  }

  @Test
  void theNamelistOfAnotherReleaseIsNamedAsSuch() {
    assertThatThrownBy(() -> MainKeys.groups(Namelist.parse(folder, "&mainconfig nBasins = 1 /")))
        .hasMessageContainingAll("older mHM", "nBasins in &mainconfig became nDomains");
    assertThatThrownBy(() -> MainKeys.groups(Namelist.parse(folder, "&config_project /")))
        .hasMessageContaining("newer mHM");
  }

  @Test
  void dischargeIsRoundedExactly() {
    DoubleStream.concat(
            DoubleStream.of(0, -9999, -1e-9, 0x1p-8, 0.99999995, 1e15),
            new Random(1).doubles(5000).map(x -> Math.exp(30 * x - 18)))
        .forEach(
            value ->
                assertThat(DischargeFiles.fixed(value))
                    .isEqualTo(
                        new BigDecimal(value).setScale(7, RoundingMode.HALF_EVEN).toPlainString()));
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
