package org.thalweg.gridded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mhm.MhmRouting;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Timeline;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.reach.ArmaRouter;
import org.thalweg.routing.reach.MuskingumRouter;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** The rivers' pass backwards, held against differences of the pass forwards. */
class RiverStageTest {
  private static final int STEPS = 150;
  private static final GriddedSetup ARMA = load("examples/gridded/gr4j.yml");
  private static final GriddedSetup MHM = load("examples/mhm");

  private static GriddedSetup load(String config) {
    return (GriddedSetup) Setups.load(Checkout.path(config));
  }

  /** Returns a plan's first steps with other rivers, one of whose gauges is also fed. */
  private static Plan with(Plan plan, RiverNetwork network, Router.Factory routers) {
    int[] nodes = {network.mainOutlet(), network.links().get(network.links().size() / 2).to()};
    Rivers rivers =
        Rivers.of(
            network,
            routers,
            Arrays.stream(nodes)
                .mapToObj(n -> new Rivers.Gauge("" + n, n, Optional.empty()))
                .toList(),
            List.of(new Rivers.Inflow(network.links().get(3).to(), new double[STEPS], true)),
            1,
            plan.clock().stepSeconds());
    Clock clock = plan.clock();
    return new Plan(
        new Clock(clock.start(), clock.stepSeconds(), STEPS),
        0,
        plan.cells(),
        plan.cellType(),
        plan.parameters(),
        plan.regionaliser(),
        plan.feeds(),
        Optional.of(rivers),
        Map.of());
  }

  private static RiverNetwork withScenes(RiverNetwork network) {
    List<RiverNetwork.Link> links =
        network.links().stream()
            .map(
                own ->
                    new RiverNetwork.Link(
                        own.from(),
                        own.to(),
                        0,
                        0,
                        own.length(),
                        own.slope(),
                        own.relativeCelerity(),
                        0,
                        new double[] {0.1, 0.6}))
            .toList();
    return new RiverNetwork(network.nodes(), links, network.order(), network.exitCells(), 1);
  }

  /** Slow waves route several steps as one; fast ones take sub-steps, in waves on fine rivers. */
  @ParameterizedTest
  @CsvSource({"1, 0.4, false", "2, 0.3, false", "2, 4, false", "2, 4, true", "3, 30, true"})
  void differentiatesMuskingum(int option, double value, boolean fine) {
    Plan plan = MHM.plan();
    RiverNetwork network = withScenes((fine ? ARMA : MHM).plan().rivers().orElseThrow().network());
    List<Parameter> parameters =
        Stream.of(
                "streamflow_celerity",
                "slope_factor",
                "muskingumTravelTime_constant",
                "muskingumTravelTime_riverLength",
                "muskingumTravelTime_riverSlope",
                "muskingumTravelTime_impervious",
                "muskingumAttenuation_riverSlope")
            .map(name -> new Parameter(name, "1", "", 0, Range.FINITE, false))
            .toList();
    Scenes scenes = ((MhmCellType) plan.cellType()).options().scenes();
    MuskingumRouter.Scheme scheme =
        MhmRouting.scheme(option, network, parameters, scenes, plan.clock());
    int lastScene = option == 1 ? scenes.count() - 1 : 0;
    Router.Factory routers =
        new MuskingumRouter.Scheme(
            scheme.rule(), scheme.reaches(), step -> step < 70 ? 0 : lastScene, 3600);
    Plan base =
        fine
            ? new Plan(
                plan.clock(),
                0,
                ARMA.plan().cells(),
                plan.cellType(),
                parameters,
                plan.regionaliser(),
                plan.feeds(),
                Optional.empty(),
                Map.of())
            : plan;
    check(
        with(base, network, routers), new double[] {value, value, value, 0.075, 2, 0.1, 0.2}, 1e-7);
  }

