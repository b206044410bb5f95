package org.thalweg.flex;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.Internal;
import org.thalweg.forcing.Correction;
import org.thalweg.model.Clock;
import org.thalweg.model.Observed;
import org.thalweg.model.Period;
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

    /**
     * Returns a series as a forcing, before its scale and offset. Water is a rate.
     *
     * @param role the forcing's name, such as P
     */
    default double[] weather(Value.Series series, String role, Rates rates) {
      return column(series.column());
    }

    /**
     * Returns observations as rates over an area [km2], for the steps after the warm-up; or nothing
     * if the column is to be taken as it is.
     */
    default Optional<Observed> observed(Value.Series series, Rates rates, double area) {
      return Optional.empty();
    }

    /** Returns what parameters do to a forcing, with the nodes of these names as its sites. */
    default Correction correction(String role, List<String> nodes) {
      return Correction.NONE;
    }

    /** Returns the config and the files, as a view that is complete once the model is built. */
    List<Path> files();
  }

  /**
   * How a model counts its fluxes.
   *
   * @param seconds in its unit of time
   * @param dt the usual length of a step in that unit
   * @param followsClock whether that is also the time between the dates
   */
  @Internal
  public record Rates(String units, int seconds, double dt, boolean followsClock) {}

  private record InMemory(Timeline rows, Map<String, double[]> columns, List<Path> files)
      implements Table {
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

  final Period period;

  /** The config and the files that were read, as far as there are any. */
  final List<Path> files;

  private Forcing(Period period, Table table, boolean coupled) {
    this.period = period;
    this.clock = period.clock();
    this.rows = period.rows();
    this.table = table;
    this.coupled = coupled;
    this.files = table.files();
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
    return new Forcing(
        Period.of(clock), new InMemory(Timeline.of(clock), copies, List.of()), false);
  }

  /** Returns forcing that the caller sets as the model's input variables while it runs. */
  public static Forcing coupler(Clock clock) {
    return coupler(Period.of(clock), List.of());
  }

  @Internal
  public static Forcing coupler(Period period, List<Path> files) {
    return new Forcing(period, new InMemory(period.rows(), Map.of(), files), true);
  }

  @Internal
  public static Forcing from(Period period, Table table) {
    return new Forcing(period, table, false);
  }

  /** Returns this with more steps on its clock, which have no rows. */
  Forcing prolonged(int steps) {
    return new Forcing(period.prolonged(steps), table, coupled);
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
  double[] read(Value.Series series, Range range, String role, boolean gapsAllowed, Place place) {
    require(series, role, place);
    return scaled(table.column(series.column()), series, range, role, gapsAllowed);
  }

  /** Returns a series as the forcing of that name, in the model's units. */
  double[] weather(Value.Series series, String role, Rates rates, Place place) {
    require(series, role, place);
    return scaled(table.weather(series, role, rates), series, Inputs.range(role), role, false);
  }

  private double[] scaled(
      double[] column, Value.Series series, Range range, String role, boolean gapsAllowed) {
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
