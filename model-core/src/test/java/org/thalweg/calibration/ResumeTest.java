package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.thalweg.calibration.Landscapes.cube;
import static org.thalweg.calibration.Landscapes.history;
import static org.thalweg.calibration.Landscapes.threads;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.descent.Descent;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

class ResumeTest {
  private static final int BUDGET = 300;

  @TempDir Path folder;
  private final AtomicInteger runs = new AtomicInteger();

  private Calibration calibration(String method, long seed, double offset) {
    Descent.Differentiable bowl =
        (x, gradient) -> {
          runs.incrementAndGet();
          return x[0] < -4 ? Double.NaN : Landscapes.bowl(x, gradient) + offset;
        };
    Objective counted =
        method.equals("pareto")
            ? Landscapes.pair(x -> bowl.at(x, new double[3]), x -> Math.abs(x[1] - 2))
            : Landscapes.withGradient("bowl", bowl);
    return new Calibration(cube(3), counted, new Settings(Method.named(method), BUDGET, seed));
  }

  private Path interrupted(String method) {
    Path state = folder.resolve("state");
    Progress stop =
        (done, budget, score) -> {
          if (done >= BUDGET / 2) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> calibration(method, 1, 0).run(threads(2), stop, state, false))
        .isInstanceOf(CancellationException.class);
    return state;
  }

  private void assertResumesExactly(String method, Path state) throws IOException {
    Fit unbroken = calibration(method, 1, 0).run(threads(1));
    runs.set(0);
    Fit resumed = calibration(method, 1, 0).run(threads(1), Progress.NONE, state, true);
    assertThat(history(resumed)).isEqualTo(history(unbroken));
    assertThat(resumed.parameters()).isEqualTo(unbroken.parameters());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam", "pareto"})
  void endsAsAnUnbrokenRunWithoutRepeatingWork(String method) throws IOException {
    Path state = interrupted(method);
    assertResumesExactly(method, state);
    assertThat(runs.get()).isLessThanOrEqualTo(BUDGET / 2 + 2);
    assertResumesExactly(method, state);
    assertThat(runs.get()).isLessThanOrEqualTo(2);
  }

  /** A failure here means that a method's course has changed, and saved searches would restart. */
  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam", "pareto"})
  void resumesStatesOfVersion1(String method) throws IOException {
    Path state = folder.resolve("state");
    try (InputStream fixture = getClass().getResourceAsStream("v1-" + method + ".state")) {
      Files.copy(fixture, state);
    }
    assertResumesExactly(method, state);
    assertThat(runs.get()).isLessThanOrEqualTo(BUDGET / 2 + 2);
  }

  @Test
  void aCutOrDamagedStateIsRefusedOrGivesTheSameAnswer() throws IOException {
    Path state = interrupted("dds");
    byte[] whole = Files.readAllBytes(state);
    int header = new String(whole, StandardCharsets.ISO_8859_1).indexOf("\n\n") + 2;
    Random random = new Random(5);
    for (int round = 0; round < 200; round++) {
      int place = random.nextInt(whole.length);
      byte[] damaged = Arrays.copyOf(whole, round % 2 == 0 ? place : whole.length);
      if (round % 2 == 1) {
        damaged[place] = (byte) random.nextInt();
      }
      Files.write(state, damaged);
      try {
        assertResumesExactly("dds", state);
      } catch (InputException e) {
        assertThat(place).isLessThan(header);
      }
    }
  }

  @Test
  void refusesOtherSettingsOrInputsAndKeepsTheState() throws IOException {
    Path state = interrupted("dds");
    byte[] before = Files.readAllBytes(state);
    assertThatThrownBy(() -> calibration("dds", 2, 0).run(threads(1), Progress.NONE, state, true))
        .hasMessageContaining("setting 'seed'");
    assertThatThrownBy(() -> calibration("dds", 1, 1).run(threads(1), Progress.NONE, state, true))
        .hasMessageContaining("the inputs have changed");
    assertThat(state).hasBinaryContent(before);
  }

  @Test
  void aFreshStartSetsOnlyAnUnfinishedStateAside() throws IOException {
    Path state = interrupted("dds");
    byte[] before = Files.readAllBytes(state);
    calibration("sce", 1, 0).run(threads(1), Progress.NONE, state, false);
    calibration("cmaes", 1, 0).run(threads(1), Progress.NONE, state, false);
    assertThat(folder.resolve("state.previous")).hasBinaryContent(before);
  }

  @Test
  void refusesAStateThatIsInUse() throws IOException {
    Path state = folder.resolve("state");
    Progress intruder =
        (done, budget, score) ->
            assertThatThrownBy(
                    () -> calibration("dds", 1, 0).run(threads(1), Progress.NONE, state, false))
                .hasMessageContaining("another calibration");
    assertThat(calibration("dds", 1, 0).run(threads(1), intruder, state, false).evaluations())
        .isEqualTo(BUDGET);
  }

  @Test
  void onlyAStateOfOlderArithmeticMayHaveDrifted() throws IOException {
    Path state = folder.resolve("state");
    try (Journal present = Journal.open(state, Map.of(), false, new Notices())) {
      assertThat(present.agrees(0.07, 0.07)).isTrue();
      assertThat(present.agrees(0.07, Math.nextUp(0.07))).isFalse();
    }
    Files.writeString(state, "thalweg calibration state 1\n\n");
    try (Journal older = Journal.open(state, Map.of(), true, new Notices())) {
      assertThat(older.agrees(0.07, 0.0700005)).isTrue();
      assertThat(older.agrees(0.07, 0.071)).isFalse();
      assertThat(older.agrees(0.07, Double.POSITIVE_INFINITY)).isFalse();
    }
  }
}
