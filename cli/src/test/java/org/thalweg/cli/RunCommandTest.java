package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.basin;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.analysis.Scores;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.output.Digests;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

class RunCommandTest {
  private static final String DISCHARGE = "discharge_mm_d";

  @TempDir Path folder;
  private Path config;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    config = basin(folder, "basin.yml");
    out = folder.resolve("out");
  }

  @Test
  void writesAndPrintsWhatTheModelComputes() throws IOException {
    String printed = thalweg("run", config, "--out", out).success();

    Setup setup = Setups.load(config);
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), results);
    }
    CsvTable table = CsvTable.read(out.resolve("results.csv"), new Notices());
    assertThat(table.numbers(DISCHARGE)).containsExactly(results.series(DISCHARGE));

    int column = setup.results().indexOf(DISCHARGE);
    double[] observed = setup.results().columns().get(column).observed().orElseThrow();
    double kge = Scores.of(results.series(DISCHARGE), observed).kge();
    assertThat(printed).contains(String.format(Locale.ROOT, "KGE %.3f", kge), out.toString());
    JsonObject summary = summary(out.resolve("summary.json"));
    JsonObject scores = summary.getAsJsonObject("scores").getAsJsonObject(DISCHARGE);
    assertThat(scores.get("KGE").getAsDouble()).isEqualTo(kge);
    Path forcing = folder.resolve("forcing.csv");
    assertThat(summary.getAsJsonObject("inputs").get(forcing.toString()).getAsString())
        .isEqualTo(Digests.of(forcing));
  }

  @Test
  void keepsEveryKeyOfTheFirstFormatOfTheSummary() throws IOException {
    thalweg("run", config, "--out", out).success();
    JsonObject now = summary(out.resolve("summary.json"));
    JsonObject then = summary(Checkout.path("cli/src/test/resources/formats/summary-1.json"));
    assertThat(now.keySet()).containsAll(then.keySet());
    assertThat(now.get("format")).isEqualTo(then.get("format"));
    assertThat(now.getAsJsonObject("water_balance").keySet())
        .containsAll(then.getAsJsonObject("water_balance").keySet());
    assertThat(now.getAsJsonObject("scores").getAsJsonObject(DISCHARGE).keySet())
        .containsAll(then.getAsJsonObject("scores").getAsJsonObject(DISCHARGE).keySet());
  }

  @Test
  void aFailedRunLeavesEarlierResultsAsTheyWere() throws IOException {
    thalweg("run", config, "--out", out).success();
    Map<String, String> before = contents(out);
    edit(config, "PDD_melt_factor: 2.2", "PDD_melt_factor: 3");
    Path junk = Files.writeString(folder.resolve("junk.state"), "not a checkpoint");
    assertThat(thalweg("run", config, "--out", out, "--from-state", junk).refusal())
        .contains("junk.state");
    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void refusesToReplaceAnInput() throws IOException {
    Files.move(folder.resolve("forcing.csv"), folder.resolve("results.csv"));
    edit(config, "forcing.csv", "results.csv");
    Map<String, String> before = contents(folder);
    assertThat(thalweg("run", config, "--out", folder).refusal()).contains("would replace it");
    assertThat(contents(folder)).isEqualTo(before);
  }

  @Test
  void refusesBadUsage() {
    assertThat(thalweg("run").refusal()).contains("CONFIG", "thalweg run --help");
    assertThat(thalweg("rnu", config).refusal()).contains("rnu");
    assertThat(thalweg("run", config, "--threads", 0).refusal()).contains("at least 1");
    assertThat(thalweg("run", config, "--out", config).refusal()).contains("name a folder");
    assertThat(thalweg("run", folder.resolve("no.yml")).refusal()).contains("does not exist");
    assertThat(thalweg("run", Checkout.path("examples/mnished/coupled.yml")).refusal())
        .contains("through BMI");
    assertThat(thalweg().refusal()).contains("Usage");
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    for (String command : Main.commandLine().getSubcommands().keySet()) {
      assertThat(thalweg(command, "--help").success()).contains("Example", "thalweg " + command);
    }
  }

  @Test
  void checkDescribesASetUpAndWritesNothing() throws IOException {
    Map<String, String> before = contents(folder);
    assertThat(thalweg("check", config).success())
        .contains("2001-01-01 to 2004-12-31", "precipitation", "No problems found");
    assertThat(contents(folder)).isEqualTo(before);
  }

  @Test
  void describeListsEveryParameter() {
    List<String> lines =
        thalweg("describe", config, "--only", "parameters", "--markdown")
            .success()
            .lines()
            .toList();
    assertThat(lines).hasSize(Setups.load(config).parameters().size() + 2);
    assertThat(lines).anyMatch(line -> line.startsWith("| `melt_factor` | 2.2 | mm K-1 d-1 |"));
  }

  private static JsonObject summary(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }
}
