package org.thalweg.forcing.field;

import org.thalweg.forcing.field.geometry.PlacedVariable;

/** Reads records of any parts, keeping the last block. It is used by one thread at a time. */
public final class Cursor {
  private PlacedVariable.Block block;

  /** Reads a record in the file's units, with NaN for what is missing. */
  public void read(PlacedVariable part, int record, double[] cells) {
    if (block == null || !block.holds(part, record)) {
      PlacedVariable.Block spent = block;
      block = null; // If the read fails, its memory is half overwritten.
      block = part.blockAround(record, spent);
    }
    block.extract(record, cells);
  }
}
