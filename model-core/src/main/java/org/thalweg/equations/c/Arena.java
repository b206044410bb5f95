package org.thalweg.equations.c;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.code.LagLanes;

/**
 * One thread's native memory, into which a job is copied as {@code driver.h} reads it. Models keep
 * their state in Java's arrays, so they can change back ends between any two steps.
 *
 * <p>Each row is filled up to whole vectors with its last lane, which behaves as well as any.
 */
final class Arena {
  /** The doubles in a line of the processor's cache. */
  private static final int LINE = 8;

  private static final int HEADER_FIELDS = 6;
  private static final int STEPS_AT_ONCE = 8;

  private DoubleBuffer doubles = DoubleBuffer.allocate(0);
  private IntBuffer ints;
  private Pointer address;

  private int[] table = new int[0];
  private int fields;
  private int used;
  private int lanes;
  private int padded;
  private int stride;

  private int rows;
  private int firstOutputField;
  private int firstLagField;

  /** Copies a job in, and returns its address. */
  Pointer fill(Job job, Code.Ports ports, int width) {
    lanes = job.lanes;
    padded = roundUp(lanes, width);
    // An odd number of lines spreads the rows over all sets of the cache.
    stride = (roundUp(padded, LINE) / LINE | 1) * LINE;
    layOut(job);
    reserve();
    ints.put(0, table, 0, fields);
    if (job.repeats == null) {
      for (int run = 0; run < job.runs; run++) {
        ints.put(2 * table[4] + run, 1);
      }
    } else {
      ints.put(2 * table[4], job.repeats, 0, job.runs);
    }
    for (Code.RowPort load : ports.loads()) {
      put(rows + load.row() * stride, job.rows[load.row()], 1);
    }
    for (int k = 0; k < job.inputs.length; k++) {
      Job.Input input = job.inputs[k];
      int offset = table[HEADER_FIELDS + 3 * k];
      if (input.perLane == 0) {
        doubles.put(offset, input.values, 0, job.runs);
      } else {
        put(offset, input.values, input.perRun == 0 ? 1 : job.runs);
      }
    }
    for (int k = 0; k < job.outputs.length; k++) {
      putGroups(job.outputs[k], firstOutputField + 5 * k);
    }
    for (int k = 0; k < job.seeds.length; k++) {
      Job.Output seed = job.seeds[k];
      int field = firstOutputField + 5 * (job.outputs.length + k);
      putGroups(seed, field);
      if (seed.groupStart == null) {
        put(table[field], seed.values, job.steps);
      } else {
        doubles.put(table[field + 4], seed.values, 0, job.steps * seed.groups());
      }
    }
    for (int k = 0; k < job.lags.length; k++) {
      put(table[firstLagField + 3 * k], job.lags[k].weights(), job.lags[k].length());
      put(table[firstLagField + 3 * k + 1], job.lags[k].due(), job.lags[k].length());
    }
    return address;
  }

  private void putGroups(Job.Output series, int field) {
    if (series.groupStart != null) {
      ints.put(2 * table[field + 2], series.groupStart);
      doubles.put(table[field + 3], series.weights);
    }
  }

  private void layOut(Job job) {
    int series = job.outputs.length + job.seeds.length;
    int count = HEADER_FIELDS + 3 * job.inputs.length + 5 * series + 3 * job.lags.length;
    table = table.length < count ? Arrays.copyOf(table, count) : table;
    fields = 0;
    used = 0;
    take(count);
    int repeats = take(job.runs);
    rows = take(job.rows.length * stride);
    add(padded, stride, job.runs, job.steps, repeats, rows);
    for (Job.Input input : job.inputs) {
      int perRun = input.perRun == 0 ? 0 : input.perLane == 0 ? 1 : stride;
      add(take(perRun == 0 ? stride : perRun * job.runs), perRun, input.perLane);
    }
    firstOutputField = fields;
    int steps = roundUp(job.steps, STEPS_AT_ONCE);
    for (int k = 0; k < series; k++) {
      Job.Output output =
          k < job.outputs.length ? job.outputs[k] : job.seeds[k - job.outputs.length];
      int groups = output.groupStart == null ? 0 : output.groups();
      add(take(steps * stride), groups, take(groups + 1), take(lanes), take(steps * groups));
    }
    firstLagField = fields;
    for (LagLanes lag : job.lags) {
      add(take(lag.length() * stride), take(lag.length() * stride), lag.length());
    }
  }

  /** Copies out what the kernel has changed. */
  void drain(Job job, Code.Ports ports) {
    for (Code.RowPort store : ports.stores()) {
      get(rows + store.row() * stride, job.rows[store.row()], 1);
    }
    for (int k = 0; k < job.outputs.length; k++) {
      Job.Output output = job.outputs[k];
      int field = firstOutputField + 5 * k;
      if (output.groupStart == null) {
        get(table[field], output.values, job.steps);
      } else {
        doubles.get(table[field + 4], output.values, 0, job.steps * output.groups());
      }
    }
    for (int k = 0; k < job.lags.length; k++) {
      get(table[firstLagField + 3 * k + 1], job.lags[k].due(), job.lags[k].length());
    }
  }

  private void put(int offset, double[] values, int count) {
    for (int row = 0; row < count; row++) {
      int start = offset + row * stride;
      doubles.put(start, values, row * lanes, lanes);
      for (int lane = lanes; lane < padded; lane++) {
        doubles.put(start + lane, values[(row + 1) * lanes - 1]);
      }
    }
  }

  private void get(int offset, double[] into, int count) {
    for (int row = 0; row < count; row++) {
      doubles.get(offset + row * stride, into, row * lanes, lanes);
    }
  }

  private void add(int... values) {
    System.arraycopy(values, 0, table, fields, values.length);
    fields += values.length;
  }

  private int take(int count) {
    int offset = used;
    used = Math.addExact(used, roundUp(count, LINE));
    return offset;
  }

  private void reserve() {
    if (used > doubles.capacity()) {
      int line = LINE * Double.BYTES;
      int size = Math.multiplyExact(used + used / 4 + 2 * LINE, Double.BYTES);
      ByteBuffer bytes =
          ByteBuffer.allocateDirect(size).alignedSlice(line).order(ByteOrder.nativeOrder());
      doubles = bytes.asDoubleBuffer();
      ints = bytes.asIntBuffer();
      address = Native.getDirectBufferPointer(bytes);
    }
  }

  private static int roundUp(int count, int unit) {
    return (count + unit - 1) / unit * unit;
  }
}
