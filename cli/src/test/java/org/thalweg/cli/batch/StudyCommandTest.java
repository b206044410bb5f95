package org.thalweg.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.analysis.Bootstrap;
import org.thalweg.cli.Invocation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

class StudyCommandTest {
  @TempDir Path folder;
  private Path study;
  private Path out;

  /** Copies the example, and makes it quick: four basins, short searches and little training. */
  @BeforeEach
  void copyTheExample() throws IOException {
    for (String file :
        List.of("flex/weather.csv", "study/study.yml", "study/basins.csv", "study/flows.csv")) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(Checkout.path("examples/" + file), folder.resolve(file));
    }
    study = folder.resolve("study/study.yml");
    out = folder.resolve("out");
    edit(study, "basins: basins.csv", "basins: {from: basins.csv, every: 3}");
    edit(study, "budget: 300", "budget: 30");
    edit(study, "folds: 3", "folds: 2\n  epochs: 2");
  }

  private Invocation run(Object... options) {
    return thalweg(
        Stream.concat(Stream.of("study", study, "--out", out), Stream.of(options)).toArray());
  }

  /** Returns a column of a table by the text of the cells before it that name the row. */
  private static Map<String, Double> column(Path file, String name) {
    CsvTable table = CsvTable.read(file, new Notices());
    List<List<String>> keys =
        Stream.of("basin", "structure", "period", "parameter")
            .filter(table::has)
            .map(table::texts)
            .toList();
    double[] values = table.numbers(name);
    Map<String, Double> column = new LinkedHashMap<>();
    for (int row = 0; row < values.length; row++) {
      int own = row;
      column.put(String.join(" ", keys.stream().map(key -> key.get(own)).toList()), values[row]);
    }
    return column;
  }

  private Map<String, Double> scores(String name) {
    return column(out.resolve("scores.csv"), name);
  }

  private Map<String, Double> parameters(String pattern) {
    Map<String, Double> all = column(out.resolve("parameters.csv"), "value");
    all.keySet().removeIf(key -> !key.matches(pattern));
    assertThat(all).isNotEmpty();
    return all;
  }

  /** Doubles the flows of the first basin from a date on. */
  private void doubleAldersFlows(String from) throws IOException {
    Path file = study.resolveSibling("flows.csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    for (int i = 1; i < lines.size(); i++) {
      String[] cells = lines.get(i).split(",", 3);
      if (cells[0].compareTo(from) >= 0) {
        lines.set(i, cells[0] + "," + 2 * Double.parseDouble(cells[1]) + "," + cells[2]);
      }
    }
    Files.write(file, lines);
  }

  @Test
  void theScoresAreThoseOfTheConfigsAndTheFlowsThatItWrites() throws IOException {
    assertThat(run("--series").success()).contains("9 done", "m4, similar");
    assertThat(Files.readAllLines(out.resolve("scores.csv")))
        .hasSize(1 + 4 * (3 + 3 + 1))
        .first()
        .asString()
        .startsWith("basin,structure,period,KGE,NSE,");

    thalweg("batch", out.resolve("basins/fir/gr4j.yml"), "--out", folder.resolve("one")).success();
    CsvTable single = CsvTable.read(folder.resolve("one/jobs.csv"), new Notices());
    assertThat(scores("KGE")).containsEntry("fir gr4j calibration", single.numbers("KGE")[0]);
    assertThat(scores("NSE"))
        .containsEntry("fir gr4j validation", single.numbers("validation_NSE")[0]);

    CsvTable flows = CsvTable.read(out.resolve("basins/fir/discharge.csv"), new Notices());
    double weight = scores("weight").get("fir gr4j validation");
    assertThat(flows.numbers("combined")[900])
        .isCloseTo(
            weight * flows.numbers("gr4j")[900] + (1 - weight) * flows.numbers("m4")[900],
            within(1e-12));
  }

  @Test
  void nothingIsFittedToTheValidationPeriodOrToAHeldOutBasin() throws IOException {
    run().success();
    Map<String, Double> values = parameters(".*");
    Map<String, Double> weights = scores("weight");
    Map<String, Double> kge = scores("KGE");
    Map<String, Double> heldOut = parameters("alder m4 ungauged .*");
    Map<String, Double> learned = parameters(".* ungauged .*");
    String network = Files.readString(out.resolve("learned/m4.yml"));

    doubleAldersFlows("2002-10-01");
    run().success();
    assertThat(parameters(".*")).isEqualTo(values);
    assertThat(scores("weight")).isEqualTo(weights);
    assertThat(out.resolve("learned/m4.yml")).hasContent(network);
    assertThat(scores("KGE").get("alder m4 validation"))
        .isNotEqualTo(kge.get("alder m4 validation"));

    doubleAldersFlows("2001-01-01");
    run().success();
    assertThat(parameters("alder m4 ungauged .*")).isEqualTo(heldOut);
    assertThat(parameters(".* ungauged .*")).isNotEqualTo(learned);
  }

  @Test
  void shardsAndThreadsGiveTheSameFiles() throws IOException {
    run("--threads", 3).success();
    Map<String, String> whole = contents(out);
    out = folder.resolve("shards");
    assertThat(run("--shard", "2/2", "--threads", 1).success()).contains("The last shard");
    assertThat(out.resolve("scores.csv")).doesNotExist();
    run("--shard", "1/2", "--threads", 1).success();
    assertThat(contents(out)).isEqualTo(whole);
  }

  @Test
  void aRerunCalibratesOnlyWhatIsNewAndShowsNothingOutdated() throws IOException {
    run().success();
    assertThat(run().success()).contains("0 done, 9 unchanged");
    List<Path> kept = List.of(out.resolve("basins/fir/m4.fit.json"), out.resolve("learned/m4.yml"));
    for (Path file : kept) {
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }

    edit(study, "structures:\n", "structures:\n  five/GR: gr5j\n");
    run("--shard", "1/2").success();
    assertThat(out.resolve("scores.csv")).doesNotExist();
    run().success();
    assertThat(scores("KGE")).containsKey("fir five/GR validation");
    assertThat(kept).allMatch(file -> file.toFile().lastModified() == 0);
  }

  @Test
  void aBadBasinOrStructureStopsNothing() throws IOException {
    edit(study.resolveSibling("flows.csv"), ",fir,", ",other,");
    edit(study, "preset: gr4j-classic", "preset: gr4j-clasic");
    assertThat(run().refusal())
        .contains("Error in fir m4", "line 16, key 'structures.gr4j.preset'");
    assertThat(scores("KGE").keySet())
        .contains("alder m4 validation", "maple combined validation", "birch m4 ungauged")
        .noneMatch(key -> key.contains("fir") || key.contains("gr4j"));
    assertThat(out.resolve("report.html")).content().contains("fir m4 failed");
  }

  @Test
  void learningBeatsBothBaselinesAndGivesANewBasinItsConfig() throws IOException {
    edit(study, ", every: 3", "");
    edit(study, "  gr4j: {preset: gr4j-classic}\n", "");
    edit(study, "budget: 30", "budget: 200\n    parameters: {Ce: 0.75}");
    edit(study, "folds: 2\n  epochs: 2", "folds: 3\n  epochs: 15");
    run().success();
    for (String score : List.of("KGE", "NSE")) {
      assertThat(ungaugedMedian(score))
          .isGreaterThan(ungaugedMedian("uniform_" + score))
          .isGreaterThan(ungaugedMedian("similar_" + score));
    }

    Path table =
        Files.copy(Checkout.path("examples/study/ungauged.csv"), folder.resolve("new.csv"));
    Path network = out.resolve("learned/m4.yml");
    thalweg("ungauged", network, table, "--out", folder.resolve("configs")).success();
    thalweg("run", folder.resolve("configs/rowan.yml"), "--out", folder.resolve("run")).success();
    assertThat(folder.resolve("configs/rowan.yml")).content().contains("outlet.m4.UR.Ce: 0.75");
    edit(table, "soil_depth", "depth");
    assertThat(thalweg("ungauged", network, table, "--out", folder.resolve("none")).refusal())
        .contains("no column 'soil_depth'");
  }

  private double ungaugedMedian(String column) {
    Map<String, Double> values = scores(column);
    values.keySet().removeIf(key -> !key.endsWith("ungauged"));
    return Bootstrap.median(values.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Test
  void aStoredNetworkGivesItsParameters() throws IOException {
    Path network = Checkout.path("cli/src/test/resources/org/thalweg/cli/batch/learned-1.yml");
    Path table = Files.writeString(folder.resolve("flex/new.csv"), "id;Area\nnew;1,5\nodd;\n");
    Invocation done = thalweg("ungauged", network, table, "--out", out);
    done.success();
    assertThat(done.err()).contains("in the basin 'odd', 'log(area)' is missing");
    // The logistic function of ln 1.5 is 0.6.
    assertThat(
            YamlFile.read(out.resolve("new.yml")).get("parameters").get("outlet.gr5j.x1").number())
        .isCloseTo(160, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {wetness}   | {wetnes}            | line 7, key 'template.forcing.precipitation.factor': the basins have no column 'wetnes'
          `  m4: `    | `  Combined: `      | 'Combined' cannot name a structure
          soil_depth] | name]               | 'name' is 'Alder Brook' in the basin 'alder'
          soil_depth] | log(warmth)]        | take the logarithm only of numbers above 0
          [m4]        | [m5]                | 'm5' is not known here
          every: 3    | only: [oak]         | the number of folds comes to 1
          every: 3    | only: [yew]         | there is no basin 'yew'
          template:   | model: flex\\nother: | this is the config of one model, not a study
          learn:      | version: 2\\nlearn:  | use a newer Thalweg
          """,
      quoteCharacter = '`')
  void refusesAFaultyStudyBeforeAnyJob(String old, String faulty, String message)
      throws IOException {
    edit(study, old, faulty.replace("\\n", "\n"));
    assertThat(run().refusal()).contains(message);
    assertThat(out).doesNotExist();
  }
}
