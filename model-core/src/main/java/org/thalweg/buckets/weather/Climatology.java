package org.thalweg.buckets.weather;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a basin's model takes from its record as a whole, rather than day by day. It travels with a
 * checkpoint, so that a short file can continue a long one.
 *
 * @param closure the factors on the demand; the first that covers a day holds for it
 * @param formula Thornthwaite's, from the monthly means of temperature; null if the demand is given
 * @param shortestDay the day of the year on which degree-days start again
 * @param end the day after the last of the records, counted from 1970; negative infinity without
 *     one
 */
public record Climatology(List<Factor> closure, Thornthwaite formula, int shortestDay, double end) {
  /** The factor from one day until before another, both counted from 1970. */
  public record Factor(double from, double until, double value) {
    static Factor forever(double value) {
      return new Factor(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, value);
    }

    boolean covers(Factor other) {
      return from <= other.from && other.until <= until;
    }
  }

  /** Reads what {@link #toArrays} returned, or throws {@link IllegalArgumentException}. */
  public static Climatology fromArrays(Map<String, double[]> arrays, boolean needsFormula) {
    double[] factors = arrays.getOrDefault("closure", new double[1]);
    double[] formula = arrays.getOrDefault("thornthwaite", new double[0]);
    double[] days = arrays.getOrDefault("days", new double[0]);
    if (factors.length % 3 != 0
        || formula.length != (needsFormula ? 2 : 0)
        || days.length != 2
        || !(days[0] >= 1 && days[0] <= 366)
        || Double.isNaN(days[1])
        || !Arrays.stream(formula).allMatch(value -> value > 0 && Double.isFinite(value))
        || !IntStream.range(0, factors.length / 3)
            .allMatch(i -> Double.isFinite(factors[3 * i + 2]))) {
      throw new IllegalArgumentException("its closure factors or monthly means are impossible");
    }
    return new Climatology(
        IntStream.range(0, factors.length / 3)
            .mapToObj(i -> new Factor(factors[3 * i], factors[3 * i + 1], factors[3 * i + 2]))
            .toList(),
        needsFormula ? new Thornthwaite(formula[0], formula[1]) : null,
        (int) days[0],
        days[1]);
  }

  public Map<String, double[]> toArrays() {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    arrays.put(
        "closure",
        closure.stream().flatMapToDouble(f -> DoubleStream.of(f.from, f.until, f.value)).toArray());
    if (formula != null) {
      arrays.put("thornthwaite", new double[] {formula.heatIndex(), formula.exponent()});
    }
    arrays.put("days", new double[] {shortestDay, end});
    return arrays;
  }

  /** Returns the factor of a day, if one covers it. */
  public OptionalDouble factor(LocalDate date) {
    long day = date.toEpochDay();
    for (Factor factor : closure) {
      if (factor.from <= day && day < factor.until) {
        return OptionalDouble.of(factor.value);
      }
    }
    return OptionalDouble.empty();
  }

  /** Returns this, with a later record's factors for the periods that it does not cover. */
  public Climatology followedBy(Climatology later) {
    List<Factor> all = new ArrayList<>(closure);
    later.closure.stream()
        .filter(added -> closure.stream().noneMatch(own -> own.covers(added)))
        .forEach(all::add);
    return new Climatology(all, formula, shortestDay, Math.max(end, later.end));
  }
}
