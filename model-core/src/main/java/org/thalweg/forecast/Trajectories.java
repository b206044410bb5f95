package org.thalweg.forecast;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.model.Column;
import org.thalweg.model.cohort.Cohort;

/** Members on their way through the rows, with errors in their stores and in their output. */
final class Trajectories implements AutoCloseable {
  /** Where the water is between two rows. */
  private enum Phase {
    /** In the cohort, as the step left it. */
    STEPPED,
    /** Perturbed, in the {@link Waters}. */
    TAKEN,
    /** In the cohort, ready for the next step. */
    READY
  }

  final Cohort cohort;
  final Waters waters;

  /** {@code [series][member]} in the last row, with its errors. */
  final double[][] discharge;

  final List<OutputError> errors;

  private final Rows rows;
  private final List<Column> series;
  private final int[] themselves;
  private Phase phase = Phase.READY;

  Trajectories(Cohort cohort, List<Column> series, Rows rows, ForecastSettings settings) {
    this.cohort = cohort;
    this.rows = rows;
    this.series = series;
    this.waters = new Waters(cohort.pools(), settings, rows);
    this.discharge = new double[series.size()][settings.members()];
    this.errors = series.stream().map(own -> new OutputError(own.name(), settings, rows)).toList();
    this.themselves = IntStream.range(0, settings.members()).toArray();
  }

  /** Returns the row that comes next. */
  int row() {
    return rows.holding(cohort.step());
  }

  void advance() {
    settle();
    int row = row();
    int steps = rows.firstStep(row + 1) - cohort.step();
    if (row < 0) {
      cohort.advance(steps);
    } else {
      cohort.advance(steps, row, discharge);
    }
    phase = Phase.STEPPED;
    for (int i = 0; row >= 0 && i < discharge.length; i++) {
      errors.get(i).add(discharge[i], rows.time(row));
    }
  }

  /** Returns the water, {@code [member][value]}, which may be changed until the next step. */
  double[][] water() {
    if (phase == Phase.STEPPED) {
      waters.takeFrom(cohort, rows.time(row() - 1));
      phase = Phase.TAKEN;
    }
    return waters.values;
  }

  /** Puts all changes of the water into the cohort. */
  void settle() {
    if (phase == Phase.TAKEN || (phase == Phase.STEPPED && waters.isPerturbed())) {
      water();
      waters.giveTo(cohort);
    }
    phase = Phase.READY;
  }

  /** Becomes a copy of others, to go on from where they are. */
  void follow(Trajectories others) {
    if (others.phase == Phase.TAKEN) {
      others.settle();
    }
    copy(others, themselves);
    phase = others.phase;
  }

  /** Replaces each member by its ancestor. Their stores have yet to wander, so twins will part. */
  void resample(int[] ancestors) {
    copy(this, ancestors);
  }

  private void copy(Trajectories from, int[] ancestors) {
    cohort.copy(from.cohort, ancestors);
    waters.copyBounds(from.waters, ancestors);
    for (int i = 0; i < errors.size(); i++) {
      errors.get(i).copy(from.errors.get(i), ancestors);
    }
  }

  /** Adds the arrays that a saved ensemble holds. */
  void remember(Map<String, double[]> arrays) {
    waters.remember(arrays);
    for (int i = 0; i < errors.size(); i++) {
      errors.get(i).remember("output/" + series.get(i).name() + "/", arrays);
    }
  }

  @Override
  public void close() {
    cohort.close();
  }
}
