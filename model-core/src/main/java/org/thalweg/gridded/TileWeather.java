package org.thalweg.gridded;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.thalweg.forcing.Correction;
import org.thalweg.model.Block;

/**
 * The weather on a tile's lanes. It is worked out again only when the record or its phase changes.
 */
final class TileWeather {
  private final Forcing forcing;
  private final int[] cells;
  private final double[][] records;
  private final double[][] values;
  private final int[] recordHeld;
  private final int[] phaseHeld;

  /** {@code [input][lane]} for the inputs that are corrected, and null for the others. */
  private final double[][] scales;

  private final double[][] shifts;

  TileWeather(Forcing forcing, int[] cells) {
    this.forcing = forcing;
    this.cells = cells;
    records = new double[forcing.inputs()][cells.length];
    values = new double[forcing.inputs()][cells.length];
    recordHeld = new int[forcing.inputs()];
    phaseHeld = new int[forcing.inputs()];
    Arrays.fill(recordHeld, -1);
    scales = new double[forcing.inputs()][];
    shifts = new double[forcing.inputs()][];
  }

  /** Takes up the corrections that a block's weather gets, from each lane's parameter vector. */
  void correct(IntFunction<double[]> parameters) {
    for (int input = 0; input < values.length; input++) {
      Correction correction = forcing.reader(input).feed().correction();
      if (!correction.isNone()) {
        scales[input] = new double[cells.length];
        shifts[input] = new double[cells.length];
        Arrays.setAll(scales[input], lane -> correction.scale(parameters.apply(lane), cells[lane]));
        Arrays.setAll(shifts[input], lane -> correction.shift(parameters.apply(lane), cells[lane]));
      }
    }
  }

  /** Returns {@code [input][lane]} for a step that the forcing has loaded. */
  double[][] at(int step) {
    for (int input = 0; input < values.length; input++) {
      prepare(input, step);
    }
    return values;
  }

  /** Divides a block's steps into runs, and gives it their weather. */
  void fill(Block block) {
    if (block.repeats.length < block.steps) {
      block.repeats = new int[block.steps];
    }
    block.runs = 0;
    for (int done = 0; done < block.steps; done += block.repeats[block.runs++]) {
      block.repeats[block.runs] =
          Math.min(forcing.runFrom(block.firstStep + done), block.steps - done);
    }
    if (block.weather.length != values.length
        || (values.length > 0 && block.weather[0].length < block.runs * cells.length)) {
      block.weather = new double[values.length][block.runs * cells.length * 9 / 8];
    }
    for (int input = 0; input < values.length; input++) {
      int step = block.firstStep;
      for (int run = 0; run < block.runs; step += block.repeats[run++]) {
        System.arraycopy(
            prepare(input, step), 0, block.weather[input], run * cells.length, cells.length);
        for (int lane = 0; scales[input] != null && lane < cells.length; lane++) {
          block.weather[input][run * cells.length + lane] =
              values[input][lane] * scales[input][lane] + shifts[input][lane];
        }
      }
    }
  }

  /** Adds to the cotangents of an input's scales and shifts, from that of a block's weather. */
  void pullBack(Block block, int input, double[] cotangent, double[] byScale, double[] byShift) {
    int step = block.firstStep;
    for (int run = 0; run < block.runs; step += block.repeats[run++]) {
      double[] given = prepare(input, step);
      for (int lane = 0; lane < cells.length; lane++) {
        byScale[lane] += cotangent[run * cells.length + lane] * given[lane];
        byShift[lane] += cotangent[run * cells.length + lane];
      }
    }
  }

  double[] prepare(int input, int step) {
    FeedReader reader = forcing.reader(input);
    Feed feed = reader.feed();
    if (recordHeld[input] != reader.record(step)) {
      gather(feed.remap(), reader.values(step), records[input]);
      recordHeld[input] = reader.record(step);
      phaseHeld[input] = -1;
    }
    int month = forcing.month(step);
    int hour = forcing.hour(step);
    int phase = feed.cycle().phase(month, hour);
    if (phaseHeld[input] != phase) {
      feed.cycle().apply(month, hour, cells, records[input], values[input]);
      phaseHeld[input] = phase;
    }
    double[] override = forcing.override(input);
    if (override != null) {
      overlay(override, values[input]);
      phaseHeld[input] = -1;
    }
    return values[input];
  }

  private void gather(Remap remap, double[] source, double[] into) {
    for (int lane = 0; lane < into.length; lane++) {
      into[lane] = remap.valueAt(source, cells[lane]);
    }
  }

  private void overlay(double[] override, double[] into) {
    for (int lane = 0; lane < into.length; lane++) {
      if (!Double.isNaN(override[cells[lane]])) {
        into[lane] = override[cells[lane]];
      }
    }
  }
}
