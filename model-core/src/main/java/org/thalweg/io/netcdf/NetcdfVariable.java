package org.thalweg.io.netcdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import org.thalweg.model.InputException;

/** A variable of an open file. Values come as stored: packing and fills are not undone. */
public final class NetcdfVariable implements Attributed {
  /** The most values that are read at once: 2 GiB of doubles. */
  public static final int MOST_VALUES = 1 << 28;

  private final NetcdfFile file;
  private final Declaration declaration;

  NetcdfVariable(NetcdfFile file, Declaration declaration) {
    this.file = file;
    this.declaration = declaration;
  }

  public String name() {
    return declaration.name();
  }

  /** Returns the path of the file that holds it. */
  public Path path() {
    return file.path();
  }

  public NetcdfType type() {
    return declaration.type();
  }

  public int[] shape() {
    return declaration.shape();
  }

  /** Returns the names of its dimensions, the slowest first. */
  public List<String> dimensions() {
    List<String> names = new ArrayList<>();
    for (Dimension dimension : declaration.dimensions()) {
      names.add(dimension.name());
    }
    return names;
  }

  /** Returns the length of its chunks along a dimension, or 1 if it is not stored in chunks. */
  public int chunkLength(int dimension) {
    int[] chunk = declaration.chunk();
    return dimension < chunk.length ? Math.max(1, chunk[dimension]) : 1;
  }

  @Override
  public Map<String, Attribute> attributes() {
    return declaration.attributes();
  }

  /** Reads all values. The last index runs fastest. */
  public double[] readAll() {
    int[] shape = shape();
    return read(new int[shape.length], shape);
  }

  /** Reads the names in a variable of text. Those of a file that needs netCDF-C are not read. */
  public List<String> strings() {
    return file.strings(name());
  }

  /** Reads a slab. The last index runs fastest. */
  public double[] read(int[] origin, int[] count) {
    double[] values = new double[size(count)];
    read(origin, count, values);
    return values;
  }

  /** Reads a slab to the start of an array. */
  public void read(int[] origin, int[] count, double[] into) {
    int[] shape = shape();
    boolean fits = origin.length == shape.length && count.length == shape.length;
    for (int i = 0; fits && i < shape.length; i++) {
      fits = origin[i] >= 0 && count[i] >= 0 && count[i] <= shape[i] - origin[i];
    }
    if (!fits) {
      throw fault(
          "its shape is "
              + Arrays.toString(shape)
              + ", which does not hold "
              + Arrays.toString(count)
              + " values from "
              + Arrays.toString(origin),
          "use the right file, and do not replace it while a run reads it");
    }
    if (size(count) > 0) {
      file.read(name(), origin, count, into);
    }
  }

  private int size(int[] count) {
    if (type() == NetcdfType.TEXT) {
      throw fault("it does not hold numbers", "store it as integers or floating-point numbers");
    }
    double size = 1;
    for (int length : count) {
      size *= length;
    }
    // One read may need three copies: as stored, as decoded and as doubles.
    if (size > Math.min(MOST_VALUES, Runtime.getRuntime().maxMemory() / (3 * Double.BYTES))) {
      throw fault(
          "its " + Arrays.toString(count) + " values are too many to hold in memory",
          "check that this is the right file, cut it down, or give Java more memory");
    }
    return (int) size;
  }

  /** Returns an exception that names this variable and its file. */
  public InputException fault(String cause, String remedy) {
    return new InputException(path(), "variable '" + name() + "'", cause, remedy);
  }
}
