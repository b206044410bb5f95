package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** The library's MNiShed processes, put together as a structure, are the buckets' own. */
class LibraryProcessesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.7, 1.8})
  void giveTheDischargeOfTheBuckets(double exponent) throws IOException {
    // Without condensation, which the buckets keep and the other families take as 0.
    Files.writeString(
        folder.resolve("forcing.csv"),
        example("mnished/forcing.csv").replaceAll("(?m),-[\\d.]+$", ",0"));
    double[] buckets =
        discharge(
            example("mnished/basin.yml")
                .replace("spin_up_cycles: 1", "spin_up_cycles: 0\n  enforce_water_balance: none")
                .replace(
                    "[120, .inf, .inf]",
                    "[40, .inf, .inf]\n  recession_exponents: [1, " + exponent + ", 1]"));
    double[] equations =
        discharge(
            example("structure/cascade.yml")
                .replace("../mnished/", "")
                .replace("capacity: 120", "capacity: 40")
                .replace("tau: 90", "tau: 90, b: " + exponent));
    assertThat(equations).hasSize(1461).containsExactly(buckets, within(1e-10));
  }

  private static String example(String name) throws IOException {
    return Files.readString(Checkout.path("examples/" + name));
  }

  private double[] discharge(String config) throws IOException {
    Setup setup = Setups.load(Files.writeString(folder.resolve("config.yml"), config));
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), results);
    }
    return results.series(0);
  }
}
