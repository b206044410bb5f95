package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Progress;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.model.Column;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.thalweg.testing.Checkout;

/** From the calibration block and from {@code params.yml} to a fit, and back to a config. */
class CalibrationsTest {
  private static final Path EXAMPLES = Checkout.path("examples/mnished");
  private static final String BLOCK =
      """
      calibration:
        method: sce
        complexes: 3
        objective: nse
        budget: 60
        seed: 4
        period: [2002-01-01, 2003-12-31]
        validation: [2004-01-01, 2004-12-31]
        parameters:
          "recession_coeff[0]": {lower: 1, upper: 100, log: true, start: 20}
          "recession_coeff[1]": [10, 500]
          melt_factor: 2.5e-5
        order:
          - recession_coeff[1] > recession_coeff[0]
      """;

  @TempDir Path folder;
  private final Notices notices = new Notices();

  private Path config(String block) throws IOException {
    String setup = folder.relativize(EXAMPLES.resolve("basin.yml")).toString();
    return Files.writeString(
        folder.resolve("basin.yml"), "model: mnished\nsetup: " + setup + "\n" + block);
  }

  private Calibrations.Prepared prepare(Path config, Choices choices) {
    return Calibrations.prepare(Setups.load(config, notices), choices, notices);
  }

  private Findings run(Calibrations.Prepared job) throws IOException {
    return job.estimation()
        .run(new RunContext(2, notices), Progress.NONE, folder.resolve("state"), false);
  }

  private double startingScore(Path config) throws IOException {
    return run(prepare(config, Choices.of(null, null, 1, null))).score(0);
  }

  private Path saveElsewhere(Calibrations.Prepared job, Fit fit) throws IOException {
    Path elsewhere = Files.createDirectories(folder.resolve("far/away")).resolve("calibrated.yml");
    return Files.writeString(elsewhere, job.ownFiles().apply(fit).get("calibrated.yml"));
  }

  @Test
  void aBlockSetsUpTheSearchAndItsResultRunsFromAnyFolder() throws IOException {
    Calibrations.Prepared job = prepare(config(BLOCK), Choices.NONE);
    Findings findings = run(job);
    assertThat(findings.fit().evaluations()).isEqualTo(60);
    assertThat(findings.fit().space().dimensions())
        .extracting(SearchSpace.Dimension::logarithmic)
        .containsExactly(true, false);
    assertThat(findings.samples())
        .extracting(sample -> sample.gauges().get(0).first())
        .containsExactly("2002-01-01", "2004-01-01");
    assertThat(findings.samples())
        .allSatisfy(
            sample ->
                assertThat(sample.score())
                    .isCloseTo(sample.gauges().get(0).scores().nse(), within(1e-12)));
    assertThat(findings.samples().get(0).objective()).isEqualTo(findings.fit().objective());
    Setup calibrated = Setups.load(saveElsewhere(job, findings.fit()));
    assertThat(Parameter.values(calibrated.parameters())).isEqualTo(findings.fit().parameters());
  }

  @Test
  void tiedParametersOfAFlexModelAreWrittenBackOneByOne() throws IOException {
    Calibrations.Prepared job =
        prepare(Checkout.path("examples/calibration/hymod.yml"), Choices.of(null, null, 40, null));
    Fit fit = run(job).fit();
    assertThat(fit.space().dimensions())
        .extracting(each -> each.indices().size())
        .containsExactly(1, 1, 3, 1);
    Path calibrated = saveElsewhere(job, fit);
    assertThat(Parameter.values(Setups.load(calibrated).parameters())).isEqualTo(fit.parameters());
    assertThat(calibrated).content().contains("  uz.S0: 90").doesNotContain("Smax: 180");
  }

  @Test
  void aCalibratedParameterFileStartsAtTheBestScore() throws IOException {
    Calibrations.Prepared job =
        prepare(EXAMPLES.resolve("params.yml"), Choices.of(null, null, 100, null));
    Findings findings = run(job);
    assertThat(findings.score(findings.fit().best())).isGreaterThan(findings.score(0));
    assertThat(startingScore(saveElsewhere(job, findings.fit())))
        .isEqualTo(findings.score(findings.fit().best()));
  }

