package org.thalweg.gridded.mpr;

import java.util.Arrays;
import org.thalweg.gridded.Preparation;
import org.thalweg.model.CellMap;

/**
 * The rank of each slope among the basin's. Slopes are counted into narrow bins, and only those of
 * a bin that holds different ones are kept and sorted, which in a map of short decimals are few.
 */
final class SlopeRanks {
  /** The bins divide 2 to the power of this many octaves, and the outer two take the rest. */
  private static final int OCTAVES_LOG = 4;

  private static final long LOWEST_BITS = Double.doubleToLongBits(0x1p-7);
  private static final int MANTISSA_BITS = 52;
  private static final int MOST_BINS_LOG = 20;

  /** So many bins are kept in one array, and sorted as one task. */
  private static final int SHELF_LOG = 8;

  private final int bins;
  private final int shift;

  /** The number of slopes in the bins before each, and at the end that of all. */
  private final int[] before;

  /** The same for the slopes that are kept. */
  private final int[] keptBefore;

  private final double[][] shelves;

  /** Ranks slopes, which must be above 0. */
  SlopeRanks(CellMap slopes, Preparation preparation) {
    int sizeLog = Integer.SIZE - Integer.numberOfLeadingZeros(slopes.size());
    int binsLog = Math.max(SHELF_LOG, Math.min(sizeLog - 3, MOST_BINS_LOG));
    bins = 1 << binsLog;
    shift = MANTISSA_BITS + OCTAVES_LOG - binsLog;
    before = new int[bins + 1];
    keptBefore = new int[bins + 1];
    count(slopes);
    shelves = new double[bins >> SHELF_LOG][];
    for (int shelf = 0; shelf < shelves.length; shelf++) {
      shelves[shelf] =
          new double[keptBefore[(shelf + 1) << SHELF_LOG] - keptBefore[shelf << SHELF_LOG]];
    }
    if (keptBefore[bins] > 0) {
      keep(slopes);
      preparation.each(shelves.length, this::sort);
    }
  }

  private int bin(double slope) {
    long bin = (Double.doubleToRawLongBits(slope) - LOWEST_BITS) >> shift;
    return bin < 0 ? 0 : bin < bins ? (int) bin : bins - 1;
  }

  private void count(CellMap slopes) {
    double[] latest = new double[bins];
    boolean[] mixed = new boolean[bins];
    for (int cell = 0; cell < slopes.size(); cell++) {
      double slope = slopes.get(cell);
      int bin = bin(slope);
      mixed[bin] |= before[bin + 1]++ > 0 && latest[bin] != slope;
      latest[bin] = slope;
    }
    for (int bin = 0; bin < bins; bin++) {
      keptBefore[bin + 1] = keptBefore[bin] + (mixed[bin] ? before[bin + 1] : 0);
      before[bin + 1] += before[bin];
    }
  }

  private void keep(CellMap slopes) {
    int[] next = keptBefore.clone();
    for (int cell = 0; cell < slopes.size(); cell++) {
      double slope = slopes.get(cell);
      int bin = bin(slope);
      if (next[bin] < keptBefore[bin + 1]) {
        shelves[bin >> SHELF_LOG][next[bin]++ - shelfStart(bin)] = slope;
      }
    }
  }

  private int shelfStart(int bin) {
    return keptBefore[bin >> SHELF_LOG << SHELF_LOG];
  }

  private double[] sort(int shelf) {
    int offset = keptBefore[shelf << SHELF_LOG];
    for (int bin = shelf << SHELF_LOG; bin < (shelf + 1) << SHELF_LOG; bin++) {
      Arrays.sort(shelves[shelf], keptBefore[bin] - offset, keptBefore[bin + 1] - offset);
    }
    return shelves[shelf];
  }

  /** Returns the number of slopes. */
  int size() {
    return before[bins];
  }

  /** Returns how many of the basin's slopes are at most one of them. */
  int rank(double slope) {
    int bin = bin(slope);
    double[] sorted = shelves[bin >> SHELF_LOG];
    int low = keptBefore[bin] - shelfStart(bin);
    int end = keptBefore[bin + 1] - shelfStart(bin);
    for (int high = end; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= slope) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return before[bin + 1] - (end - low);
  }
}
