package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.RunContext;
import org.thalweg.testing.Checkout;

/** mHM's objective functions at the starting values, against mHM's own. */
class MhmObjectivesTest {
  private static final Path EXAMPLE = Checkout.path("examples/mhm");
  private static final Path OBSERVED =
      Checkout.path("model-core/src/test/resources/org/thalweg/setup/objectives");
  private static final String SOIL =
      "optional_data dir_soil_moisture = 'observed/monthly/';optional_data timeStep_sm_input = -2;optional_data nSoilHorizons_sm_input = 2";

  @TempDir Path folder;
  private final Notices notices = new Notices();

  /** Writes the example with its namelist changed as {@code make_expected.py} changes it. */
  private Path variant(int function, int domains, String assignments) throws IOException {
    String text =
        Files.readString(EXAMPLE.resolve("mhm.nml")) + "&optional_data\n/\n&baseflow_config\n/\n";
    if (domains == 2) {
      text = text.replaceAll("(?m)^(.*)\\(1([,)].*)$", "$0\n$1(2$2");
      text = text.replace("nDomains = 1", "nDomains = 2").replace("Total = 2", "Total = 4");
    }
    for (String each :
        ("mainconfig_mhm_mrm opti_function = " + function + ";" + assignments).split(";", -1)) {
      String[] parts = each.split(" ", 2);
      text =
          each.isEmpty()
              ? text
              : text.replaceFirst("(?s)(&" + parts[0] + "\n.*?)(?m:^/)", "$1" + parts[1] + "\n/");
    }
    Path variant = Files.createTempDirectory(folder, "variant");
    text =
        text.replace("'observed/", "'" + OBSERVED + "/")
            .replace("'input/", "'" + EXAMPLE + "/input/");
    for (String name : List.of("mhm_parameter.nml", "mhm_outputs.nml", "mrm_outputs.nml")) {
      Files.copy(EXAMPLE.resolve(name), variant.resolve(name));
    }
    return Files.writeString(variant.resolve("mhm.nml"), text);
  }

  private Calibrations.Prepared prepare(Path config, int budget) {
    return Calibrations.prepare(
        Setups.load(config, notices), Choices.of(null, null, budget, null), notices);
  }

  private double start(Path config) {
    return prepare(config, 1).estimation().calibration().run(RunContext.serial()).objective();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "objectives/expected.csv")
  void matchesMhmOnTheSyntheticBasin(int function, int domains, String assignments, double expected)
      throws IOException {
    assertThat(start(variant(function, domains, assignments == null ? "" : assignments)))
        .isCloseTo(expected, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"case_03", "case_06", "case_08"})
  void matchesMhmsCheckCases(String name) throws IOException {
    Path config = Checkout.reference("mhm/check/" + name);
    String first = Files.readAllLines(config.resolve("output_save/dds_results.out")).get(7);
    assertThat(start(config))
        .isCloseTo(Double.parseDouble(first.strip().split(" +", 3)[1]), within(1e-9));
  }

  /** mHM aborts on these two, so they are held to what they share with functions that it runs. */
  @Test
  void functions12And27FollowFromTheirSiblings() throws IOException {
    // Without gaps, the squares of m standardised pairs add up to 2 (m - 1) - 2 m r*.
    String yearly = SOIL.replace("monthly", "yearly").replace("= -2", "= -3");
    int cells = ((MhmSetup) Setups.load(EXAMPLE)).plan().cells().size();
    double meanCorrelation = 1 - start(variant(13, 1, yearly));
    assertThat(start(variant(12, 1, yearly)))
        .isCloseTo(cells * (2 * 3 - 2 * 4 * meanCorrelation), within(1e-9));
    // With a single observed cell, the basin's series is that cell's.
    String single =
        "optional_data dir_evapotranspiration = 'observed/single/';optional_data timeStep_et_input = -2";
    double pooled = start(variant(33, 1, single + ";mainconfig read_opt_domain_data = 5"));
    assertThat(start(variant(27, 1, single))).isCloseTo(pooled, within(1e-12));
  }

  @Test
  void theFinalParametersRunInPlaceOfTheFirst() throws IOException {
    Path config = variant(9, 1, "time_periods eval_Per(1)%yEnd = 2001");
    Calibrations.Prepared job = prepare(config, 30);
    Fit fit = job.estimation().calibration().run(new RunContext(2, notices));
    assertThat(fit.objective()).isLessThan(fit.objective(0));
    Map<String, String> files = job.ownFiles().apply(fit);
    List<String> table = files.get("FinalParam.out").lines().toList();
    assertThat(table.get(0))
        .hasSize(40 * (1 + fit.parameters().length))
        .hasSameSizeAs(table.get(1))
        .contains(" GeoParam(2,:)");
    assertThat(Double.parseDouble(table.get(1).substring(0, 40)))
        .isCloseTo(fit.objective(), within(1e-14));

    Files.writeString(config.resolveSibling("mhm_parameter.nml"), files.get("FinalParam.nml"));
    assertThat(start(config)).isCloseTo(fit.objective(), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0, 4, 0", "0, 8, 0", "2, 8, 2", "3, 9, 0"})
  void runsEachMethodOfTheNamelist(int method, int function, int errorParameters)
      throws IOException {
    Path config =
        variant(
            function,
            1,
            "time_periods eval_Per(1)%yEnd = 2001;mainconfig_mhm_mrm opti_method = " + method);
    Estimation study = prepare(config, 10).estimation();
    Fit fit = study.calibration().run(new RunContext(2, notices));
    assertThat(study.settings().method().name())
        .isEqualTo(List.of("mcmc", "dds", "annealing", "sce").get(method));
    assertThat(fit.failures()).isZero();
    assertThat(fit.space().dimensions())
        .filteredOn(each -> each.name().startsWith("error_"))
        .hasSize(errorParameters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "16 | | no single objective",
        "9 | mainconfig_mhm_mrm opti_method = 0 | MCMC needs a likelihood",
        "9 | mainconfig read_opt_domain_data(1) = 2 | needs observed discharge",
        "9 | Optimization dds_r = 0 | dds_r",
        "10 | | nSoilHorizons_sm_input",
        "10 | " + SOIL + ";optional_data nSoilHorizons_sm_input = 4 | out of range",
        "10 | " + SOIL + ";optional_data timeStep_sm_input = -1 | apart",
        "17 | | their process is off",
        "30 | optional_data dir_evapotranspiration = 'observed/monthly/';"
            + "optional_data timeStep_et_input = -2;time_periods eval_Per(1)%yEnd = 2001 | two years",
        "34 | baseflow_config BFI_calc = .true. | BFI_calc is not implemented"
      })
  void explainsWhatCannotBeCalibrated(int function, String assignments, String words)
      throws IOException {
    Path config = variant(function, 1, assignments == null ? "" : assignments);
    assertThatThrownBy(() -> prepare(config, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