  @Test
  void differentiatesArmaResponses() {
    Rivers rivers = ARMA.plan().rivers().orElseThrow();
    Router.Factory routers =
        new ArmaRouter.Scheme(
            rivers.network().order(),
            rivers.network().each(link -> link.length() < 2000 ? 20_000 : 40_000),
            values -> values.parameter(0),
            values -> values.parameter(1),
            Clock.SECONDS_PER_DAY);
    check(with(ARMA.plan(), rivers.network(), routers), new double[] {0.5, 2000}, 1e-5);
  }

  private static void check(Plan plan, double[] parameters, double tolerance) {
    BitSet wanted = new BitSet();
    check(plan, parameters, wanted, tolerance);
    wanted.set(0, parameters.length);
    check(plan, parameters, wanted, tolerance);
  }

  private static void check(Plan plan, double[] parameters, BitSet wanted, double tolerance) {
    SplittableRandom random = new SplittableRandom(1);
    Drainage drainage = new Drainage(plan);
    double[][] runoff = noise(random, STEPS, drainage.segments());
    double[][] cotangent = noise(random, 2, STEPS / plan.stepsPerRow());
    RiverStage stage = new RiverStage(plan, drainage, parameters);
    stage.want(wanted);
    int[] starts = {0, 1, 38, 101, STEPS};
    Deque<double[]> saved = new ArrayDeque<>();
    for (int step = 0; step < STEPS; step++) {
      if (Arrays.binarySearch(starts, step) >= 0) {
        saved.push(stage.save());
      }
      stage.step(step, runoff[step], 0, Results.discarded());
    }
    double[][] byRunoff = new double[STEPS][drainage.segments()];
    for (int block = starts.length - 2; block >= 0; block--) {
      stage.restore(saved.pop());
      int first = starts[block];
      stage.back(
          first,
          starts[block + 1] - first,
          Arrays.copyOfRange(runoff, first, STEPS),
          0,
          cotangent,
          Arrays.copyOfRange(byRunoff, first, STEPS));
    }
    // The rivers are linear, so the derivatives by the runoff give back the whole number.
    double whole = weighed(plan, parameters, runoff, cotangent);
    assertThat(dot(byRunoff, runoff)).isCloseTo(whole, withinPercentage(1e-10));
    double[] gradient = new double[parameters.length];
    stage.addGradient(gradient);
    double norm = Math.sqrt(Arrays.stream(gradient).map(own -> own * own).sum());
    for (int i : wanted.stream().toArray()) {
      double[] moved = parameters.clone();
      moved[i] *= 1 + 1e-5;
      double above = weighed(plan, moved, runoff, cotangent);
      moved[i] = parameters[i] * (1 - 1e-5);
      double slope = (above - weighed(plan, moved, runoff, cotangent)) / (2e-5 * parameters[i]);
      assertThat(gradient[i]).isCloseTo(slope, within(tolerance * norm));
    }
    assertThat(wanted.isEmpty() ? whole : norm).isPositive();
  }

  private static double weighed(
      Plan plan, double[] parameters, double[][] runoff, double[][] cotangent) {
    Column column = new Column("Q", "m3 s-1", Column.Kind.DISCHARGE);
    Timeline rows = Timeline.of(new Clock(plan.clock().start(), 1, cotangent[0].length));
    Results results = new Results(new ResultLayout(rows, 1, List.of(column, column)));
    RiverStage stage = new RiverStage(plan, new Drainage(plan), parameters);
    for (int step = 0; step < STEPS; step++) {
      stage.step(step, runoff[step], 0, results);
    }
    return dot(cotangent, new double[][] {results.series(0), results.series(1)});
  }

  private static double[][] noise(SplittableRandom random, int rows, int columns) {
    return Stream.generate(() -> random.doubles(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static double dot(double[][] a, double[][] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> IntStream.range(0, a[i].length).mapToDouble(j -> a[i][j] * b[i][j]).sum())
        .sum();
  }
}
