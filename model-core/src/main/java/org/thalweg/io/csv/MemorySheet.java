package org.thalweg.io.csv;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.thalweg.io.FileFormat;
import org.thalweg.io.MemoryFile;
import org.thalweg.model.Clock;

/**
 * A table that a host program hands over as columns. Its numbers and dates need no parsing, and its
 * rows count from 0, as the host's do.
 */
public final class MemorySheet extends Sheet {
  /** Stands for a date that is missing. */
  private static final long NO_DATE = Long.MIN_VALUE;

  private final List<String> names = new ArrayList<>();
  private final List<Object> columns = new ArrayList<>();
  private int size;

  /** Adds a column of numbers, with NaN where one is missing. */
  public void addNumbers(String name, double[] values) {
    add(name, values, values.length);
  }

  /** Adds a column of dates [s since 1970]. */
  public void addDates(String name, long[] values) {
    add(name, values, values.length);
  }

  /** Adds a column of cells as a file would have them. */
  public void addTexts(String name, String[] values) {
    add(name, values, values.length);
  }

  private void add(String name, Object values, int length) {
    if (!names.isEmpty() && length != size) {
      throw new IllegalArgumentException(
          "the column '%s' has %d values, and '%s' has %d"
              .formatted(name, length, names.get(0), size));
    }
    size = length;
    names.add(name.strip());
    columns.add(values);
  }

  /** Lets {@link CsvTable#read} find it. No column may be added after that. */
  public MemoryFile open(String name) {
    return MemoryFile.data(name, FileFormat.TEXT, this);
  }

  /** Returns the first column that was added as dates. */
  OptionalInt dateColumn() {
    return IntStream.range(0, names.size())
        .filter(i -> columns.get(i) instanceof long[])
        .findFirst();
  }

  @Override
  Optional<double[]> numbers(int column) {
    return columns.get(column) instanceof double[] values
        ? Optional.of(values.clone())
        : Optional.empty();
  }

  @Override
  Optional<List<Stamp>> stamps(int column) {
    if (!(columns.get(column) instanceof long[] times)) {
      return Optional.empty();
    }
    Stamp[] stamps = new Stamp[size];
    for (int row = 0; row < size; row++) {
      if (times[row] == NO_DATE) {
        return Optional.empty();
      }
      LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(times[row], Clock.SECONDS_PER_DAY));
      int seconds = Math.floorMod(times[row], Clock.SECONDS_PER_DAY);
      stamps[row] = new Stamp(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), seconds, 0);
    }
    return Optional.of(Arrays.asList(stamps));
  }

  @Override
  int rows() {
    return names.isEmpty() ? 0 : size + 1;
  }

  @Override
  int width(int row) {
    return names.size();
  }

  @Override
  int line(int row) {
    return row - 1;
  }

  @Override
  String cell(int row, int column) {
    if (column >= names.size()) {
      return "";
    } else if (row == 0) {
      return names.get(column);
    } else if (columns.get(column) instanceof double[] values) {
      return text(values[row - 1]);
    } else if (columns.get(column) instanceof long[] times) {
      long time = times[row - 1];
      return time == NO_DATE ? "" : LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC).toString();
    }
    return ((String[]) columns.get(column))[row - 1].strip();
  }

  /** A whole number may be a year or a station's name, so it has no decimals. */
  private static String text(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    return value == (long) value ? Long.toString((long) value) : ShortestDecimal.of(value);
  }

  @Override
  boolean isComment(int row) {
    return false;
  }
}
