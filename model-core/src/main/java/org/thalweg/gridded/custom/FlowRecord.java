package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.hipparchus.util.ArithmeticUtils;
import org.thalweg.gridded.mhm.GaugeFile;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;

/** Reads a record of discharge [m3 s-1], from a CSV file or one in mHM's format. */
final class FlowRecord {
  private static final int MINUTES_PER_DAY = 1440;

  private FlowRecord() {}

  /** Reads the file that a path, or a block with {@code file} and {@code column}, names. */
  static GaugeFile read(YamlNode entry, Draft draft) {
    Path file = draft.reading((entry.isMap() ? entry.get("file") : entry).path());
    boolean named = entry.isMap() && entry.get("column").isPresent();
    if (!named && !file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      return GaugeFile.read(file, draft.notices());
    }
    CsvTable table = CsvTable.read(file, draft.notices());
    if (!named && table.headers().size() != 2) {
      throw entry.error(
          "the file has the columns " + String.join(", ", table.headers()),
          "choose one, like {file: FILE, column: NAME}");
    }
    return overRun(
        table, named ? entry.get("column").text() : table.headers().get(1), draft.clock());
  }

  static int days(Clock clock) {
    return (int) Math.ceil((double) clock.steps() * clock.stepSeconds() / Clock.SECONDS_PER_DAY);
  }

  /** Places each row by its date, which is the start of its interval. Rows may be left out. */
  private static GaugeFile overRun(CsvTable table, String column, Clock clock) {
    List<LocalDateTime> dates = table.dates();
    double[] flows = table.numbers(column);
    LocalDate first = clock.start().toLocalDate();
    long[] minutes =
        dates.stream()
            .mapToLong(date -> ChronoUnit.MINUTES.between(first.atStartOfDay(), date))
            .toArray();
    long spacing =
        Arrays.stream(minutes)
            .map(at -> at - minutes[0])
            .reduce(MINUTES_PER_DAY, ArithmeticUtils::gcd);
    int perDay = (int) (MINUTES_PER_DAY / spacing);
    double[] values = new double[Math.multiplyExact(days(clock), perDay)];
    Arrays.fill(values, Double.NaN);
    BitSet seen = new BitSet();
    for (int row = 0; row < flows.length; row++) {
      long slot = Math.floorDiv(minutes[row], spacing);
      if (slot >= 0 && slot < values.length) {
        if (seen.get((int) slot)) {
          throw table.error(row, column, "its date occurs twice", "keep one of the two rows");
        }
        seen.set((int) slot);
        values[(int) slot] = flows[row];
      }
    }
    return new GaugeFile(table.file(), first, perDay, values);
  }
}
