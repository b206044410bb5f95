package org.thalweg.analysis.sample;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.analysis.Bootstrap;

/** How the structures of a study compare over all of its basins. */
public final class Ranking {
  /**
   * The median of a score over some basins.
   *
   * @param interval from drawing the basins with replacement
   */
  public record Median(int basins, double value, Bootstrap.Interval interval) {
    public static Median of(double[] values) {
      return new Median(
          (int) Arrays.stream(values).filter(Double::isFinite).count(),
          Bootstrap.median(values),
          Bootstrap.ofMedian(values));
    }
  }

  /**
   * A structure, or one of its baselines, in one period.
   *
   * @param baseline one of {@link BasinScore#BASELINES}, or empty
   */
  public record Entry(String period, String structure, String baseline) {
    /** Tells whether it is neither a baseline nor the mean of the structures. */
    public boolean isSingle() {
      return baseline.isEmpty() && !structure.equals(BasinScore.COMBINED);
    }

    public String label() {
      return baseline.isEmpty() ? structure : structure + ", " + baseline;
    }
  }

  private final List<String> basins;
  private final Map<List<String>, Map<String, BasinScore>> rows = new LinkedHashMap<>();

  public Ranking(List<BasinScore> scores) {

    this.basins = scores.stream().map(BasinScore::basin).distinct().toList();
    for (BasinScore row : scores) {
      rows.computeIfAbsent(List.of(row.period(), row.structure()), key -> new HashMap<>())
          .put(row.basin(), row);
    }
  }

  /** Returns the row with the highest score among those of single structures. */
  public static Optional<BasinScore> best(List<BasinScore> rivals, String score) {
    return rivals.stream()
        .filter(row -> !row.structure().equals(BasinScore.COMBINED))
        .filter(row -> row.values().containsKey(score))
        .max(Comparator.comparingDouble(row -> row.value(score)));
  }

  /** Returns the basins that have scores, in the order of every series of {@link #values}. */
  public List<String> basins() {
    return basins;
  }

  public List<String> periods() {
    return BasinScore.PERIODS.stream().filter(period -> !entries(period).isEmpty()).toList();
  }

  /** Returns a period's structures, the highest median KGE first, each before its baselines. */
  public List<Entry> entries(String period) {
    return entries(period, BasinScore.KGE);
  }

  /** Does so for another score. */
  public List<Entry> entries(String period, String score) {
    Map<Entry, Double> medians = new LinkedHashMap<>();
    rows.keySet().stream()
        .filter(key -> key.get(0).equals(period))
        .map(key -> new Entry(period, key.get(1), ""))
        .forEach(entry -> medians.put(entry, -Bootstrap.median(values(entry, score))));
    List<String> baselines = period.equals(BasinScore.UNGAUGED) ? BasinScore.BASELINES : List.of();
    return medians.keySet().stream()
        .sorted(Comparator.comparing(medians::get))
        .flatMap(
            entry ->
                Stream.concat(
                    Stream.of(entry),
                    baselines.stream().map(name -> new Entry(period, entry.structure, name))))
        .toList();
  }

  /** Returns a column's value in each basin, or NaN. */
  public double[] values(Entry entry, String column) {
    Map<String, BasinScore> own =
        rows.getOrDefault(List.of(entry.period, entry.structure), Map.of());
    String name = entry.baseline.isEmpty() ? column : entry.baseline + "_" + column;
    return basins.stream()
        .map(own::get)
        .mapToDouble(row -> row == null ? Double.NaN : row.value(name))
        .toArray();
  }

  public Median median(Entry entry, String column) {
    return Median.of(values(entry, column));
  }

  /** Returns the median of the differences, basin by basin, from one entry to another. */
  public Median gain(Entry from, Entry to, String column) {
    double[] before = values(from, column);
    double[] gains = values(to, column);
    Arrays.setAll(gains, basin -> gains[basin] - before[basin]);
    return Median.of(gains);
  }
}