  @Test
  void validationDaysAreLeftOutOfTheWindowsOrRunBesideThem() throws IOException {
    for (String days : List.of("2004-01-01/2004-12-31", "2001-03-01/2001-12-31")) {
      DayRange period = DayRange.parse(days);
      Optional<DayRange> none = Optional.empty();
      Choices choices =
          new Choices(
              Optional.empty(),
              Optional.empty(),
              Optional.of(1),
              Optional.empty(),
              Optional.empty(),
              none,
              Optional.of(period),
              Optional.empty(),
              Optional.empty());
      List<Findings.Sample> samples =
          run(prepare(EXAMPLES.resolve("params.yml"), choices)).samples();
      assertThat(samples.get(0).gauges().get(1).last())
          .isEqualTo(days.startsWith("2004") ? "2003-12-31" : "2004-12-31");
      Findings.GaugeScores validated = samples.get(1).gauges().get(0);
      assertThat(validated.scores().pairs() + validated.gaps())
          .isEqualTo(ChronoUnit.DAYS.between(period.first(), period.last()) + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"cannon_params.yml, 0.7712442519586004", "crow_wing_params.yml, 0.5784166789923354"})
  void startsAtMnishedsMeanWindowScore(String file, double score) throws IOException {
    assertThat(startingScore(Checkout.reference("mnished/" + file))).isCloseTo(score, within(1e-9));
  }

  @Test
  void reachesTheBestKnownScoreOnTheCannonRiver() throws IOException {
    Findings findings =
        run(
            prepare(
                Checkout.reference("mnished/cannon_params.yml"),
                Choices.of(null, null, 20_000, null)));
    assertThat(findings.score(findings.fit().best())).isGreaterThan(0.88);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          method: sce | method: sca | did you mean 'sce'
          method: sce | method: dds | goes with 'method: sce'
          objective: nse | objective: nze | key 'calibration.objective'
          objective: nse | objective: 10 | needs the grids
          objective: nse | objective: compromise | not defined for the observations of the validation
          budget: 60 | budget: 0 | out of range
          budget: 60 | budget: 10000000 | the budget can be at most
          seed: 4 | sead: 4 | did you mean 'seed'
          seed: 4 | gauges: [Q] | key 'calibration.gauges[0]'
          2003-12-31 | 2004-01-01 | overlaps
          2003-12-31 | 2001-01-01 | before it starts
          [2004-01-01, 2004-12-31] | [2014-01-01, 2014-12-31] | no observations to score in the validation
          [10, 500] | [500, 10] | not below
          [10, 500] | [10] | two values
          [10, 500] | [10, 15] | breaks their order
          melt_factor: | melt_facter: | did you mean 'melt_factor'
          > recession_coeff[0] | is large | compares nothing
          """)
  void explainsFaultsOfTheBlock(String good, String bad, String words) throws IOException {
    Path config = config(BLOCK.replace(good, bad));
    assertThatThrownBy(() -> prepare(config, Choices.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void saysWhatIsMissingWithoutABlock() {
    assertThatThrownBy(() -> Calibrations.load(EXAMPLES.resolve("basin.yml")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nothing says which parameters");
  }

  @Test
  void aDamagedBlockIsReadOrRefusedInPlainWords() throws IOException {
    Project project = Setups.load(config(BLOCK), notices);
    List<String> words =
        List.of(
            "",
            "-1",
            "0",
            ".inf",
            "1e308",
            "[]",
            "{}",
            "null",
            "<",
            "x",
            "[1, 2]",
            "mcmc",
            "8",
            "2004-02-30");
    List<MatchResult> tokens =
        Pattern.compile("\\[[^\\]]{2,}]|[\\w.-]+").matcher(BLOCK).results().skip(1).toList();
    Random random = new Random(11);
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      var token = tokens.get(random.nextInt(tokens.size()));
      config(
          BLOCK.substring(0, token.start())
              + words.get(random.nextInt(words.size()))
              + BLOCK.substring(token.end()));
      try {
        Calibrations.prepare(project, Choices.NONE, notices);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 399);
  }

  @Test
  void aCopyExpandsAliasesSoThatEachParameterTakesItsOwnValue() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.yml"),
            "a: &x {initial: 1, lower: 0}\nb: *x\nc: {<<: *x, lower: '5'}\n");
    CalibratedYaml yaml = new CalibratedYaml(file);
    yaml.put(1e-7, "b", "initial");
    yaml.put(3, "c", "initial");
    assertThat(yaml.text())
        .endsWith(
            "a: {initial: 1, lower: 0}\nb: {initial: 0.0000001, lower: 0}\nc: {lower: '5', initial: 3.0}\n");
  }

  @Test
  void parametersWithoutATargetAreNamedAndCannotMakeASearch() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("params.yml"),
            """
      driver: {config_template: %s}
      parameters:
        top: {lower: 0.1, upper: 0.9, initial: 0.5, fixed: 0.5}
        melt: {lower: 0.1, upper: 9, initial: 6.5, fixed: 6.5, active: false}
      """
                .formatted(EXAMPLES.resolve("basin.yml")));
    assertThatThrownBy(() -> prepare(config, Choices.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no active parameter has a target");
    assertThat(notices.entries())
        .anyMatch(
            notice -> notice.warning() && notice.text().matches(".*parameters.melt.*no target.*"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mhm",
        "mnished/basin.yml",
        "gridded/buckets.yml",
        "arma/reach.yml",
        "flex/network.yml"
      })
  void aSimulatorStopsAfterTheRowsThatAreScored(String example) {
    Setup setup = Setups.load(Checkout.path("examples/" + example));
    int column =
        setup.results().columns().stream()
            .map(Column::kind)
            .toList()
            .indexOf(Column.Kind.DISCHARGE);
    Results whole = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), whole);
    }
    List<double[]> runs = new ArrayList<>();
    try (Simulator simulator = setup.newSimulator()) {
      simulator.stopAfter(48);
      simulator.run(
          new double[][] {Parameter.values(setup.parameters())},
          new Simulator.Listener() {
            @Override
            public void finished(int member, Results results) {
              runs.add(results.series(column).clone());
            }

            @Override
            public void failed(int member, String reason) {
              throw new AssertionError(reason);
            }
          });
    }
    assertThat(Arrays.copyOf(runs.get(0), 48)).isEqualTo(Arrays.copyOf(whole.series(column), 48));
    assertThat(Arrays.copyOfRange(runs.get(0), 48, runs.get(0).length)).containsOnly(Double.NaN);
  }
}
