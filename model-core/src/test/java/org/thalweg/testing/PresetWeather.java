package org.thalweg.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.thalweg.structure.Library;

/** The example's synthetic weather, with its rows dated at the step that a preset needs. */
public final class PresetWeather {
  private PresetWeather() {}

  public static void write(Path file, String preset, int steps) throws IOException {
    String step =
        Library.presets().contains(preset) ? Library.structure(preset).step().orElse("day") : "day";
    ChronoUnit unit = ChronoUnit.valueOf(step.toUpperCase(Locale.ROOT) + "S");
    List<String> rows =
        new ArrayList<>(
            Files.readAllLines(Checkout.path("examples/flex/weather.csv")).subList(0, 1 + steps));
    for (int row = 1; row <= steps; row++) {
      LocalDateTime date = LocalDateTime.of(2001, 1, 1, 0, 0).plus(row - 1, unit);
      rows.set(row, rows.get(row).replaceFirst("[^,]*", date.toString()));
    }
    Files.write(file, rows);
  }
}
