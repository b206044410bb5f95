package org.thalweg.gridded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.gridded.cell.CellNames;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Slopes;

/** Gradients of the synthetic basin's models against central differences. */
class GriddedAdjointTest {
  @TempDir Path folder;

  private static Setup example(String name) {
    return Setups.load(Checkout.path("examples/" + name));
  }

  private static int[] free(Setup setup) {
    return Arrays.stream(Slopes.all(setup))
        .filter(at -> setup.parameters().get(at).free() || !setup.family().equals("mhm"))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mhm", "gridded/gr4j.yml", "gridded/stations.yml"})
  void examplesAgreeWithDifferences(String example) {
    Setup setup = example(example);
    Slopes.checkAlong(setup, free(setup), Slopes.nudged(setup, free(setup), 1), 1);
  }

  private Setup load(String model) throws IOException {
    String config =
        """
        model: gridded
        start: 2001-01-01
        end: 2001-09-30
        maps: {dem: %1$s/gridded/dem.asc}
        gauges: {101: {x: 493400, y: 5326100}}
        resolution: {cells: 2000, routing: 4000}
        routing: {method: muskingum, celerity: 1.1}
        forcing:
          precipitation: {file: %1$s/mhm/input/meteo/pre.nc, factor: 1.1}
          temperature: {file: %1$s/mhm/input/meteo/tavg.nc, offset: 0.4}
        pet: {method: oudin, latitude: 48}
        """;
    String text = config.formatted(Checkout.path("examples")) + model;
    return Setups.load(Files.writeString(folder.resolve("m.yml"), text));
  }

  @Test
  void everyParameterPassesThroughSnowAMethodOfPetAndCorrections() throws IOException {
    Setup setup =
        load("cell: {preset: gr4j-classic, snow: {preset: cemaneige, annual_snowfall: 100}}");
    Slopes.check(setup, free(setup), Slopes.nudged(setup, free(setup), 1));
  }

  @Test
  void eachCellHasTheDerivativeByItsInitialStore() {
    Setup setup = example("mhm");
    double[] values = Parameter.values(setup.parameters());
    try (Adjoint adjoint = setup.newAdjoint(free(setup), RunContext.serial())) {
      double[] exact = Slopes.of(adjoint, values).get(0).stores().get(CellNames.GROUNDWATER);
      int cell =
          IntStream.range(0, exact.length)
              .boxed()
              .max(Comparator.comparing(at -> exact[at]))
              .orElseThrow();
      assertThat(exact[cell])
          .isPositive()
          .isCloseTo(
              Slopes.byStore(setup, values, CellNames.GROUNDWATER, cell), withinPercentage(0.01));
    }
  }

  @Test
  void bitsDependNeitherOnThreadsNorOnOtherMembers() throws IOException {
    Setup setup =
        load(
            "cell: {structure: " + Checkout.path("examples/structure/wetland.structure.yml") + "}");
    int[] free = free(setup);
    double[] values = Slopes.nudged(setup, free, 1);
    try (Adjoint alone = setup.newAdjoint(free, RunContext.serial());
        Adjoint together = setup.newAdjoint(free, new RunContext(3, new Notices()))) {
      assertThat(Slopes.of(together, Slopes.nudged(setup, free, 2), values).get(1))
          .usingRecursiveComparison()
          .isEqualTo(Slopes.of(alone, values).get(0));
    }
  }

  @Test
  void cellsWithoutAnAdjointAreNamed() {
    try (Adjoint adjoint =
        example("gridded/buckets.yml").newAdjoint(new int[] {0}, RunContext.serial())) {
      assertThat(adjoint.caveats()).singleElement().asString().contains("cell", "differences");
    }
  }

  /** These have other methods of PET, soil moisture and routing than the example. */
  @ParameterizedTest
  @ValueSource(strings = {"case_02", "case_09", "case_10", "inflow_gauges", "penman_four_horizons"})
  void mhmsOwnCasesAgreeWithDifferences(String name) {
    Setup setup =
        Setups.load(Checkout.reference("mhm/check/" + name), new Notices()).domains().get(0);
    Slopes.checkAlong(setup, free(setup), Slopes.nudged(setup, free(setup), 1), 1);
  }
}
