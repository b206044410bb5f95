package org.thalweg.setup.river;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;

/** Reaches and works against closed forms, textbooks, and the values in Wflow's own tests. */
class WorkedValuesTest {
  private static final int DAY = 86_400;

  private Flume flume;

  @BeforeEach
  void makeFlume(@TempDir Path folder) {
    flume = new Flume(folder);
  }

  @Test
  void aKinematicStepIsWflows() {
    double roughness = Math.pow(2.586, 5.0 / 3) * 0.1;
    Setup setup =
        flume
            .series(600, Flume.steady(2, 1.104e-6 + 1.142e-6 * 1061.375))
            .chain(1, 1061.375, 0.01, 0)
            .load(
                "reaches: reaches.csv\ninflow: {n0: c0}\nreport: n0.depth\nrouting: {method: kinematic, shape: wide, width: 1, roughness: %s}"
                    .formatted(roughness));
    Results results = Flume.run(setup);
    assertThat(results.series("n1.Q")[0]).isCloseTo(1.093086607534e-6, within(1e-17));
    assertThat(results.series("n0.depth")[0]).isCloseTo(6.85206169389e-4, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "wide, 10, 600, 3.291240, 10.122480, 16.384058, 19.091555, 19.965905",
    "wide, 100, 60, 3.292048, 10.451597, 18.970443, 19.996733, 20.000000",
    "rectangular, 10, 600, 3.214683, 9.725198, 15.902087, 18.859518, 19.949058",
    "rectangular, 100, 60, 3.215335, 9.978216, 18.360652, 19.990666, 20.000000"
  })
  void rainFillsADryChannel(
      String shape, int reaches, int seconds, double a, double b, double c, double d, double e) {
    int hour = 3600 / seconds;
    Setup setup =
        flume
            .series(seconds, Flume.steady(6 * hour, 86.4))
            .chain(reaches, 10_000.0 / reaches, 0.001, 20.0 / reaches)
            .load(
                "reaches: reaches.csv\nrunoff: c0\nrouting: {method: kinematic, width: 20, roughness: 0.035, shape: %s}"
                    .formatted(shape));
    double[] flow = Flume.run(setup).series(0);
    assertThat(IntStream.of(1, 2, 3, 4, 6).mapToDouble(at -> flow[at * hour - 1]).toArray())
        .containsExactly(new double[] {a, b, c, d, e}, within(1e-6));
  }

  @Test
  void cungeWithFixedCoefficientsGivesPoncesExample() {
    double area = 1000 * 5.0 / 3 / 4;
    double roughness = Math.sqrt(0.000868) * area * Math.pow(area / 100, 2.0 / 3) / 1000;
    Setup setup =
        flume
            .series(3600, Flume.lines(13, 0, 0, 5, 1000, 10, 0))
            .chain(1, 14_400, 0.000868, 0)
            .load(
                "reaches: reaches.csv\ninflow: {n0: c0}\nrouting: {method: cunge, width: 100, reference_flow: 1000, roughness: %s}"
                    .formatted(roughness));
    assertThat(Flume.run(setup).series(0))
        .containsExactly(
            new double[] {
              0, 18.183, 201.653, 400.150, 600.014, 800.001, 963.634, 796.694, 599.699, 399.973,
              199.998, 18.183, 1.653
            },
            within(6e-4));
  }

  @Test
  void cungeWithVaryingCoefficientsKeepsItsVolume() {
    Setup setup =
        flume
            .series(1800, Flume.lines(500, 0, 10, 200, 10, 212, 100, 224, 10))
            .chain(1, 5000, 0.001, 0)
            .load(
                "reaches: reaches.csv\ninflow: {n0: c0}\nrouting: {method: cunge, width: 20, roughness: 0.035}");
    double[] flood = Arrays.copyOfRange(Flume.run(setup).series(0), 200, 500);
    assertThat(flood[13]).isCloseTo(97.35932, within(1e-5));
    assertThat(Arrays.stream(flood).min().orElseThrow()).isCloseTo(8.51144, within(1e-5));
    try (Model model = setup.newModel()) {
      model.advance(500);
      assertThat(model.balance().storage()).isCloseTo(70_116.92, within(0.01));
    }
  }

