package org.thalweg.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.flex.FlexModel;
import org.thalweg.flex.Presets;
import org.thalweg.model.Balance;
import org.thalweg.model.Notices;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.PresetWeather;

/** What holds for all presets, on the example's synthetic weather. */
class EveryPresetTest {
  private static final int STEPS = 200;
  private static final int SAVED = 70;

  @TempDir Path folder;
  private final Notices notices = new Notices();

  static List<String> presets() {
    return Presets.all();
  }

  private Setup load(String model) throws IOException {
    String config = "model: flex\nforcing: weather.csv\n" + model + "\n";
    return Setups.load(Files.writeString(folder.resolve("m.yml"), config), notices).setup();
  }

  private static double[] flows(Setup setup) {
    return ((FlexModel) setup.newModel()).run().series("outlet.Q");
  }

  @ParameterizedTest
  @MethodSource("presets")
  void closesItsBalanceRestoresAndRunsAsAFile(String name) throws IOException {
    PresetWeather.write(folder.resolve("weather.csv"), name, STEPS);
    Setup setup = load("units: {own: {preset: " + name + "}}");
    FlexModel model = (FlexModel) setup.newModel();
    model.advance(SAVED);
    FlexModel restored = (FlexModel) setup.newModel();
    Checkpoint.fromBytes(Checkpoint.of(model).toBytes()).restore(restored);
    assertThat(restored.run().series(0)).isEqualTo(model.run().series(0));
    assertThat(Checkpoint.of(restored).toBytes()).isEqualTo(Checkpoint.of(model).toBytes());
    assertThat(model.balance().residual()).isCloseTo(0, within(1e-9));
    assertThat(model.balance().terms())
        .filteredOn(term -> term.name().equals(Boundary.UNROUTED_FLOW))
        .allSatisfy(term -> assertThat(term.amount()).isCloseTo(0, within(1e-9)));
    assertThat(setup.parameters()).anyMatch(own -> own.searched().isPresent());

    LibraryEntry entry = LibraryEntry.of(name).orElseThrow();
    assertThat(entry.description()).as("it names a paper").containsPattern("\\(\\d{4}\\)");
    Files.writeString(folder.resolve("own.yml"), entry.text());
    assertThat(flows(load("structure: own.yml"))).containsExactly(flows(setup), within(1e-8));
  }

  @Test
  void lostWaterIsBookedAndTold() throws IOException {
    PresetWeather.write(folder.resolve("weather.csv"), "marrmot/gr4j", STEPS);
    FlexModel model = (FlexModel) load("preset: marrmot/gr4j").newModel();
    model.run();
    assertThat(model.balance().terms())
        .filteredOn(term -> term.name().equals("lost_in_lag"))
        .singleElement()
        .extracting(Balance.Term::amount)
        .matches(amount -> amount < -1);
    assertThat(notices.entries()).anyMatch(notice -> notice.text().contains("lost_in_lag"));
  }
}
