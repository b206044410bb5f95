package org.thalweg.flex;

/** What a parameter, a forcing or dt is set to. */
public sealed interface Value {
  /** The fraction of a split that is one minus the others. */
  Value REST = new Rest();

  static Value of(double number) {
    return new Constant(number);
  }

  /** Returns a column of the forcing as it is. */
  static Series column(String name) {
    return new Series(name, 1, 0);
  }

  /** The same number in every step. */
  record Constant(double number) implements Value {}

  /** A column of the forcing, times a scale, plus an offset. */
  record Series(String column, double scale, double offset) implements Value {}

  /** The type of {@link #REST}. */
  record Rest() implements Value {}
}
