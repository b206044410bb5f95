package org.thalweg.forecast;

import java.util.Arrays;
import java.util.List;
import org.thalweg.analysis.Sample;
import org.thalweg.model.Column;
import org.thalweg.model.Timeline;

/** What the members give in the coming rows. Lead 1 is the first row after the observations. */
public final class Forecast {
  private final List<Column> series;
  private final Timeline dates;

  /** {@code [lead - 1][series][member]}. */
  private final double[][][] values;

  Forecast(List<Column> series, Timeline dates, double[][][] values) {
    this.series = series;
    this.dates = dates;
    this.values = values;
  }

  /** Returns the results' columns of discharge. */
  public List<Column> series() {
    return series;
  }

  /** Returns the date of each lead, from the first. */
  public Timeline dates() {
    return dates;
  }

  /** Returns a copy of the members' values. */
  public double[] members(String name, int lead) {
    if (lead < 1 || lead > values.length) {
      throw new IllegalArgumentException("the leads are 1 to " + values.length + ", not " + lead);
    }
    return values[lead - 1][Observers.position(series, name)].clone();
  }

  public double mean(String name, int lead) {
    return Sample.mean(members(name, lead));
  }

  /** Returns the value below which that share of the members lies. */
  public double quantile(String name, int lead, double share) {
    double[] members = members(name, lead);
    Arrays.sort(members);
    return Sample.quantile(members, share);
  }

  /** Returns the share of the members that exceed a threshold at a lead. */
  public double probabilityAbove(String name, int lead, double threshold) {
    return Spread.above(members(name, lead), threshold);
  }
}
