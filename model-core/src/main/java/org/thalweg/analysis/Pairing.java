package org.thalweg.analysis;

import java.util.stream.IntStream;
import org.thalweg.numerics.LaneMath;

/**
 * The observed rows of a series, and one simulation's values on them. The observations' part of
 * each statistic is worked out once, when it is first needed.
 */
final class Pairing {
  /** The share of the mean observation that is added to flows before taking logarithms. */
  private static final double LOG_OFFSET = 0.01;

  private final int[] rows;
  private final double[] observed;
  private final double[] simulated;
  private final double[] logs;
  private final double[] sorted;
  private final double[] scratch;
  private final double[] logArguments;
  private final Moments plain;
  private final BucketSort sorter;
  private Moments logarithmic;
  private Moments ranked;
  private double observedBaseflowIndex = Double.NaN;
  private double[] observedSorted;
  private boolean plainCurrent;
  private boolean sortedCurrent;
  private boolean logsCurrent;

  Pairing(double[] series) {
    rows = IntStream.range(0, series.length).filter(i -> Double.isFinite(series[i])).toArray();
    observed = Metrics.present(series);
    simulated = new double[rows.length];
    logs = new double[rows.length];
    sorted = new double[rows.length];
    scratch = new double[rows.length];
    logArguments = new double[rows.length];
    plain = new Moments(observed);
    sorter = new BucketSort(rows.length);
  }

  /** Takes a simulation, and tells whether it has a value on every observed row. */
  boolean load(double[] series) {
    boolean complete = true;
    for (int i = 0; i < rows.length; i++) {
      simulated[i] = series[rows[i]];
      if (Double.isNaN(simulated[i])) {
        complete = false;
      }
    }
    plainCurrent = false;
    sortedCurrent = false;
    logsCurrent = false;
    return complete;
  }

  int[] rows() {
    return rows;
  }

  double[] observed() {
    return observed;
  }

  double[] simulated() {
    return simulated;
  }

  Moments plain() {
    if (!plainCurrent) {
      plain.compare(simulated);
      plainCurrent = true;
    }
    return plain;
  }

  Moments logarithmic() {
    if (logarithmic == null) {
      logarithmic = new Moments(logarithms(observed, new double[rows.length]));
    }
    if (!logsCurrent) {
      logarithmic.compare(logarithms(simulated, logs));
      logsCurrent = true;
    }
    return logarithmic;
  }

  /** Compares the logarithms after sorting each series by itself. */
  Moments ranked() {
    if (ranked == null) {
      ranked = new Moments(logarithms(observedSorted(), new double[rows.length]));
    }
    ranked.compare(logarithms(simulatedSorted(), scratch));
    return ranked;
  }

  double[] observedSorted() {
    if (observedSorted == null) {
      observedSorted = new double[rows.length];
      sorter.sort(observed, observedSorted);
    }
    return observedSorted;
  }

  double[] simulatedSorted() {
    if (!sortedCurrent) {
      sorter.sort(simulated, sorted);
      sortedCurrent = true;
    }
    return sorted;
  }

  double offset() {
    return LOG_OFFSET * plain.observedMean();
  }

  double[] logarithms(double[] flows, double[] into) {
    double offset = offset();
    for (int i = 0; i < flows.length; i++) {
      logArguments[i] = flows[i] + offset;
    }
    LaneMath.log(logArguments, into, flows.length);
    return into;
  }

  double observedBaseflowIndex() {
    if (Double.isNaN(observedBaseflowIndex)) {
      observedBaseflowIndex = Metrics.baseflowIndexWithoutGaps(observed);
    }
    return observedBaseflowIndex;
  }

  /** Which pairs count depends on the simulation here, so nothing is prepared. */
  double lnNse() {
    int count = positiveLogarithms(observed, logs);
    positiveLogarithms(simulated, scratch);
    double mean = 0;
    for (int i = 0; i < count; i++) {
      mean += logs[i] - logs[0];
    }
    mean = count == 0 ? Double.NaN : logs[0] + mean / count;
    double errors = 0;
    double spread = 0;
    for (int i = 0; i < count; i++) {
      errors += (scratch[i] - logs[i]) * (scratch[i] - logs[i]);
      spread += (logs[i] - mean) * (logs[i] - mean);
    }
    return 1 - Moments.ratio(errors, spread);
  }

  private int positiveLogarithms(double[] flows, double[] into) {
    int count = 0;
    for (int i = 0; i < flows.length; i++) {
      if (observed[i] > 0 && simulated[i] > 0) {
        logArguments[count++] = flows[i];
      }
    }
    LaneMath.log(logArguments, into, count);
    return count;
  }

  double weightedNse() {
    double errors = 0;
    double spread = 0;
    for (int i = 0; i < observed.length; i++) {
      double error = simulated[i] - observed[i];
      double anomaly = observed[i] - plain.observedMean();
      errors += observed[i] * error * error;
      spread += observed[i] * anomaly * anomaly;
    }
    return 1 - Moments.ratio(errors, spread);
  }
}
