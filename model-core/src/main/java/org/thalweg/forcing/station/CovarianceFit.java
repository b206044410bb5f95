package org.thalweg.forcing.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;

/**
 * Chooses the covariance under which kriging best predicts each station from the others, over a
 * sample of records. One inverse gives all of a record's errors (Dubrule 1983, Mathematical Geology
 * 15, 687-699).
 */
final class CovarianceFit {
  private static final int LEAST_STATIONS = 6;
  private static final int MOST_STATIONS = 30;
  private static final int MOST_RECORDS = 200;

  /** Multiples of the stations' span. The first of these and of the nuggets serve without a fit. */
  private static final List<Double> RANGES = List.of(1.0, 0.5, 2.0, 0.25, 4.0, 0.125, 8.0, 0.0625);

  private static final List<Double> NUGGETS = List.of(0.0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7);

  private final List<Site> stations;
  private final boolean drift;

  /** The sampled records, by the stations that have a value in them. */
  private final Map<List<Integer>, List<double[]>> samples = new LinkedHashMap<>();

  /**
   * Samples the records in which the stations near the targets differ.
   *
   * @param records {@code [record][station]}, NaN in gaps; not asked for if stations are too few
   */
  CovarianceFit(List<Site> stations, Site middle, boolean drift, Supplier<double[][]> records) {
    this.stations = stations;
    this.drift = drift;
    if (stations.size() < LEAST_STATIONS) {
      return;
    }
    List<Integer> near =
        IntStream.range(0, stations.size())
            .boxed()
            .sorted(Comparator.comparingDouble(station -> stations.get(station).distance(middle)))
            .limit(MOST_STATIONS)
            .toList();
    List<double[]> useful =
        Arrays.stream(records.get()).filter(record -> isUseful(record, near)).toList();
    int count = Math.min(useful.size(), MOST_RECORDS);
    for (int i = 0; i < count; i++) {
      double[] record = useful.get((int) ((long) i * useful.size() / count));
      List<Integer> present = present(record, near);
      samples
          .computeIfAbsent(present, unused -> new ArrayList<>())
          .add(present.stream().mapToDouble(station -> record[station]).toArray());
    }
  }

  private static List<Integer> present(double[] record, List<Integer> among) {
    return among.stream().filter(station -> !Double.isNaN(record[station])).toList();
  }

  private static boolean isUseful(double[] record, List<Integer> near) {
    List<Integer> present = present(record, near);
    return present.size() >= LEAST_STATIONS
        && present.stream().anyMatch(station -> record[station] != record[present.get(0)]);
  }

  /** Tells whether there is anything to fit to. */
  boolean hasRecords() {
    return !samples.isEmpty();
  }

  /** Returns the best covariance among those that have the given range [m] and nugget. */
  Covariance best(Optional<Double> range, Optional<Double> nugget) {
    double span =
        stations.stream()
            .flatMapToDouble(one -> stations.stream().mapToDouble(one::distance))
            .reduce(1, Math::max);
    Covariance best = new Covariance(range.orElse(span), nugget.orElse(0.0));
    double least = Double.POSITIVE_INFINITY;
    for (double metres : range.map(List::of).orElse(RANGES.stream().map(r -> r * span).toList())) {
      for (double share : nugget.map(List::of).orElse(NUGGETS)) {
        Covariance tried = new Covariance(metres, share);
        double error = squaredError(tried);
        if (error < least * (1 - 1e-6)) {
          least = error;
          best = tried;
        }
      }
    }
    return best;
  }

  private double squaredError(Covariance covariance) {
    double sum = 0;
    for (Map.Entry<List<Integer>, List<double[]>> group : samples.entrySet()) {
      List<Site> present = group.getKey().stream().map(stations::get).toList();
      RealMatrix inverse =
          Kriging.system(present, covariance, drift && Kriging.showsTrend(present)).getInverse();
      for (int left = 0; left < present.size(); left++) {
        double[] weights = inverse.getRow(left);
        // A station that alone shows the trend cannot be predicted from the others.
        for (int i = 0; weights[left] > 1e-9 && i < group.getValue().size(); i++) {
          double[] values = group.getValue().get(i);
          double error = 0;
          for (int station = 0; station < values.length; station++) {
            error += weights[station] / weights[left] * (values[station] - values[left]);
          }
          sum += error * error;
        }
      }
    }
    return sum;
  }
}
