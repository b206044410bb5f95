package org.thalweg.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.thalweg.analysis.Sample;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;
import org.thalweg.model.Variable;

/** The gauges and the observed stores of an ensemble, which turn each row into evidence. */
final class Observers {
  /** Flows below this share of the mean are no better known than it is. */
  private static final double SMALL_FLOW = 0.1;

  private static final int MOST_WARNINGS = 20;

  /** A series of discharge. Its sums are those of the simulated flow and of the rows so far. */
  private record Gauge(
      Column column,
      double[] observed,
      Screen screen,
      double[] sums,
      BitSet nodes,
      Influence[] influence) {}

  private record Probe(ObservedStore store, int size, Screen screen, Influence influence) {}

  /** The value that each series' gauge gave in the last row, if it was used; else NaN. */
  final double[] accepted;

  private final BitSet spurned = new BitSet();
  private final List<Gauge> gauges = new ArrayList<>();
  private final List<Probe> probes = new ArrayList<>();
  private final Trajectories members;
  private final Upstream upstream;
  private final Rows rows;
  private final Notices notices;
  private final double gaugeError;
  private final boolean filters;
  private int used;
  private int rejected;

  Observers(
      Setup setup, ForecastSettings settings, Trajectories members, Rows rows, Notices notices) {
    this.members = members;
    this.rows = rows;
    this.notices = notices;
    this.gaugeError = settings.get(Uncertainty.GAUGE);
    this.filters = Set.of(Assimilation.ENKF, Assimilation.PARTICLE).contains(settings.method());
    this.upstream = new Upstream(setup, members.waters.stretches);
    List<Column> series = Rows.series(setup);
    settings.gauges.ifPresent(names -> names.forEach(name -> position(series, name)));
    for (Column column : series) {
      boolean wanted = settings.gauges.map(names -> names.contains(column.name())).orElse(true);
      gauges.add(
          new Gauge(
              column,
              wanted ? ofSingleRows(column, notices) : new double[0],
              new Screen(),
              new double[2],
              new BitSet(),
              new Influence[1]));
    }
    accepted = new double[series.size()];
    double radius = 2 * settings.get(Uncertainty.DISTANCE);
    members.cohort.inspect(
        0, model -> settings.stores.forEach(store -> probes.add(probe(store, model, radius))));
  }

