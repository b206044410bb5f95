package org.thalweg.io.netcdf;

/** How values are stored. Unsigned integers count as the signed type of the same width. */
public enum NetcdfType {
  BYTE(1),
  SHORT(2),
  INT(4),
  LONG(8),
  FLOAT(4),
  DOUBLE(8),
  /** Characters, strings and user-defined types, none of which can be read as numbers. */
  TEXT(1);

  private final int bytes;

  NetcdfType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the width of one value. */
  public int bytes() {
    return bytes;
  }

  public boolean isInteger() {
    return this == BYTE || this == SHORT || this == INT || this == LONG;
  }
}
