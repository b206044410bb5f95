package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** Configs for tests, in a folder of their own. In their text, {@code EXAMPLES} is that folder. */
record Configs(Path folder, Notices notices) {
  static final String SIMPLE =
      """
      model: gridded
      start: 2001-01-01
      end: 2001-04-30
      maps:
        dem: EXAMPLES/gridded/dem.asc
      gauges:
        out: {x: 493250, y: 5326250}
      resolution: 4000
      forcing:
        precipitation: EXAMPLES/mhm/input/meteo/pre.nc
        potential_evapotranspiration: EXAMPLES/mhm/input/meteo/pet.nc
      cell:
        type: flex
        preset: gr4j-classic
        parameters:
          x1: capacity + dem / 10
      routing: {method: muskingum, celerity: 1}
      parameters: {capacity: 200}
      """;

  Configs(Path folder) {
    this(folder, new Notices());
  }

  /** Replaces pieces of a text, given in pairs of old and new. */
  static String edit(String text, String... changes) {
    for (int i = 0; i < changes.length; i += 2) {
      assertThat(text).contains(changes[i]);
      text = text.replace(changes[i], changes[i + 1]);
    }
    return text;
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(
          folder.resolve(name), text.replace("EXAMPLES", Checkout.path("examples").toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Setup load(String text, String... changes) {
    return Setups.load(write("config.yml", edit(text, changes)), notices).setup();
  }

  String log() {
    return notices.entries().toString();
  }

  static Results run(Setup setup) {
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), results);
    }
    return results;
  }
}
