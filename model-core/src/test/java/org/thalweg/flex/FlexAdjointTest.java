package org.thalweg.flex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Adjoint;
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
}
