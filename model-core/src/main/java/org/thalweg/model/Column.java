package org.thalweg.model;

import java.util.Optional;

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
  private final double[] observed;

  public Column(String name, String units, Kind kind) {
    this(name, units, kind, null);
  }

  private Column(String name, String units, Kind kind, double[] observed) {
    this.name = name;
    this.units = units;
    this.kind = kind;
    this.observed = observed;
  }

  /** Returns this column with observations in its units: one per row, NaN where there is none. */
  public Column withObserved(double[] values) {
    return new Column(name, units, kind, values.clone());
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
    return Optional.ofNullable(observed).map(double[]::clone);
  }
}
