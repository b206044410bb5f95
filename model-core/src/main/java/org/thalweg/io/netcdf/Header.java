package org.thalweg.io.netcdf;

import java.util.List;
import java.util.Map;

/** What the root group of a file declares, in the file's order. */
public record Header(
    List<Dimension> dimensions, List<Declaration> variables, Map<String, Attribute> attributes) {

  /** A dimension. An unlimited one has length 0 in a file that is still to be written. */
  public record Dimension(String name, int length, boolean unlimited) {}

  /**
   * A variable.
   *
   * @param chunk the shape of its chunks; empty if it is not stored in chunks
   */
  public record Declaration(
      String name,
      NetcdfType type,
      List<Dimension> dimensions,
      int[] chunk,
      Map<String, Attribute> attributes) {

    public int[] shape() {
      int[] shape = new int[dimensions.size()];
      for (int i = 0; i < shape.length; i++) {
        shape[i] = dimensions.get(i).length();
      }
      return shape;
    }
  }

  /** An attribute: text if its type is {@link NetcdfType#TEXT}, and numbers otherwise. */
  public record Attribute(NetcdfType type, String text, double[] numbers) {

    public static Attribute of(String text) {
      return new Attribute(NetcdfType.TEXT, text, new double[0]);
    }

    public static Attribute of(NetcdfType type, double... numbers) {
      return new Attribute(type, "", numbers);
    }
  }
}
