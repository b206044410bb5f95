package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.analysis.Scores;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

class MhmImportTest {
  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder.resolve("."));
  }

  private String imported(Setup setup) {
    return MhmImport.of((MhmSetup) setup, configs.folder(), new Notices());
  }

  private void assertSameBits(Path namelists) {
    for (Setup original : Setups.load(namelists, new Notices()).domains()) {
      Setup copy = configs.load(imported(original));
      Results expected = Configs.run(original);
      Results found = Configs.run(copy);
      assertThat(copy.parameters()).containsExactlyInAnyOrderElementsOf(original.parameters());
      for (var column : original.results().columns()) {
        assertThat(found.series(column.name())).isEqualTo(expected.series(column.name()));
      }
    }
  }

  @Test
  void keepsTheBitsOfTheExample() {
    assertSameBits(Checkout.path("examples/mhm"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "test_domain",
        "check/case_02",
        "check/case_09",
        "check/case_10",
        "check/two_domains",
        "check/inflow_gauges",
        "check/penman_four_horizons",
        "check/soil_database_1"
      })
  void keepsTheBitsOfTheMoselle(String folder) {
    assertSameBits(Checkout.reference("mhm/" + folder));
  }

  @Test
  void refusesWhatAConfigCannotSay() {
    Setup restarted = Setups.load(Checkout.reference("mhm/check/from_restart"));
    assertThatThrownBy(() -> imported(restarted))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("restart files");
  }

  @ParameterizedTest
  @ValueSource(strings = {"24000", "12000"})
  void scoresAsWellOnTheMoselleWithRiversFromItsDem(String metres) {
    String supplied = imported(Setups.load(Checkout.reference("mhm/test_domain")));
    supplied = Configs.edit(supplied, "{cells: 24000, routing: 24000}", metres);
    String derived =
        supplied.replaceAll("(?m)^(basin|  flow_direction|  flow_accumulation):.*\n|snap: 0, ", "");
    assertThat(kge(configs.load(derived))).isCloseTo(kge(configs.load(supplied)), within(0.03));
    assertThat(configs.log()).contains("seems clipped");
  }

  private static double kge(Setup setup) {
    return Scores.of(
            Configs.run(setup).series(0), setup.results().columns().get(0).observed().orElseThrow())
        .kge();
  }

  @Test
  void letsAFormulaReplaceAFieldOfMhmsCell() {
    String config = imported(Setups.load(Checkout.path("examples/mhm")));
    Setup setup =
        configs.load(
            config + "  days: 30\n",
            "  type: mhm\n",
            "  type: mhm\n  parameters: {kBaseFlow: 2 * days}\n");
    var plan = ((GriddedSetup) setup).plan();
    double[][] rows = plan.regionaliser().apply(Parameter.values(setup.parameters()));
    MhmCellType type = (MhmCellType) plan.cellType();
    assertThat(rows[type.row(CellField.BASEFLOW_TIME, 0, 0)]).containsOnly(60);
    assertThat(rows[type.row(CellField.BASEFLOW_TIME, 1, 0)]).containsOnly(60);
  }
}
