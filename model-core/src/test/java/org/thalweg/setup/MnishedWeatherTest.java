package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.buckets.ScoringModel;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;
import org.thalweg.testing.Checkout;

/** What {@code model: mnished} does to the weather and the flows of the synthetic example. */
class MnishedWeatherTest {
  private static final String FLOW = "discharge_mm_d";
  private static final String PET =
      "land_surface_water__uncorrected_evapotranspiration_volume_flux";

  @TempDir private Path folder;

  @BeforeEach
  void copyExamples() throws IOException {
    for (String name : List.of("forcing.csv", "basin.yml", "lakes.yml", "params.yml")) {
      Files.copy(Checkout.path("examples/mnished/" + name), folder.resolve(name));
    }
  }

  private Setup load(String setup, String more) throws IOException {
    String text = "model: mnished\nsetup: " + setup + "\n" + more;
    return Setups.load(Files.writeString(folder.resolve("wrapper.yml"), text));
  }

  private static double[] flows(Model model) {
    Results results = new Results(model.setup().results());
    model.advance(model.setup().clock().steps() - model.step(), results);
    return results.series(FLOW);
  }

  private static double[] flows(Setup setup) {
    try (Model model = setup.newModel()) {
      return flows(model);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"basin.yml", "lakes.yml", "params.yml"})
  void aCorrectionIsAParameterThatEqualsCorrectingTheFile(String name) throws IOException {
    Setup setup =
        load(name, "forcing: {file: forcing.csv, precipitation: {factor: 1}, Tmax: {offset: 0}}");
    double[] plain = Parameter.values(setup.parameters());
    double[] changed = plain.clone();
    changed[Parameter.matching(setup.parameters(), "precipitation_factor")[0]] = 1.25;
    changed[Parameter.matching(setup.parameters(), "maximum_temperature_offset")[0]] = 2;
    List<String> lines = Files.readAllLines(folder.resolve("forcing.csv"));
    for (int row = 1; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      cells[1] = cells[1].isEmpty() ? "" : "" + Double.parseDouble(cells[1]) * 1.25;
      cells[5] = cells[5].isEmpty() ? "" : "" + (Double.parseDouble(cells[5]) + 2);
      lines.set(row, String.join(",", cells));
    }
    Files.write(folder.resolve("wetter.csv"), lines);
    double[] expected = flows(load(name, "forcing: wetter.csv"));
    assertThat(expected).isNotEqualTo(flows(setup));

    List<double[]> members = new ArrayList<>();
    setup
        .newSimulator()
        .run(
            new double[][] {changed, plain},
            new Simulator.Listener() {
              @Override
              public void finished(int member, Results results) {
                members.add(results.series(FLOW).clone());
              }

              @Override
              public void failed(int member, String reason) {
                throw new AssertionError(reason);
              }
            });
    assertThat(members).containsExactly(expected, flows(setup));
    try (Model model = setup.newModel();
        Model restored = setup.newModel()) {
      model.setParameters(changed);
      model.advance(100);
      Checkpoint.of(model).restore(restored);
      assertThat(Arrays.copyOfRange(flows(restored), 100, expected.length))
          .isEqualTo(Arrays.copyOfRange(expected, 100, expected.length));
    }
  }

  @Test
  void everyMethodOfPetGivesWhatItGivesAFlexModel() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("forcing.csv"));
    lines.replaceAll(line -> line + (line.startsWith("Date") ? ",RH" : ",65"));
    Files.write(folder.resolve("forcing.csv"), lines);
    for (String method : Demand.METHODS) {
      String pet =
          "pet: {method: %s, latitude: 45, elevation: 300%s}\n"
              .formatted(method, method.equals("thornthwaite") ? ", heat_index: 40" : "");
      Path flex =
          Files.writeString(
              folder.resolve("flex.yml"),
              """
              model: flex
              forcing: forcing.csv
              structure:
                stores: {air: 100000}
                fluxes: {demand: {from: air, to: runoff, rate: PET}}
              """
                  + pet);
      Setup reference = Setups.load(flex);
      Results results = new Results(reference.results());
      try (Model model = load("lakes.yml", pet).newModel();
          Model other = reference.newModel()) {
        model.advance(180);
        other.advance(181, results);
        assertThat(model.variable(PET).values()[0])
            .as(method)
            .isGreaterThan(1)
            .isCloseTo(results.series("outlet.Q")[180], within(1e-9));
      }
    }
  }

  @Test
  void petFollowsTheTemperatureThatACouplerSets() throws IOException {
    String coupled = "forcing: coupler\nstart: 2001-07-01\nlatitude: 45\npet: ";
    try (Model model = load("basin.yml", coupled + "hamon").newModel()) {
      model.set(model.variable(Weather.PRECIPITATION.standardName()), new double[] {50});
      for (Weather kind :
          List.of(Weather.TEMPERATURE, Weather.MINIMUM_TEMPERATURE, Weather.MAXIMUM_TEMPERATURE)) {
        model.set(model.variable(kind.standardName()), new double[] {16});
      }
      model.advance(1);
      // The day lasts 15.36 hours.
      assertThat(model.balance().terms())
          .filteredOn(term -> term.name().equals("evapotranspiration"))
          .singleElement()
          .satisfies(
              term -> assertThat(term.amount()).isCloseTo(1.28 * 1.28 * Math.E, within(0.02)));
    }
    assertThatThrownBy(() -> load("basin.yml", coupled + "turc"))
        .hasMessageContaining("only temperatures");
    assertThatThrownBy(() -> load("basin.yml", "pet: oudin")).hasMessageContaining("'latitude'");
  }

  @Test
  void monthlyFlowsAreScoredAsMeansAndCloseTheBalance() throws IOException {
    StringBuilder months = new StringBuilder("date,Q [mm/d]\n");
    StringBuilder days = new StringBuilder(months);
    for (LocalDate day = LocalDate.of(2001, 1, 1); day.getYear() < 2005; day = day.plusDays(1)) {
      String line = day + "," + 0.1 * day.getMonthValue() + "\n";
      days.append(line);
      months.append(day.getDayOfMonth() == 1 ? line : "");
    }
    Files.writeString(folder.resolve("months.csv"), months);
    Files.writeString(folder.resolve("days.csv"), days);
    Setup monthly = load("basin.yml", "observed: months.csv\nwarm_up: 10");
    Column column = monthly.results().columns().get(0);
    assertThat(flows(monthly))
        .containsExactly(flows(load("basin.yml", "observed: days.csv\nwarm_up: 10")), within(1e-9));
    // January is cut by the warm-up, so February is the first month.
    assertThat(Arrays.stream(column.observed().orElseThrow()).filter(Double::isFinite)).hasSize(47);
    assertThat(column.rowsObserved(21)).isEqualTo(28);
    ScoringModel scoring =
        ScoringModel.of(load("params.yml", "observed: months.csv"), new Notices());
    assertThat(scoring.score(scoring.configuredTrials().get(0)).scoredDays()).isEqualTo(18);
  }

  @Test
  void aWarmUpCutsTheWindowsOfAParameterFile() throws IOException {
    double[] whole = flows(load("params.yml", ""));
    // The first window starts on day 365 of the record.
    assertThat(flows(load("params.yml", "warm_up: 400")))
        .isEqualTo(Arrays.copyOfRange(whole, 35, whole.length));
    assertThatThrownBy(() -> load("params.yml", "warm_up: 1000"))
        .hasMessageContaining("lies within the warm-up");
  }
}
