package org.thalweg.flex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Parameter;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.PresetWeather;
import org.thalweg.testing.Slopes;

/** Gradients of flex models against central differences, on the examples' synthetic weather. */
class FlexAdjointTest {
  @TempDir Path folder;

  private Setup load(String preset, int steps, String model) throws IOException {
    PresetWeather.write(folder.resolve("weather.csv"), preset, steps);
    String config = "model: flex\n" + (model.contains("forcing:") ? "" : "forcing: weather.csv\n");
    return Setups.load(Files.writeString(folder.resolve("m.yml"), config + model + "\n"));
  }

  private static Adjoint.Derivatives check(Setup setup) {
    int[] all = Slopes.all(setup);
    return Slopes.check(setup, all, Slopes.nudged(setup, all, 1));
  }

  @ParameterizedTest
  @MethodSource("org.thalweg.flex.Presets#all")
  void everyPresetAgreesWithDifferences(String name) throws IOException {
    check(load(name, 730, "units: {own: {preset: " + name + "}}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flex/schemes.yml",
        "flex/network.yml",
        "flex/files.yml",
        "arma/reach.yml",
        "structure/wetland.yml",
        "structure/cascade.yml",
        "mountains/glacier.yml"
      })
  void examplesAgreeWithDifferences(String example) {
    check(Setups.load(Checkout.path("examples/" + example)));
  }

  @Test
  void lagsOfEveryShapeAndCorrectionsAreDifferentiated() throws IOException {
    check(
        load(
            "hymod",
            400,
            """
            forcing: {file: weather.csv, precipitation: {factor: 1.1}, temperature: {offset: 0.3}}
            pet: {method: oudin, latitude: 47}
            warm_up: 30
            structure:
              parameters: {k: 0.2, long: 3.4, short: 1.6, order: 2.5}
              stores: {soil: 40 * k, first: 1, second: 2}
              fluxes:
                rain: {from: precipitation, to: soil, rate: P}
                loss: {from: soil, to: evapotranspiration, rate: PET * tanh(soil / 30)}
                a: {from: soil, to: first, rate: k * soil, lag: {shape: gamma, length: long, order: order}}
                b: {from: first, to: second, rate: k * first^1.5, lag: {shape: delay, length: short}}
                c: {from: second, to: runoff, rate: second, lag: {shape: triangular, length: long + short}}
            """));
  }

  @Test
  void storesHaveTheDerivativeByTheirInitialDepth() throws IOException {
    Setup setup = load("gr5j", 100, "preset: gr5j");
    double[] values = Parameter.values(setup.parameters());
    try (Adjoint adjoint = setup.newAdjoint(new int[0], RunContext.serial())) {
      Adjoint.Derivatives exact = Slopes.of(adjoint, values).get(0);
      assertThat(exact.parameters()).containsOnly(0);
      assertThat(exact.stores())
          .hasSize(2)
          .allSatisfy(
              (name, slope) ->
                  assertThat(slope[0])
                      .isCloseTo(Slopes.byStore(setup, values, name, 0), withinPercentage(1e-3)));
    }
  }

  @Test
  void bitsDependNeitherOnOtherMembersNorOnEarlierCalls() {
    Setup setup = Setups.load(Checkout.path("examples/flex/network.yml"));
    int[] all = Slopes.all(setup);
    double[][] members = new double[3][];
    Arrays.setAll(members, seed -> Slopes.nudged(setup, all, seed));
    try (Adjoint adjoint = setup.newAdjoint(all, RunContext.serial())) {
      List<Adjoint.Derivatives> together = Slopes.of(adjoint, members);
      for (int member = 0; member < members.length; member++) {
        assertThat(Slopes.of(adjoint, members[member]).get(0))
            .usingRecursiveComparison()
            .isEqualTo(together.get(member));
      }
    }
  }

  @Test
  void aUsersClassIsNamedAndTakesDifferences() throws IOException {
    Setup setup =
        load("hymod", 100, "units: {own: {elements: {pool: {type: pond, k: 0.3}}, out: pool}}");
    double[] values = Parameter.values(setup.parameters());
    int[] k = Parameter.matching(setup.parameters(), "k");
    try (Adjoint adjoint = setup.newAdjoint(k, RunContext.serial())) {
      assertThat(adjoint.caveats())
          .singleElement()
          .asString()
          .contains("outlet.own.pool", "differences");
      double slope = Slopes.of(adjoint, values).get(0).parameters()[k[0]];
      double before = Slopes.score(setup.newModel());
      values[k[0]] += 1e-5;
      double after = Slopes.score(setup.newModel(values, RunContext.serial()));
      assertThat(slope).isCloseTo((after - before) / 1e-5, withinPercentage(0.01));
    }
  }

  /** Only where a band's ice runs out does the discharge depend on how the last year left it. */
  @Test
  void iceThatRunsOutIsDifferentiatedThroughItsYearlyReshaping() throws IOException {
    Files.writeString(
        folder.resolve("ice.csv"),
        "elevation,area,thickness\n1500,3000000,4\n1900,3000000,9\n2500,2000000,6\n");
    check(
        load(
            "gr4j-classic",
            1095,
            """
            area: 60
            preset: gr4j-classic
            snow: cemaneige
            bands: {hypsometry: [900, 1500, 1900, 2300, 3100], interval: 400, forcing_elevation: 700}
            glaciers: {profile: ice.csv}
            """));
  }

  /** With beta = 0 its infiltration is 1 / (1 + exp(x / 0)). */
  @Test
  void anInfinityThatTheEquationsSwallowSpoilsNoDerivative() throws IOException {
    Setup setup = load("marrmot/flexb", 200, "preset: marrmot/flexb\nparameters: {beta: 0}");
    Slopes.check(
        setup,
        Parameter.matching(setup.parameters(), "s1max"),
        Parameter.values(setup.parameters()));
  }
}
