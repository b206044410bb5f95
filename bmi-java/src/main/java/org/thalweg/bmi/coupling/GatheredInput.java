package org.thalweg.bmi.coupling;

import java.util.Arrays;
import java.util.List;
import org.thalweg.model.Model;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/**
 * One input over the host's steps within a step of the model. Inputs are rates or intensities, so
 * their mean keeps the water. The day's lowest and highest temperatures take the extreme instead.
 */
final class GatheredInput {
  private final Variable input;
  private final boolean coupled;
  private final boolean lowest;
  private final boolean highest;
  private final double[] given;

  /** The first of the values, or the extreme so far. */
  private final double[] base;

  /** The sum of the departures from the first value, so that a constant keeps its bits. */
  private final double[] departures;

  private boolean held;

  GatheredInput(Variable input, boolean coupled) {
    this.input = input;
    this.coupled = coupled;
    this.lowest = input.name().equals(Weather.MINIMUM_TEMPERATURE.standardName());
    this.highest = input.name().equals(Weather.MAXIMUM_TEMPERATURE.standardName());
    this.given = new double[input.grid().size()];
    this.base = new double[given.length];
    this.departures = new double[given.length];
  }

  /** Declares what a checkpoint inside a step must hold. */
  List<Variable> state() {
    return List.of(
        Variable.hidden("gathered.base." + input.name(), base),
        Variable.hidden("gathered.departures." + input.name(), departures));
  }

  /** Copies the values that the host's next step will use. */
  void read(double[] into) {
    if (held) {
      System.arraycopy(given, 0, into, 0, given.length);
    } else {
      input.read(into);
    }
  }

  void set(double[] values) {
    System.arraycopy(values, 0, given, 0, given.length);
    held = true;
  }

  /** Forgets what was set in place of a file's value. */
  void release() {
    held &= coupled;
  }

  void requireValue() {
    if (coupled && !held) {
      throw new IllegalStateException(
          "the forcing comes from a coupler, which has not set the input '"
              + input.name()
              + "'; set it before the first step");
    }
  }

  /** Adds the present values to those of so many earlier steps. */
  void gather(int earlier) {
    read(given);
    if (earlier == 0) {
      System.arraycopy(given, 0, base, 0, given.length);
      Arrays.fill(departures, 0);
    }
    for (int i = 0; i < given.length; i++) {
      departures[i] += given[i] - base[i];
      base[i] = extreme(i);
    }
  }

  /** Gives the model the values of all steps, the present one being the last. */
  void feed(Model model, int steps) {
    read(given);
    double[] values = new double[given.length];
    for (int i = 0; i < values.length; i++) {
      double mean = base[i] + (departures[i] + (given[i] - base[i])) / steps;
      values[i] = lowest || highest ? extreme(i) : mean;
    }
    if (coupled || !Arrays.equals(values, input.values())) {
      model.set(input, values);
    }
  }

  private double extreme(int i) {
    return lowest ? Math.min(base[i], given[i]) : highest ? Math.max(base[i], given[i]) : base[i];
  }
}
