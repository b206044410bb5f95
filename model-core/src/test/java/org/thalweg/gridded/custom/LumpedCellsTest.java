package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Balance;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

class LumpedCellsTest {
  private static final String COUPLED = "forcing: coupler\nstart: 2001-01-01\n";
  private static final String GRID =
      """
      model: gridded
      maps: {dem: EXAMPLES/mhm/input/morph/dem.asc}
      resolution: 4000
      routing: {method: none}
      """
          + COUPLED;
  private static final String CASCADE =
      """
      reservoirs:
        recession_coefficients: [14, 90]
        exfiltration_fractions: [0.5, 1]
        maximum_effective_depths__mm: [40, .inf]
        recession_exponents: [1.4, 1]
      initial_conditions: {water_reservoir_effective_depths__mm: [10, 50], snowpack__mm_SWE: 5}
      snowmelt: {PDD_melt_factor: 2.2}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"m4", "hymod", "gr4j", "gr4j-classic"})
  void everyFlexCellHasTheBitsOfTheLumpedRun(String preset) {
    Configs configs = new Configs(folder);
    assertAlike(
        configs.load(GRID + "cell: {type: flex, preset: " + preset + "}"),
        configs.load("model: flex\n" + COUPLED + "preset: " + preset));
  }

  @Test
  void everyBucketsCellHasTheBitsOfTheLumpedRun() {
    Configs configs = new Configs(folder);
    configs.write(
        "lumped.yml",
        """
        timeseries: {datafile: unused.csv}
        catchment: {drainage_basin_area__km2: 1, evapotranspiration_method: datafile, water_year_start_month: 10}
        general: {spin_up_cycles: 0, enforce_water_balance: none}
        """
            + CASCADE);
    // The formula has the lumped value in every cell of level 0.
    String cell =
        "type: buckets\n"
            + CASCADE
            + "parameters: {melt_factor: {formula: 2.2 + 0 * dem, upscale: harmonic}}";
    assertAlike(
        configs.load(GRID + "cell:\n" + cell.indent(2)),
        configs.load("model: mnished\nsetup: lumped.yml\n" + COUPLED));
  }

  /**
   * Feeds both models the same random weather, and compares their stores and fluxes after each
   * step.
   */
  private static void assertAlike(Setup gridded, Setup lumped) {
    String runoff = "land_surface_water__runoff_volume_flux";
    Random random = new Random(2);
    double total = 0;
    try (Model grid = gridded.newModel();
        Model single = lumped.newModel()) {
      for (int day = 0; day < 200; day++) {
        for (Variable input :
            grid.variables().stream().filter(v -> v.role() == Role.INPUT).toList()) {
          double value =
              input.units().equals("degC")
                  ? 8 * random.nextGaussian()
                  : input.name().contains("precipitation")
                      ? Math.max(0, 12 * random.nextGaussian())
                      : 3 * random.nextDouble();
          double[] uniform = new double[input.grid().size()];
          Arrays.fill(uniform, value);
          grid.set(input, uniform);
          single.set(counterpart(single, input.name()), new double[] {value});
        }
        grid.advance(1);
        single.advance(1);
        for (Variable field : grid.variables()) {
          if (field.grid().size() == 80
              && !field.name().equals("model_grid_cell__area")
              && (field.role() == Role.STATE || field.role() == Role.OUTPUT)) {
            assertThat(field.values())
                .as(field.name())
                .containsOnly(counterpart(single, field.name()).values()[0]);
          }
        }
        total += single.variable(runoff).values()[0];
      }
      assertThat(grid.balance().terms()).anyMatch(term -> term.name().equals("runoff"));
      for (Balance.Term term : grid.balance().terms()) {
        if (term.name().equals("runoff")) {
          assertThat(term.amount()).isGreaterThan(100).isCloseTo(total, within(1e-9));
        }
      }
    }
  }

  /**
   * A lumped flex model puts its node and unit before a store's name, and MNiShed's PET has its
   * own.
   */
  private static Variable counterpart(Model lumped, String name) {
    String other = name.replace("potential_", "uncorrected_");
    return lumped.variables().stream()
        .filter(
            v -> v.name().equals(name) || v.name().endsWith("." + name) || v.name().equals(other))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the lumped model has no " + name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gr4j", "buckets"})
  void theExamplesCloseTheirBalanceAndContinueFromCheckpoints(String name) {
    Setup setup = Setups.load(Checkout.path("examples/gridded/" + name + ".yml"));
    Results whole = Configs.run(setup);
    Results broken = new Results(setup.results());
    try (Model first = setup.newModel();
        Model second =
            setup.newModel(
                Parameter.values(setup.parameters()), new RunContext(2, new Notices()))) {
      first.advance(777, broken);
      Checkpoint.fromBytes(Checkpoint.of(first).toBytes()).restore(second);
      second.advance(setup.clock().steps() - 777, broken);
      assertThat(second.balance().residual()).isCloseTo(0, within(1e-9));
    }
    assertThat(broken.series("Q_101")).isEqualTo(whole.series("Q_101"));
  }

  @Test
  void riversDeliverTheCellsRunoff() {
    Configs configs = new Configs(folder);
    String routing = "{method: muskingum, celerity: 1}";
    double unrouted =
        Arrays.stream(
                Configs.run(configs.load(Configs.SIMPLE, routing, "{method: none}")).series(0))
            .sum();
    for (String method :
        List.of(routing, "{method: arma, celerity: 1 + slope / 10, diffusivity: 800}")) {
      double routed =
          Arrays.stream(Configs.run(configs.load(Configs.SIMPLE, routing, method)).series(0)).sum();
      assertThat(routed / unrouted).isBetween(0.99, 1.0);
    }
  }
}
