package org.thalweg.netcdfc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.thalweg.io.netcdf.Header;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import org.thalweg.io.netcdf.NetcdfBackend;
import org.thalweg.io.netcdf.NetcdfType;

/**
 * A NetCDF-4 file written through netCDF-C. Maps are shuffled and deflated, and all but small ones
 * have a chunk each.
 */
final class NativeSink implements NetcdfBackend.Sink {
  private static final int NETCDF4 = 0x1000;
  private static final int CHUNKED = 0;

  /** The values in a chunk of a variable that is not made of maps, such as the time. */
  private static final int SHORT_CHUNK = 512;

  /** Maps of up to this many values share their chunks, which hold about the next. */
  private static final int SMALL_MAP = 512;

  private static final int SHARED_CHUNK = 4096;

  private final NetcdfCalls library;
  private final int file;
  private final Map<String, Integer> dimensions = new HashMap<>();
  private final Map<String, Integer> variables = new HashMap<>();

  NativeSink(NetcdfCalls library, Path path, Header header, int deflateLevel) throws IOException {
    this.library = library;
    this.file = library.query("nc_create", NetcdfCalls.path(path), NETCDF4);
    try {
      for (Dimension dimension : header.dimensions()) {
        byte[] name = NetcdfCalls.name(dimension.name());
        dimensions.put(
            dimension.name(), library.query("nc_def_dim", file, name, (long) dimension.length()));
      }
      for (Declaration variable : header.variables()) {
        define(variable, deflateLevel);
      }
      put(TypeCodes.GLOBAL, header.attributes());
      library.call("nc_enddef", file);
    } catch (IOException e) {
      library.call("nc_abort", file);
      throw e;
    }
  }

  /** Tells whether a variable is a series of maps, each of which is stored as one chunk. */
  static boolean isMapSeries(Declaration variable) {
    return variable.dimensions().size() == 3
        && variable.dimensions().get(0).unlimited()
        && recordSize(variable) > SMALL_MAP;
  }

  /** Returns the number of values at one index of the first dimension. */
  static long recordSize(Declaration variable) {
    long size = 1;
    for (int i = 1; i < variable.dimensions().size(); i++) {
      size *= variable.dimensions().get(i).length();
    }
    return size;
  }

  /** Returns the number of records in a chunk, or 0 where the library chooses. */
  static int recordsPerChunk(Declaration variable) {
    int rank = variable.dimensions().size();
    if (rank == 0 || rank > 3 || !variable.dimensions().get(0).unlimited()) {
      return 0;
    }
    long values = rank < 3 ? SHORT_CHUNK : isMapSeries(variable) ? 1 : SHARED_CHUNK;
    return (int) Math.max(1, values / recordSize(variable));
  }

  private void define(Declaration variable, int deflateLevel) throws IOException {
    int rank = variable.dimensions().size();
    int[] ids = new int[rank + 1];
    for (int i = 0; i < rank; i++) {
      ids[i] = dimensions.get(variable.dimensions().get(i).name());
    }
    int id =
        library.query(
            "nc_def_var",
            file,
            NetcdfCalls.name(variable.name()),
            TypeCodes.code(variable.type()),
            rank,
            ids);
    variables.put(variable.name(), id);
    long[] chunk = NetcdfCalls.sizes(variable.shape());
    boolean perRecord = rank > 0 && variable.dimensions().get(0).unlimited();
    if (recordsPerChunk(variable) > 0) {
      chunk[0] = recordsPerChunk(variable);
      library.call("nc_def_var_chunking", file, id, CHUNKED, chunk);
    }
    if (rank > (perRecord ? 2 : 1)) {
      library.call("nc_def_var_deflate", file, id, 1, 1, deflateLevel);
    }
    put(id, variable.attributes());
  }

  private void put(int owner, Map<String, Attribute> attributes) throws IOException {
    for (Map.Entry<String, Attribute> entry : attributes.entrySet()) {
      byte[] name = NetcdfCalls.name(entry.getKey());
      Attribute value = entry.getValue();
      if (value.type() == NetcdfType.TEXT) {
        byte[] text = NetcdfCalls.name(value.text());
        library.call("nc_put_att_text", file, owner, name, text.length - 1L, text);
      } else {
        long length = value.numbers().length;
        library.call(
            "nc_put_att_double",
            file,
            owner,
            name,
            TypeCodes.code(value.type()),
            length,
            value.numbers());
      }
    }
  }

  @Override
  public void write(String variable, int[] origin, int[] count, double[] values)
      throws IOException {
    library.call(
        "nc_put_vara_double",
        file,
        variables.get(variable),
        NetcdfCalls.sizes(origin),
        NetcdfCalls.sizes(count),
        values);
  }

  @Override
  public void close() throws IOException {
    library.call("nc_close", file);
  }
}
