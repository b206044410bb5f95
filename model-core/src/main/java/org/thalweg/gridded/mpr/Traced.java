package org.thalweg.gridded.mpr;

import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.thalweg.numerics.Elementary;

/**
 * Numbers, or one that stands for all, whose arithmetic notes its way back on a tape. So a transfer
 * function is stated once, and gives both its values and their derivatives. What follows from no
 * taped number notes nothing. At a kink the derivative is that of the side that was chosen.
 */
final class Traced {
  /** The derivative of an operation by one of its operands. */
  private interface Slope {
    double at(double a, double b, double result);
  }

  final double[] values;

  /** The steps back, the latest first; null if no derivative is wanted. */
  private final Deque<Runnable> tape;

  /** The derivatives by the values, as far as they have been gathered; null while all are zero. */
  private double[] adjoint;

  private Traced(double[] values, Deque<Runnable> tape) {
    this.values = values;
    this.tape = tape;
  }

  /** Returns constants. The array is not copied. */
  static Traced given(double... values) {
    return new Traced(values, null);
  }

  /**
   * Returns values that note a step on a tape, unless that is null.
   *
   * @param back takes the derivatives by them, unless nothing has used them
   */
  static Traced on(Deque<Runnable> tape, double[] values, Consumer<double[]> back) {
    Traced traced = new Traced(values, tape);
    if (tape != null) {
      tape.push(
          () -> {
            if (traced.adjoint != null) {
              back.accept(traced.adjoint);
            }
          });
    }
    return traced;
  }

  /** Puts single numbers in a row. */
  static Traced join(Traced... numbers) {
    Deque<Runnable> tape = null;
    for (Traced number : numbers) {
      tape = number.tape != null ? number.tape : tape;
    }
    return on(
        tape,
        Arrays.stream(numbers).mapToDouble(number -> number.values[0]).toArray(),
        by -> {
          for (int i = 0; i < by.length; i++) {
            numbers[i].add(0, by[i]);
          }
        });
  }

  /** Takes each value from the first if its flag is set, and else from the second. */
  static Traced select(boolean[] flags, Traced ifSet, Traced otherwise) {
    double[] result = new double[flags.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = flags[i] ? ifSet.at(i) : otherwise.at(i);
    }
    return on(
        ifSet.tapeWith(otherwise),
        result,
        by -> {
          for (int i = 0; i < by.length; i++) {
            (flags[i] ? ifSet : otherwise).add(i, by[i]);
          }
        });
  }

  double at(int index) {
    return values[values.length == 1 ? 0 : index];
  }

  /** Adds to the derivative by a value. */
  void add(int index, double derivative) {
    if (tape != null) {
      adjoint = adjoint == null ? new double[values.length] : adjoint;
      adjoint[values.length == 1 ? 0 : index] += derivative;
    }
  }

  /** Returns the values at some positions. */
  Traced pick(int[] positions) {
    double[] result = new double[positions.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = at(positions[i]);
    }
    return on(
        tape,
        result,
        by -> {
          for (int i = 0; i < by.length; i++) {
            add(positions[i], by[i]);
          }
        });
  }

  /** Returns the result of a linear map of these values, given with the map's transpose. */
  Traced mappedTo(double[] result, UnaryOperator<double[]> transpose) {
    return on(
        tape,
        result,
        by -> {
          double[] own = transpose.apply(by);
          for (int i = 0; i < own.length; i++) {
            add(i, own[i]);
          }
        });
  }

  /** Tells for each value whether it is larger than another's. */
  boolean[] isAbove(Traced other) {
    boolean[] flags = new boolean[Math.max(values.length, other.values.length)];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = at(i) > other.at(i);
    }
    return flags;
  }

  // Each operation has a loop of its own, since a shared one would call a function for each value.

  Traced plus(Traced other) {
    double[] result = room(other);
    for (int i = 0; i < result.length; i++) {
      result[i] = at(i) + other.at(i);
    }
    return with(other, result, (a, b, r) -> 1, (a, b, r) -> 1);
  }

  Traced minus(Traced other) {
    double[] result = room(other);
    for (int i = 0; i < result.length; i++) {
      result[i] = at(i) - other.at(i);
    }
    return with(other, result, (a, b, r) -> 1, (a, b, r) -> -1);
  }

  Traced times(Traced other) {
    double[] result = room(other);
    for (int i = 0; i < result.length; i++) {
      result[i] = at(i) * other.at(i);
    }
    return with(other, result, (a, b, r) -> b, (a, b, r) -> a);
  }

  Traced over(Traced other) {
    double[] result = room(other);
    for (int i = 0; i < result.length; i++) {
      result[i] = at(i) / other.at(i);
    }
    return with(other, result, (a, b, r) -> 1 / b, (a, b, r) -> -r / b);
  }

  Traced atLeast(Traced other) {
    double[] result = room(other);
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.max(at(i), other.at(i));
    }
    return with(other, result, (a, b, r) -> a < b ? 0 : 1, (a, b, r) -> a < b ? 1 : 0);
  }

  Traced atMost(Traced other) {
    double[] result = room(other);
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.min(at(i), other.at(i));
    }
    return with(other, result, (a, b, r) -> a > b ? 0 : 1, (a, b, r) -> a > b ? 1 : 0);
  }

  Traced toThe(Traced exponent) {
    double[] result = room(exponent);
    for (int i = 0; i < result.length; i++) {
      result[i] = Elementary.pow(at(i), exponent.at(i));
    }
    return with(
        exponent,
        result,
        (a, b, r) -> a == 0 ? 0 : b * r / a,
        (a, b, r) -> a > 0 ? r * Elementary.log(a) : 0);
  }

  Traced exp() {
    double[] result = room(this);
    for (int i = 0; i < result.length; i++) {
      result[i] = Elementary.exp(values[i]);
    }
    return on(tape, result, by -> gather(by, this, this, result, (a, b, r) -> r));
  }

  Traced log() {
    double[] result = room(this);
    for (int i = 0; i < result.length; i++) {
      result[i] = Elementary.log(values[i]);
    }
    return on(tape, result, by -> gather(by, this, this, result, (a, b, r) -> 1 / a));
  }

  Traced plus(double other) {
    return plus(given(other));
  }

  Traced times(double other) {
    return times(given(other));
  }

  Traced over(double other) {
    return over(given(other));
  }

  Traced atLeast(double other) {
    return atLeast(given(other));
  }

  Traced atMost(double other) {
    return atMost(given(other));
  }

  /** Returns one less each value. */
  Traced complement() {
    return given(1).minus(this);
  }

  private double[] room(Traced other) {
    return new double[Math.max(values.length, other.values.length)];
  }

  private Deque<Runnable> tapeWith(Traced other) {
    return tape != null ? tape : other.tape;
  }

  private Traced with(Traced other, double[] result, Slope byThis, Slope byOther) {
    return on(
        tapeWith(other),
        result,
        by -> {
          gather(by, this, other, result, byThis);
          other.gather(by, this, other, result, byOther);
        });
  }

  /** A result that does not count hands nothing on, even where its slope is infinite. */
  private void gather(double[] by, Traced a, Traced b, double[] result, Slope slope) {
    for (int i = 0; tape != null && i < by.length; i++) {
      if (by[i] != 0) {
        add(i, by[i] * slope.at(a.at(i), b.at(i), result[i]));
      }
    }
  }
}
