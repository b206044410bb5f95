package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

class IdentifiabilityTest {
  @Test
  void findsTheCurvatureOfAValleyAndAParameterThatDoesNothing() {
    Objective valley = Objective.of("valley", x -> Math.pow(x[0] - x[1], 2) / 100);
    try (Identifiability around =
        new Identifiability(Landscapes.cube(4), valley, new double[] {0, 0, 0, 5}, 2)) {
      List<Identifiability.Profile> profiles = around.profiles(21, 0.0101);
      assertThat(profiles.get(0).curvature()).isCloseTo(-1, within(1e-9));
      assertThat(profiles.get(0).halfWidth()).isCloseTo(0.1, within(1e-12));
      assertThat(profiles)
          .extracting(Identifiability.Profile::flat)
          .containsExactly(false, false, true, true);
      assertThat(profiles)
          .extracting(Identifiability.Profile::atBound)
          .containsExactly(false, false, false, true);
      Identifiability.Spectrum spectrum = around.spectrum(0.05);
      assertThat(spectrum.names()).containsExactly("x0", "x1", "x2");
      assertThat(spectrum.eigenvalues()).containsExactly(new double[] {4, 0, 0}, within(1e-9));
      assertThat(spectrum.directions()[0][0] * spectrum.directions()[0][1])
          .isCloseTo(-0.5, within(1e-9));
      assertThat(spectrum.flat(1)).isTrue();
      assertThat(around.ridge(0, 1, 11, 0.001).orElseThrow())
          .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-9));
    }
  }

  @Test
  void sortsNegativeEigenvaluesLastAndLeavesOutFailedTrials() {
    Objective saddle =
        Objective.of("saddle", x -> x[2] > 0 ? Double.NaN : (x[1] * x[1] - 3 * x[0] * x[0]) / 100);
    try (Identifiability around =
        new Identifiability(Landscapes.cube(3), saddle, new double[3], 1)) {
      Identifiability.Spectrum spectrum = around.spectrum(0.05);
      assertThat(spectrum.eigenvalues()).containsExactly(new double[] {2, -6}, within(1e-9));
      assertThat(spectrum.conditionNumber()).isEmpty();
    }
  }

  @Test
  void matchesMnishedOnTheCannonRiver() throws IOException {
    JsonObject expected =
        JsonParser.parseString(Files.readString(Checkout.reference("mnished/analysis.json")))
            .getAsJsonObject()
            .getAsJsonObject("identifiability");
    Project project = Setups.load(Checkout.reference("mnished/cannon_params.yml"), new Notices());
    SearchSpace.Builder builder = SearchSpace.over(project.setup().parameters()).varyFree();
    JsonObject profiles = expected.getAsJsonObject("profiles");
    project.setup().parameters().stream()
        .filter(each -> !profiles.has(each.name()))
        .forEach(each -> builder.fix(each.name(), each.value()));
    SearchSpace space = builder.build();
    try (Identifiability around =
        new Identifiability(space, Objectives.of("KGE_logKGE_logFDC", project), space.start(), 2)) {
      for (Identifiability.Profile profile : around.profiles(11, 0.05)) {
        JsonObject wanted = profiles.getAsJsonObject(profile.name());
        assertThat(profile.scores()).containsExactly(numbers(wanted.get("score")), within(1e-9));
        assertThat(profile.halfWidth())
            .isCloseTo(wanted.get("half_width").getAsDouble(), within(1e-9));
        assertThat(profile.curvature())
            .isCloseTo(wanted.get("curvature").getAsDouble(), within(1e-8));
        assertThat(profile.atBound()).isEqualTo(wanted.get("at_bound").getAsBoolean());
      }
      Identifiability.Spectrum spectrum = around.spectrum(0.05);
      assertThat(spectrum.eigenvalues())
          .containsExactly(numbers(expected.get("eigenvalues")), within(1e-8));
      assertThat(spectrum.conditionNumber().orElseThrow())
          .isCloseTo(expected.get("condition_number").getAsDouble(), within(1e-7));
      assertThat(around.ridge(0, 2, 7, 0.1).orElseThrow())
          .containsExactly(numbers(expected.getAsJsonObject("ridge").get("axis")), within(1e-9));
    }
  }

  private static double[] numbers(JsonElement array) {
    return new Gson().fromJson(array, double[].class);
  }
}
