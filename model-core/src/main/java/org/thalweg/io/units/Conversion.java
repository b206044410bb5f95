package org.thalweg.io.units;

/** The change of a value from one unit to another: multiply by the scale, then add the offset. */
public record Conversion(double scale, double offset) {
  public static final Conversion IDENTITY = new Conversion(1, 0);

  public boolean isIdentity() {
    return scale == 1 && offset == 0;
  }

  /** Converts a value. The identity keeps every bit, the sign of zero included. */
  public double apply(double value) {
    return offset == 0 ? value * scale : value * scale + offset;
  }

  /** Converts a value back. */
  public double undo(double value) {
    return (value - offset) / scale;
  }
}
