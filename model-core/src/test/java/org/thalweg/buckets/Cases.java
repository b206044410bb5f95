package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.setup.mnished.MnishedArguments;
import org.thalweg.testing.Checkout;

/** The examples and reference cases, and how results are compared with MNiShed's. */
final class Cases {
  private Cases() {}

  static Path example(String name) {
    return Checkout.path("examples/mnished").resolve(name);
  }

  static Path reference(String name) {
    return Checkout.reference("mnished").resolve(name);
  }

  /** Returns the example configs, which between them use every option. */
  static Stream<String> configs() {
    return Stream.concat(
        Stream.of("basin.yml", "lakes.yml"),
        Stream.of("bare", "junctions", "drains", "stress", "draw", "ponds")
            .map(name -> "options/" + name + ".yml"));
  }

  static Stream<String> configsAndParameterFile() {
    return Stream.concat(configs(), Stream.of("params.yml"));
  }

  static YamlNode exampleScores() {
    return YamlFile.read(example("expected/scores.json"));
  }

  static Results run(Model model) {
    Results results = new Results(model.setup().results());
    model.advance(model.setup().clock().steps() - model.step(), results);
    return results;
  }

  static Results run(Setup setup) {
    return run(setup.newModel());
  }

  static ScoringModel scoring(Path config) {
    return ScoringModel.of(Setups.load(config), new Notices());
  }

  static Trial trial(YamlNode arguments) {
    return MnishedArguments.apply(arguments, Trial.builder().build(), new Notices());
  }

  static void assertClose(double actual, double expected, String what) {
    if (Double.isNaN(expected)) {
      assertThat(actual).as(what).isNaN();
    } else if (!(Math.abs(actual - expected) <= tolerance(expected))) {
      assertThat(actual).as(what).isCloseTo(expected, within(tolerance(expected)));
    }
  }

  /** Compares with a number in a JSON file, where null is NaN. */
  static void assertClose(double actual, YamlNode expected) {
    assertClose(actual, expected.isPresent() ? expected.number() : Double.NaN, expected.place());
  }

  private static double tolerance(double expected) {
    return 1e-9 * Math.max(1, Math.abs(expected));
  }
}