  @Test
  void aLakeIsWflows() {
    Results results =
        Flume.run(
            flume
                .series(DAY, Flume.steady(2, 2500))
                .work(
                    "type: lake, area: 180510409, weir: {crest: 0, coefficient: 0.22, exponent: 2},"
                        + " initial_level: 18.5, precipitation: 20, evaporation: 3.2"));
    assertThat(results.series("w.outflow")[0]).isCloseTo(85.1429280811, within(1e-9));
    assertThat(results.series("w.level")[0]).isCloseTo(19.6726538489, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"3600, 0.341928", "600, 0.334040"})
  void aLakeDrainsOverItsWeir(int seconds, double head) {
    Setup setup =
        flume
            .series(seconds, Flume.steady(DAY / seconds, 0))
            .work("type: lake, area: 1e6, bottom: 95, weir: {crest: 100, width: 10}, initial: 6e6");
    assertThat(Flume.run(setup).series("w.level")[DAY / seconds - 1])
        .isCloseTo(100 + head, within(1e-6));
  }

  @Test
  void aPondGivesTheTextbooksOutflow() {
    double[] rating = {
      0, 3, 8, 17, 30, 43, 60, 78, 97, 117, 137, 156, 173, 190, 205, 218, 231, 242, 253, 264, 275
    };
    flume.write(
        "pond.csv",
        IntStream.range(0, rating.length)
            .mapToObj(row -> row / 2.0 + "," + 21_780 * row + "," + rating[row])
            .collect(Collectors.joining("\n", "level,volume,outflow\n", "\n")));
    double[] instants = Flume.lines(22, 0, 0, 6, 360, 15, 0);
    double[] means =
        IntStream.range(0, 21).mapToDouble(i -> (instants[i] + instants[i + 1]) / 2).toArray();
    double[] flow =
        Flume.run(flume.series(600, means).work("type: lake, table: pond.csv, scheme: trapezoidal"))
            .series("w.outflow");
    for (int step = 0; step < flow.length; step++) {
      flow[step] = 2 * flow[step] - (step == 0 ? 0 : flow[step - 1]);
    }
    assertThat(flow)
        .containsExactly(
            new double[] {
              2.38, 17.07, 61.09, 123.16, 182.18, 230.34, 259.28, 270.00, 267.37, 254.90, 235.19,
              206.92, 168.45, 124.11, 79.85, 48.58, 32.71, 22.78, 16.17, 12.60, 9.82
            },
            within(0.006));
  }

  @Test
  void aReservoirMeetsEachOfItsLimits() {
    double[] target = DoubleStream.of(60, 60, 60, 60, 60, 90, 90).map(v -> v * DAY).toArray();
    Results results =
        Flume.run(
            flume
                .series(
                    DAY,
                    new double[] {0.5, 1, 45, 20, 70, 2, 2},
                    target,
                    new double[] {3, 3, 3, 3, 3, 3, 0})
                .work(
                    "type: reservoir, capacity: 8640000, dead_storage: 864000, minimum_flow: 1,"
                        + " maximum_release: 8, initial: 1036800, release_time: 2, target: c1, demand: c2"));
    assertThat(results.series("w.outflow")).containsExactly(2.5, 1, 3, 6, 36, 6, 4);
    assertThat(results.series("w.spill")).containsExactly(0, 0, 0, 0, 28, 0, 0);
    assertThat(results.series("w.shortfall")).containsExactly(0.5, 2, 0, 0, 0, 0, 0);
    assertThat(Arrays.stream(results.series("w.storage")).map(v -> v / DAY).toArray())
        .containsExactly(10, 10, 52, 66, 100, 96, 94);
  }

  @Test
  void aWrittenRuleGivesWflowsRelease() {
    Setup setup =
        flume
            .series(DAY, Flume.steady(2, 100))
            .load(
                """
                inflow: c0
                works:
                  w:
                    type: reservoir
                    at: outlet
                    capacity: 2.5e7
                    initial: 1.925e7
                    demand: 52.523
                    maximum_release: 420.184
                    area: 1885665.353626924
                    precipitation: 2.7
                    parameters: {low: 0.2425554726620697, full: 0.8}
                    let:
                      supply: min(demand / (1 + exp(-30 * (storage / capacity - low))), storage / dt)
                    rule: supply + max(storage - dt * supply - full * capacity, 0) / dt
                """);
    Results results = Flume.run(setup);
    assertThat(results.series("w.outflow")[0]).isCloseTo(91.3783714867, within(1e-9));
    assertThat(results.series("w.storage")[0]).isCloseTo(2e7, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"2e9, 0, 0, 80", "7.884e8, 0, 0, 132.5", "2e9, 30, 70, 112", "2e9, 60, 90, 100"})
  void hanasakisRuleFollowsSizeAndDemand(double capacity, double mean, double demand, double flow) {
    double others = (365 * mean - 31 * demand) / 334;
    Setup setup =
        flume
            .series(DAY, Flume.steady(2, 150))
            .work(
                "type: reservoir, rule: hanasaki, mean_inflow: 100, year_start: 6, capacity: %s, initial: %s, demand: [%s%s]"
                    .formatted(capacity, 0.68 * capacity, demand, (", " + others).repeat(11)));
    assertThat(Flume.run(setup).series("w.outflow")[0]).isCloseTo(flow, within(1e-9));
  }

