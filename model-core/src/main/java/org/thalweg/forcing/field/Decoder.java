package org.thalweg.forcing.field;

import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.Log;
import org.thalweg.io.units.Conversion;
import org.thalweg.model.Weather;

/** Turns a stack's records into the model's units, without judging them. One thread uses it. */
final class Decoder {
  /** A negative depth smaller than this is rounding noise [mm]. */
  private static final double NOISE = 1e-3;

  private final FieldRequest request;
  private final Stack stack;
  private final Map<Optional<String>, Conversion> conversions;
  private final FieldReader stored;

  /** The running total at the end of record {@link #totalRecord}. */
  private final double[] total;

  private int totalRecord = -1;
  private boolean raised;
  private long filled;

  /**
   * Makes a decoder.
   *
   * @param conversions by the units that files state
   * @param stored a reader of the stack
   */
  Decoder(
      FieldRequest request,
      Stack stack,
      Map<Optional<String>, Conversion> conversions,
      FieldReader stored) {
    this.request = request;
    this.stack = stack;
    this.conversions = conversions;
    this.stored = stored;
    this.total = new double[request.runningTotals() ? request.grid().size() : 0];
  }

  /** Reads a record, with NaN for what is missing and is not filled. */
  void read(int record, double[] cells) {
    decode(record, cells);
    if (request.fill().isPresent()
        && IntStream.range(0, request.grid().size()).anyMatch(cell -> Double.isNaN(cells[cell]))) {
      fill(request.fill().get(), record, cells);
    }
  }

  /** Reports what was done to the records that were read. */
  void report(Log log) {
    if (raised) {
      log.note("slightly negative values are taken as 0");
    }
    if (filled > 0) {
      log.warn(
          request.fill().orElseThrow().report(filled) + ", counting each of the model's cells");
    }
  }

  private void decode(int record, double[] cells) {
    if (request.runningTotals()) {
      readIncrement(record, cells);
    } else {
      convert(record, cells);
    }
    double tolerance = request.kind().isDepth() ? tolerance(record) : 0;
    for (int cell = 0, size = request.grid().size(); tolerance > 0 && cell < size; cell++) {
      if (cells[cell] < 0 && cells[cell] >= -tolerance) {
        cells[cell] = 0;
        raised = true;
      }
    }
  }

  private Conversion conversion(int record) {
    return conversions.get(stack.units(record));
  }

  private void convert(int record, double[] cells) {
    stored.read(record, cells);
    Conversion conversion = conversion(record);
    for (int cell = 0; !conversion.isIdentity() && cell < request.grid().size(); cell++) {
      cells[cell] = conversion.apply(cells[cell]);
    }
  }

  private void readIncrement(int record, double[] cells) {
    boolean restarts = request.at(record, stack.seconds()).toLocalTime().equals(LocalTime.MIDNIGHT);
    if (!restarts && totalRecord != record - 1) {
      totalRecord = -1;
      convert(record - 1, total);
    }
    convert(record, cells);
    for (int cell = 0; cell < total.length; cell++) {
      double before = restarts ? 0 : total[cell];
      total[cell] = cells[cell];
      cells[cell] -= before;
    }
    totalRecord = record;
  }

  /** Returns how far below 0 a depth may lie and still mean 0. */
  private double tolerance(int record) {
    double scale = conversion(record).scale();
    if (scale < 0 && request.kind() == Weather.POTENTIAL_EVAPOTRANSPIRATION) {
      // A flux that counts downwards includes dew, which the models do not have.
      return 5;
    }
    double quantum = stack.quantum(record) * Math.abs(scale);
    // With mHM's bounds switched off, values are used exactly as they stand.
    return quantum > 0 || request.boundsAreErrors() ? Math.max(NOISE, 2 * quantum) : 0;
  }

  private void fill(Fill fill, int record, double[] cells) {
    Edge before = edge(record, -1, cells, fill.longest());
    Edge after = edge(record, 1, cells, fill.longest());
    for (int cell = 0; cell < request.grid().size(); cell++) {
      if (Double.isNaN(cells[cell])) {
        int position = before.gap[cell] + 1;
        double value =
            fill.at(before.values[cell], after.values[cell], position, position + after.gap[cell]);
        cells[cell] =
            fill.method() == Fill.Method.CONSTANT ? conversion(record).apply(value) : value;
        filled += Double.isNaN(value) ? 0 : 1;
      }
    }
  }

  /**
   * One side of each cell's gap.
   *
   * @param values NaN if the period, or the search, ends first
   * @param gap the missing records on that side
   */
  private record Edge(double[] values, int[] gap) {}

  private Edge edge(int record, int direction, double[] cells, int longest) {
    Edge edge = new Edge(cells.clone(), new int[cells.length]);
    double[] next = new double[cells.length];
    boolean open = true;
    for (int other = record + direction;
        open && other >= 0 && other < stack.size() && Math.abs(other - record) <= longest;
        other += direction) {
      decode(other, next);
      open = false;
      for (int cell = 0; cell < request.grid().size(); cell++) {
        if (Double.isNaN(edge.values[cell])) {
          edge.values[cell] = next[cell];
          edge.gap[cell] += Double.isNaN(next[cell]) ? 1 : 0;
          open |= Double.isNaN(next[cell]);
        }
      }
    }
    return edge;
  }
}
