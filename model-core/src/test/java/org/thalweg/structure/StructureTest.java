package org.thalweg.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.flex.FlexModel;
import org.thalweg.model.Diagram;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;
import org.thalweg.setup.Setups;

/** Structures as users write them, in lumped models. */
class StructureTest {
  private static final double[] RAIN = {12, 0, 30, 3, 0, 0};
  private static final String SOIL =
      """
      parameters:
        smax: {value: 250, range: [10, 2000], units: mm}
        k: {value: 0.1, range: [0.001, 1], units: d-1}
      stores: {soil: 50, fast: 0}
      let: {wet: soil / smax}
      fluxes:
        rain: {from: precipitation, to: soil, rate: P}
        evaporation: {from: soil, to: evapotranspiration, rate: PET * wet}
        excess: {from: soil, to: fast, rate: P * wet^2}
        flow: {from: fast, to: runoff, rate: k * fast}
      """;

  @TempDir Path folder;
  private final Notices notices = new Notices();

  /** Loads a config whose structure begins on line 4. */
  private Setup load(String structure, String more) throws IOException {
    StringBuilder table = new StringBuilder("date,P,PET,T\n");
    for (int day = 0; day < RAIN.length; day++) {
      table.append("2020-01-0%d,%s,2,%d\n".formatted(day + 1, RAIN[day], 2 * day - 3));
    }
    Files.writeString(folder.resolve("weather.csv"), table);
    String config = "model: flex\nforcing: weather.csv\nstructure:\n" + structure.indent(2) + more;
    return Setups.load(Files.writeString(folder.resolve("m.yml"), config), notices).setup();
  }

  /** Runs a structure, and checks that its balance closes. */
  private FlexModel run(String structure, String more, double... expected) throws IOException {
    Setup setup = load(structure, more);
    FlexModel model =
        (FlexModel)
            setup.newModel(Parameter.values(setup.parameters()), new RunContext(1, notices));
    assertThat(model.run().series("outlet.Q")).containsExactly(expected, within(1e-6));
    assertThat(model.balance().residual()).isCloseTo(0, within(1e-11));
    return model;
  }

  private static double term(Model model, String name) {
    return model.balance().terms().stream()
        .filter(own -> own.name().equals(name))
        .findFirst()
        .orElseThrow()
        .amount();
  }

  private static double[] soilFlows(double dt, boolean inOrder) {
    double soil = 50;
    double fast = 0;
    double[] flows = new double[RAIN.length];
    for (int day = 0; day < flows.length; day++) {
      double a = dt * RAIN[day] / (250 * 250);
      double b = 1 + dt * 2 / 250;
      soil += dt * RAIN[day];
      soil = inOrder ? soil * (2 - b) : 2 * soil / (b + Math.sqrt(b * b + 4 * a * soil));
      fast += a * soil * soil;
      soil -= inOrder ? a * soil * soil : 0;
      flows[day] = 0.1 * fast / (inOrder ? 1 : 1 + 0.1 * dt);
      fast -= dt * flows[day];
    }
    return flows;
  }

  @Test
  void remembersWhatIsNoWaterAndCallsFunctions() throws IOException {
    String structure =
        """
        memory:
          warmth: {initial: 1, next: warmth + pos(T), units: K}
        functions:
          capped(x, most): clip(x, 0, most)
          share(x): capped(x / 10, 0.5)
        fluxes:
          flow: {from: precipitation, to: runoff, rate: P * share(warmth)}
        """;
    FlexModel model = run(structure, "", 1.2, 0, 3, 0.6, 0, 0);
    assertThat(model.variables())
        .filteredOn(variable -> variable.name().endsWith("warmth"))
        .extracting(Variable::name, Variable::role, Variable::units)
        .containsExactly(tuple("outlet.structure.warmth", Role.STATE, "K"));
    String growing =
        "functions:\n  f0(x): x * x\n"
            + IntStream.range(0, 6)
                .mapToObj(i -> "  f%d(x): f%d(f%d(x))\n".formatted(i + 1, i, i))
                .collect(Collectors.joining());
    assertThatThrownBy(() -> load(SOIL + growing, ""))
        .hasMessageContaining("functions written out");
    assertThatThrownBy(() -> load(SOIL + "functions:\n  f(x): f(x)\n", ""))
        .hasMessageContaining("no function 'f'");
  }