  @Test
  void hanasakisFillingConvergesFromYearToYear() {
    double capacity = 2 * 100.0 * 365 * DAY;
    String months =
        "[" + "90, ".repeat(9) + "130, 130, " + (36_500 - 273 * 90 - 61 * 130) / 31.0 + "]";
    Setup setup =
        flume
            .series(DAY, Flume.steady(730, 100))
            .work(
                "type: reservoir, rule: hanasaki, mean_inflow: %s, capacity: %s, initial: %s"
                    .formatted(months, capacity, 0.6 * capacity));
    double factor = 1 - 1 / (0.85 * 2);
    assertThat(Flume.run(setup).series("w.storage")[729] / capacity)
        .isCloseTo(0.85 - 0.25 * factor * factor, within(1e-12));
  }

  @Test
  void aSeasonRunsStraightBetweenItsDaysAndRoundTheYear() {
    double[] added =
        Flume.run(
                flume
                    .series(DAY, Flume.steady(365, 0))
                    .work("type: return, flow: {12-22: 20, 01-11: 0, 01-21: 5}"))
            .series("w.outflow");
    assertThat(new double[] {added[0], added[10], added[15], added[355], added[364]})
        .containsExactly(new double[] {10, 0, 2.5, 20, 11}, within(1e-12));
  }

  @Test
  void waterIsTakenOnlyAboveTheMinimumAndComesBackWhereItIsSent() {
    Results results =
        Flume.run(
            flume
                .series(DAY, new double[] {0.5, 2, 10, 30})
                .chain(3, 1000, 0.001, 0)
                .load(
                    """
                    reaches: reaches.csv
                    inflow: {n0: c0}
                    routing: {method: none}
                    gauges: [n0, n1, n2, n3]
                    works:
                      town: {type: abstraction, at: n0, demand: 4, minimum_flow: 1, return: 0.5, to: n2}
                      canal: {type: diversion, at: n1, share: 0.5, minimum_flow: 2, maximum_flow: 5, to: n3}
                    """));
    assertThat(results.series("town.shortfall")).containsExactly(4, 3, 0, 0);
    assertThat(results.series("n0.Q")).containsExactly(0.5, 1, 6, 26);
    assertThat(results.series("canal.taken")).containsExactly(0, 0, 2, 5);
    assertThat(results.series("n2.Q")).containsExactly(0.5, 1.5, 6, 23);
    assertThat(results.series("n3.Q")).containsExactly(0.5, 1.5, 8, 28);
  }

  @Test
  void theUnitsInATablesHeaderAreConverted() {
    String model =
        "reaches: reaches.csv\nrunoff: c0\nrouting: {method: kinematic, width: 20, roughness: 0.035}\n"
            + "works: {w: {type: lake, at: n1, table: lake.csv}}";
    flume.series(3600, Flume.steady(12, 86.4)).chain(1, 2000, 0.004, 20);
    flume.write("lake.csv", "level,volume,outflow\n1,0,0\n3,500000,8\n");
    double[] expected = Flume.run(flume.load(model)).series(0);
    flume.write(
        "reaches.csv", "id,to,length [km],slope (%),area [ha]\nn0,n1,2,0.4,2000\nn1,,,,0\n");
    flume.write("lake.csv", "level [cm],volume [hm3],outflow [l/s]\n100,0,0\n300,0.5,8000\n");
    assertThat(expected[11]).isPositive();
    assertThat(Flume.run(flume.load(model)).series(0)).containsExactly(expected, within(1e-9));
  }
}
