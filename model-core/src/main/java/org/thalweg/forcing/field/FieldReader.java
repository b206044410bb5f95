package org.thalweg.forcing.field;

/**
 * Reads the records of a {@link FieldSource}, by one thread at a time. Any order will do, and
 * rising order is fast. No file stays open between calls, so there is nothing to close.
 */
public interface FieldReader {

  /**
   * Reads one record in the units of its {@link org.thalweg.model.Weather}; water is a depth over
   * the record.
   *
   * @param record counted from 0 at the start of the period
   * @param cells takes a value for each active cell of the grid
   * @throws org.thalweg.model.InputException if a value is missing or impossible
   */
  void read(int record, double[] cells);
}
