package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;

/** Checkpoints that the first release saved after January, and the flows that it went on to. */
class FirstReleaseTest {
  private static final String CONFIG =
      """
      model: gridded
      start: 2001-01-01
      end: 2001-02-10
      maps: {dem: EXAMPLES/gridded/dem.asc}
      gauges:
        out: {x: 501900, y: 5298300}
      resolution: 8000
      forcing:
        precipitation: EXAMPLES/mhm/input/meteo/pre.nc
        potential_evapotranspiration: EXAMPLES/mhm/input/meteo/pet.nc
      cell: {type: flex, preset: gr4j-classic, parameters: {x1: 300}}
      routing: {method: muskingum, celerity: 1}
      """;

  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder);
  }

  private static Checkpoint saved(String name) throws IOException {
    try (InputStream in =
        FirstReleaseTest.class.getResourceAsStream("first-release-" + name + ".state")) {
      return Checkpoint.fromBytes(in.readAllBytes());
    }
  }

  private double lastFlow(Checkpoint start, Setup setup) {
    Results results = new Results(setup.results());
    RunContext context = new RunContext(1, configs.notices());
    try (Model model = setup.newModel(Parameter.values(setup.parameters()), context)) {
      start.restore(model);
      model.advance(10, results);
      assertThat(Math.abs(model.balance().residual())).isLessThan(1e-9);
    }
    return results.series("Q_out")[40];
  }

  @Test
  void keepsAllOfAClippedMapWhoseGaugeStandsUpstream() throws IOException {
    StringBuilder dem =
        new StringBuilder(
            "ncols 21\nnrows 21\nxllcorner 485000\nyllcorner 5290000\ncellsize 1000\nNODATA_value -1\n");
    for (int at = 0; at < 21 * 21; at++) {
      int across = Math.abs(at % 21 - 10);
      dem.append(across + Math.abs(at / 21 - 10) <= 9 ? 900 - 10 * (at / 21) + 50 * across : -1);
      dem.append(' ');
    }
    configs.write("dem.asc", dem.toString());
    String config =
        Configs.edit(
            CONFIG,
            "EXAMPLES/gridded/",
            "",
            "501900, y: 5298300",
            "495500, y: 5301500",
            "8000",
            "3000");
    Setup setup = configs.load(config);
    assertThat(configs.log()).contains("% of the map above the gauges");
    assertThat(lastFlow(saved("clipped"), setup))
        .isCloseTo(1.4976792833473582, withinPercentage(1e-10));
    assertThat(configs.log()).contains("goes on as with 'basin: clipped'");
    Checkpoint again;
    try (Model model = setup.newModel()) {
      saved("clipped").restore(model);
      again = Checkpoint.of(model);
    }
    assertThat(lastFlow(again, setup)).isEqualTo(lastFlow(saved("clipped"), setup));
    Setup other = configs.load(config, "x1: 300", "x1: 301");
    assertThatThrownBy(() -> lastFlow(again, other)).hasMessageContaining("another set-up");
  }

  @Test
  void knowsLatitudesThatHaveSinceBeenCorrected() throws IOException {
    String config = Configs.edit(CONFIG, "x1: 300", "x1: 200 + latitude");
    Setup potsdam =
        configs.load(
            config + "crs: +proj=tmerc +lon_0=9 +x_0=500000 +ellps=bessel +datum=potsdam",
            "x: 501900, y: 5298300",
            "x: 493250, y: 5326250");
    assertThat(lastFlow(saved("potsdam"), potsdam))
        .isCloseTo(14.871622133662505, withinPercentage(1e-8));
    // Here the first release took areas 1.87 times too large, and gave 4.325 m3/s.
    assertThat(lastFlow(saved("mercator"), configs.load(config + "crs: EPSG:3857")))
        .isCloseTo(4.325 / 1.87, withinPercentage(1));
    assertThatThrownBy(() -> lastFlow(saved("mercator"), configs.load(config + "crs: EPSG:3395")))
        .hasMessageContaining("another set-up");
  }
}
