package org.thalweg.flex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Simulator;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;

class FlexModelTest {
  static FlexBuilder daily(Map<String, double[]> columns, Unit unit) {
    Clock clock = new Clock(LocalDateTime.of(2020, 9, 1, 0, 0), 86_400, columns.get("P").length);
    return new FlexBuilder(Forcing.of(clock, columns)).unit("u", unit);
  }

  static FlexBuilder rained(Element element, double... rain) {
    return daily(
        Map.of("P", rain, "PET", new double[rain.length]), Unit.EMPTY.with("e", element).out("e"));
  }

  private static Element linear(double k) {
    return Element.of(ElementType.LINEAR).with("k", k);
  }

  private static double term(Model model, String name) {
    return model.balance().terms().stream()
        .filter(term -> term.name().equals(name))
        .findFirst()
        .orElseThrow()
        .amount();
  }

  @Test
  void aLagGetsItsLastStepRight() {
    FlexModel model =
        rained(Element.of(ElementType.HALF_TRIANGULAR).with("lag", 2), 1, 1, 1, 1)
            .build()
            .newModel();
    assertThat(model.run().series(0)).containsExactly(new double[] {0.25, 1, 1, 1}, within(1e-15));
    assertThat(model.state("e.S")).containsExactly(new double[] {0.75}, within(1e-15));
  }

