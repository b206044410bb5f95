package org.thalweg.io.netcdf;

import java.util.Arrays;
import java.util.List;

/**
 * How a variable's numbers are stored: CF 1.11, sections 2.5.1 and 8.1.
 *
 * @param fills the stored values that mean "missing"; NaN and the infinities always do
 * @param ordinary a stored number of smaller magnitude is neither a fill nor in need of wrapping
 * @param wrap what to add to a negative stored value if the integers are unsigned, else 0
 * @param quantum the difference between neighbouring values if they are scaled integers, else 0
 * @param least a stored value below this is missing, as is one above {@code most}
 */
public record Packing(
    double[] fills,
    double ordinary,
    double wrap,
    double scale,
    double offset,
    double quantum,
    double least,
    double most) {

  public static Packing of(NetcdfVariable variable) {
    NetcdfType type = variable.type();
    boolean unsigned =
        type.isInteger() && variable.text("_Unsigned").orElse("").equalsIgnoreCase("true");
    double wrap = unsigned ? Math.scalb(1.0, Byte.SIZE * type.bytes()) : 0;
    double scale = coefficient(variable, "scale_factor", 1);
    double offset = coefficient(variable, "add_offset", 0);
    if (scale == 0) {
      throw variable.fault("its scale_factor is 0", "correct or remove the attribute");
    }
    double quantum = type.isInteger() && scale != 1 ? Math.abs(scale) : 0;
    double[] fills = fills(variable, wrap);
    double ordinary = unsigned ? 0 : Double.POSITIVE_INFINITY;
    for (double fill : fills) {
      ordinary = Math.abs(fill) < ordinary ? Math.abs(fill) : ordinary;
    }
    double[] valid = valid(variable, wrap, scale, offset);
    boolean bounded = Double.isFinite(valid[0]) || Double.isFinite(valid[1]);
    return new Packing(
        fills, bounded ? 0 : ordinary, wrap, scale, offset, quantum, valid[0], valid[1]);
  }

  /** Returns the least and the greatest stored value that are valid. */
  private static double[] valid(NetcdfVariable variable, double wrap, double scale, double offset) {
    double[] range = variable.numbers("valid_range");
    String[] names =
        range.length == 2
            ? new String[] {"valid_range", "valid_range"}
            : new String[] {"valid_min", "valid_max"};
    double[] valid = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    // The range of an axis is often that of the file from which it was cut.
    for (int end = 0; end < 2 && !variable.dimensions().equals(List.of(variable.name())); end++) {
      double bound =
          range.length == 2 ? range[end] : variable.number(names[end]).orElse(Double.NaN);
      if (Double.isNaN(bound)) {
        continue;
      }
      // CF wants the bounds packed like the data; NOAA's reanalyses give them unpacked, as floats.
      if (variable.type().isInteger()
          && !variable.attributes().get(names[end]).type().isInteger()) {
        valid[scale < 0 ? 1 - end : end] = Math.rint((bound - offset) / scale);
      } else {
        valid[end] =
            variable.type() == NetcdfType.FLOAT ? (float) bound : bound < 0 ? bound + wrap : bound;
      }
    }
    return valid[0] < valid[1]
        ? valid
        : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }

  private static double coefficient(NetcdfVariable variable, String name, double absent) {
    if (!variable.attributes().containsKey(name)) {
      return absent;
    }
    double value = variable.number(name).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw variable.fault("its " + name + " is not a number", "correct or remove the attribute");
    }
    return value;
  }

  private static double[] fills(NetcdfVariable variable, double wrap) {
    double[] missing = variable.numbers("missing_value");
    double[] fills = Arrays.copyOf(missing, missing.length + 1);
    fills[missing.length] = variable.number("_FillValue").orElse(unwritten(variable.type(), wrap));
    for (int i = 0; i < fills.length; i++) {
      // The attribute is often a double although the data are floats.
      fills[i] = variable.type() == NetcdfType.FLOAT ? (float) fills[i] : fills[i];
      fills[i] += fills[i] < 0 ? wrap : 0;
    }
    return fills;
  }

  /** Returns what the library leaves where nothing was written. */
  private static double unwritten(NetcdfType type, double wrap) {
    return switch (type) {
      case SHORT -> wrap > 0 ? wrap - 1 : -Short.MAX_VALUE;
      case INT -> wrap > 0 ? wrap - 1 : -Integer.MAX_VALUE;
      case LONG -> wrap > 0 ? wrap : -0x1p63;
      case FLOAT, DOUBLE -> 0x1.ep122;
      case BYTE, TEXT -> Double.NaN;
    };
  }

  public boolean isPacked() {
    return scale != 1 || offset != 0;
  }

  /** Returns the value that a stored number stands for, or NaN if it is missing. */
  public double unpack(double stored) {
    double value = Math.abs(stored) < ordinary ? stored : screen(stored);
    return isPacked() ? value * scale + offset : value;
  }

  private double screen(double stored) {
    double value = stored < 0 ? stored + wrap : stored;
    for (double fill : fills) {
      if (value == fill) {
        return Double.NaN;
      }
    }
    return Double.isInfinite(value) || value < least || value > most ? Double.NaN : value;
  }

  /** Unpacks values in place and returns them. */
  public double[] unpack(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = unpack(values[i]);
    }
    return values;
  }
}