  @Test
  void delaysAndSpreadsByTheNamedShapes() throws IOException {
    String lagged =
        "fluxes:\n  flow: {from: precipitation, to: runoff, rate: P, lag: {shape: %s}}\n";
    run(lagged.formatted("delay, length: 1.25"), "", 0, 9, 3, 22.5, 9.75, 0.75);
    // One linear store leaves 1/e in each step. The eighth weight is below a thousandth of the
    // first.
    double[] flows = new double[RAIN.length];
    for (int day = 0; day < flows.length; day++) {
      for (int ago = 0; ago <= day; ago++) {
        flows[day] += RAIN[day - ago] * Math.exp(-ago) * Math.expm1(-1) / Math.expm1(-8);
      }
    }
    run(lagged.formatted("gamma, length: 1, order: 1"), "", flows);
    assertThatThrownBy(() -> load(lagged.formatted("gamma, length: 1"), ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("order");
    assertThatThrownBy(() -> load(lagged.formatted("delay, length: 1, order: 2"), ""))
        .hasMessageContaining("this shape has no order");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
        floor(T / 2)         | -2 | -1 | 0 | 1 | 2 | 3
        P_mean               | 7.5 | 7.5 | 7.5 | 7.5 | 7.5 | 7.5
        normal_share(T)      | 0.0013499 | 0.1586553 | 0.8413447 | 0.9986501 | 0.9999997 | 1
        gamma_tail(2, T + 3) | 1 | 0.4060058 | 0.0915782 | 0.0173513 | 0.0030192 | 0.0004994
        """)
  void computesFloorsMeansAndDistributions(
      String rate, double a, double b, double c, double d, double e, double f) throws IOException {
    run(
        "fluxes:\n  flow: {from: other_inflow, to: runoff, rate: '" + rate + "'}\n",
        "",
        a,
        b,
        c,
        d,
        e,
        f);
  }

  @Test
  void searchesThePartOfARangeThatIsWorthTrying() throws IOException {
    String narrowed =
        SOIL.replace(
            "range: [0.001, 1]", "range: positive, search: {lower: 0.01, upper: 2, log: true}");
    assertThat(SearchSpace.over(load(narrowed, "").parameters()).varyFree().build().dimensions())
        .extracting(SearchSpace.Dimension::range, SearchSpace.Dimension::logarithmic)
        .containsExactly(tuple(new Range(10, 2000), false), tuple(new Range(0.01, 2), true));
    assertThatThrownBy(() -> load(narrowed.replace("lower: 0.01", "lower: -1"), ""))
        .hasMessageContaining("cannot all be values of k");
  }

  @Test
  void takesImplicitStepsAndDeclaresWhatItHas() throws IOException {
    FlexModel model = run(SOIL, "", soilFlows(1, false));
    assertThat(term(model, "precipitation")).isEqualTo(45);
    assertThat(model.variables())
        .extracting(Variable::name)
        .contains("outlet.structure.soil.S", "outlet.structure.excess");
    assertThat(model.setup().parameters())
        .filteredOn(Parameter::free)
        .containsExactly(
            new Parameter("outlet.structure.smax", "mm", "smax", 250, new Range(10, 2000), true),
            new Parameter("outlet.structure.k", "d-1", "k", 0.1, new Range(0.001, 1), true));
    assertThat(model.setup().structure().orElseThrow().edges())
        .extracting(Diagram.Edge::label)
        .containsExactly("rain", "evaporation", "excess", "flow");
    assertThat(notices.entries()).filteredOn(Notices.Notice::warning).isEmpty();
  }

  @Test
  void inOrderEachFluxSeesWhatTheOnesBeforeHaveLeft() throws IOException {
    run("scheme: in-order\n" + SOIL, "", soilFlows(1, true));
    run("scheme: in-order\n" + SOIL, "dt: 0.25", soilFlows(0.25, true));
  }

  @Test
  void timesAreConvertedToTheUnitOfTheModel() throws IOException {
    run(
        SOIL.replace(
            "value: 0.1, range: [0.001, 1], units: d-1",
            "value: 0.0041666666666666667, units: 1/h"),
        "",
        soilFlows(1, false));
  }

  @Test
  void storesMayFeedBackOnEachOther() throws IOException {
    double[] flows = new double[RAIN.length];
    double upper = 0;
    double lower = 0;
    for (int day = 0; day < flows.length; day++) {
      // 1.5 u - 0.2 l = u0 + P, and -0.5 u + 1.3 l = l0
      double filled = upper + RAIN[day];
      upper = (1.3 * filled + 0.2 * lower) / 1.85;
      lower = (0.5 * filled + 1.5 * lower) / 1.85;
      flows[day] = 0.1 * lower;
    }
    run(
        """
        stores: {upper: 0, lower: 0}
        fluxes:
          rain: {from: precipitation, to: upper, rate: P}
          down: {from: upper, to: lower, rate: 0.5 * upper}
          rise: {from: lower, to: upper, rate: 0.2 * lower}
          flow: {from: lower, to: runoff, rate: 0.1 * lower}
        """,
        "",
        flows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(tank > 5, P, 0)",
        "P * (tank - 5 >= 0)",
        "if(tank / 5 < 1, 0, P + 1e-12 * below)"
      })
  void aStoreStaysAtAThresholdThatItCanNeitherPassNorLeave(String spill) throws IOException {
    FlexModel model =
        run(
            """
            stores: {tank: 0, below: 0}
            fluxes:
              rain: {from: precipitation, to: tank, rate: P}
              leak: {from: tank, to: below, rate: "min(1, 1e9 * tank)"}
              spill: {from: tank, to: runoff, rate: "%s"}
              rise: {from: below, to: tank, rate: 1e-12 * below}
            """
                .formatted(spill),
            "",
            6,
            0,
            28,
            2,
            0,
            0);
    assertThat(model.state("tank.S")[0]).isCloseTo(3, within(1e-6));
  }

  @Test
  void aDemandEndsWhereTheStoreIsEmpty() throws IOException {
    run(
        """
        stores: {tank: 0}
        fluxes:
          rain: {from: precipitation, to: tank, rate: P}
          draw: {from: tank, to: runoff, rate: "if(tank > 0, 10, 0)"}
        """,
        "",
        10,
        2,
        10,
        10,
        10,
        3);
    assertThat(notices.entries()).filteredOn(Notices.Notice::warning).isEmpty();
  }

  @Test
  void lagsJunctionsAndOwnTermsKeepTheBalance() throws IOException {
    FlexModel model =
        run(
            """
            parameters: {base: 2}
            junctions: [ground]
            terms: [abstraction]
            fluxes:
              rain: {from: precipitation, to: ground, rate: 1.25 * P}
              taken: {from: ground, to: abstraction, rate: 0.2 * ground}
              flow: {from: ground, to: runoff, rate: rest, lag: {shape: r^2, length: 2 * base}}
            """,
            "",
            0.75,
            2.25,
            5.625,
            11.0625,
            9.9375,
            14.0625);
    assertThat(term(model, "precipitation")).isEqualTo(56.25);
    assertThat(term(model, "abstraction")).isEqualTo(-11.25);
    assertThat(model.balance().storage()).isEqualTo(1.3125);
    assertThatThrownBy(() -> model.setParameter("base", -1)).hasMessageContaining("the lag of");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in-order", "implicit-euler"})
  void processesOfTheLibraryWorkInBothSchemes(String scheme) throws IOException {
    String structure =
        """
        scheme: %s
        let:
          PET: {process: oudin, with: {latitude: 47}}
        junctions: [ground]
        fluxes:
          snow: {from: precipitation, to: ground, process: degree-day-snow, with: {factor: 2, T: T - 0.5}}
          flow: {from: ground, to: runoff, rate: rest}
          sun: {from: other_inflow, to: evapotranspiration, rate: PET}
        """;
    FlexModel model =
        run(structure.formatted(scheme), "report: [outlet.structure.snow.pack]", 0, 0, 31, 8, 6, 0);
    assertThat(model.parameter("snow.factor")).isEqualTo(2);
    model.reset();
    assertThat(model.run().series("outlet.structure.snow.pack"))
        .containsExactly(12, 12, 11, 6, 0, 0);
    assertThat(term(model, "other_inflow")).isBetween(1.5, 1.7);
  }

  @Test
  void aStructureInAFileStandsWhereAPresetOrAnElementCan() throws IOException {
    Files.writeString(folder.resolve("soil.yml"), SOIL);
    load(SOIL, "");
    String config =
        """
        model: flex
        forcing: weather.csv
        units:
          whole: {structure: soil.yml}
          part:
            elements:
              pass: {type: split, all: 1}
              own: {structure: soil.yml, in: pass.all, k: 0.9}
            out: own
        nodes:
          top: {area: 1, units: {whole: 1}, to: low}
          low: {area: 3, units: {part: 1}}
        parameters: {own.k: 0.1}
        """;
    Setup setup = Setups.load(Files.writeString(folder.resolve("n.yml"), config));
    FlexModel model = (FlexModel) setup.newModel();
    assertThat(model.run().series("low.Q")).containsExactly(soilFlows(1, false), within(1e-9));
    assertThat(model.balance().residual()).isCloseTo(0, within(1e-12));
    assertThat(setup.inputFiles()).contains(folder.resolve("soil.yml"));
  }

  @Test
  void aCheckpointFitsOnlyTheSameEquations() throws IOException {
    Model model = load(SOIL, "").newModel();
    model.advance(3);
    Checkpoint state = Checkpoint.fromBytes(Checkpoint.of(model).toBytes());
    FlexModel respaced = (FlexModel) load(SOIL.replace("k * fast", "k*fast"), "").newModel();
    state.restore(respaced);
    assertThat(respaced.run().series(0)).isEqualTo(((FlexModel) model).run().series(0));
    Model other = load(SOIL.replace("wet^2", "wet^3"), "").newModel();
    assertThatThrownBy(() -> state.restore(other)).hasMessageContaining("another set-up");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in-order", "implicit-euler"})
  void aNegativeStoreIsNeverSilentUnlessItIsMeant(String scheme) throws IOException {
    String structure =
        """
        scheme: %s
        stores: {tank: %s}
        fluxes:
          draw: {from: tank, to: runoff, rate: 2}
        """;
    run(structure.formatted(scheme, "{initial: 5, signed: true}"), "", 2, 2, 2, 2, 2, 2);
    assertThat(notices.entries()).filteredOn(Notices.Notice::warning).isEmpty();
    run(structure.formatted(scheme, "5"), "", 2, 2, 2, 2, 2, 2);
    assertThat(notices.entries())
        .filteredOn(Notices.Notice::warning)
        .singleElement()
        .asString()
        .contains("tank on 2020-01-03", "negative");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "implicit-euler|P * (1 + tank^2)|2020-01-01",
        "implicit-euler|min(sqrt(4 - T), 1)|2020-01-05",
        "in-order|max(log(4 - T), 0)|2020-01-05"
      })
  void aStepWithoutASolutionNamesTheStoreAndTheDate(String scheme, String rate, String date)
      throws IOException {
    String structure =
        """
        scheme: %s
        stores: {tank: 1}
        fluxes:
          gain: {from: other_inflow, to: tank, rate: "%s"}
          flow: {from: tank, to: runoff, rate: 0.1 * tank}
        """;
    FlexModel model = (FlexModel) load(structure.formatted(scheme, rate), "").newModel();
    assertThatThrownBy(model::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("outlet.structure.tank on " + date);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          k * fast | k * fsat | 13 | 'fsat' is unknown | did you mean 'fast'
          to: fast | to: fats | 12 | no store or other place 'fats' | did you mean 'fast'
          {wet: soil / smax} | {wet: dry, dry: 1 - wet} | 8 | cycle: wet -> dry -> wet | depend on a store
          units: d-1 | units: mm | 13 | this is in mm2, but a rate is in mm d-1 | correct the formula
          units: d-1 | units: d | 13 | this is in mm d, but | divided by dt
          units: mm | units: m | 11 | the units do not fit | depths are in mm
          soil / smax | soil + k | 8 | '+' has mm on one side and d-1 on the other | correct the formula
          units: mm | units: mmm | 5 | 'mmm' is not a unit | write units like
          k * fast | min(k, fast) | 13 | a comma has cut a formula | quotation marks
          k * fast | k * | 13 | ends too early | put a number
          value: 250, |  | 5 | 'smax' has no value | give it one
          value: 250 | value: 5 | 5 | smax cannot be 5.0 | between 10 and 2000
          soil: 50 | soil: -1 | 7 | cannot start with -1 mm | signed: true
          soil: 50 | soil: P | 7 | cannot change in time | only numbers
          rain: { | soil: { | 10 | also a name on line 7 | rename one
          to: runoff | to: evapotranspiration | 3 | no water leaves | to: runoff
          rate: P} | process: degree-day-snwo} | 10 | neither in the library nor a file | degree-day-snow
          rate: P} | rate: P, lag: {shape: 1 - r, length: 2}} | 10 | does not rise | share of a pulse
          k * fast | rest | 13 | has a rest | give a formula
          """)
  void aFaultNamesTheLineAndARemedy(
      String good, String bad, int line, String cause, String remedy) {
    assertThatThrownBy(() -> load(SOIL.replace(good, bad == null ? "" : bad), ""))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.yml, line " + line + ",", cause, remedy);
  }

  @Test
  void whatIsTooLargeIsRefused() throws IOException {
    String many =
        IntStream.range(0, 101).mapToObj(i -> "s" + i + ": 0").collect(Collectors.joining(", "));
    assertThatThrownBy(() -> load(SOIL.replace("soil: 50, fast: 0", many), ""))
        .hasMessageContaining("over 100 entries");
    String nested = "fluxes: {f: {from: precipitation, to: runoff, repeat: 100, process: %s}}";
    Files.writeString(folder.resolve("a.yml"), nested.formatted("interception"));
    Files.writeString(folder.resolve("b.yml"), nested.formatted("a.yml"));
    assertThatThrownBy(() -> load(nested.formatted("b.yml"), ""))
        .hasMessageContaining("10000 operations");
    Files.writeString(folder.resolve("a.yml"), nested.formatted("b.yml"));
    assertThatThrownBy(() -> load(nested.formatted("b.yml"), ""))
        .hasMessageContaining("uses itself");
  }
}
