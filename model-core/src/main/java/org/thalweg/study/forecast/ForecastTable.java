package org.thalweg.study.forecast;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.forecast.Spread;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.Column;
import org.thalweg.setup.forecast.ForecastBlock;

/** A table with a row for each date, series and lead: mean, quantiles and probabilities. */
final class ForecastTable implements Closeable {
  static final List<String> KEYS = List.of("date", "series", "lead");

  private final CsvWriter csv;
  private final Map<String, double[]> thresholds = new HashMap<>();
  private final double[] levels;

  /** Starts a table, which has further columns of these names at its end. */
  ForecastTable(Path file, List<Column> series, ForecastBlock block, List<String> further)
      throws IOException {
    series.forEach(own -> thresholds.put(own.name(), block.thresholds(own.name())));
    levels =
        thresholds.values().stream().flatMapToDouble(Arrays::stream).distinct().sorted().toArray();
    csv = new CsvWriter(Files.newOutputStream(file));
    csv.texts(KEYS).texts(Spread.NAMES);
    for (double level : levels) {
      csv.text("p_above_" + ShortestDecimal.of(level).replaceFirst("\\.0$", ""));
    }
    csv.texts(further).endRow();
  }

  void add(String date, String series, int lead, double[] members, double... further)
      throws IOException {
    csv.plain(date).text(series).plain(Integer.toString(lead));
    Arrays.stream(Spread.statistics(members)).forEach(csv::number);
    for (double level : levels) {
      boolean own = Arrays.binarySearch(thresholds.get(series), level) >= 0;
      csv.number(own ? Spread.above(members, level) : Double.NaN);
    }
    Arrays.stream(further).forEach(csv::number);
    csv.endRow();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
