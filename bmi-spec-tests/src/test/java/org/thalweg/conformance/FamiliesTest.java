package org.thalweg.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.bmi.ThalwegBmi;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.conformance.Finding.Verdict;
import org.thalweg.io.units.Units;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.PresetWeather;

/** Every family's examples through Java's BMI. */
class FamiliesTest {
  private static final int STEPS = 61;

  static Stream<Path> examples() throws IOException {
    return Files.readAllLines(Checkout.path("bmi-spec-tests/examples.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(Checkout::path);
  }

  static Stream<Path> examplesWithForcing() throws IOException {
    return examples().filter(config -> !Setups.load(config).clock().isOpen());
  }

  private static Probe start(Path config) {
    ThalwegBmi bmi = new ThalwegBmi();
    bmi.initialize(config.toString());
    return new Probe(bmi, Map.of());
  }

  private static ThalwegBmi own(Probe model) {
    return (ThalwegBmi) model.bmi();
  }

  private static void step(Probe model, int steps) {
    for (int step = 0; step < steps; step++) {
      model.step();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void conformsWithoutAWarning(Path config) {
    List<Finding> findings =
        Conformance.check(new Subject(ThalwegBmi::new, config.toString(), Map.of()));
    assertThat(findings)
        .filteredOn(f -> f.verdict() == Verdict.FAILED || f.verdict() == Verdict.WARNING)
        .isEmpty();
    assertThat(findings).filteredOn(f -> f.verdict() == Verdict.INAPPLICABLE).hasSizeLessThan(5);
  }

  @ParameterizedTest
  @MethodSource("org.thalweg.flex.Presets#all")
  void everyPresetConforms(String preset, @TempDir Path folder) throws IOException {
    PresetWeather.write(folder.resolve("weather.csv"), preset, STEPS - 1);
    String config = "model: flex\nforcing: weather.csv\nunits: {own: {preset: " + preset + "}}\n";
    conformsWithoutAWarning(Files.writeString(folder.resolve("m.yml"), config));
  }

  @ParameterizedTest
  @MethodSource("examplesWithForcing")
  void steppingWithPointersToEverythingHasTheBitsOfAWholeRun(Path config) {
    Setup setup = Setups.load(config);
    int steps = Math.min(setup.clock().steps(), 1500);
    Probe stepped = start(config);
    stepped.variables().forEach(stepped.bmi()::getValuePtr);
    step(stepped, steps);
    try (Model whole = setup.newModel()) {
      whole.advance(steps, new Results(setup.results()));
      assertThat(own(stepped).saveState()).isEqualTo(Checkpoint.of(whole).toBytes());
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void checkpointCarriesEveryOutputAndTheFuture(Path config) {
    Probe unbroken = start(config);
    step(unbroken, STEPS);
    Probe restored = start(config);
    restored.step();
    own(restored).restoreState(own(unbroken).saveState());
    restored.expectState("after the restore", unbroken.snapshot());
    step(unbroken, STEPS);
    step(restored, STEPS);
    assertThat(own(restored).saveState()).isEqualTo(own(unbroken).saveState());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void balanceClosesAfterACouplerHasChangedEveryStore(Path config) {
    Probe model = start(config);
    step(model, STEPS);
    for (String name : model.outputs()) {
      double[] halved = Arrays.stream(model.get(name)).map(value -> value / 2).toArray();
      if (!Expect.succeeds(() -> model.set(name, halved))) {
        Expect.succeeds(() -> model.set(name, model.get(name)));
      }
    }
    step(model, STEPS);
    Map<String, Double> mass = new HashMap<>();
    for (String term : List.of("in", "out", "stored", "leaked")) {
      mass.put(term, model.get("ngen::mass_" + term)[0]);
    }
    double residual = mass.get("in") - mass.get("out") - mass.get("stored") - mass.get("leaked");
    assertThat(Math.abs(residual)).isLessThan(1e-12 * mass.get("in"));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyParameterHasUnitsAndCanBeSetToItsValue(Path config) {
    Probe model = start(config);
    byte[] before = own(model).saveState();
    for (String name : own(model).getParameterNames()) {
      // Angles are UDUNITS too, but not among the units that Thalweg converts.
      String units = model.bmi().getVarUnits(name).replace("degree", "1");
      assertThat(Units.tryParse(units)).as(name).isPresent();
      model.set(name, model.get(name));
    }
    assertThat(own(model).saveState()).isEqualTo(before);
  }
}
