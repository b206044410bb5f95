package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.buckets.ScoredBasin;
import org.thalweg.buckets.ScoringModel;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Trial;
import org.thalweg.buckets.Window;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Cells;
import org.thalweg.model.Diagram;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.setup.mnished.MnishedFamily;
import org.thalweg.setup.mnished.MnishedParams;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Tiles;

/** Reading MNiShed's files, good and bad. */
class MnishedFamilyTest {
  private final Notices notices = new Notices();

  @TempDir private Path folder;

  @BeforeEach
  void copyExamples() throws IOException {
    Files.createDirectory(folder.resolve("options"));
    for (String name :
        List.of(
            "forcing.csv",
            "basin.yml",
            "lakes.yml",
            "params.yml",
            "coupled.yml",
            "options/junctions.yml",
            "options/drains.yml",
            "options/ponds.yml")) {
      Files.copy(Checkout.path("examples/mnished/" + name), folder.resolve(name));
    }
  }

  private void edit(String name, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(name));
    assertThat(text).contains(from);
    Files.writeString(folder.resolve(name), text.replace(from, to.replace("\\n", "\n")));
  }

  private Setup load(String name) {
    return Setups.load(folder.resolve(name), notices).setup();
  }

  private static double[] discharge(Setup setup) {
    Results results = new Results(setup.results());
    setup.newModel().advance(setup.clock().steps(), results);
    return results.series("discharge_mm_d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          basin.yml   | [0.5, 0.6, 1.0]  | [0.5, 1.0]      | one entry for each reservoir
          basin.yml   | [0.5, 0.6, 1.0]  | [0.5, 6, 1.0]   | exfiltration_fractions[1]
          basin.yml   | [14, 90, 600]    | [14, 0, 600]    | above 0
          basin.yml   | [10, 50, 150]    | [10, -5, 150]   | at least 0
          basin.yml   | d: datafile      | d: Penman       | ThornthwaiteChang2019
          basin.yml   | month: 10        | month: 13       | between 1 and 12
          basin.yml   | cycles: 1        | cycles: 9999999 | between 0 and 100000
          basin.yml   | PDD_melt_factor  | melt_factor     | a value is required
          basin.yml   | forcing.csv      | nowhere.csv     | does not exist
          lakes.yml   | fraction: 0.08   | fraction: 0.18  | add up to 1.1
          lakes.yml   | partner: forest  | partner: forst  | did you mean 'forest'
          lakes.yml   | gw_partner: forest | ""            | not a lake with a gw_partner
          lakes.yml   | name: forest     | name: farmland  | an earlier zone has this name
          lakes.yml   | [4, null]        | [null, null]    | tile_residence_times__days[0]
          params.yml  | coeff[1]         | coeff[7]        | beyond the last
          params.yml  | target: et_alpha | target: et_alfa | did you mean 'et_alpha'
          params.yml  | upper: 8.0       | upper: 0.1      | not above the lower bound
          params.yml  | 2003-07-01, end: 2004 | 2013-07-01, end: 2014 | outside the record
          coupled.yml | basin.yml        | lakes.yml       | monthly_temperatures
          coupled.yml | basin.yml        | coupled.yml     | this is a Thalweg config
          coupled.yml | start:           | step: 1 h\\nstart: | step is one day
          coupled.yml | start:           | parameters: {melt: 1}\\nstart: | there is no such key
          """)
  void refusesAFaultyConfig(String name, String from, String to, String message)
      throws IOException {
    edit(name, from, to);
    assertThatThrownBy(() -> load(name))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "Precipitation [mm/day], Wind, Precipitation",
    "2002-03-04, 2002-03-05, 2002-03-05",
    "Temperature [C], Wind, frozen ground needs temperatures"
  })
  void refusesFaultyForcing(String from, String to, String message) throws IOException {
    edit("forcing.csv", from, to);
    assertThatThrownBy(() -> load("basin.yml"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesKelvin() throws IOException {
    Files.writeString(
        folder.resolve("forcing.csv"),
        """
        Date,Precipitation [mm/day],Evapotranspiration [mm/day],Mean Temperature [C]
        2001-01-01,1,1,280.5
        2001-01-02,1,1,281
        """);
    assertThatThrownBy(() -> load("basin.yml"))
        .hasMessageContainingAll("line 2", "check the units");
  }

  @Test
  void warnsOfMistypedKeysAndNothingElse() throws IOException {
    List.of("basin.yml", "lakes.yml", "params.yml").forEach(this::load);
    assertThat(notices.entries()).noneMatch(Notices.Notice::warning);
    edit("lakes.yml", "sill_storage__mm", "sill_storage_mm");
    load("lakes.yml");
    assertThat(notices.entries())
        .anyMatch(n -> n.warning() && n.text().contains("did you mean 'sill_storage__mm'"));
  }

  @Test
  void anInitialValueOutsideItsBoundsIsUsedWithAWarning() throws IOException {
    double[] inside = discharge(load("params.yml"));
    edit("params.yml", "lower: 0.5", "lower: 2.5");
    assertThat(discharge(load("params.yml"))).isEqualTo(inside);
    assertThat(notices.entries()).anyMatch(n -> n.text().contains("not between 2.5 and 8"));
  }

  @Test
  void leafOutCountsAsInMnishedEvenWithEvapotranspirationFromAFile() throws IOException {
    edit("lakes.yml", "ThornthwaiteChang2019", "datafile");
    Trial trial = Trial.builder().set(Setting.LEAFOUT_GDD, 150).build();
    assertThat(ScoringModel.of(load("lakes.yml"), notices).score(trial).freeParameters()).isOne();
    assertThat(notices.entries()).anyMatch(n -> n.text().startsWith("leafout_GDD is given, but"));
  }

  @Test
  void theLastParameterWithATargetSetsIt() throws IOException {
    edit("params.yml", "target: routing_K", "target: melt_factor");
    double[] contested = discharge(load("params.yml"));
    assertThat(notices.entries()).anyMatch(n -> n.text().contains("takes melt_factor over"));
    edit("params.yml", "initial: 2.0\n    fixed: 2.0\n    target: melt_factor", "initial: 2.0");
    assertThat(discharge(load("params.yml"))).isEqualTo(contested);
  }

  @Test
  void aWrapperChangesParametersAsAnEditWould() throws IOException {
    Files.writeString(
        folder.resolve("wrapper.yml"),
        "model: mnished\nsetup: lakes.yml\nparameters:\n  sub_catchments[2].H_threshold[0]: 60\n");
    double[] wrapped = discharge(load("wrapper.yml"));
    assertThat(wrapped).isNotEqualTo(discharge(load("lakes.yml")));
    edit("lakes.yml", "sill_storage__mm: 110", "sill_storage__mm: 60");
    assertThat(wrapped).isEqualTo(discharge(load("lakes.yml")));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theRunOfAWindowIsItsScoredRun(int cycles) throws IOException {
    edit("params.yml", "spin_up_cycles: 1", "spin_up_cycles: " + cycles);
    ScoredBasin file = MnishedParams.load(YamlFile.read(folder.resolve("params.yml")), notices);
    ScoringModel scoring = ScoringModel.of(file.span(), notices);
    Window second = file.windows().get(1);
    double[] run = discharge(file.setup(second));
    assertThat(run).isEqualTo(scoring.score(scoring.configuredTrials().get(1)).discharge());
    assertThat(file.sharedRun().isPresent()).isEqualTo(cycles == 1);
    file.sharedRun().ifPresent(shared -> assertThat(discharge(shared)).endsWith(run));
  }

  @ParameterizedTest
  @ValueSource(strings = {"basin.yml", "lakes.yml", "options/junctions.yml", "options/drains.yml"})
  void cellsGiveTheLumpedRun(String name) throws IOException {
    Path config = folder.resolve(name);
    String general = "general: {direct_runoff_fraction: 0.1%s}\n";
    String body =
        Files.readString(config)
            .replaceAll("(?m)^general:.*\n(  .*\n)*", "")
            .replace("ThornthwaiteChang2019", "datafile");
    Files.writeString(
        config, body + general.formatted(", spin_up_cycles: 0, enforce_water_balance: none"));
    Setup lumped = load(name);
    YamlNode block = YamlFile.parse(config, body + general.formatted(""));
    CellType type =
        MnishedFamily.cellType(
            block.without(List.of("timeseries", "catchment", "phenology")), notices);
    double[][] parameters =
        type.parameters().stream()
            .map(p -> new double[] {p.value(), p.value(), p.value()})
            .toArray(double[][]::new);
    parameters[0][1] *= 2;
    Cells cells = type.newCells(3, parameters, lumped.clock(), Precision.DOUBLE);
    CsvTable table = CsvTable.read(folder.resolve("forcing.csv"), notices);
    List<double[]> series =
        Arrays.stream(new int[] {1, 7, 3, 4, 5})
            .mapToObj(i -> table.numbers(table.headers().get(i)))
            .toList();
    double[] expected = discharge(lumped);
    double[][] weather = new double[type.inputs().size()][3];
    double[] runoff = new double[3];
    for (int day = 0; day < expected.length; day++) {
      for (int input = 0; input < weather.length; input++) {
        Arrays.fill(weather[input], series.get(input)[day]);
      }
      runoff = Tiles.step(cells, day, weather, 3);
      assertThat(new double[] {runoff[0], runoff[2]}).containsOnly(expected[day]);
    }
    assertThat(runoff[1]).isNotEqualTo(runoff[0]);
    assertThat(cells.ledger().balance("mm", new double[] {1, 1, 1}).largestLocalResidual())
        .isLessThan(1e-9);
  }

  @Test
  void theStructureShowsEveryStore() {
    Diagram diagram = load("lakes.yml").structure().orElseThrow();
    assertThat(diagram.nodes().stream().map(Diagram.Node::label))
        .contains("snow", "reservoir 0", "reservoir 3", "tiles 0", "lake", "outlet");
    assertThat(diagram.edges().stream().map(Diagram.Edge::label)).contains("exchange", "inflow");
  }

  /** Whatever replaces a word of a file, it either runs soundly or is refused with a message. */
  @ParameterizedTest
  @ValueSource(strings = {"lakes.yml", "params.yml", "options/junctions.yml", "options/ponds.yml"})
  void survivesRandomDamage(String name) throws IOException {
    Path forcing = folder.resolve("forcing.csv");
    Files.write(
        forcing, Files.readAllLines(forcing).subList(0, name.equals("params.yml") ? 920 : 366));
    String text = Files.readString(folder.resolve(name));
    List<MatchResult> words =
        Pattern.compile("(?<=[:,] |\\[)[\\w.-]+").matcher(text).results().toList();
    List<String> junk =
        List.of(
            "0", "-1", "1", "1e-300", "1e300", ".inf", ".nan", "null", "[]", "{a: 1}", "lake",
            "0.999");
    Random random = new Random(11);
    int ran = 0;
    for (int round = 0; round < 120; round++) {
      MatchResult word = words.get(random.nextInt(words.size()));
      String other = junk.get(random.nextInt(junk.size()));
      Files.writeString(
          folder.resolve(name),
          text.substring(0, word.start()) + other + text.substring(word.end()));
      ran += runsSoundly(name, word.group() + " -> " + other) ? 1 : 0;
    }
    assertThat(ran).isBetween(5, 115);
  }

  private boolean runsSoundly(String name, String change) {
    try {
      Setup setup = load(name);
      Model model = setup.newModel();
      model.advance(setup.clock().steps());
      assertThat(setup.inspect(notices)).isNotEmpty();
      assertThat(model.balance().residual()).as(change).isFinite();
      return true;
    } catch (InputException | SimulationException refused) {
      assertThat(refused.getMessage()).as(change).isNotBlank();
      return false;
    }
  }
}
