package org.thalweg.forcing.field;

import org.thalweg.model.Weather;

/** Joins several records into one, or splits one into several. */
final class Resampler implements FieldReader {
  private final FieldReader source;
  private final Weather kind;
  private final int joined;
  private final int pieces;
  private final double[] next;

  Resampler(FieldReader source, Weather kind, int cells, int fromSeconds, int toSeconds) {
    this.source = source;
    this.kind = kind;
    this.joined = Math.max(1, toSeconds / fromSeconds);
    this.pieces = Math.max(1, fromSeconds / toSeconds);
    this.next = new double[cells];
  }

  @Override
  public void read(int record, double[] cells) {
    int first = record / pieces * joined;
    source.read(first, cells);
    for (int offset = 1; offset < joined; offset++) {
      source.read(first + offset, next);
      for (int cell = 0; cell < next.length; cell++) {
        cells[cell] =
            switch (kind) {
              case MINIMUM_TEMPERATURE -> Math.min(cells[cell], next[cell]);
              case MAXIMUM_TEMPERATURE -> Math.max(cells[cell], next[cell]);
              default -> cells[cell] + next[cell];
            };
      }
    }
    boolean extreme = kind == Weather.MINIMUM_TEMPERATURE || kind == Weather.MAXIMUM_TEMPERATURE;
    int divisor = kind.isDepth() ? pieces : extreme ? 1 : joined;
    for (int cell = 0; cell < next.length; cell++) {
      cells[cell] /= divisor;
    }
  }
}
