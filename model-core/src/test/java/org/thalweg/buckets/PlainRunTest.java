package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.buckets.Cases.assertClose;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.analysis.Scorer;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.setup.Setups;

/** Plain runs give MNiShed's series, and close their water balance. */
class PlainRunTest {

  @ParameterizedTest
  @MethodSource("org.thalweg.buckets.Cases#configs")
  void matchesTheExample(String config) throws IOException {
    String name = Path.of(config).getFileName().toString().replace(".yml", ".csv");
    check(Cases.example(config), Files.readAllLines(Cases.example("expected/" + name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cannon_cfg",
        "cannon_cfg_template",
        "crow_wing_config",
        "v01_one_linear",
        "v02_power_law",
        "v03_frozen_ground",
        "v04_direct_runoff",
        "v05_junctions",
        "v06_tile_multipath",
        "v07_pdm_stress",
        "v08_reservoir_draw",
        "v09_thornthwaite_phenology",
        "v10_zones_lakes",
        "v11_deficit_auto_partner"
      })
  void matchesTheReference(String name) throws IOException {
    Results results = check(Cases.reference(name + ".yml"), expectedLines(name));
    double[] observed = results.layout().columns().get(0).observed().orElseThrow();
    assertClose(
        new Scorer(observed).compare(results.series(0)).nse(),
        YamlFile.read(Cases.reference("scores.json")).get("plain_runs").get(name).get("nse"));
  }

  private static List<String> expectedLines(String name) throws IOException {
    Path plain = Cases.reference(name + ".expected.csv");
    if (Files.exists(plain)) {
      return Files.readAllLines(plain);
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(plain + ".gz")))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  private static Results check(Path config, List<String> expected) {
    Model model = Setups.load(config).newModel();
    Results results = Cases.run(model);
    LocalDate start = model.setup().clock().start().toLocalDate();
    String[] columns = expected.get(0).split(",", -1);
    List<double[]> series = Stream.of(columns).skip(1).map(results::series).toList();
    assertThat(expected).hasSizeGreaterThan(100);
    for (String line : expected.subList(1, expected.size())) {
      String[] cells = line.split(",", -1);
      int day = (int) ChronoUnit.DAYS.between(start, LocalDate.parse(cells[0]));
      for (int column = 1; column < cells.length; column++) {
        double value = Double.parseDouble(cells[column]);
        assertClose(series.get(column - 1)[day], value, columns[column] + " on " + cells[0]);
      }
    }
    assertThat(Math.abs(model.balance().residual())).isLessThan(1e-9);
    return results;
  }
}
