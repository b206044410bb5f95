package org.thalweg.io.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;

/**
 * Writes a NetCDF file, by one thread at a time. Definitions come first; the first write ends them.
 * Every value of every variable must be written.
 */
public final class NetcdfWriter implements AutoCloseable {
  /** The attributes that CF wants in the type of their variable. */
  private static final Set<String> TYPED_AS_DATA =
      Set.of("_FillValue", "missing_value", "valid_min", "valid_max");

  private final Path path;
  private final int deflateLevel;
  private final Map<String, Dimension> dimensions = new LinkedHashMap<>();
  private final Map<String, Declaration> variables = new LinkedHashMap<>();
  private final Map<String, Attribute> attributes = new LinkedHashMap<>();
  private NetcdfBackend.Sink sink;
  private boolean defining = true;

  private NetcdfWriter(Path path, int deflateLevel) {
    this.path = path;
    this.deflateLevel = deflateLevel;
  }

  /**
   * Starts a file, which replaces any that is there.
   *
   * @param deflateLevel 1 to 9 for compressed NetCDF-4 if {@link #canCompress()}; otherwise, and
   *     for 0, the format is 64-bit offset
   */
  public static NetcdfWriter create(Path path, int deflateLevel) {
    if (deflateLevel < 0 || deflateLevel > 9) {
      throw new IllegalArgumentException("the deflate level must be 0 to 9, not " + deflateLevel);
    }
    return new NetcdfWriter(path, deflateLevel);
  }

  /** Tells whether netCDF-C is there to write compressed files. Asking loads it. */
  public static boolean canCompress() {
    return NativeBackend.find().isPresent();
  }

  /** Defines a dimension of fixed length. */
  public NetcdfWriter dimension(String name, int length) {
    if (length < 1) {
      throw new IllegalArgumentException("dimension '" + name + "' has length " + length);
    }
    define(dimensions, name, new Dimension(name, length, false));
    return this;
  }

  /** Defines the one dimension that grows as records are written. */
  public NetcdfWriter unlimited(String name) {
    define(dimensions, name, new Dimension(name, 0, true));
    return this;
  }

  /** Defines a variable over dimensions that are defined already, the slowest first. */
  public Var variable(String name, NetcdfType type, String... dimensionNames) {
    if (type == NetcdfType.LONG || type == NetcdfType.TEXT) {
      throw new IllegalArgumentException("variables of type " + type + " cannot be written");
    }
    List<Dimension> own = new ArrayList<>();
    for (String dimension : dimensionNames) {
      if (!dimensions.containsKey(dimension)) {
        throw new IllegalArgumentException("there is no dimension '" + dimension + "'");
      }
      own.add(dimensions.get(dimension));
    }
    Declaration declaration = new Declaration(name, type, own, new int[0], new LinkedHashMap<>());
    define(variables, name, declaration);
    return new Var(declaration);
  }

  /** Sets a global attribute. */
  public NetcdfWriter attribute(String name, String text) {
    define(attributes, name, Attribute.of(text));
    return this;
  }

  /** Sets a global attribute. */
  public NetcdfWriter attribute(String name, double number) {
    define(attributes, name, Attribute.of(NetcdfType.DOUBLE, number));
    return this;
  }

  /** Sets a global attribute. */
  public NetcdfWriter attribute(String name, int number) {
    define(attributes, name, Attribute.of(NetcdfType.INT, number));
    return this;
  }

  private <T> void define(Map<String, T> definitions, String name, T definition) {
    if (!defining) {
      throw new IllegalStateException("'" + name + "' is defined after the first write");
    }
    if (definitions.putIfAbsent(name, definition) != null) {
      throw new IllegalArgumentException("'" + name + "' is defined twice");
    }
  }

  private NetcdfBackend.Sink sink() throws IOException {
    if (defining) {
      defining = false;
      Header header =
          new Header(List.copyOf(dimensions.values()), List.copyOf(variables.values()), attributes);
      sink =
          deflateLevel > 0 && canCompress()
              ? NativeBackend.find().orElseThrow().create(path, header, deflateLevel)
              : new JavaSink(path, header);
    }
    if (sink == null) {
      throw new IOException(path + " is not open for writing");
    }
    return sink;
  }

  @Override
  public void close() throws IOException {
    if (defining || sink != null) {
      NetcdfBackend.Sink open = sink();
      sink = null;
      open.close();
    }
  }

  /** A variable of the file being written. In its values the last index runs fastest. */
  public final class Var {
    private final Declaration declaration;

    private Var(Declaration declaration) {
      this.declaration = declaration;
    }

    /** Sets an attribute. */
    public Var attribute(String name, String text) {
      define(declaration.attributes(), name, Attribute.of(text));
      return this;
    }

    /** Sets an attribute: in the variable's type if it is a fill or a limit, else as a double. */
    public Var attribute(String name, double... numbers) {
      NetcdfType type = TYPED_AS_DATA.contains(name) ? declaration.type() : NetcdfType.DOUBLE;
      define(declaration.attributes(), name, Attribute.of(type, numbers));
      return this;
    }

    /** Writes all values; along an unlimited dimension, as many records as they make. */
    public void write(double[] values) throws IOException {
      int[] count = declaration.shape();
      if (count.length > 0 && declaration.dimensions().get(0).unlimited()) {
        count[0] = 1;
        count[0] = (int) (values.length / size(count));
      }
      writeSlab(new int[count.length], count, values);
    }

    /** Writes the values at one index of the first dimension. */
    public void writeRecord(int record, double[] values) throws IOException {
      int[] count = declaration.shape();
      int[] origin = new int[count.length];
      origin[0] = record;
      count[0] = 1;
      writeSlab(origin, count, values);
    }

    private void writeSlab(int[] origin, int[] count, double[] values) throws IOException {
      if (size(count) != values.length) {
        throw new IllegalArgumentException(
            "'" + declaration.name() + "' takes " + size(count) + " values, not " + values.length);
      }
      if (values.length > 0) {
        sink().write(declaration.name(), origin, count, values);
      }
    }

    private static long size(int[] count) {
      long size = 1;
      for (int length : count) {
        size *= length;
      }
      return size;
    }
  }
}
