package org.thalweg.routing.arma;

import java.util.Arrays;
import org.thalweg.Internal;
import org.thalweg.model.Grid;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.Trail;

/** One ARMA response with its logs of past flows, newest first. It starts empty. */
@Internal
public final class ArmaFilter {
  private static final double SINGULAR = 1e-12;

  private Coefficients coefficients;
  private double[] pastIn = new double[0];
  private double[] pastOut = new double[0];
  private final double[] last = new double[1];

  // The equation gives: the change of pending() = sum(b) x - (1 - sum(a)) y. Dividing by
  // 1 - sum(a) makes that inflow minus outflow, plus a gain if the coefficients do not add up to 1.
  private double waterPerPending;
  private double gainPerInflow;
  private double gainPerOutflow;

  /** The part of the last outflow that the inflows gave. */
  private double movingAverage;

  /** The derivatives of one number by the logs and the coefficients, once it has stepped back. */
  private double[] byPastIn;

  private double[] byPastOut;
  private Coefficients byCoefficients;

  public ArmaFilter(Coefficients coefficients) {
    retune(coefficients);
  }

  /** Takes other coefficients. Logs that must grow repeat their oldest value. */
  public void retune(Coefficients next) {
    coefficients = next;
    pastIn = resize(pastIn, next.ma().length - 1);
    pastOut = resize(pastOut, next.ar().length);
    double release = 1 - Coefficients.sum(next.ar());
    waterPerPending = Math.abs(release) < SINGULAR ? 1 : 1 / release;
    gainPerInflow = waterPerPending * Coefficients.sum(next.ma()) - 1;
    gainPerOutflow = 1 - waterPerPending * release;
  }

  static double[] resize(double[] log, int length) {
    double[] resized = Arrays.copyOf(log, length);
    if (length > log.length && log.length > 0) {
      Arrays.fill(resized, log.length, length, log[log.length - 1]);
    }
    return resized;
  }

  /** Fills both logs with a steady flow. */
  public void fill(double flow) {
    Arrays.fill(pastIn, flow);
    Arrays.fill(pastOut, flow);
  }

  /** Routes one step's inflow and returns its outflow, which can be negative. */
  public double step(double inflow) {
    double[] ma = coefficients.ma();
    double[] ar = coefficients.ar();
    double outflow = 0;
    for (int j = pastIn.length - 1; j >= 0; j--) {
      outflow += ma[j + 1] * pastIn[j];
      pastIn[j] = j > 0 ? pastIn[j - 1] : inflow;
    }
    outflow += ma[0] * inflow;
    movingAverage = outflow;
    for (int j = pastOut.length - 1; j >= 0; j--) {
      outflow += ar[j] * pastOut[j];
      pastOut[j] = j > 0 ? pastOut[j - 1] : outflow;
    }
    return outflow;
  }

  /** Takes a step, and leaves what its logs forget on a trail unless that is null. */
  public double step(double inflow, Trail trail) {
    if (trail != null) {
      last[0] = inflow;
      trail.push(last);
      trail.push(pastIn, Math.max(0, pastIn.length - 1), pastIn.length);
      trail.push(pastOut, Math.max(0, pastOut.length - 1), pastOut.length);
    }
    return step(inflow);
  }

  /**
   * Undoes the last step on a trail, and turns a derivative by its outflow into one by its inflow.
   */
  public double back(double byOutflow, Trail trail) {
    double[] ma = coefficients.ma();
    double[] ar = coefficients.ar();
    if (byCoefficients == null) {
      byPastIn = new double[pastIn.length + 1];
      byPastOut = new double[pastOut.length + 1];
      byCoefficients = new Coefficients(new double[ar.length], new double[ma.length]);
    }
    double whole = byOutflow + byPastOut[0];
    double byInflow = ma[0] * whole + byPastIn[0];
    rewind(pastOut, trail);
    rewind(pastIn, trail);
    trail.pop(last);
    byCoefficients.ma()[0] += whole * last[0];
    for (int j = 0; j < pastIn.length; j++) {
      byPastIn[j] = byPastIn[j + 1] + ma[j + 1] * whole;
      byCoefficients.ma()[j + 1] += whole * pastIn[j];
    }
    for (int j = 0; j < pastOut.length; j++) {
      byPastOut[j] = byPastOut[j + 1] + ar[j] * whole;
      byCoefficients.ar()[j] += whole * pastOut[j];
    }
    return byInflow;
  }

