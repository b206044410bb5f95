package org.thalweg.calibration.observed;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.thalweg.Internal;
import org.thalweg.model.Column;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;

/**
 * The observed flows that go with a stretch of one result column.
 *
 * @param firstRow the row of the domain's results at which the stretch starts
 * @param observed NaN where there is no observation, or it is not to be scored
 * @param gaps the rows that are to be scored but cannot be
 * @param covered tells the rows of the results for which an earlier one holds the observed mean
 * @param byRow whether single rows are compared even where the column has observed means
 */
@Internal
public record Gauge(
    String name,
    int domain,
    int column,
    int firstRow,
    Timeline dates,
    double[] observed,
    int gaps,
    IntPredicate covered,
    boolean byRow) {

  /** Makes a gauge each of whose observations stands for one row. */
  public Gauge(
      String name,
      int domain,
      int column,
      int firstRow,
      Timeline dates,
      double[] observed,
      int gaps) {
    this(name, domain, column, firstRow, dates, observed, gaps, row -> false, false);
  }

  /** Returns the observed columns of a set-up. Negative discharges count as gaps. */
  public static List<Gauge> of(Setup setup, int domain) {
    List<Gauge> gauges = new ArrayList<>();
    ResultLayout layout = setup.results();
    for (int i = 0; i < layout.columns().size(); i++) {
      Column column = layout.columns().get(i);
      Optional<double[]> observed = column.observed();
      if (observed.isPresent()) {
        boolean signed = column.kind() != Column.Kind.DISCHARGE;
        double[] flows =
            Arrays.stream(observed.get()).map(q -> q >= 0 || signed ? q : Double.NaN).toArray();
        double[] spread = column.observedInEveryRow();
        IntPredicate covered = row -> Double.isNaN(flows[row]) && spread[row] >= 0;
        gauges.add(
            new Gauge(column.name(), domain, i, 0, layout.rows(), flows, 0, covered, false)
                .within(date -> true));
      }
    }
    return gauges;
  }

  /** Returns a gauge whose observations are weights of a column's rows. Those of 0 are gaps. */
  public static Gauge ofWeights(ResultLayout layout, String name, double[] weights) {
    int column = layout.indexOf(name);
    if (weights.length != layout.rows().size()
        || !Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "'%s' needs a finite weight for each of its %d rows; give 0 to those that do not count"
              .formatted(name, layout.rows().size()));
    }
    double[] kept = Arrays.stream(weights).map(w -> w == 0 ? Double.NaN : w).toArray();
    return new Gauge(name, 0, column, 0, layout.rows(), kept, 0, row -> false, true);
  }

  public Gauge named(String newName) {
    return new Gauge(newName, domain, column, firstRow, dates, observed, gaps, covered, byRow);
  }

  /** Keeps the observations of the chosen dates, and the stretch that these span. */
  public Gauge within(Predicate<LocalDateTime> chosen) {
    int[] rows =
        IntStream.range(0, observed.length).filter(row -> chosen.test(dates.at(row))).toArray();
    int from = rows.length == 0 ? 0 : rows[0];
    double[] kept = new double[rows.length == 0 ? 0 : rows[rows.length - 1] + 1 - from];
    Arrays.fill(kept, Double.NaN);
    int missing = 0;
    for (int row : rows) {
      kept[row - from] = observed[row];
      missing += Double.isNaN(observed[row]) && !covered.test(firstRow + row) ? 1 : 0;
    }
    Timeline stretch =
        Timeline.of(IntStream.range(from, from + kept.length).mapToObj(dates::at).toList());
    return new Gauge(name, domain, column, firstRow + from, stretch, kept, missing, covered, byRow);
  }

  /** Makes a gap of each row that is NaN in a run, for models that skip days without forcing. */
  public Gauge withoutGapsOf(Results run) {
    double[] simulated = cut(run);
    double[] kept = new double[observed.length];
    Arrays.setAll(kept, row -> Double.isNaN(simulated[row]) ? Double.NaN : observed[row]);
    return new Gauge(name, domain, column, firstRow, dates, kept, 0, covered, byRow)
        .within(date -> true);
  }

  /** Tells whether there are observations, and not all equal. */
  public boolean scorable() {
    return Arrays.stream(observed).filter(q -> !Double.isNaN(q)).distinct().limit(2).count() == 2;
  }

  /** Returns how many rows of the results a run must fill for all observations to be scored. */
  int rowsScored() {
    int end = observed.length;
    while (end > 0 && Double.isNaN(observed[end - 1])) {
      end--;
    }
    return firstRow + end;
  }

  /** Returns a copy of the stretch in a run's results. */
  double[] cut(Results run) {
    double[] series = run.series(column);
    double[] simulated = byRow ? series : run.layout().columns().get(column).asObserved(series);
    return Arrays.copyOfRange(simulated, firstRow, firstRow + observed.length);
  }

  /** Adds derivatives by a {@linkplain #cut cut} stretch to those by the results. */
  void spread(double[] slopes, ResultLayout layout, double[][] cotangent) {
    if (cotangent[column] == null) {
      cotangent[column] = new double[layout.rows().size()];
    }
    for (int i = 0; i < slopes.length; i++) {
      int rows = byRow ? 1 : layout.columns().get(column).rowsObserved(firstRow + i);
      for (int row = firstRow + i; row < firstRow + i + rows; row++) {
        cotangent[column][row] += slopes[i] / rows;
      }
    }
  }

  /**
   * Says where a cut stretch lacks a number for an observation. Scoring only the rows that are left
   * would reward a run for breaking down.
   */
  Optional<String> breakdown(double[] flows) {
    for (int row = 0; row < flows.length; row++) {
      if (!Double.isFinite(flows[row]) && !Double.isNaN(observed[row])) {
        return Optional.of(name + " is " + flows[row] + " on " + dates.label(row));
      }
    }
    return Optional.empty();
  }
}
