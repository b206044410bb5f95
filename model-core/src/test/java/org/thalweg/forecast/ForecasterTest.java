package org.thalweg.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Balance;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** What holds for an ensemble of any family. */
class ForecasterTest {
  @TempDir Path folder;

  private static Setup example(String name) {
    return Setups.load(Checkout.path("examples/" + name));
  }

  private static Forecaster ensemble(Setup setup, ForecastSettings settings) {
    return new Forecaster(setup, settings, RunContext.serial());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "forecast/basin.yml",
        "flex/network.yml",
        "mountains/glacier.yml",
        "rivers/valley.yml",
        "mnished/basin.yml",
        "arma/reach.yml",
        "gridded/gr4j.yml",
        "mhm"
      })
  void anUnperturbedMemberIsTheModelItself(String name) {
    Setup setup = example(name);
    Results run = new Results(setup.results());
    try (Model model = setup.newModel();
        Forecaster ensemble = ensemble(setup, new ForecastSettings().members(2).unperturbed())) {
      model.advance(Rows.of(setup).firstStep(25), run);
      ensemble.advanceTo(setup.results().rows().at(20));
      Forecast forecast = ensemble.forecast(5, Outlook.OBSERVED);
      forecast
          .series()
          .forEach(
              own ->
                  assertThat(forecast.members(own.name(), 5))
                      .containsOnly(run.series(own.name())[24]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "forecast/basin.yml, ENKF, x4",
    "forecast/basin.yml, PARTICLE, x4",
    "forecast/basin.yml, AR, ",
    "flex/network.yml, ENKF, ",
    "rivers/valley.yml, PARTICLE, ",
    "mnished/basin.yml, ENKF, ",
    "arma/reach.yml, ENKF, ",
    "gridded/gr4j.yml, PARTICLE, x4",
    "mhm, ENKF, "
  })
  void dailyCyclesGiveTheBitsOfOneHindcast(String name, Assimilation method, String varied)
      throws IOException {
    Setup setup = example(name);
    Timeline rows = setup.results().rows();
    ForecastSettings settings = new ForecastSettings().members(4).method(method);
    if (varied != null) {
      settings.vary(varied, 0.3);
    }
    List<Hindcast.Entry> entries = new ArrayList<>();
    try (Forecaster ensemble = new Forecaster(setup, settings, new RunContext(2, new Notices()))) {
      new Hindcast(ensemble, 3).period(rows.at(30), rows.at(35)).run(entries::add);
      Balance balance = ensemble.balance(3);
      assertThat(balance.residual())
          .isCloseTo(0, within(1e-9 * balance.total(Balance.Kind.INFLOW)));
      assertThat(balance.terms())
          .anyMatch(term -> term.name().equals("assimilation") && term.amount() != 0);
    }
    Path state = folder.resolve("ensemble.state");
    for (int row = 30; row < 33; row++) {
      try (Forecaster ensemble = ensemble(setup, settings)) {
        if (Files.exists(state)) {
          ensemble.restore(state);
        }
        ensemble.advanceTo(rows.at(row));
        ensemble.save(state);
        Forecast forecast = ensemble.forecast(3, Outlook.OBSERVED);
        int issued = row;
        assertThat(entries.stream().filter(own -> own.row() - own.lead() + 1 == issued))
            .hasSize(3 * forecast.series().size())
            .allSatisfy(
                own ->
                    assertThat(forecast.members(own.series(), own.lead()))
                        .containsExactly(own.members()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ENKF", "PARTICLE", "AR"})
  void noForecastChangesWhenLaterObservationsDo(Assimilation method) throws IOException {
    List<String> lines =
        Files.readAllLines(Checkout.path("examples/flex/weather.csv")).subList(0, 121);
    Path config = folder.resolve("basin.yml");
    Files.writeString(
        config, "{model: flex, forcing: weather.csv, preset: gr4j-classic, observed: Q}");
    List<List<String>> issued = new ArrayList<>();
    for (String later : List.of("$0", ",0.9")) {
      List<String> changed = new ArrayList<>(lines);
      changed.subList(101, 121).replaceAll(line -> line.replaceFirst(",[^,]*$", later));
      Files.write(folder.resolve("weather.csv"), changed);
      List<String> texts = new ArrayList<>();
      try (Forecaster ensemble =
          ensemble(Setups.load(config), new ForecastSettings().members(10).method(method))) {
        new Hindcast(ensemble, 3)
            .run(
                own ->
                    texts.add(
                        Arrays.toString(own.members()) + own.persistence() + own.autoregressive()));
      }
      issued.add(texts);
    }
    // Row 100 is the first to differ, and the forecast from it has not seen it.
    assertThat(issued.get(1).subList(0, 303)).isEqualTo(issued.get(0).subList(0, 303));
    assertThat(issued.get(1).get(303)).isNotEqualTo(issued.get(0).get(303));
  }

  @Test
  void aWildObservationCountsAsAMissingOne() {
    Setup setup = example("forecast/basin.yml");
    List<double[]> forecasts = new ArrayList<>();
    for (double value : new double[] {Double.NaN, 9999}) {
      RunContext context = RunContext.serial();
      try (Forecaster ensemble =
          new Forecaster(setup, new ForecastSettings().members(10), context)) {
        ensemble.advanceTo(setup.results().rows().at(100));
        int before = ensemble.rejected();
        ensemble.advance(Map.of("outlet.Q", value));
        ensemble.advance(Map.of("outlet.Q", value));
        forecasts.add(ensemble.forecast(1, Outlook.OBSERVED).members("outlet.Q", 1));
        assertThat(ensemble.rejected() - before).isEqualTo(value > 0 ? 2 : 0);
        assertThat(
                context
                    .notices()
                    .entries()
                    .toString()
                    .contains("2001-04-11: the observation 9999 is rejected"))
            .isEqualTo(value > 0);
      }
    }
    assertThat(forecasts.get(1)).containsExactly(forecasts.get(0));
  }

  @Test
  void storesKeepTheirBoundsHoweverHardTheGaugePulls() {
    Setup setup = example("flex/gr4j-classic.yml");
    ForecastSettings settings =
        new ForecastSettings().members(6).set(Uncertainty.STORES, 0.2).set(Uncertainty.OUTPUT, 0);
    double[] values = Parameter.values(setup.parameters());
    values[Parameter.matching(setup.parameters(), "x1")[0]] = 15;
    settings.parameters(values);
    List<Double> levels = new ArrayList<>();
    try (Forecaster ensemble = ensemble(setup, settings)) {
      for (int row = 0; row < 200; row++) {
        ensemble.advance(Map.of("outlet.Q", 0.3 * Math.pow(1.03, row)));
        levels.add(ensemble.state("outlet.gr4j-classic.ps.S", row % 6)[0]);
      }
    }
    assertThat(levels).allMatch(level -> level >= 0 && level <= 15).anyMatch(level -> level > 14);
  }

  @Test
  void theFirstFormatStillOpens() throws IOException {
    Path stored =
        Checkout.path("model-core/src/test/resources/org/thalweg/forecast/ensemble-1.state");
    Setup setup = example("flex/gr4j-classic.yml");
    ForecastSettings settings = new ForecastSettings().members(4);
    Path again = folder.resolve("again.state");
    try (Forecaster ensemble = ensemble(setup, settings)) {
      ensemble.restore(stored);
      assertThat(ensemble.date()).isEqualTo("2002-03-01T00:00");
      assertThat(ensemble.forecast(1, Outlook.OBSERVED).mean("outlet.Q", 1))
          .isCloseTo(0.6760149261394556, within(1e-9));
      ensemble.save(again);
      Files.write(again, Arrays.copyOf(Files.readAllBytes(again), 900));
      assertThatThrownBy(() -> ensemble.restore(again))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("again.state");
    }
    try (Forecaster other = ensemble(setup, settings.members(5))) {
      assertThatThrownBy(() -> other.restore(stored)).hasMessageContaining("4 members, not 5");
    }
  }
}
