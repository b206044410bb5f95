package org.thalweg.setup.river;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.Gradient;
import org.thalweg.calibration.Objective;
import org.thalweg.calibration.Objectives;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Balance;
import org.thalweg.model.Column;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Slopes;

/** Works and channels in every family: balance, bits, checkpoints, couplers and gradients. */
class WorksTest {
  private static final String WORKS =
      """
      works:
        dam: {type: reservoir, at: %1$s, capacity: 3e6, dead_storage: 2e5, minimum_flow: 0.4, maximum_release: 6,
              target: {02-01: 1e6, 06-01: 2e6}, release_time: 4, initial: 1.5e6, area: 5e5, evaporation: 3}
        town: {type: abstraction, at: %1$s, demand: 0.7, minimum_flow: 0.3, return: 0.5, to: %2$s}
        lake: {type: lake, at: %2$s, area: 2e7, weir: {crest: 2, width: 20}, initial_level: 2.1}
      """;

  private Flume flume;

  @BeforeEach
  void makeFlume(@TempDir Path folder) {
    flume = new Flume(folder);
  }

  /** Writes a random tree whose node i drains to one of the few before it, and floods for it. */
  private Flume tree(int nodes, int steps) {
    SplittableRandom random = new SplittableRandom(nodes);
    StringBuilder text = new StringBuilder("id,to,length,slope,area\nn0,,,,1\n");
    for (int node = 1; node < nodes; node++) {
      int to = random.nextInt(Math.max(0, node - 1 - nodes / 40), node);
      text.append(
          "n%d,n%d,%d,%s,%s\n"
              .formatted(
                  node,
                  to,
                  random.nextInt(500, 9000),
                  random.nextDouble(0.001, 0.01),
                  400.0 / nodes));
    }
    flume.write("reaches.csv", text.toString());
    return flume.series(
        21_600, random.doubles(steps).map(x -> x < 0.4 ? 0 : 12 * Math.pow(x, 6)).toArray());
  }

  private Setup alone(String routing, String works) {
    return flume.load(
        "reaches: reaches.csv\nrunoff: c0\nrouting: {method: " + routing + "}\n" + works);
  }

  /** Returns the example of a grid over a short period, with other routing. */
  private Setup grid(String routing, String works) throws IOException {
    Path folder = Checkout.path("examples/gridded");
    String text =
        Files.readString(folder.resolve("gr4j.yml"))
            .replaceAll(
                "(dem.asc|soils.csv|\\.\\./mhm)", Matcher.quoteReplacement(folder + "/") + "$1")
            .replace("2004-12-31", "2000-04-30")
            .replace("warm_up: 366", "warm_up: 10")
            .replace(
                "cells: 4000, routing: 2000",
                routing.contains("cunge")
                    ? "cells: 4000, routing: 8000"
                    : "cells: 8000, routing: 4000")
            .replaceFirst(
                "(?s)routing: \\{method.*",
                "routing: {method: "
                    + routing
                    + "}\nparameters: {porosity: 0.24, drainage: 0.67}\n");
    return Setups.load(flume.write("grid.yml", text + works));
  }

  private static int[] ofRivers(Setup setup) {
    return IntStream.range(0, setup.parameters().size())
        .filter(
            at ->
                setup
                    .parameters()
                    .get(at)
                    .name()
                    .matches(
                        "(dam|town|lake|canal)\\..*|.*(width|roughness|celerity|diffusivity|weight|external.*)|a"))
        .toArray();
  }

  /** Runs whole and in strides through checkpoints, and holds the gradient against differences. */
  private static Results checkAll(Setup setup) {
    Results whole = Flume.run(setup);
    Results broken = new Results(setup.results());
    Model model = setup.newModel();
    for (int stride = 1; model.step() < setup.clock().steps(); stride = 3 * stride + 2) {
      model.advance(Math.min(stride, setup.clock().steps() - model.step()), broken);
      byte[] state = Checkpoint.of(model).toBytes();
      model.close();
      model = setup.newModel();
      Checkpoint.fromBytes(state).restore(model);
    }
    Flume.assertCloses(model.balance());
    model.close();
    assertSameBits(broken, whole);
    int[] wanted = ofRivers(setup);
    Slopes.check(setup, wanted, Slopes.nudged(setup, wanted, 1));
    return whole;
  }

