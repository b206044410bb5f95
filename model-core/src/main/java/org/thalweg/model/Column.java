package org.thalweg.model;

import java.util.Arrays;
import java.util.Optional;
import org.thalweg.Internal;

/** One series of a run's results. */
public final class Column {

  /** What a series is used for. */
  public enum Kind {
    /** Flow at a gauge or node: tabled, plotted, scored if observed, and part of ensembles. */
    DISCHARGE,
    /** The basin's mean precipitation: plotted, but not tabled. */
    PRECIPITATION,
    /** Anything else: tabled. */
    OTHER
  }

  private final String name;
  private final String units;
  private final Kind kind;
  private final Observed observed;

  public Column(String name, String units, Kind kind) {
    this(name, units, kind, null);
  }

  private Column(String name, String units, Kind kind, Observed observed) {
    this.name = name;
    this.units = units;
    this.kind = kind;
    this.observed = observed;
  }

  /** Returns this column with observations in its units: one per row, NaN where there is none. */
  public Column withObserved(double[] values) {
    return withObserved(Observed.of(values.clone()));
  }

  /** Returns this column with observations, each of which may stand for several rows. */
  @Internal
  public Column withObserved(Observed values) {
    return new Column(name, units, kind, values);
  }

  /** Returns the rows that the observation in a row stands for: 1, or more if it is a mean. */
  @Internal
  public int rowsObserved(int row) {
    return observed == null || observed.spans().length == 0
        ? 1
        : Math.max(1, observed.spans()[row]);
  }

  /** Returns the observations, of which there must be some, with a mean in all of its rows. */
  @Internal
  public double[] observedInEveryRow() {
    double[] spread = observed.values().clone();
    for (int row = 0; row < spread.length; row += rowsObserved(row)) {
      Arrays.fill(spread, row, row + rowsObserved(row), spread[row]);
    }
    return spread;
  }

  /** Returns a run's series as it was observed: with monthly means in the places of such, say. */
  @Internal
  public double[] asObserved(double[] simulated) {
    return observed == null ? simulated : observed.counterpart(simulated);
  }

  public String name() {
    return name;
  }

  public String units() {
    return units;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns a copy of the observations, if there are any. */
  public Optional<double[]> observed() {
    return Optional.ofNullable(observed).map(own -> own.values().clone());
  }
}