  @Test
  void parametersAndStatesAreAddressedByTails() {
    FlexModel model =
        daily(Map.of("P", new double[3], "PET", new double[3]), Presets.gr4j()).build().newModel();
    model.setParameter("x4", 6);
    assertThat(model.parameter("uh2.x4")).isEqualTo(6);
    model.setParameter("uh1.x4", 5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.parameter("x4"))
        .withMessageContaining("several values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.setParameter("x1", -1))
        .withMessageContaining("above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.setParameter("routed", 1.5))
        .withMessageContaining("no rest");
    assertThat(model.parameter("routed")).isEqualTo(0.9);

    model.setState("ps.S", 33);
    model.setParameter("S0", 4);
    assertThat(model.state("ps.S")).containsExactly(33);
    assertThat(model.state("rs.S")).containsExactly(4);

    model.advance(1);
    model.setState("uh1.S", 2, 1);
    assertThat(model.state("uh1.S")).containsExactly(2, 1);
    model.run();
    assertThat(term(model, "set_by_coupler")).isBetween(2.0, 3.0);
    assertThat(model.balance().residual()).isCloseTo(0, within(1e-13));
  }

  @Test
  void anInputReplacesTheFileForOneStep() {
    FlexModel model = rained(linear(1), 2, 4, 6).build().newModel();
    Variable rain = model.variable(Weather.PRECIPITATION.standardName());
    assertThat(rain.values()).containsExactly(2);
    model.set(rain, new double[] {10});
    assertThat(model.run().series(0)).containsExactly(5, 4.5, 5.25);
  }

  @Test
  void aCouplerFedModelHoldsItsInputsAndGivesADepthPerStep() {
    Clock hours = new Clock(LocalDateTime.of(2020, 9, 2, 0, 0), 3600, Clock.OPEN);
    Unit unit = Unit.EMPTY.with("e", Element.of(ElementType.INTERCEPTION)).out("e.P");
    FlexModel model =
        new FlexBuilder(Forcing.coupler(hours))
            .timeBase(TimeBase.HOUR)
            .unit("u", unit)
            .node("n", Node.of(3.6).unit("u", 1).oudin(-20))
            .build()
            .newModel();
    model.set(model.variable(Weather.PRECIPITATION.standardName()), new double[] {2});
    assertThatThrownBy(() -> model.advance(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("temperature");
    Variable temperature = model.variable(Weather.TEMPERATURE.standardName());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.set(temperature, new double[] {293}));
    model.set(temperature, new double[] {20});
    model.advance(3);
    // FAO paper 56, example 8: 32.2 MJ m-2 d-1 on day 246 at 20 degrees south.
    double expected = 2 - 32.2 / 2.45 * 0.25 / 24;
    assertThat(model.variable("land_surface_water__runoff_depth").values()[0])
        .isCloseTo(expected, within(1e-4));
    assertThat(model.variable("channel_exit_water_x-section__volume_flow_rate").values()[0])
        .isCloseTo(expected, within(1e-4));
  }

  @Test
  void oudinKnowsPolarNightsAndFrost() {
    assertThat(oudin(90, 10, 355)).isZero();
    assertThat(oudin(80, 10, 172)).isBetween(2.6, 2.9);
    assertThat(oudin(45, -6, 172)).isZero();
  }

  @Test
  void waterThatIsCopiedOrDroppedHasItsOwnTerms() {
    Unit unit =
        Unit.EMPTY
            .with("s", Element.of(ElementType.SPLIT).with("a", 0.5).with("b", 0.25))
            .out("s.a", "s.a");
    FlexModel model = daily(Map.of("P", new double[] {8}), unit).build().newModel();
    model.run();
    assertThat(term(model, "copied_flow")).isEqualTo(4);
    assertThat(term(model, "unrouted_flow")).isEqualTo(4);
    assertThat(model.balance().residual()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "pegasus", "newton"})
  void theBracketHoldsRootsThatSuperflexPyMisses(String finder) {
    Solver solver = finder.isEmpty() ? Solver.DEFAULT : Solver.DEFAULT.withRootFinder(finder);
    Element gaining =
        Element.of(ElementType.ROUTING_STORE)
            .with("x2", -8)
            .with("x3", 20)
            .with("gamma", 5)
            .with("omega", 3.5)
            .with("S0", 10);
    FlexModel routing = rained(gaining, 0).solver(solver).build().newModel();
    routing.run();
    double s = routing.state("e.S")[0] / 20;
    assertThat(20 * s - 10)
        .isPositive()
        .isCloseTo(8 * Math.pow(s, 3.5) - 5 * Math.pow(s, 5), within(1e-9));

    Element soil =
        Element.of(ElementType.UPPER_ZONE).with("Smax", 20).with("m", 0.01).with("beta", 0.5);
    FlexModel flooded = rained(soil, 0, 100).solver(solver).build().newModel();
    // S = 100 sqrt(1 - S / 20)
    assertThat(flooded.run().series(0))
        .containsExactly(new double[] {0, 350 - Math.sqrt(72_500)}, within(1e-8));
  }

  @Test
  void aFailureNamesTheElementTheDateAndTheValues() {
    Element soil =
        Element.of(ElementType.UPPER_ZONE)
            .with("m", 0.01)
            .with("beta", 0.5)
            .with("S0", 10)
            .with("Smax", Value.column("room"));
    FlexSetup setup =
        daily(
                Map.of("P", new double[2], "PET", new double[2], "room", new double[] {20, 5}),
                Unit.EMPTY.with("soil", soil).out("soil"))
            .build();
    FlexModel model = setup.newModel();
    assertThatThrownBy(model::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll(
            "outlet.u.soil on 2020-09-02", "no storage", "S = 10.0", "Smax = 5.0", "beta = 0.5");
    assertThatThrownBy(model::run).hasMessageContaining("reset or restore");

    List<String> heard = new ArrayList<>();
    setup
        .newSimulator()
        .run(
            new double[][] {{0.01, 0.5, 10}, {0.01, 0.5, 4}},
            new Simulator.Listener() {
              @Override
              public void finished(int member, Results results) {
                heard.add(Arrays.toString(results.series(0)));
              }

              @Override
              public void failed(int member, String reason) {
                heard.add(reason.substring(0, reason.indexOf(':')));
              }
            });
    assertThat(heard).containsExactly("outlet.u.soil on 2020-09-02", "[0.0, 0.0]");
  }

  @Test
  void belowFreezingNothingMeltsWhateverTheThreshold() {
    Element snow = Element.of(ElementType.SNOW).with("t0", -3).with("k", 2).with("m", 0.01);
    Map<String, double[]> weather =
        Map.of("P", new double[] {10, 3, 0}, "T", new double[] {-5, -1, 2});
    FlexModel model = daily(weather, Unit.EMPTY.with("pack", snow).out("pack")).build().newModel();
    assertThat(model.run().series(0)).containsExactly(new double[] {0, 3, 4}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "pegasus", "newton"})
  void usingUpTheIterationsIsAFailure(String finder) {
    Solver solver = finder.isEmpty() ? Solver.DEFAULT : Solver.DEFAULT.withRootFinder(finder);
    Element store = Element.of(ElementType.POWER).with("k", 0.1).with("alpha", 2.5);
    FlexSetup setup =
        rained(store, 50).solver(solver.withLimits(new RootFinder.Limits(1e-10, 1e-10, 2))).build();
    assertThatThrownBy(setup.newModel()::run)
        .hasMessageContainingAll("outlet.u.e on 2020-09-01", "max_iter = 2");
  }

  @Test
  void anExplicitSchemeWarnsOfANegativeStorageAndStopsAtNaN() {
    Solver explicit = Solver.DEFAULT.withScheme("explicit-euler");
    Notices notices = new Notices();
    FlexSetup setup = rained(linear(1.5).with("S0", 8), 0, 0, 0, 0).solver(explicit).build();
    FlexModel model =
        setup.newModel(Parameter.values(setup.parameters()), new RunContext(1, notices));
    assertThat(model.run().series(0)).containsExactly(12, -6, 3, -1.5);
    assertThat(notices.entries()).singleElement().asString().contains("2020-09-01", "negative");

    Element power = Element.of(ElementType.POWER).with("k", 1).with("alpha", 1.3).with("S0", 8);
    assertThatThrownBy(rained(power, 0, 0).solver(explicit).build().newModel()::run)
        .hasMessageContainingAll("outlet.u.e on 2020-09-02", "NaN");
  }

  private static double oudin(double latitude, double temperature, int dayOfYear) {
    Clock clock =
        new Clock(LocalDate.ofYearDay(2021, dayOfYear).atStartOfDay(), Clock.SECONDS_PER_DAY, 1);
    Timing timing =
        Timing.of(Forcing.coupler(clock), Optional.empty(), Optional.empty(), new Notices());
    return new NodeDemand(Demand.of("oudin").with(Demand.LATITUDE, latitude), timing)
        .over(Map.of("T", new double[] {temperature}))[0];
  }
}