  private static void assertSameBits(Results found, Results expected) {
    for (Column column : expected.layout().columns()) {
      assertThat(found.series(column.name()))
          .as(column.name())
          .isEqualTo(expected.series(column.name()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "muskingum, celerity: 0.3 * drained^0.2, weight: 0.1",
        "kinematic, width: 2 * drained^0.4, roughness: 0.04, substeps: 2",
        "cunge, width: 12, roughness: 0.04, substeps: 3, segments: 2"
      })
  void riversAloneKeepEveryPromise(String routing) {
    tree(40, 200);
    checkAll(alone(routing, WORKS.formatted("n20", "n3")));
  }

  @Test
  void aFlexNetworkKeepsEveryPromise() {
    checkAll(Setups.load(Checkout.path("examples/rivers/valley.yml")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"muskingum, celerity: 0.41", "cunge, width: 15, roughness: 0.04, substeps: 3"})
  void gridsKeepEveryPromise(String routing) throws IOException {
    checkAll(grid(routing, WORKS.formatted(102, 101)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "muskingum, celerity: 1.0003",
        "kinematic, width: 8, roughness: 0.04, substeps: 2"
      })
  void threadsAndPiecesChangeNoBit(String routing) {
    tree(13_000, 6);
    Results plain = Flume.run(alone(routing, "gauges: [n0, n9000]"));
    assertSameBits(Flume.run(alone(routing, "gauges: [n0, n9000]"), 3), plain);
    Setup dammed = alone(routing, "gauges: [n0, n9000]\n" + WORKS.formatted("n700", "n0"));
    assertThat(Flume.run(dammed, 3).series("n9000.Q")).isEqualTo(plain.series("n9000.Q"));
    Slopes.check(dammed, new int[] {0}, Parameter.values(dammed.parameters()));
  }

  @Test
  void aDamOnAnMhmSetupLowersTheFloodAndLeavesOtherRiversAlone() {
    Results natural = Flume.run(Setups.load(Checkout.path("examples/mhm")));
    Setup example = Setups.load(Checkout.path("examples/rivers/dam.yml"));
    Results dammed = Flume.run(example);
    int[] wanted = Parameter.matching(example.parameters(), "dam.release_time");
    Slopes.check(example, wanted, Parameter.values(example.parameters()));
    ToDoubleFunction<Results> peak = own -> Arrays.stream(own.series("Q_102")).max().orElseThrow();
    assertThat(peak.applyAsDouble(dammed)).isLessThan(0.7 * peak.applyAsDouble(natural));
    String below =
        "model: mhm\nsetup: %s\nworks: {dam: {type: reservoir, at: 101, capacity: 1e8, target: 0}}\nparameters: {dam.target: 5e7}";
    Results results =
        Flume.run(
            Setups.load(flume.write("below.yml", below.formatted(Checkout.path("examples/mhm")))));
    assertThat(results.series("Q_102")).isEqualTo(natural.series("Q_102"));
    assertThat(results.series("dam.inflow")).isEqualTo(natural.series("Q_101"));
    assertThat(results.series("dam.storage")[0]).isCloseTo(5e7, within(1e-6));
  }

  @Test
  void storageAndLevelAreDifferentiated() {
    Setup setup =
        tree(3, 60)
            .load(
                "inflow: c0\n"
                    + WORKS
                        .formatted("outlet", "x")
                        .replace(", to: x", "")
                        .replace("at: x", "at: outlet"));
    double[] values = Slopes.nudged(setup, Slopes.all(setup), 2);
    for (String column : List.of("dam.storage", "lake.level", "town.shortfall")) {
      Objective sum = Objectives.weighted(setup, Map.of(column, Flume.steady(60, 1)));
      double[] exact =
          Gradient.of(sum, values, Slopes.all(setup), RunContext.serial()).parameters();
      for (int at = 0; at < values.length; at++) {
        double step = 1e-6 * values[at];
        double rise =
            total(setup, values, at, step, column) - total(setup, values, at, -step, column);
        assertThat(exact[at] * 2 * step)
            .isCloseTo(rise, within(1e-11 * total(setup, values, at, 0, column)));
      }
    }
  }

  private static double total(Setup setup, double[] values, int at, double step, String column) {
    double[] moved = values.clone();
    moved[at] += step;
    Results results = new Results(setup.results());
    try (Model model = setup.newModel(moved, RunContext.serial())) {
      model.advance(setup.clock().steps(), results);
    }
    return Arrays.stream(results.series(column)).sum();
  }

  @Test
  void rainOnALakeIsCountedOnce() throws IOException {
    String lake = "works: {lake: {type: lake, at: %s, area: 6e7, weir: {crest: 2, width: 20}}}\n";
    String flex =
        "model: flex\npreset: gr4j-classic\narea: 100\nforcing: "
            + Checkout.path("examples/flex/weather.csv")
            + "\n";
    Balance dry = balance(Setups.load(flume.write("dry.yml", flex)));
    Balance wet = balance(Setups.load(flume.write("wet.yml", flex + lake.formatted("outlet"))));
    assertThat(wet.total(Balance.Kind.INFLOW))
        .isCloseTo(dry.total(Balance.Kind.INFLOW), within(1e-9));
    assertThat(wet.terms().get(1).amount()).isGreaterThan(dry.terms().get(1).amount());
    for (String routing :
        List.of("muskingum, celerity: 1", "cunge, width: 15, roughness: 0.04, substeps: 3")) {
      assertThat(balance(grid(routing, lake.formatted(102))).total(Balance.Kind.INFLOW))
          .isCloseTo(balance(grid(routing, "")).total(Balance.Kind.INFLOW), within(1e-9));
    }
  }

  private static Balance balance(Setup setup) {
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps());
      Flume.assertCloses(model.balance());
      return model.balance();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flex", "gridded", "river"})
  void aCouplerOperatesADam(String family) throws IOException {
    String works =
        """
        works:
          dam: {type: reservoir, at: outlet, capacity: 1e9, initial: 1e8, area: 1e7, weather: false, release: coupler}
          farm: {type: abstraction, at: outlet, demand: coupler}
        """;
    Setup setup =
        switch (family) {
          case "gridded" -> grid("muskingum, celerity: 1", works);
          case "river" -> tree(3, 9).load("inflow: c0\n" + works);
          default ->
              Setups.load(
                  flume.write(
                      "flex.yml",
                      "model: flex\npreset: gr4j\narea: 100\nforcing: %s\n%s"
                          .formatted(Checkout.path("examples/flex/weather.csv"), works)));
        };
    try (Model model = setup.newModel();
        Model heir = setup.newModel()) {
      assertThat(model.variable("dam.level").values()).containsExactly(10);
      model.set(model.variable("dam.release"), new double[] {7});
      model.set(model.variable("farm.demand"), new double[] {9});
      model.setParameters(model.parameters());
      model.advance(2);
      model.set(model.variable("dam.storage"), new double[] {3e8});
      assertThat(model.variable("dam.level").values()).containsExactly(30);
      Checkpoint.of(model).restore(heir);
      heir.advance(2);
      assertThat(heir.variable("dam.outflow").values()).containsExactly(7);
      assertThat(heir.variable("farm.shortfall").values()).containsExactly(2);
      Flume.assertCloses(heir.balance());
      assertThatThrownBy(() -> model.set(model.variable("dam.release"), new double[] {-1}))
          .hasMessageContaining("at least 0");
    }
  }

  @Test
  void aCouplerFeedsRiversWithRunoff() {
    flume.chain(2, 5000, 0.001, 86.4);
    Path config =
        flume.write(
            "fed.yml",
            "model: river\nforcing: coupler\nstart: 2020-01-01\nreaches: reaches.csv\nrunoff: coupler\nrouting: {method: muskingum, celerity: 1}");
    try (Model model = Setups.load(config).newModel()) {
      assertThatThrownBy(() -> model.advance(1)).hasMessageContaining("has not set it");
      model.set(model.variable("land_surface_water__runoff_volume_flux"), new double[] {2, 3, 4});
      model.advance(10);
      assertThat(model.variable("channel_exit_water_x-section__volume_flow_rate").values())
          .containsExactly(new double[] {2, 5, 5}, within(1e-9));
    }
  }

  @Test
  void aWorkIsPlacedByItsCoordinates() throws IOException {
    String work = "works: {w: {type: return, flow: 1, at: {x: %d, y: 5298300%s}}}\n";
    String routing = "muskingum, celerity: 1";
    Results results = Flume.run(grid(routing, work.formatted(501_900, "")));
    assertThat(results.series("w.outflow")).isEqualTo(results.series("Q_102"));
    assertThatThrownBy(() -> grid(routing, work.formatted(101_900, "")))
        .hasMessageContaining("no river of the basin is there");
    assertThatThrownBy(() -> grid(routing, work.formatted(501_900, ", area: 9000")))
        .hasMessageContaining("no river near this position");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type: reservoir, at: n9, capacity: 1 | there is no node 'n9'
          type: reservoir, at: n0 | a value is required
          type: reservoir, at: n0, capacity: 5, dead_storage: 6 | above 'capacity'
          type: reservoir, at: n0, capacity: 5, target: {01-01: 1, 06-01: 7} | above 'capacity'
          type: reservoir, at: n0, capacity: 5, target: {02-30: 1} | no day of the year
          type: reservoir, at: n0, capacity: 5, target: [1, 2] | give twelve
          type: reservoir, at: n0, capacity: 5, minimum_flow: 3, maximum_release: 2 | above 'maximum_release'
          type: reservoir, at: n0, capacity: 5, rule: hanazaki | did you mean 'hanasaki'
          type: reservoir, at: n0, capacity: 5, rule: level | means nothing in a rule
          type: reservoir, at: n0, capacity: 5, rule: hanasaki, mean_inflow: 3 | operating year
          type: reservoir, at: n0, capacity: 5, evaporation: 3 | without 'area'
          type: reservoir, at: n0, capacity: 5, release: c1 | out of range
          type: reservoir, at: n0, capacity: 5, observed: {level: c0} | there is no such key
          type: lake, at: n0, area: 5 | either a 'weir' or a 'table'
          type: lake, at: n0, table: {level: [1, 2, 3], volume: [0, 5, 5], outflow: [0, 1, 2]} | the volume does not rise
          type: lake, at: n0, area: 5, table: {level: [1, 2, 3], outflow: [0, 2, 1]} | the outflow does not rise
          type: lake, at: n0, area: 5, table: {level: [1, 2], outflow: [1, 2]} | start at 0
          type: diversion, at: n1, to: n0, share: 0.5 | in a loop
          type: diversion, at: n1, to: n1, share: 0.5 | in a loop
          type: abstraction, at: {x: 1, y: 2}, demand: 1 | no coordinates
          """)
  void refusesAFaultyWork(String keys, String complaint) {
    flume.series(3600, new double[] {1, 1}, new double[] {1, -1}).chain(2, 1000, 0.001, 1);
    assertThatThrownBy(() -> alone("none", "works:\n  w: {" + keys + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b,1,1;b,c,1,1;c,b,1,1 | b -> c -> b
          a,a,1,1 | a -> a
          a,b,1,1;a,b,1,1;b,,,1 | line 2 has this id too
          a,z,1,1 | there is no node 'z'
          a,b,,1;b,,,1 | the value is missing
          a,b,0,1;b,,,1 | must be above 0
          a,b,1,0;b,,,1 | the celerity is 0.0 at a
          """)
  void refusesAFaultyNetwork(String rows, String complaint) {
    flume
        .series(3600, new double[] {1, 1})
        .write("reaches.csv", "id,to,length,area\n" + rows.replace(';', '\n'));
    assertThatThrownBy(() -> alone("muskingum, celerity: area", ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void aRuleThatGivesNoNumberEndsTheRun() {
    Setup setup =
        flume
            .series(3600, new double[] {5, 1})
            .work("type: reservoir, capacity: 1e6, rule: sqrt(inflow - 2)");
    assertThatThrownBy(() -> Flume.run(setup))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("'w' is not a finite number in the step from 2001-01-01T01:00");
  }
}
