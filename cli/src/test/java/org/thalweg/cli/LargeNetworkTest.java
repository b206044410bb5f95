package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.output.Summary;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** A network whose table is written while it runs, in many windows of rows. */
class LargeNetworkTest {
  private static final int NODES = 600;

  @TempDir Path folder;

  @Test
  void hasTheSeriesAndScoresOfARunInMemory() throws IOException {
    StringBuilder yaml =
        new StringBuilder(
            """
        model: flex
        forcing: %s
        units: {u: {elements: {s: {type: linear, k: 0.1}}, out: s}}
        nodes:
          n0: {area: 1, units: {u: 1}}
        """
                .formatted(Checkout.path("examples/flex/weather.csv")));
    for (int node = 1; node < NODES; node++) {
      String observed = node == NODES - 1 ? ", observed: Q" : "";
      yaml.append(
          "  n%s: {area: %s, units: {u: 1}, to: n%s%s}\n"
              .formatted(node, node, node / 2, observed));
    }
    Path config = Files.writeString(folder.resolve("network.yml"), yaml);
    Setup setup = Setups.load(config);
    Results whole = new Results(setup.results());
    Path state = folder.resolve("state");
    try (Model model = setup.newModel()) {
      model.advance(500, whole);
      Checkpoint.of(model).write(state);
      model.advance(setup.clock().steps() - 500, whole);
    }

    thalweg("run", config, "--out", folder).success();
    CsvTable table = CsvTable.read(folder.resolve("results.csv"), new Notices());
    List<String> names = table.headers().subList(1, NODES + 1);
    names.forEach(name -> assertThat(table.numbers(name)).isEqualTo(whole.series(name)));
    String gauge = "n" + (NODES - 1) + ".Q";
    assertThat(
            YamlFile.read(folder.resolve("summary.json"))
                .get("scores")
                .get(gauge)
                .get("KGE")
                .number())
        .isEqualTo(Summary.score(whole, date -> true).get(gauge).kge());

    thalweg("run", config, "--out", folder, "--from-state", state, "--no-report").success();
    assertThat(CsvTable.read(folder.resolve("results.csv"), new Notices()).numbers(names.get(0)))
        .isEqualTo(Arrays.copyOfRange(whole.series(names.get(0)), 500, table.size()));
  }
}