  private static void rewind(double[] log, Trail trail) {
    for (int j = 1; j < log.length; j++) {
      log[j - 1] = log[j];
    }
    trail.pop(log, Math.max(0, log.length - 1), log.length);
  }

  /** Returns what the steps back have found for a parameter that moves the coefficients so. */
  public double derivativeAlong(Coefficients slopes) {
    double sum = 0;
    for (int j = 0; byCoefficients != null && j < slopes.ar().length; j++) {
      sum += byCoefficients.ar()[j] * slopes.ar()[j];
    }
    for (int j = 0; byCoefficients != null && j < slopes.ma().length; j++) {
      sum += byCoefficients.ma()[j] * slopes.ma()[j];
    }
    return sum;
  }

  /** Forgets what earlier steps back have found. */
  void startBack() {
    byCoefficients = null;
  }

  public void save(Trail trail) {
    trail.push(pastIn);
    trail.push(pastOut);
  }

  public void restore(Trail trail) {
    trail.pop(pastOut);
    trail.pop(pastIn);
  }

  double movingAverage() {
    return movingAverage;
  }

  /**
   * Returns the water in transit: all that would still leave without more inflow [flow x steps].
   */
  public double held() {
    return waterPerPending
        * (pending(coefficients.ma(), 1, pastIn) + pending(coefficients.ar(), 0, pastOut));
  }

  /** Returns the water that a step with these flows creates [flow x steps]. */
  public double gain(double inflow, double outflow) {
    return gainPerInflow * inflow + gainPerOutflow * outflow;
  }

  /** Sums each logged flow times the coefficients that have yet to act on it. */
  private static double pending(double[] weights, int first, double[] log) {
    double toCome = 0;
    double pending = 0;
    for (int j = log.length - 1; j >= 0; j--) {
      toCome += weights[first + j];
      pending += toCome * log[j];
    }
    return pending;
  }

  /** Returns the number of values that {@link #save} writes. */
  public int logLength() {
    return pastIn.length + pastOut.length;
  }

  /** Writes the past inflows and then the past outflows. */
  public void save(double[] into, int at) {
    System.arraycopy(pastIn, 0, into, at, pastIn.length);
    System.arraycopy(pastOut, 0, into, at + pastIn.length, pastOut.length);
  }

  /** Finishes a variable that holds the logs of some filters, {@code [flow][filter]}. */
  public static Variable logs(Variable.Builder declared, ArmaFilter[] filters) {
    int count = filters.length;
    int rows = Arrays.stream(filters).mapToInt(ArmaFilter::logLength).max().orElse(0);
    return declared
        .on(Grid.lanes(rows * count))
        .water(true)
        .stored(
            into -> {
              Arrays.fill(into, 0, rows * count, 0);
              for (int i = 0; i < count; i++) {
                scatter(
                    filters[i].pastOut, into, scatter(filters[i].pastIn, into, i, count), count);
              }
            },
            from -> {
              for (int i = 0; i < count; i++) {
                gather(filters[i].pastOut, from, gather(filters[i].pastIn, from, i, count), count);
              }
            });
  }

  private static int scatter(double[] log, double[] into, int at, int stride) {
    for (int i = 0; i < log.length; i++) {
      into[at + i * stride] = log[i];
    }
    return at + log.length * stride;
  }

  private static int gather(double[] log, double[] from, int at, int stride) {
    for (int i = 0; i < log.length; i++) {
      log[i] = from[at + i * stride];
    }
    return at + log.length * stride;
  }

  /** Reads what {@link #save} wrote under the same coefficients. */
  public void restore(double[] from, int at) {
    System.arraycopy(from, at, pastIn, 0, pastIn.length);
    System.arraycopy(from, at + pastIn.length, pastOut, 0, pastOut.length);
  }
}
