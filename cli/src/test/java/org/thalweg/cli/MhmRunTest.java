package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.testing.Checkout;

/** The command line in mHM's place. */
class MhmRunTest {
  @TempDir Path folder;
  private Path basin;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    basin = folder.resolve("basin");
    out = folder.resolve("out");
    Path example = Checkout.path("examples/mhm");
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.filter(f -> !f.startsWith(example.resolve("output"))).toList()) {
        Files.copy(file, basin.resolve(example.relativize(file).toString()));
      }
    }
  }

  @Test
  void printsTheMosellesScoresAndKeepsToTheFolderOfResults() {
    Path moselle = Checkout.reference("mhm/test_domain");
    assertThat(thalweg("run", moselle, "--out", out).success()).contains("KGE 0.746", "NSE 0.767");
    assertThat(out.toFile().list())
        .contains("results.csv", "summary.json", "daily_discharge.out", "discharge.nc")
        .contains("mHM_Fluxes_States.nc", "mRM_Fluxes_States.nc", "report.html");
  }

  @Test
  void eachDomainHasASubfolder() throws IOException {
    thalweg("run", Checkout.reference("mhm/check/two_domains"), "--out", out).success();
    assertThat(contents(out))
        .containsKeys("summary.json", "domain_1/results.csv", "domain_2/summary.json");
  }

  @Test
  void flagsNameOtherNamelistsAndFilesGoWhereTheySay() throws IOException {
    Map<String, String> before = contents(basin);
    thalweg("run", basin, "--out", out).success();
    assertThat(contents(basin)).isEqualTo(before);

    for (String name : List.of("mhm", "mhm_parameter", "mhm_outputs", "mrm_outputs")) {
      Files.move(basin.resolve(name + ".nml"), basin.resolve(name + ".other"));
    }
    String flags = "-n mhm.other -p mhm_parameter.other -o mhm_outputs.other -r mrm_outputs.other";
    thalweg(Stream.concat(Stream.of("run", basin), Stream.of(flags.split(" "))).toArray())
        .success();
    assertThat(contents(basin.resolve("output")).keySet()).isEqualTo(contents(out).keySet());
    assertThat(basin.resolve("output/results.csv"))
        .hasSameBinaryContentAs(out.resolve("results.csv"));
  }

  @Test
  void theFlagsAreRefusedForOtherModels() {
    assertThat(thalweg("run", Checkout.path("examples/mnished/basin.yml"), "-o", out).refusal())
        .contains("use --out");
  }

  @Test
  void aRunContinuesFromItsSavedState() throws IOException {
    thalweg("run", basin, "--out", out).success();
    List<String> unbroken = Files.readAllLines(out.resolve("results.csv"));

    Path shorter = Files.copy(basin.resolve("mhm.nml"), basin.resolve("shorter.nml"));
    edit(shorter, "yEnd = 2004", "yEnd = 2002");
    Path state = folder.resolve("2002.state");
    thalweg("run", shorter, "--out", out, "--save-state", state).success();
    List<String> first = Files.readAllLines(out.resolve("results.csv"));
    thalweg("run", basin, "--out", out, "--from-state", state).success();
    List<String> second = Files.readAllLines(out.resolve("results.csv"));

    assertThat(Stream.concat(first.stream(), second.stream().skip(1))).isEqualTo(unbroken);
  }

  @ParameterizedTest
  @CsvSource({
    "input/tables/geology_classdefinition.txt,40          1,40          0,karstLoss",
    "input/tables/LAI_classdefinition.txt,5.50,1.50,maxInter"
  })
  void aCheckpointIsRefusedAfterATableHasChanged(
      String table, String old, String changed, String field) throws IOException {
    edit(basin.resolve("mhm.nml"), "yEnd = 2004", "yEnd = 2001");
    Path state = folder.resolve("2001.state");
    thalweg("run", basin, "--out", out, "--save-state", state, "--no-report").success();
    edit(basin.resolve("mhm.nml"), "yEnd = 2001", "yEnd = 2002");
    edit(basin.resolve(table), old, changed);
    assertThat(thalweg("run", basin, "--out", out, "--from-state", state).refusal())
        .contains("another set-up", field);
  }

  @Test
  void checkReportsAllProblemsAtOnce() throws IOException {
    assertThat(thalweg("check", basin).success()).contains("level 1", "precipitation");
    Files.delete(basin.resolve("input/morph/slope.asc"));
    Files.delete(basin.resolve("input/morph/aspect.asc"));
    Files.delete(basin.resolve("input/meteo/pre.nc"));
    assertThat(thalweg("check", basin).refusal()).contains("slope.asc", "aspect.asc", "pre.nc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mhm.nml|warming_Days|warmup_Days|mhm.nml|warming_Days",
        "mhm.nml|Hydrology(1) = 4000.0|Hydrology(1) = 4100.0|mhm.nml|multiple",
        "mhm.nml|yEnd = 2004|yEnd = 2006|pre.nc|2004-12-31",
        "mhm.nml|102.txt|103.txt|103.txt|does not exist",
        "mhm.nml|Gauge_id(1,2) = 102|Gauge_id(1,2) = 103|idgauges.asc|103",
        "input/morph/slope.asc|ncols|ncols 1|slope.asc|correct the header",
        "input/tables/soil_classdefinition.txt|.|,|soil_classdefinition.txt|decimal"
      })
  void aFaultIsNamedAndNothingIsWritten(
      String file, String good, String bad, String blamed, String detail) throws IOException {
    edit(basin.resolve(file), good, bad);
    assertThat(thalweg("run", basin, "--out", out).refusal()).contains(blamed, detail);
    assertThat(out).doesNotExist();
  }
}
