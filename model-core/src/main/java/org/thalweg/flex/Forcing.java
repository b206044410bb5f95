package org.thalweg.flex;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.Internal;
import org.thalweg.model.Clock;
import org.thalweg.model.Range;
import org.thalweg.model.Timeline;

/** The steps of a run and the columns of numbers that drive it. Immutable. */
public final class Forcing {
  /** Named columns, with one value per step. */
  @Internal
  public interface Table {
    List<String> names();

    boolean has(String name);

    /** Returns a column, with NaN in its gaps. It must not be changed. */
    double[] column(String name);

    /** Returns the exception for a faulty value. */
    RuntimeException error(int row, String column, String fault, String remedy);
  }

  private record InMemory(Timeline rows, Map<String, double[]> columns) implements Table {
    @Override
    public List<String> names() {
      return List.copyOf(columns.keySet());
    }

    @Override
    public boolean has(String name) {
      return columns.containsKey(name);
    }

    @Override
    public double[] column(String name) {
      return columns.get(name);
    }

    @Override
    public RuntimeException error(int row, String column, String fault, String remedy) {
      return Place.of("forcing", column).error("on " + rows.label(row) + " " + fault, remedy);
    }
  }

  final Clock clock;
  final Timeline rows;
  final Table table;
  final boolean coupled;

  /** The config and the table's file, as far as there are any. */
  final List<Path> files;

  private Forcing(Clock clock, Timeline rows, Table table, boolean coupled, List<Path> files) {
    this.clock = clock;
    this.rows = rows;
    this.table = table;
    this.coupled = coupled;
    this.files = List.copyOf(files);
  }

  /**
   * Returns forcing from columns such as P, PET and T, with one value per step. They are copied.
   */
  public static Forcing of(Clock clock, Map<String, double[]> columns) {
    Map<String, double[]> copies = new TreeMap<>();
    columns.forEach(
        (name, values) -> {
          if (values.length != clock.steps()) {
            throw Place.of("forcing", name)
                .error("it has " + values.length + " values", "give one for each step");
          }
          copies.put(name, values.clone());
        });
    Timeline rows = Timeline.of(clock);
    return new Forcing(clock, rows, new InMemory(rows, copies), false, List.of());
  }

  /** Returns forcing that the caller sets as the model's input variables while it runs. */
  public static Forcing coupler(Clock clock) {
    return coupler(clock, List.of());
  }

  @Internal
  public static Forcing coupler(Clock clock, List<Path> files) {
    Timeline rows = Timeline.of(clock);
    return new Forcing(clock, rows, new InMemory(rows, Map.of()), true, files);
  }

  @Internal
  public static Forcing from(Clock clock, Timeline rows, Table table, List<Path> files) {
    return new Forcing(clock, rows, table, false, files);
  }

  /** Returns the instant at which a step starts. */
  LocalDateTime date(int step) {
    return step < rows.size() ? rows.at(step) : clock.at(step);
  }

  String label(int step) {
    return step < rows.size() ? rows.label(step) : clock.at(step).toString();
  }

  /**
   * Returns a series, all of whose values lie in a range.
   *
   * @param role what the series stands for, in messages
   * @param gapsAllowed whether missing values are left as NaN
   */
  @Internal
  public double[] read(Value.Series series, Range range, String role, boolean gapsAllowed) {
    return read(series, range, role, gapsAllowed, Place.of("forcing"));
  }

  double[] read(Value.Series series, Range range, String role, boolean gapsAllowed, Place place) {
    require(series, role, place);
    double[] column = table.column(series.column());
    double[] values = new double[column.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = column[row] * series.scale() + series.offset();
      if (Double.isNaN(column[row])) {
        if (!gapsAllowed) {
          throw table.error(row, series.column(), "the value is missing", "fill the gap");
        }
      } else if (!range.contains(values[row])) {
        String fault = "the value makes " + role + " " + values[row];
        throw table.error(row, series.column(), fault, "it must be " + range);
      }
    }
    return Arrays.equals(values, column) ? column : values;
  }

  /** Refuses a series whose column does not exist. */
  void require(Value.Series series, String role, Place place) {
    if (coupled) {
      throw place.error("a coupler-fed model has no columns", "remove this, or give a number");
    }
    if (!table.has(series.column())) {
      throw place.error(
          "the forcing has no column '" + series.column() + "' for " + role,
          "add it, or name another; the columns are " + String.join(", ", table.names()));
    }
  }
}
