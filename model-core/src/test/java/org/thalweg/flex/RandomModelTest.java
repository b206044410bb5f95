package org.thalweg.flex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Balance;
import org.thalweg.model.Cells;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Simulator;
import org.thalweg.model.Variable;
import org.thalweg.testing.Tiles;

/** What must hold for any valid structure and parameters. */
class RandomModelTest {
  private static final int STEPS = RandomModels.STEPS;

  @Property(tries = 300, seed = "1")
  void waterIsConservedAndStoragesStayNonNegative(@ForAll long seed) {
    FlexModel model = new RandomModels(seed).setup().newModel();
    for (int step = 0; step < STEPS; step++) {
      model.advance(1);
      for (Variable variable : model.variables()) {
        if (variable.role() == Role.STATE && !(variable.values()[0] >= 0)) {
          throw new AssertionError(
              variable + " is " + variable.values()[0] + " after step " + step);
        }
      }
    }
    Balance balance = model.balance();
    assertThat(balance.residual()).isCloseTo(0, within(1e-9));
    assertThat(balance.terms()).extracting(Balance.Term::name).doesNotContain("copied_flow");
    assertThat(balance.terms())
        .filteredOn(term -> term.name().matches("solver_residual|unrouted_flow"))
        .allSatisfy(term -> assertThat(term.amount()).isCloseTo(0, within(1e-5)));
  }

  @Property(tries = 15, seed = "2")
  void eachMemberOfAnEnsembleHasTheBitsOfItsSingleRun(@ForAll long seed) {
    RandomModels models = new RandomModels(seed);
    FlexSetup setup = models.setup();
    double[][] members = new double[35][];
    Arrays.setAll(members, member -> models.perturbed(setup.parameters()));
    members[3][0] = Double.NaN;
    Simulator simulator = setup.newSimulator();
    for (int round = 0; round < 2; round++) {
      Map<Integer, double[]> finished = new TreeMap<>();
      simulator.run(
          members,
          new Simulator.Listener() {
            @Override
            public void finished(int member, Results results) {
              finished.put(member, results.series("n0.Q").clone());
            }

            @Override
            public void failed(int member, String reason) {
              assertThat(member).as(reason).isEqualTo(3);
            }
          });
      assertThat(finished).hasSize(members.length - 1);
      finished.forEach(
          (member, discharge) ->
              assertThat(discharge)
                  .isEqualTo(
                      setup.newModel(members[member], RunContext.serial()).run().series("n0.Q")));
      Collections.reverse(Arrays.asList(members).subList(4, members.length));
    }
  }

  @Property(tries = 80, seed = "3")
  void aRunContinuesBitForBitFromACheckpointOrAReset(@ForAll long seed) {
    RandomModels models = new RandomModels(seed);
    FlexSetup setup = models.setup();
    FlexModel first = setup.newModel(models.perturbed(setup.parameters()), RunContext.serial());
    first.advance(20);
    first.setParameters(models.perturbed(setup.parameters()));
    first.advance(3);
    FlexModel second = setup.newModel();
    second.advance(7);
    Checkpoint.fromBytes(Checkpoint.of(first).toBytes()).restore(second);
    assertThat(second.balance()).isEqualTo(first.balance());
    assertThat(second.run().series("n0.Q")).isEqualTo(first.run().series("n0.Q"));
    assertThat(second.balance()).isEqualTo(first.balance());
    assertThat(first.balance().residual()).isCloseTo(0, within(1e-9));

    first.reset();
    FlexModel fresh = setup.newModel(first.parameters(), RunContext.serial());
    assertThat(first.run().series("n0.Q")).isEqualTo(fresh.run().series("n0.Q"));
    assertThat(first.balance()).isEqualTo(fresh.balance());
  }

  @Property(tries = 60, seed = "4")
  void everyCellHasTheBitsOfItsLumpedRun(@ForAll long seed) {
    RandomModels models = new RandomModels(seed);
    Unit unit = models.unit(true);
    Map<String, double[]> weather = models.weather();
    FlexCellType type =
        new FlexCellType(unit, Solver.DEFAULT, Map.of(), TimeBase.DAY, 86_400, new Notices());
    int lanes = 19;
    double[][] byLane = new double[lanes][];
    Arrays.setAll(byLane, lane -> models.perturbed(type.parameters()));
    double[][] parameters = new double[type.parameters().size()][];
    Arrays.setAll(parameters, i -> Arrays.stream(byLane).mapToDouble(own -> own[i]).toArray());
    Cells cells = type.newCells(lanes, parameters, RandomModels.CLOCK, Precision.DOUBLE);
    double[][] runoff = new double[STEPS][lanes];
    double[][] today = new double[type.forcings.size()][lanes];
    for (int step = 0; step < STEPS; step++) {
      for (int input = 0; input < today.length; input++) {
        Arrays.fill(today[input], weather.get(type.forcings.get(input))[step]);
      }
      runoff[step] = Tiles.step(cells, step, today, lanes);
    }
    assertThat(cells.variables())
        .filteredOn(variable -> variable.name().equals(NodeOutputs.RUNOFF))
        .extracting(Variable::values)
        .containsExactly(runoff[STEPS - 1]);
    FlexSetup lumped =
        new FlexBuilder(Forcing.of(RandomModels.CLOCK, weather)).unit("u", unit).build();
    IntStream.range(0, lanes)
        .forEach(
            lane ->
                assertThat(Arrays.stream(runoff).mapToDouble(row -> row[lane]).toArray())
                    .isEqualTo(lumped.newModel(byLane[lane], RunContext.serial()).run().series(0)));
    assertThat(cells.ledger().balance("mm", new double[lanes]).largestLocalResidual())
        .isLessThan(1e-9);
  }
}
