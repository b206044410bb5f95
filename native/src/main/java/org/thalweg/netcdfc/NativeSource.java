package org.thalweg.netcdfc;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.io.netcdf.Header;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import org.thalweg.io.netcdf.NetcdfBackend;

/** A file read through netCDF-C. */
final class NativeSource implements NetcdfBackend.Source {
  private static final int NAME_BYTES = 257;
  private static final int CHUNKED = 0;

  /** Longer attributes describe nothing that is read here, and are passed over. */
  private static final int LONGEST_ATTRIBUTE = 1 << 20;

  private final NetcdfCalls library;
  private final int file;
  private final Map<Integer, Dimension> dimensions = new LinkedHashMap<>();
  private final Header header;
  private boolean closed;

  NativeSource(NetcdfCalls library, Path path) throws IOException {
    this.library = library;
    this.file = library.query("nc_open", NetcdfCalls.path(path), 0);
    try {
      readDimensions();
      List<Declaration> variables = new ArrayList<>();
      for (int id = 0, count = library.query("nc_inq_nvars", file); id < count; id++) {
        variables.add(declaration(id));
      }
      this.header =
          new Header(List.copyOf(dimensions.values()), variables, attributes(TypeCodes.GLOBAL));
    } catch (IOException e) {
      library.call("nc_close", file);
      throw e;
    }
  }

  private void readDimensions() throws IOException {
    int count = library.query("nc_inq_ndims", file);
    int[] ids = new int[count + 1];
    library.call("nc_inq_dimids", file, new int[1], ids, 0);
    int unlimited = library.query("nc_inq_unlimdim", file);
    for (int i = 0; i < count; i++) {
      byte[] name = new byte[NAME_BYTES];
      long[] length = new long[1];
      library.call("nc_inq_dim", file, ids[i], name, length);
      if (length[0] < 0 || length[0] > Integer.MAX_VALUE) {
        throw new IOException("dimension '" + text(name) + "' is too long");
      }
      dimensions.put(ids[i], new Dimension(text(name), (int) length[0], ids[i] == unlimited));
    }
  }

  private Declaration declaration(int id) throws IOException {
    int rank = library.query("nc_inq_varndims", file, id);
    byte[] name = new byte[NAME_BYTES];
    int[] type = new int[1];
    int[] dimensionIds = new int[rank + 1];
    library.call("nc_inq_var", file, id, name, type, new int[1], dimensionIds, new int[1]);
    List<Dimension> own = new ArrayList<>();
    for (int i = 0; i < rank; i++) {
      if (!dimensions.containsKey(dimensionIds[i])) {
        throw new IOException("variable '" + text(name) + "' has an unknown dimension");
      }
      own.add(dimensions.get(dimensionIds[i]));
    }
    Map<String, Attribute> attributes = attributes(id);
    if (TypeCodes.isUnsigned(type[0])) {
      attributes.put("_Unsigned", Attribute.of("true"));
    }
    return new Declaration(text(name), TypeCodes.type(type[0]), own, chunk(id, rank), attributes);
  }

  private int[] chunk(int id, int rank) throws IOException {
    int[] storage = new int[1];
    long[] sizes = new long[rank + 1];
    library.call("nc_inq_var_chunking", file, id, storage, sizes);
    int[] chunk = new int[storage[0] == CHUNKED ? rank : 0];
    for (int i = 0; i < chunk.length; i++) {
      chunk[i] = (int) Math.min(sizes[i], Integer.MAX_VALUE);
    }
    return chunk;
  }

  private Map<String, Attribute> attributes(int owner) throws IOException {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (int i = 0, count = library.query("nc_inq_varnatts", file, owner); i < count; i++) {
      byte[] name = new byte[NAME_BYTES];
      int[] type = new int[1];
      long[] length = new long[1];
      library.call("nc_inq_attname", file, owner, i, name);
      library.call("nc_inq_att", file, owner, name, type, length);
      if (length[0] > 0 && length[0] <= LONGEST_ATTRIBUTE && type[0] <= TypeCodes.STRING) {
        attributes.put(text(name), attribute(owner, name, type[0], (int) length[0]));
      }
    }
    return attributes;
  }

  private Attribute attribute(int owner, byte[] name, int type, int length) throws IOException {
    if (type == TypeCodes.CHAR) {
      byte[] characters = new byte[length];
      library.call("nc_get_att_text", file, owner, name, characters);
      return Attribute.of(text(characters));
    }
    if (type == TypeCodes.STRING) {
      try (Memory strings = new Memory((long) length * Native.POINTER_SIZE)) {
        library.call("nc_get_att_string", file, owner, name, strings);
        Pointer first = strings.getPointer(0);
        String text = first == null ? "" : first.getString(0, "UTF-8");
        library.call("nc_free_string", (long) length, strings);
        return Attribute.of(text);
      }
    }
    double[] numbers = new double[length];
    library.call("nc_get_att_double", file, owner, name, numbers);
    return Attribute.of(TypeCodes.type(type), numbers);
  }

  private static String text(byte[] characters) {
    return Native.toString(characters, "UTF-8");
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void read(String variable, int[] origin, int[] count, double[] into) throws IOException {
    int id = closed ? -1 : library.query("nc_inq_varid", file, NetcdfCalls.name(variable));
    long size = 1;
    for (int length : count) {
      size *= length;
    }
    // C would write past the array, or read a file that has taken over this one's number.
    if (id < 0
        || size > into.length
        || library.query("nc_inq_varndims", file, id) != count.length) {
      throw new IllegalArgumentException("that slab of '" + variable + "' cannot be read");
    }
    library.call(
        "nc_get_vara_double", file, id, NetcdfCalls.sizes(origin), NetcdfCalls.sizes(count), into);
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      library.call("nc_close", file);
    }
  }
}
