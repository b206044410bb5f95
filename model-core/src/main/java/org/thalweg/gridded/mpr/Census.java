package org.thalweg.gridded.mpr;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.thalweg.model.CellMap;
import org.thalweg.model.Level;
import org.thalweg.model.Level.Band;

/** How many level-0 cells of each kind every level-1 cell holds. */
final class Census {

  /** The kinds that occur, in ascending order. Values are passed by position in this array. */
  final int[] kinds;

  private final Level level;
  private final List<Tally> tallies;

  /** Counts the classes of a map. */
  Census(Bands bands, CellMap classes) {
    this(bands.level, bands.each(band -> new Tally(band, band.wholes(classes))));
  }

  /** Counts pairs of a class and a cover, whose kind is {@code class * Cover.COUNT + cover}. */
  Census(Bands bands, CellMap classes, CellMap cover) {
    this(bands.level, bands.each(band -> new Tally(band, pairs(band, classes, cover))));
  }

  private Census(Level level, List<Tally> tallies) {
    this.level = level;
    this.tallies = tallies;
    BitSet occurring = new BitSet();
    for (Tally tally : tallies) {
      for (int kind : tally.kinds) {
        occurring.set(kind);
      }
    }
    kinds = occurring.stream().toArray();
  }

  private static int[] pairs(Band band, CellMap classes, CellMap cover) {
    int[] pairs = band.wholes(classes);
    int[] covers = band.wholes(cover);
    for (int at = 0; at < pairs.length; at++) {
      pairs[at] = pairs[at] * Cover.COUNT + covers[at];
    }
    return pairs;
  }

  /** Returns the class of each kind of pair. */
  int[] classes() {
    return Arrays.stream(kinds).map(kind -> kind / Cover.COUNT).toArray();
  }

  /** Returns the cover of each kind of pair. */
  int[] covers() {
    return Arrays.stream(kinds).map(kind -> kind % Cover.COUNT).toArray();
  }

  /** Returns each cell's arithmetic mean of a value of the kinds. */
  double[] mean(IntToDoubleFunction valueAt) {
    double[] values = new double[kinds[kinds.length - 1] + 1];
    for (int i = 0; i < kinds.length; i++) {
      values[kinds[i]] = valueAt.applyAsDouble(i);
    }
    double[] means = new double[level.size()];
    for (Tally tally : tallies) {
      for (int i = 0; i < tally.start.length - 1; i++) {
        means[tally.first + i] = tally.sum(i, values) / level.count(tally.first + i);
      }
    }
    return means;
  }

  Traced mean(Traced values) {
    return values.mappedTo(mean(values::at), this::shareOut);
  }

  /** Returns each cell's harmonic mean, which is zero if any of its values is. */
  Traced harmonicMean(Traced values) {
    return Traced.given(1).over(mean(Traced.given(1).over(values)));
  }

  /** Turns the derivatives by the cells' means into those by the kinds' values. */
  private double[] shareOut(double[] byMean) {
    double[] byKind = new double[kinds[kinds.length - 1] + 1];
    for (Tally tally : tallies) {
      for (int i = 0; i < tally.start.length - 1; i++) {
        double byFineCell = byMean[tally.first + i] / level.count(tally.first + i);
        for (int entry = tally.start[i]; entry < tally.start[i + 1]; entry++) {
          byKind[tally.kinds[entry]] += tally.counts[entry] * byFineCell;
        }
      }
    }
    return Arrays.stream(kinds).mapToDouble(kind -> byKind[kind]).toArray();
  }

  /** The counts of one band. A cell lists its kinds in the order in which they first occur. */
  private static final class Tally {
    private final int first;
    private final int[] start;
    private final int[] kinds;
    private final int[] counts;

    Tally(Band band, int[] kindAt) {
      int lowest = kindAt.length == 0 ? 0 : kindAt[0];
      int highest = lowest;
      for (int kind : kindAt) {
        lowest = Math.min(lowest, kind);
        highest = Math.max(highest, kind);
      }
      int[] latestEntry = new int[highest - lowest + 1];
      Arrays.fill(latestEntry, -1);
      int[] kindList = new int[kindAt.length];
      int[] countList = new int[kindAt.length];
      first = band.first();
      start = new int[band.size() + 1];
      int entries = 0;
      for (int i = 0; i < band.size(); i++) {
        for (int at = band.start()[i], end = band.start()[i + 1]; at < end; at++) {
          int own = kindAt[at] - lowest;
          if (latestEntry[own] < start[i]) {
            latestEntry[own] = entries;
            kindList[entries++] = kindAt[at];
          }
          countList[latestEntry[own]]++;
        }
        start[i + 1] = entries;
      }
      kinds = Arrays.copyOf(kindList, entries);
      counts = Arrays.copyOf(countList, entries);
    }

    double sum(int i, double[] values) {
      double sum = 0;
      for (int entry = start[i]; entry < start[i + 1]; entry++) {
        sum += counts[entry] * values[kinds[entry]];
      }
      return sum;
    }
  }
}