  /** Returns a series' position, or throws {@link IllegalArgumentException}. */
  static int position(List<Column> series, String name) {
    List<String> names = series.stream().map(Column::name).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "there is no series of discharge '" + name + "'; " + Spelling.advice(name, names));
    }
    return names.indexOf(name);
  }

  /** Returns a column's observations, without means over several rows. */
  static double[] ofSingleRows(Column column, Notices notices) {
    double[] observed = column.observed().orElse(new double[0]);
    for (int row = 0; row < observed.length; row++) {
      if (column.rowsObserved(row) > 1) {
        observed[row] = Double.NaN;
        notices.warn(
            column.name() + ": means over several steps are neither assimilated nor scored");
      }
    }
    return observed;
  }

  /** A store's observation corrects that store. One of an output may correct any. */
  private Probe probe(ObservedStore store, Model model, double radius) {
    List<Variable> variables = store.variables().stream().map(model::variable).toList();
    int size = variables.get(0).grid().size();
    int cell = store.cell().orElse(0);
    if (variables.stream().anyMatch(own -> own.grid().size() != size) || cell < 0 || cell >= size) {
      throw new IllegalArgumentException(
          "the variables of '" + store.name() + "' lie on different grids, or lack its cell");
    }
    boolean direct = variables.stream().allMatch(Variable::isWater);
    Influence influence =
        Influence.of(
            members.waters.stretches,
            stretch -> {
              Variable variable = stretch.variable();
              if (direct ? !store.variables().contains(variable.name()) : !stretch.isStore()) {
                return index -> 0;
              }
              if (store.cell().isEmpty() || !(variables.get(0).grid() instanceof Raster raster)) {
                return index -> 1;
              }
              return variable.grid().equals(raster) ? taper(raster, cell, radius) : index -> 0;
            });
    return new Probe(store, size, new Screen(), influence);
  }

  /** Returns Wendland's function of the distance from a cell, which is 0 from a radius [km] on. */
  private static IntToDoubleFunction taper(Raster raster, int centre, double radius) {
    double[] sides = NoiseField.cellSides(raster.extent());
    return cell -> {
      double x = (raster.column(cell) - raster.column(centre)) * sides[0] / radius;
      double y = (raster.row(cell) - raster.row(centre)) * sides[1] / radius;
      double rest = Math.max(0, 1 - Math.sqrt(x * x + y * y));
      return rest * rest * rest * rest * (5 - 4 * rest);
    };
  }

  /** Tells whether there is anything to assimilate in any row. */
  boolean hasObservations() {
    return !probes.isEmpty()
        || gauges.stream()
            .flatMapToDouble(own -> Arrays.stream(own.observed))
            .anyMatch(v -> v >= 0);
  }

  /**
   * Returns what was observed in the row that the members have just taken.
   *
   * @param given discharge by the position of its series, in place of the set-up's
   */
  List<Evidence> collect(int row, Map<Integer, Double> given) {
    List<Evidence> all = new ArrayList<>();
    for (int i = 0; i < gauges.size(); i++) {
      double value = given.getOrDefault(i, at(gauges.get(i).observed, row));
      Optional<Evidence> found = ofGauge(i, row, value);
      accepted[i] = found.isPresent() ? value : Double.NaN;
      spurned.set(i, found.isEmpty() && !Double.isNaN(value));
      found.ifPresent(all::add);
    }
    probes.forEach(probe -> ofStore(probe, row).ifPresent(all::add));
    used += all.size();
    return all;
  }

  static double at(double[] observed, int row) {
    return row < observed.length ? observed[row] : Double.NaN;
  }

  private Optional<Evidence> ofGauge(int position, int row, double value) {
    Gauge gauge = gauges.get(position);
    double[] predicted = members.discharge[position];
    double mean = Sample.mean(predicted);
    if (Double.isNaN(mean)) {
      return Optional.empty();
    }
    gauge.sums[0] += Math.abs(mean);
    double small = SMALL_FLOW * gauge.sums[0] / ++gauge.sums[1];
    Column column = gauge.column;
    if (!passes(gauge.screen, column.name(), row, value, predicted, small)) {
      return Optional.empty();
    }
    if (gauge.influence[0] == null) {
      gauge.nodes.or(upstream.nodesOf(column.name()));
      gauge.influence[0] = upstream.influence(gauge.nodes);
    }
    if (filters && small > 0) {
      members.errors.get(position).learn(value, predicted, Math.abs(mean) + small);
    }
    double error = gaugeError * Math.max(Math.abs(value), small);
    return Optional.of(
        new Evidence(
            value,
            error * error,
            predicted.clone(),
            gauge.influence[0],
            gauge.nodes,
            members.errors.get(position).states));
  }

  private Optional<Evidence> ofStore(Probe probe, int row) {
    ObservedStore store = probe.store;
    double value = at(store.values(), row);
    if (Double.isNaN(value)) {
      return Optional.empty();
    }
    double[] predicted = new double[members.waters.values.length];
    double[] values = new double[probe.size];
    for (int member = 0; member < predicted.length; member++) {
      for (String variable : store.variables()) {
        members.cohort.read(variable, member, values);
        double own =
            store.cell().isPresent() ? values[store.cell().getAsInt()] : Sample.mean(values);
        predicted[member] += own / store.variables().size();
      }
    }
    if (Double.isNaN(Sample.mean(predicted))
        || !passes(probe.screen, store.name(), row, value, predicted, 3 * store.error())) {
      return Optional.empty();
    }
    double variance = store.error() * store.error();
    return Optional.of(
        new Evidence(value, variance, predicted, probe.influence, new BitSet(), new double[0][]));
  }

  private boolean passes(
      Screen screen, String name, int row, double value, double[] predicted, double slack) {
    if (Double.isNaN(value)) {
      return false;
    }
    if (screen.accepts(value, predicted, slack)) {
      return true;
    }
    notices.warn(
        ++rejected > MOST_WARNINGS
            ? "further observations are rejected; check the records and their units"
            : String.format(
                Locale.ROOT,
                "%s on %s: the observation %.4g is rejected, as the members have %.4g to %.4g",
                name,
                rows.dates().label(row),
                value,
                Arrays.stream(predicted).min().orElseThrow(),
                Arrays.stream(predicted).max().orElseThrow()));
    return false;
  }

  /** Tells whether a series had an observation in the last row that could not be used. */
  boolean isRejected(int series) {
    return spurned.get(series);
  }

  int used() {
    return used;
  }

  int rejected() {
    return rejected;
  }

  /** Adds the arrays that a saved ensemble holds. */
  void remember(Map<String, double[]> memory) {
    for (Gauge gauge : gauges) {
      memory.put("screen/" + gauge.column.name(), gauge.screen.memory);
      memory.put("flow/" + gauge.column.name(), gauge.sums);
    }
    probes.forEach(probe -> memory.put("store/" + probe.store.name(), probe.screen.memory));
  }
}
