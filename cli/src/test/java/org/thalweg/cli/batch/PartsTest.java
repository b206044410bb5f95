package org.thalweg.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.testing.Checkout;

/** The synthetic mHM example, cut into sub-basins. */
class PartsTest {
  @TempDir Path folder;
  private Path basin;
  private Path namelist;
  private Path out;

  @BeforeEach
  void copyAMonthOfTheExample() throws IOException {
    basin = folder.resolve("basin");
    namelist = basin.resolve("mhm.nml");
    out = folder.resolve("out");
    Path example = Checkout.path("examples/mhm");
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.filter(f -> !f.startsWith(example.resolve("output"))).toList()) {
        Files.copy(file, basin.resolve(example.relativize(file).toString()));
      }
    }
    edit(namelist, "warming_Days(1) = 366", "warming_Days(1) = 10");
    edit(namelist, "yStart = 2001", "yStart = 2003");
    edit(namelist, "yEnd = 2004", "yEnd = 2003");
    edit(namelist, "mEnd = 12", "mEnd = 1");
    Files.delete(basin.resolve("mhm_outputs.nml"));
    Files.delete(basin.resolve("mrm_outputs.nml"));
  }

  private String batch(Object... options) {
    return thalweg(
            Stream.concat(Stream.of("batch", basin, "--out", out), Stream.of(options)).toArray())
        .success();
  }

  /** The last column, the basin's precipitation, is summed in another order. */
  private static List<String> discharge(Path results) throws IOException {
    return Files.readAllLines(results.resolve("results.csv")).stream()
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .toList();
  }

  private static JsonObject balance(Path results) throws IOException {
    return JsonParser.parseString(Files.readString(results.resolve("summary.json")))
        .getAsJsonObject()
        .getAsJsonObject("water_balance");
  }

  private void assertTheBitsOfTheWhole() throws IOException {
    Path whole = folder.resolve("whole");
    thalweg("run", basin, "--out", whole, "--no-report").success();
    assertThat(discharge(out.resolve("basin"))).hasSize(32).isEqualTo(discharge(whole));
    assertThat(balance(out.resolve("basin")).get("final_storage").getAsDouble())
        .isCloseTo(balance(whole).get("final_storage").getAsDouble(), within(1e-9));
  }

  @ParameterizedTest(name = "routing {0} on {1} m")
  @CsvSource({"1, 4000", "2, 12000", "3, 4000", "3, 500"})
  void thePartsGiveTheBitsOfTheWhole(int option, int size) throws IOException {
    edit(namelist, "0, 1, 1, 3, 1", "0, 1, 1, " + option + ", 1");
    edit(namelist, "Routing(1) = 4000.0", "Routing(1) = " + size);
    batch("--parts", 5);
    assertThat(Files.readAllLines(out.resolve("jobs.csv"))).hasSizeGreaterThan(5);
    assertTheBitsOfTheWhole();
    assertThat(out.resolve("basin").toFile().list()).contains("report.html", "discharge.nc");
  }

  @ParameterizedTest
  @CsvSource({".true.", ".false."})
  void anInflowGaugeAndABasinWithoutGaugesAreCutToo(String headwater) throws IOException {
    edit(namelist, "NoGauges_domain(1) = 2", "NoGauges_domain(1) = 0");
    Path record = basin.resolve("input/gauges/102.txt");
    Files.writeString(
        record, Files.readString(record).replaceAll("(?m)^(\\d{4}.*\\s)-9999\\S*$", "$1 3"));
    edit(namelist, "warming_Days(1) = 10", "warming_Days(1) = 0");
    edit(
        namelist,
        "NoInflowGauges_domain(1) = 0",
        "NoInflowGauges_domain(1) = 1, InflowGauge_id(1,1) = 102, InflowGauge_filename(1,1) = '102.txt', InflowGauge_Headwater(1,1) = "
            + headwater);
    batch("--parts", 12, "--no-report");
    assertTheBitsOfTheWhole();
  }

  @Test
  void shardsEndInAnyOrderAndALostPartCostsOnlyItself() throws IOException {
    for (int shard : new int[] {3, 1, 2}) {
      batch("--parts", 6, "--shard", shard + "/3");
    }
    assertTheBitsOfTheWhole();
    Files.delete(out.resolve("basin/parts/part_002/flows.bin"));
    assertThat(batch("--parts", 6)).startsWith("1 done");
    assertTheBitsOfTheWhole();
  }

  @Test
  void aChangeIsCutAgainAndLeavesNothingOutdated() throws IOException {
    batch("--parts", 8);
    edit(namelist, "fracSealed_cityArea = 0.55", "fracSealed_cityArea = 0.2");
    batch("--parts", 2, "--shard", "1/99");
    assertThat(out.resolve("basin/results.csv")).doesNotExist();
    assertThat(out.resolve("basin/parts/part_008/results.csv")).doesNotExist();
    batch("--parts", 2);
    assertTheBitsOfTheWhole();
  }

  @Test
  void aFaultFailsItsPartAndThoseBelow() throws IOException {
    Files.writeString(basin.resolve("input/gauges/101.txt"), "empty");
    assertThat(thalweg("batch", basin, "--out", out, "--parts", 3).refusal())
        .contains("101.txt", "which has failed");
    assertThat(out.resolve("basin/results.csv")).doesNotExist();
  }

  @Test
  void whatCannotBeCutIsRefused() throws IOException {
    edit(namelist, "write_restart = .false.", "write_restart = .true.");
    assertThat(thalweg("batch", basin, "--out", out, "--parts", 3).refusal())
        .contains("write_restart");
    assertThat(
            thalweg("batch", Checkout.path("examples/flex/hymod.yml"), "--out", out, "--parts", 3)
                .refusal())
        .contains("only an mHM set-up");
  }
}
