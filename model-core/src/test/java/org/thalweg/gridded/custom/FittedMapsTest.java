package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.fitted.FittedMaps;
import org.thalweg.model.InputException;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;

/** Reads and writes a value for each cell, and networks. */
class FittedMapsTest {
  private static final String PER_CELL = "per_cell: {x1: {factor: [0.25, 4]}}\n";
  private static final String FROM_FILE = PER_CELL.replace("4]", "4], file: x1.factor.asc");
  private static final String X3 = "dem / 10\n    x3: ";
  private static final String NETWORK = X3 + "{network: {maps: [dem, slope], range: [10, 400]}}";
  private static final String TRAINED = X3 + "{network: x3.network.yml}";

  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder);
  }

  private static double[][] rows(Setup setup, double[] vector) {
    return ((GriddedSetup) setup).plan().regionaliser().apply(vector);
  }

  private static double[][] rows(Setup setup) {
    return rows(setup, Parameter.values(setup.parameters()));
  }

  /** Writes the files of some departures, and returns the rows that they give. */
  private double[][] depart(Setup setup) {
    GriddedSetup trainable = ((GriddedSetup) setup).trainable();
    double[] vector = Parameter.values(trainable.parameters());
    for (int i : trainable.penalty().orElseThrow().parameters()) {
      vector[i] = 1.2 * Math.sin(i);
    }
    new FittedMaps(trainable.plan()).files(vector, (keys, name) -> {}).forEach(configs::write);
    return rows(trainable, vector);
  }

  @Test
  void valuesForEachCellChangeNothingUntilTheyAreFitted() {
    Setup plain = configs.load(Configs.SIMPLE);
    Setup free = configs.load(Configs.SIMPLE + PER_CELL);
    assertThat(free.parameters()).isEqualTo(plain.parameters());
    assertThat(free.penalty()).isEmpty();
    assertThat(free.identity()).isEqualTo(plain.identity());
    assertThat(rows(((GriddedSetup) free).trainable())).isDeepEqualTo(rows(plain));
  }

  @Test
  void theFilesGiveBackTheSameBits() {
    Setup fresh = configs.load(Configs.SIMPLE + PER_CELL, "dem / 10", NETWORK);
    double[][] fitted = depart(fresh);
    Setup again = configs.load(Configs.SIMPLE + FROM_FILE, "dem / 10", TRAINED);
    assertThat(rows(again)).isDeepEqualTo(fitted).isNotEqualTo(rows(fresh));
    assertThat(again.identity()).isNotEqualTo(fresh.identity());
    assertThat(again.inputFiles().stream().map(file -> file.getFileName().toString()))
        .contains("x1.factor.asc", "x3.network.yml");
  }

  @Test
  void whatIsNotToBeCalibratedHasNoDepartures() {
    depart(configs.load(Configs.SIMPLE + PER_CELL, "dem / 10", NETWORK));
    GriddedSetup held =
        (GriddedSetup)
            configs.load(
                Configs.SIMPLE + FROM_FILE.replace(".asc", ".asc, calibrate: false"),
                "dem / 10",
                TRAINED.replace(".yml", ".yml, calibrate: false"));
    assertThat(held.trainable()).isSameAs(held);
  }

  @Test
  void aNetworkHoldsAtAnotherResolution() {
    depart(configs.load(Configs.SIMPLE, "dem / 10", NETWORK));
    double[] means = new double[2];
    for (int i = 0; i < 2; i++) {
      GriddedSetup setup =
          (GriddedSetup)
              configs.load(
                  Configs.SIMPLE, "dem / 10", TRAINED, ": 4000", ": " + (i == 0 ? 1000 : 8000));
      int row = Parameter.matching(setup.plan().cellType().parameters(), "x3")[0];
      double[] x3 = rows(setup)[row];
      assertThat(Arrays.stream(x3).distinct().count()).isEqualTo(x3.length);
      for (int cell = 0; cell < x3.length; cell++) {
        means[i] += x3[cell] * setup.plan().cells().count(cell);
      }
    }
    assertThat(means[0] / means[1]).isBetween(1 - 1e-12, 1 + 1e-12);
  }

  @Test
  void valuesForEachCellHoldOnlyOnTheirGrid() throws IOException {
    depart(configs.load(Configs.SIMPLE + PER_CELL));
    assertThatThrownBy(() -> configs.load(Configs.SIMPLE + FROM_FILE, ": 4000", ": 2000"))
        .hasMessageContainingAll("x1.factor.asc", "hold only where they were fitted");
    assertThatThrownBy(() -> configs.load(Configs.SIMPLE + FROM_FILE, "0.25, 4", "0.9, 4"))
        .hasMessageContainingAll("x1.factor.asc", "row ", "widen the range");
    String text = Files.readString(configs.folder().resolve("x1.factor.asc"));
    configs.write("x1.factor.asc", text.replaceFirst(" 0\\.\\d+", " -9999"));
    assertThatThrownBy(() -> configs.load(Configs.SIMPLE + FROM_FILE))
        .hasMessageContaining("has no value");
  }

  @Test
  void aNetworkAsksForItsMapsAndWarnsOfOtherUnits() throws IOException {
    depart(configs.load(Configs.SIMPLE, "dem / 10", NETWORK));
    String text = Files.readString(configs.folder().resolve("x3.network.yml"));
    configs.write(
        "x3.network.yml", text.replace("\"dem\"", "\"aspect\"").replaceFirst("mean: ", "mean: 9"));
    configs.load(Configs.SIMPLE, "dem / 10", TRAINED);
    assertThat(configs.log()).contains("Check the map's units");
    configs.write("x3.network.yml", text.replace("\"dem\"", "\"clay\""));
    assertThatThrownBy(() -> configs.load(Configs.SIMPLE, "dem / 10", TRAINED))
        .hasMessageContaining("needs the map 'clay'");
    assertThatThrownBy(
            () -> configs.load(Configs.SIMPLE, "dem / 10", TRAINED.replace("x3:", "x4:")))
        .hasMessageContaining("trained for 'x4'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{x9: {factor: [0.5, 2]}}|no such parameter",
        "{x1: 3}|either a factor or a shift",
        "{x1: {factor: [0.5, 2], shift: [-1, 1]}}|either a factor or a shift",
        "{x1: {factor: 2}}|two numbers",
        "{x1: {factor: [0, 2]}}|above 0",
        "{x1: {shift: [1, 2]}}|must hold 0",
        "{x1: {factor: [0.5, 2], file: absent.asc}}|absent.asc"
      })
  void refusesABadBlock(String block, String message) {
    assertThatThrownBy(() -> configs.load(Configs.SIMPLE + "per_cell: " + block))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{network: {maps: [dem]}}|range",
        "{network: {maps: [], range: [1, 9]}}|needs a map",
        "{network: {maps: [dem, dem], range: [1, 9]}}|twice",
        "{network: {maps: [clay], range: [1, 9]}}|clay",
        "{network: {maps: [dem], range: [-1, 9]}}|narrow",
        "{network: {maps: [dem], range: [1, 9], hidden: [0]}}|hidden",
        "{network: {maps: [dem], range: [1, 9]}, upscale: majority}|no majority",
        "{network: config.yml}|not a trained network"
      })
  void refusesABadNetwork(String entry, String message) {
    assertThatThrownBy(() -> configs.load(Configs.SIMPLE, "dem / 10", X3 + entry))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
