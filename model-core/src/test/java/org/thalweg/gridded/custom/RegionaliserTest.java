package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** Holds the way back of every regionaliser against central differences. */
class RegionaliserTest {
  private final Random random = new Random(1);
  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder);
  }

  /** Moves the values a little, off any kink. */
  private double[] nudged(Setup setup) {
    return Arrays.stream(Parameter.values(setup.parameters()))
        .map(value -> value + (value == 0 ? 0.3 : 0.01 * value) * (random.nextDouble() - 0.5))
        .toArray();
  }

  /** Checks each derivative of a random sum, in which all fields count about alike. */
  private double[] check(Setup setup, double[] values) {
    Regionaliser regionaliser = ((GriddedSetup) setup).plan().regionaliser();
    double[][] weights =
        Arrays.stream(regionaliser.apply(values))
            .map(row -> Arrays.stream(row).map(x -> random.nextDouble() / (1 + Math.abs(x))))
            .map(row -> row.toArray())
            .toArray(double[][]::new);
    weights[weights.length / 2] = null;
    double[] gradient = new double[values.length];
    Arrays.fill(gradient, 1);
    regionaliser.pullBack(values, weights, gradient);
    Arrays.setAll(gradient, i -> gradient[i] - 1);
    for (int i = 0; i < values.length; i++) {
      double size = Math.max(Math.abs(values[i]), 1e-2);
      double[] moved = values.clone();
      moved[i] = values[i] + 1e-6 * size;
      double[][] above = regionaliser.apply(moved);
      moved[i] = values[i] - 1e-6 * size;
      double[][] below = regionaliser.apply(moved);
      double change = 0;
      for (int row = 0; row < weights.length; row++) {
        for (int cell = 0; weights[row] != null && cell < weights[row].length; cell++) {
          boolean same = above[row][cell] == below[row][cell];
          change += same ? 0 : weights[row][cell] * (above[row][cell] - below[row][cell]);
        }
      }
      assertThat(gradient[i] * size)
          .as(setup.parameters().get(i).name())
          .isCloseTo(change / 2e-6, within(1e-6 * (1 + Math.abs(change / 2e-6))));
    }
    return gradient;
  }

  private Setup withFormula(String entry) {
    return configs.load(
        Configs.SIMPLE,
        "x1: capacity + dem / 10",
        "x2: " + entry,
        "{capacity: 200}",
        "{capacity: 200, b: 0.3, c: 500}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"arithmetic", "geometric", "harmonic", "maximum_difference"})
  void aFormulaIsExactUnderEveryMean(String operator) {
    Setup setup =
        withFormula(
            "{formula: 'capacity * (1 + slope)^b + if(dem > 600, c * log(dem - 599), dem / c)', upscale: "
                + operator
                + "}\n    x3: 50 + b * sqrt(max(dem - c, 0))");
    assertThat(check(setup, nudged(setup))[Parameter.matching(setup.parameters(), "c")[0]])
        .isNotZero();
    assertThat(((GriddedSetup) setup).plan().regionaliser().caveats()).isEmpty();
  }

  @Test
  void aMajorityIsNamedAndDifferenced() {
    Setup setup = withFormula("{formula: 'if(slope > 3, capacity * b, c)', upscale: majority}");
    assertThat(check(setup, nudged(setup))[Parameter.matching(setup.parameters(), "b")[0]])
        .isPositive();
    assertThat(((GriddedSetup) setup).plan().regionaliser().caveats())
        .singleElement()
        .asString()
        .contains("majority", "x2");
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "2, 1, 1", "3, -1, 2", "4, 2, 0", "1, 3, 0"})
  void mhmsTransferFunctionsAreExactWithEveryOption(int soil, int pet, int neutrons)
      throws IOException {
    Path example = Checkout.path("examples/mhm");
    configs.write(
        "mhm.nml",
        Configs.edit(
            Files.readString(example.resolve("mhm.nml")),
            "'input/",
            "'EXAMPLES/mhm/input/",
            "1, 1, 1, 1, 0, 1, 1, 3, 1, 0, 0",
            "1, 1, %s, 1, %s, 1, 1, 3, 1, %s, 0".formatted(soil, pet, neutrons)));
    Setup setup =
        configs.load(
            """
            model: mhm
            setup: .
            parameter_file: EXAMPLES/mhm/mhm_parameter.nml
            forcing: coupler
            start: 2001-01-01
            """);
    assertThat(Arrays.stream(check(setup, nudged(setup))).filter(g -> g != 0))
        .hasSizeGreaterThan(35);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "test_domain",
        "check/case_02",
        "check/case_09",
        "check/case_10",
        "check/case_12",
        "check/penman_four_horizons",
        "check/soil_database_1"
      })
  void mhmsTransferFunctionsAreExactOnTheMoselle(String folder) {
    Setup setup = Setups.load(Checkout.reference("mhm/" + folder), new Notices()).domains().get(0);
    assertThat(Arrays.stream(check(setup, nudged(setup))).filter(g -> g != 0))
        .hasSizeGreaterThan(35);
  }

  @Test
  void fittedMapsAndTheirPenaltyAreExact() {
    Setup setup =
        ((GriddedSetup)
                configs.load(
                    Configs.SIMPLE
                        + "per_cell: {x1: {factor: [0.9, 2]}, x4: {shift: [-0.4, 0.4]}}\n",
                    "dem / 10",
                    "dem / 10\n    x4: {network: {maps: [dem, slope], hidden: [3], range: [1, 4],"
                        + " scale: log}, upscale: harmonic}",
                    "resolution: 4000",
                    "resolution: 8000"))
            .trainable();
    double[] values = Arrays.stream(nudged(setup)).map(v -> Math.abs(v) < 1 ? 4 * v : v).toArray();
    Penalty penalty = setup.penalty().orElseThrow();
    double[] gradient = check(setup, values);
    assertThat(Arrays.stream(penalty.parameters()).filter(i -> gradient[i] != 0).count())
        .isGreaterThan(penalty.parameters().length / 2);
    double[] slopes = new double[values.length];
    assertThat(penalty.of(Parameter.values(setup.parameters()), null)).isZero();
    assertThat(penalty.of(values, slopes)).isPositive();
    for (int i : penalty.parameters()) {
      double[] moved = values.clone();
      moved[i] += 1e-4;
      double above = penalty.of(moved, null);
      moved[i] -= 2e-4;
      assertThat(slopes[i]).isCloseTo((above - penalty.of(moved, null)) / 2e-4, within(1e-8));
    }
  }
}
