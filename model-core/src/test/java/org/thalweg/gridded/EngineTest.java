package org.thalweg.gridded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.gridded.cell.CellNames;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.Variable;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** The gridded engine on the synthetic example, however its work is divided. */
class EngineTest {
  private static final Setup BASIN = Setups.load(Checkout.path("examples/mhm"));
  private static final int STEPS = BASIN.clock().steps();
  private static final double[] CONFIGURED = Parameter.values(BASIN.parameters());
  private static final Results WHOLE = run(CONFIGURED, 1);

  private static Results run(double[] parameters, int threads) {
    Results results = new Results(BASIN.results());
    try (Model model = BASIN.newModel(parameters, new RunContext(threads, new Notices()))) {
      model.advance(STEPS, results);
    }
    return results;
  }

  private static void assertSameBits(Results found, Results expected) {
    assertThat(found.series("Q_101")).isEqualTo(expected.series("Q_101"));
    assertThat(found.series("Q_102")).isEqualTo(expected.series("Q_102"));
  }

  @Test
  void givesMhmsDischarge() throws IOException {
    List<String> rows = Files.readAllLines(Checkout.path("examples/mhm/expected/discharge.csv"));
    assertThat(WHOLE.series("Q_101")).hasSize(rows.size() - 1);
    for (int day = 0; day < rows.size() - 1; day++) {
      String[] cells = rows.get(day + 1).split(",", -1);
      for (int gauge = 0; gauge < 2; gauge++) {
        assertThat(WHOLE.series(gauge)[day])
            .isCloseTo(Double.parseDouble(cells[gauge + 1]), withinPercentage(1e-7));
      }
    }
  }

  @Test
  void threadsChangeNoBit() {
    assertSameBits(run(CONFIGURED, 3), WHOLE);
  }

  @Test
  void stridesAndCheckpointsChangeNoBit() {
    SplittableRandom random = new SplittableRandom(2);
    Results results = new Results(BASIN.results());
    Model model = BASIN.newModel();
    while (model.step() < STEPS) {
      model.advance(Math.min(1 + random.nextInt(200), STEPS - model.step()), results);
      if (random.nextInt(20) == 0) {
        byte[] state = Checkpoint.of(model).toBytes();
        model.close();
        model = BASIN.newModel();
        Checkpoint.fromBytes(state).restore(model);
      }
    }
    assertSameBits(results, WHOLE);
    assertThat(model.balance().largestLocalResidual()).isLessThan(1e-9);
    model.close();
  }

  @Test
  void membersOnLanesHaveTheBitsOfSingleRuns() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] members = new double[3][];
    Arrays.setAll(
        members,
        member ->
            BASIN.parameters().stream()
                .mapToDouble(p -> p.value() * (p.free() ? random.nextDouble(0.98, 1) : 1))
                .toArray());
    assertThat(failuresAmong(members)).isEmpty();
    members[1][0] = Double.NaN;
    assertThat(failuresAmong(members)).containsExactly(1);
  }

  /** Runs members together, and checks each one that finishes against its single run. */
  private static List<Integer> failuresAmong(double[][] members) {
    List<Integer> failed = new ArrayList<>();
    try (Simulator simulator = BASIN.newSimulator()) {
      simulator.run(
          members,
          new Simulator.Listener() {
            @Override
            public void finished(int member, Results results) {
              assertSameBits(results, run(members[member], 1));
            }

            @Override
            public void failed(int member, String reason) {
              failed.add(member);
            }
          });
    }
    return failed;
  }

  @Test
  void waterThatACouplerAddsIsBookedAndFlowsOut() {
    Results results = new Results(BASIN.results());
    try (Model model = BASIN.newModel()) {
      model.advance(STEPS - 240, results);
      Variable groundwater = model.variable(CellNames.GROUNDWATER);
      model.set(groundwater, Arrays.stream(groundwater.values()).map(mm -> mm + 100).toArray());
      model.advance(240, results);
      assertThat(model.balance().largestLocalResidual()).isLessThan(1e-9);
    }
    int last = WHOLE.series(0).length - 1;
    assertThat(results.series(0)[last - 10]).isEqualTo(WHOLE.series(0)[last - 10]);
    assertThat(results.series(0)[last]).isGreaterThan(WHOLE.series(0)[last]);
  }
}
