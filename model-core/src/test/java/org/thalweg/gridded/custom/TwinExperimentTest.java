package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.analysis.Scores;
import org.thalweg.calibration.Choices;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.study.Monitor;
import org.thalweg.study.ProjectCalibration;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;
import org.thalweg.testing.Checkout;

/** Fits maps to synthetic discharge, and runs the configs that the calibrations write. */
class TwinExperimentTest {
  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder);
  }

  private static String example(String name, String... changes) throws IOException {
    String text = Files.readString(Checkout.path("examples/gridded/twin/" + name));
    return Configs.edit(text, changes)
        .replace("end: 2001-12-31", "end: 2001-01-31")
        .replace("../../", "EXAMPLES/")
        .replace("../", "EXAMPLES/gridded/")
        .replace(" flow.csv", " EXAMPLES/gridded/twin/flow.csv");
  }

  /** Calibrates, checks that the calibrated config has the same score, and returns that config. */
  private Path calibrate(String config, int budget) throws IOException {
    Path out = configs.folder().resolve("fit");
    Notices notices = new Notices();
    ProjectRun.Finished finished =
        new ProjectCalibration(
                Setups.load(configs.write("start.yml", config), notices),
                new RunSettings(Optional.of(out), 1, false),
                notices,
                Monitor.SILENT)
            .run(Choices.of(null, "NSE", budget, null), ProjectCalibration.Resume.NO);
    Path moved = Files.move(out, out.resolveSibling("moved")).resolve("calibrated.yml");
    Setup again = Setups.load(moved);
    assertThat(finished.domains().get(0).parameters()).hasSameSizeAs(again.parameters());
    var results = Configs.run(again);
    var columns = again.results().columns();
    double score =
        IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).observed().isPresent())
            .mapToDouble(
                i -> Scores.of(results.series(i), columns.get(i).observed().orElseThrow()).nse())
            .average()
            .orElseThrow();
    assertThat((double) finished.extras().get("score")).isCloseTo(score, within(1e-9));
    return moved;
  }

  private static double[] row(Setup setup, String name) {
    Plan plan = ((GriddedSetup) setup).plan();
    int row = Parameter.matching(plan.cellType().parameters(), name)[0];
    return plan.regionaliser().apply(Parameter.values(setup.parameters()))[row];
  }

  @Test
  void aNetworkRecoversTheTransferFunctionAndHoldsOnFinerCells() throws IOException {
    Path fitted = calibrate(example("learn.yml", "budget: 200", "penalty: 0.001"), 50);
    Files.writeString(fitted, Configs.edit(Files.readString(fitted), "n: 2000", "n: 1000"));
    double[] truth = row(configs.load(example("truth.yml", "n: 2000", "n: 1000")), "x1");
    assertThat(Scores.of(row(Setups.load(fitted), "x1"), truth).nse()).isGreaterThan(0.95);
  }

  @Test
  void valuesForEachCellFindThePatternWithoutItsMap() throws IOException {
    String config =
        example(
            "learn.yml",
            "{network: {maps: [dem, sand], range: [20, 1500], scale: log}}",
            "300",
            "budget: 200",
            "penalty: 0.001");
    Path fitted = calibrate(config + "per_cell: {x1: {factor: [0.2, 5]}}\n", 30);
    double[] truth = row(configs.load(example("truth.yml")), "x1");
    assertThat(Scores.of(row(Setups.load(fitted), "x1"), truth).nse()).isGreaterThan(0.3);
  }

  @Test
  void anMhmSetUpGetsAConfigThatJoinsItsNamelistAndItsMaps() throws IOException {
    String config =
        """
        model: mhm
        setup: EXAMPLES/mhm
        per_cell: {kSlowFlow: {factor: [0.5, 2]}}
        calibration: {penalty: 0.01}
        """;
    Path fitted = calibrate(config, 3);
    assertThat(fitted).content().contains("FinalParam.nml", "kSlowFlow.factor.asc");
  }
}
