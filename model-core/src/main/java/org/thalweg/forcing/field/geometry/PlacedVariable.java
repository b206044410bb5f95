package org.thalweg.forcing.field.geometry;

import java.nio.file.Path;
import java.util.Arrays;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;

/** One variable of one file, placed on the model's cells. It holds no file open. */
public final class PlacedVariable {
  /** What a block holds when the file's chunks leave the choice free. */
  private static final long USUAL_BLOCK_BYTES = 4 << 20;

  /** What a block may hold in order to span a whole chunk. */
  private static final long LARGEST_BLOCK_BYTES = 64 << 20;

  private final Path path;
  private final String variable;
  private final int[] shape;
  private final Dimensions layout;
  private final Packing packing;
  private final Footprint footprint;
  private final int[] origin;
  private final int[] count;
  private final int versions;
  private final long windowCells;

  public PlacedVariable(NetcdfVariable data, Dimensions layout, Footprint footprint) {
    this.path = data.path();
    this.variable = data.name();
    this.shape = data.shape();
    this.layout = layout;
    this.packing = Packing.of(data);
    this.footprint = footprint;
    this.origin = new int[layout.rank()];
    this.count = new int[layout.rank()];
    Arrays.fill(count, 1);
    if (layout.member() > 0) {
      origin[Dimensions.membersOf(data)] = layout.member();
    }
    this.versions = Dimensions.versionsOf(data);
    if (versions >= 0) {
      count[versions] = shape[versions];
    }
    this.windowCells =
        (versions < 0 ? 1 : count[versions])
            * span(layout.slow().dimension(), footprint.slow())
            * span(layout.fast().dimension(), footprint.fast());
  }

  /** Narrows the window along one dimension to the indices in use, and returns its length. */
  private long span(int dimension, int[] indices) {
    int least = indices.length == 0 ? 0 : indices[0];
    int most = least;
    for (int index : indices) {
      least = Math.min(least, index);
      most = Math.max(most, index);
    }
    origin[dimension] = least;
    count[dimension] = most - least + 1;
    return count[dimension];
  }

  public Path path() {
    return path;
  }

  public Packing packing() {
    return packing;
  }

  public int records() {
    return layout.time() < 0 ? 1 : shape[layout.time()];
  }

  /** Returns how many blocks one chunk of the file is cut into, and so how often it is decoded. */
  public int blocksPerChunk() {
    return ceilingRatio(chunkRecords(), recordsIn(LARGEST_BLOCK_BYTES));
  }

  private int chunkRecords() {
    return Math.min(layout.chunkRecords(), records());
  }

  private int recordsIn(long bytes) {
    return (int) Math.max(1, bytes / Double.BYTES / windowCells);
  }

  private static int ceilingRatio(int dividend, int divisor) {
    return (dividend - 1) / divisor + 1;
  }

  /** Reads one record from a file that is open already. */
  public double[] read(NetcdfVariable data, int record) {
    double[] cells = new double[footprint.cells()];
    new Block(data, record, 1, new double[0]).extract(record, cells);
    return cells;
  }

  /**
   * Reads the block around a record: whole chunks, or an equal share of one that is too large.
   *
   * @param spent a block whose memory may be used again, or null
   */
  public Block blockAround(int record, Block spent) {
    int chunk = chunkRecords();
    int group = chunk * Math.max(1, recordsIn(USUAL_BLOCK_BYTES) / chunk);
    int length = ceilingRatio(group, blocksPerChunk());
    int groupStart = record / group * group;
    int first = groupStart + (record - groupStart) / length * length;
    int end = Math.min(records(), Math.min(first + length, groupStart + group));
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(variable);
      if (data.shape().length != shape.length) {
        throw data.fault("the file has been replaced since the run began", "start the run again");
      }
      return new Block(data, first, end - first, spent == null ? new double[0] : spent.stored);
    }
  }

  /** Consecutive records of the window, as they are stored. */
  public final class Block {
    private final int first;
    private final int length;
    private final double[] stored;
    private final int[] strides = new int[layout.rank()];

    private Block(NetcdfVariable data, int first, int length, double[] spare) {
      this.first = first;
      this.length = length;
      int[] from = origin.clone();
      int[] size = count.clone();
      if (layout.time() >= 0) {
        from[layout.time()] = first;
        size[layout.time()] = length;
      }
      if (spare.length >= windowCells * length) {
        stored = spare;
        data.read(from, size, stored);
      } else {
        stored = data.read(from, size);
      }
      for (int dimension = size.length - 1, stride = 1; dimension >= 0; dimension--) {
        strides[dimension] = stride;
        stride *= size[dimension];
      }
      if (versions >= 0) {
        mergeVersions(strides[versions], size[versions]);
      }
    }

    /** Puts the values of later versions in the gaps of the first. */
    private void mergeVersions(int stride, int held) {
      for (int at = 0; at < windowCells * length; at++) {
        int lead = at - at / stride % held * stride;
        if (at != lead && Double.isNaN(packing.unpack(stored[lead]))) {
          stored[lead] = stored[at];
        }
      }
    }

    public boolean holds(PlacedVariable part, int record) {
      return part == PlacedVariable.this && record >= first && record < first + length;
    }

    /** Unpacks a record onto the model's cells, with NaN where any of a cell's terms is missing. */
    public void extract(int record, double[] cells) {
      int slowStride = strides[layout.slow().dimension()];
      int fastStride = strides[layout.fast().dimension()];
      int base =
          (layout.time() < 0 ? 0 : (record - first) * strides[layout.time()])
              - origin[layout.slow().dimension()] * slowStride
              - origin[layout.fast().dimension()] * fastStride;
      int[] starts = footprint.starts();
      int[] slow = footprint.slow();
      int[] fast = footprint.fast();
      double[] weights = footprint.weights();
      for (int cell = 0; cell < starts.length - 1; cell++) {
        int term = starts[cell];
        double lead =
            packing.unpack(stored[base + slow[term] * slowStride + fast[term] * fastStride]);
        // Weighing the differences from one term keeps a uniform field exactly uniform.
        double sum = lead;
        for (term++; term < starts[cell + 1]; term++) {
          double value =
              packing.unpack(stored[base + slow[term] * slowStride + fast[term] * fastStride]);
          sum += weights[term] * (value - lead);
        }
        cells[cell] = sum;
      }
    }
  }
}
