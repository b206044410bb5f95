package org.thalweg.gridded.mpr;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.thalweg.gridded.Groups;
import org.thalweg.model.Level;

/** How many level-0 cells of each kind every level-1 cell holds. */
final class Census {

  /** The kinds that occur, in ascending order. Values are passed by position in this array. */
  final int[] kinds;

  private final Level level;
  private final int[] start;
  private final int[] entryKind;
  private final int[] entryCount;

  /** Counts cells whose kinds are numbered below {@code limit}. */
  Census(Level level, int limit, IntUnaryOperator kindOf) {
    this.level = level;
    int size = level.fine().size();
    int[] kind = new int[size];
    BitSet occurring = new BitSet(limit);
    for (int cell = 0; cell < size; cell++) {
      kind[cell] = kindOf.applyAsInt(cell);
      occurring.set(kind[cell]);
    }
    kinds = occurring.stream().toArray();
    int[] position = new int[limit];
    for (int i = 0; i < kinds.length; i++) {
      position[kinds[i]] = i;
    }
    Groups groups = Groups.of(size, level.size(), level::cellOf);
    int[] latestEntry = new int[kinds.length];
    Arrays.fill(latestEntry, -1);
    int[] kindList = new int[size];
    int[] countList = new int[size];
    start = new int[level.size() + 1];
    int entries = 0;
    for (int cell = 0; cell < level.size(); cell++) {
      for (int at = groups.start()[cell]; at < groups.start()[cell + 1]; at++) {
        int own = position[kind[groups.members()[at]]];
        if (latestEntry[own] < start[cell]) {
          latestEntry[own] = entries;
          kindList[entries++] = own;
        }
        countList[latestEntry[own]]++;
      }
      start[cell + 1] = entries;
    }
    entryKind = Arrays.copyOf(kindList, entries);
    entryCount = Arrays.copyOf(countList, entries);
  }

  /** Returns each cell's arithmetic mean of a value of the kinds. */
  double[] mean(IntToDoubleFunction valueAt) {
    double[] values = new double[kinds.length];
    Arrays.setAll(values, valueAt);
    double[] means = new double[level.size()];
    for (int cell = 0; cell < means.length; cell++) {
      double sum = 0;
      for (int entry = start[cell]; entry < start[cell + 1]; entry++) {
        sum += entryCount[entry] * values[entryKind[entry]];
      }
      means[cell] = sum / level.count(cell);
    }
    return means;
  }

  /** Returns each cell's harmonic mean, which is zero if any of its values is. */
  double[] harmonicMean(IntToDoubleFunction valueAt) {
    double[] means = mean(kind -> 1 / valueAt.applyAsDouble(kind));
    Arrays.setAll(means, cell -> 1 / means[cell]);
    return means;
  }
}
