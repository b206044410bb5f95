package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** Runs that a checkpoint splits, each part with a forcing file of its own days only. */
class SplitRunTest {
  private static final String THORNTHWAITE = "lakes.yml";

  @TempDir Path folder;
  private List<String> lines;
  private final Notices notices = new Notices();

  @BeforeEach
  void readRecord() throws IOException {
    lines = Files.readAllLines(Checkout.path("examples/mnished/forcing.csv"));
  }

  static Stream<Arguments> setUps() {
    String byLight = "leafout_GDD: 120\n  senescence_method: photoperiod";
    return Stream.of("water-year", "global", "none")
        .flatMap(
            closure ->
                Stream.of(
                    Arguments.of("basin.yml", closure, ""),
                    Arguments.of(THORNTHWAITE, closure, ""),
                    Arguments.of(THORNTHWAITE, closure, byLight)));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void fortnightsWithoutDischargeContinueTheWholeRecordsRun(
      String name, String closure, String leaves) throws IOException {
    Setup whole = setUp(name, closure, leaves, 1, 0, 1461, 1461);
    double[] expected = run(whole.newModel(), 1461);
    for (int first : new int[] {10, 529, 630, 715}) {
      Model model = whole.newModel();
      model.advance(first);
      // The second part has all that it knows from the first, which has it from the whole.
      for (int day = first; day < first + 28; day += 14) {
        model = continued(model, setUp(name, closure, leaves, 1, day, day + 14, 0));
        assertThat(run(model, 14))
            .as("from day %s", day)
            .isEqualTo(Arrays.copyOfRange(expected, day, day + 14));
      }
    }
    assertThat(notices.entries()).isNotEmpty().noneMatch(Notices.Notice::warning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"water-year", "global"})
  void aForecastHasTheBitsOfOneRunOverBothFiles(String closure) throws IOException {
    double[] expected = run(setUp("basin.yml", closure, "", 0, 0, 644, 630).newModel(), 644);
    Model hindcast = setUp("basin.yml", closure, "", 0, 0, 630, 630).newModel();
    hindcast.advance(630);
    Model forecast = continued(hindcast, setUp("basin.yml", closure, "", 0, 630, 644, 0));
    assertThat(run(forecast, 14)).isEqualTo(Arrays.copyOfRange(expected, 630, 644));
    assertThat(warnings())
        .hasSize(closure.equals("global") ? 0 : 1)
        .allMatch(text -> text.startsWith("From 2002-10-01 on"));
  }

  @Test
  void laterWaterYearsAreClosedByTheirOwnDischarge() throws IOException {
    double[] expected =
        run(setUp("basin.yml", "water-year", "", 0, 0, 1461, 1461).newModel(), 1461);
    Model first = setUp("basin.yml", "water-year", "", 0, 0, 638, 1461).newModel();
    first.advance(638);
    Model second = continued(first, setUp("basin.yml", "water-year", "", 0, 638, 1461, 1461));
    assertThat(run(second, 823)).isEqualTo(Arrays.copyOfRange(expected, 638, 1461));
    assertThat(warnings()).isEmpty();
  }

  @Test
  void dischargeThatComesTooLateForTheFactorIsPointedOut() throws IOException {
    Model first = setUp("basin.yml", "global", "", 1, 0, 529, 1461).newModel();
    first.advance(529);
    continued(first, setUp("basin.yml", "global", "", 1, 529, 1461, 1461));
    assertThat(warnings()).singleElement().asString().contains("had not seen");
  }

  @Test
  void aFortnightAloneHasNoMonthlyMeans() throws IOException {
    Setup fortnight = setUp(THORNTHWAITE, "global", "", 1, 529, 543, 0);
    List<Runnable> uses =
        List.of(
            () -> fortnight.newModel().advance(1),
            fortnight::newSimulator,
            () -> fortnight.inspect(notices),
            () -> ScoringModel.of(fortnight, notices));
    uses.forEach(
        use ->
            assertThatThrownBy(use::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mean temperature of every month"));
  }

  @Test
  void theFirstFormatOpensWithAWarning() {
    Setup setup = Setups.load(Checkout.path("tests/stored/version-1/mnished.yml"));
    Model model = setup.newModel(Parameter.values(setup.parameters()), new RunContext(1, notices));
    Checkpoint.read(Checkout.path("tests/stored/version-1/mnished.state")).restore(model);
    assertThat(model.step()).isPositive();
    assertThat(warnings()).singleElement().asString().contains("format 1");
  }

  private List<String> warnings() {
    return notices.entries().stream()
        .filter(Notices.Notice::warning)
        .map(Notices.Notice::text)
        .toList();
  }

  private Model continued(Model earlier, Setup setup) {
    Model model = setup.newModel(Parameter.values(setup.parameters()), new RunContext(1, notices));
    Checkpoint.fromBytes(Checkpoint.of(earlier).toBytes()).restore(model);
    return model;
  }

  private static double[] run(Model model, int days) {
    Results results = new Results(model.setup().results());
    model.advance(days, results);
    return results.series("discharge_mm_d");
  }

  /** Loads an example on some days of its record, with discharge only before one of them. */
  private Setup setUp(
      String name, String closure, String leaves, int cycles, int first, int end, int gauged)
      throws IOException {
    List<String> cut = new ArrayList<>(List.of(lines.get(0)));
    for (int day = first; day < end; day++) {
      String line = lines.get(day + 1);
      cut.add(day < gauged ? line : line.replaceFirst("^([^,]*,[^,]*,)[^,]*", "$1"));
    }
    Files.write(folder.resolve("forcing.csv"), cut);
    String text =
        Files.readString(Checkout.path("examples/mnished/" + name))
            .replace("  enforce_water_balance: global\n", "")
            .replace(
                "spin_up_cycles: 1",
                "spin_up_cycles: " + cycles + "\n  enforce_water_balance: " + closure);
    return Setups.load(
        Files.writeString(
            folder.resolve(name),
            leaves.isEmpty() ? text : text.replace("leafout_GDD: 120", leaves)));
  }
}
