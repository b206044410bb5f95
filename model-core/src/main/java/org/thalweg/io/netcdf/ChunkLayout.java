package org.thalweg.io.netcdf;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;
import ucar.nc2.Variable;
import ucar.nc2.iosp.hdf5.H5header;
import ucar.unidata.io.RandomAccessFile;

/**
 * How a chunked HDF5 variable of the usual kind is stored, as netcdf-java found it in the header.
 *
 * @param tree the address of the B-tree of its chunks
 * @param shape the shape of a chunk
 */
record ChunkLayout(long tree, int[] shape, NetcdfType type, boolean shuffled, boolean deflated) {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int LARGEST_BYTES = 1 << 28;

  /** Returns the layout, if the variable is little-endian and at most shuffled and deflated. */
  static Optional<ChunkLayout> of(Variable variable, NetcdfType type) {
    boolean plain =
        type == NetcdfType.FLOAT
            || type == NetcdfType.DOUBLE
            || type == NetcdfType.SHORT
            || type == NetcdfType.INT;
    if (!plain
        || variable.isUnsigned()
        || !(variable.getSPobject() instanceof H5header.Vinfo info)
        || !info.isChunked()) {
      return Optional.empty();
    }
    // The last of these sizes is that of one value.
    int[] sizes = info.getChunking();
    int rank = variable.getRank();
    double bytes = 1;
    for (int size : sizes) {
      bytes *= Math.max(0, size);
    }
    boolean sound =
        rank > 0
            && sizes.length == rank + 1
            && sizes[rank] == type.bytes()
            && bytes > 0
            && bytes <= LARGEST_BYTES;
    Object pipeline = peek(info, "mfp");
    Object[] filters = pipeline == null ? new Object[0] : (Object[]) peek(pipeline, "filters");
    boolean shuffled = filters.length > 0 && (short) peek(filters[0], "id") == SHUFFLE;
    boolean deflated =
        filters.length > 0 && (short) peek(filters[filters.length - 1], "id") == DEFLATE;
    if (!sound
        || filters.length != (shuffled ? 1 : 0) + (deflated ? 1 : 0)
        || (int) peek(peek(info, "typeInfo"), "endian") != RandomAccessFile.LITTLE_ENDIAN) {
      return Optional.empty();
    }
    return Optional.of(
        new ChunkLayout(
            (long) peek(info, "dataPos"), Arrays.copyOf(sizes, rank), type, shuffled, deflated));
  }

  /** Returns a field that the library keeps to itself. */
  private static Object peek(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not netcdf-java 4.5.5", e);
    }
  }

  /** Returns the number of values in a chunk. */
  int values() {
    int values = 1;
    for (int length : shape) {
      values *= length;
    }
    return values;
  }
}
