package org.thalweg.forcing.field;

import java.time.LocalTime;
import org.thalweg.io.units.Conversion;
import org.thalweg.model.Weather;

/** Turns a stack's records into the model's units, without judging them. One thread uses it. */
final class Decoder {
  /** A negative depth smaller than this is rounding noise [mm]. */
  private static final double NOISE = 1e-3;

  private final FieldRequest request;
  private final Stack stack;
  private final Conversion[] conversions;
  private final Cursor cursor;

  /** The running total at the end of record {@link #totalRecord}. */
  private final double[] total;

  private int totalRecord = -1;

  Decoder(FieldRequest request, Stack stack, Conversion[] conversions, Cursor cursor) {
    this.request = request;
    this.stack = stack;
    this.conversions = conversions;
    this.cursor = cursor;
    this.total = new double[request.runningTotals() ? request.grid().size() : 0];
  }

  /** Reads a record, with NaN for what is missing, and tells whether any value was raised to 0. */
  boolean read(int record, double[] cells) {
    if (request.runningTotals()) {
      readIncrement(record, cells);
    } else {
      convert(record, cells);
    }
    double tolerance = request.kind().isDepth() ? tolerance(record) : 0;
    boolean raised = false;
    for (int cell = 0; tolerance > 0 && cell < request.grid().size(); cell++) {
      if (cells[cell] < 0 && cells[cell] >= -tolerance) {
        cells[cell] = 0;
        raised = true;
      }
    }
    return raised;
  }

  private void convert(int record, double[] cells) {
    stack.read(cursor, record, cells);
    Conversion conversion = conversions[stack.index().file(record)];
    for (int cell = 0; !conversion.isIdentity() && cell < request.grid().size(); cell++) {
      cells[cell] = conversion.apply(cells[cell]);
    }
  }

  private void readIncrement(int record, double[] cells) {
    boolean restarts = stack.index().at(record).toLocalTime().equals(LocalTime.MIDNIGHT);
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
    double scale = conversions[stack.index().file(record)].scale();
    if (scale < 0 && request.kind() == Weather.POTENTIAL_EVAPOTRANSPIRATION) {
      // A flux that counts downwards includes dew, which the models do not have.
      return 5;
    }
    double quantum = stack.part(record).packing().quantum() * Math.abs(scale);
    // With mHM's bounds switched off, values are used exactly as they stand.
    return quantum > 0 || request.boundsAreErrors() ? Math.max(NOISE, 2 * quantum) : 0;
  }
}
