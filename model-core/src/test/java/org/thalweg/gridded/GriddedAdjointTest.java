package org.thalweg.gridded;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Slopes;

/** Gradients of the synthetic basin's models against central differences. */
class GriddedAdjointTest {

  private static int[] free(Setup setup) {
    return Arrays.stream(Slopes.all(setup))
        .filter(at -> setup.parameters().get(at).free() || !setup.family().equals("mhm"))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mhm", "gridded/gr4j.yml", "gridded/stations.yml", "structure/gridded.yml"})
  void examplesAgreeWithDifferences(String example) {
    Setup setup = Setups.load(Checkout.path("examples/" + example));
    Slopes.check(setup, free(setup), Slopes.nudged(setup, free(setup), 1));
  }
}
