package org.thalweg.netcdfc;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.thalweg.io.netcdf.Header;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import org.thalweg.io.netcdf.NetcdfBackend;
import org.thalweg.io.netcdf.NetcdfType;

/**
 * Fills a file that {@link NativeSink} has defined, handing HDF5 each map as a chunk that is
 * compressed already. Left to the library, compression takes longer than the model run, and holds
 * the lock meanwhile.
 */
final class ChunkSink implements NetcdfBackend.Sink {
  private static final long DEFAULTS = 0;
  private static final int READ_WRITE = 1;
  private static final int SELECT_SET = 0;

  private final NetcdfCalls library;
  private final long file;
  private final ChunkEncoder encoder;
  private final Map<String, Dataset> datasets = new HashMap<>();

  private static final class Dataset {
    private final Declaration declaration;
    private final long[] extent;

    /** HDF5's identifier, or 0 until the first write. */
    private long id;

    Dataset(Declaration declaration) {
      this.declaration = declaration;
      this.extent = NetcdfCalls.sizes(declaration.shape());
    }
  }

  ChunkSink(NetcdfCalls library, Path path, Header header, int deflateLevel) throws IOException {
    this.library = library;
    this.encoder = new ChunkEncoder(deflateLevel);
    for (Declaration variable : header.variables()) {
      datasets.put(variable.name(), new Dataset(variable));
    }
    this.file = library.hdf5Open("H5Fopen", NetcdfCalls.path(path), READ_WRITE, DEFAULTS);
  }

  /** Tells whether a file has series of maps, and each variable is a dataset of the same name. */
  static boolean suits(NetcdfCalls library, Header header) {
    boolean hasMaps = false;
    for (Declaration variable : header.variables()) {
      hasMaps |= isEncoded(variable);
      for (Dimension dimension : header.dimensions()) {
        if (dimension.name().equals(variable.name())
            && (variable.dimensions().isEmpty()
                || !variable.dimensions().get(0).name().equals(dimension.name()))) {
          return false;
        }
      }
    }
    return hasMaps && library.hasHdf5();
  }

  private static boolean isEncoded(Declaration variable) {
    return NativeSink.isMapSeries(variable)
        && (variable.type() == NetcdfType.DOUBLE || variable.type() == NetcdfType.FLOAT);
  }

  @Override
  public void write(String variable, int[] origin, int[] count, double[] values)
      throws IOException {
    Dataset dataset = datasets.get(variable);
    if (dataset.id == 0) {
      dataset.id = library.hdf5Open("H5Dopen2", file, NetcdfCalls.name(variable), DEFAULTS);
    }
    boolean grows = count.length > 0 && dataset.declaration.dimensions().get(0).unlimited();
    if (grows && origin[0] + count[0] > dataset.extent[0]) {
      dataset.extent[0] = (long) origin[0] + count[0];
      library.hdf5Call("H5Dset_extent", dataset.id, dataset.extent);
    }
    if (isEncoded(dataset.declaration) && count[0] == 1) {
      byte[] chunk = encoder.encode(values, dataset.declaration.type() == NetcdfType.FLOAT);
      library.hdf5Call(
          "H5Dwrite_chunk",
          dataset.id,
          DEFAULTS,
          0,
          NetcdfCalls.sizes(origin),
          (long) chunk.length,
          chunk);
    } else {
      writeSlab(dataset.id, origin, count, values);
    }
  }

  private void writeSlab(long dataset, int[] origin, int[] count, double[] values)
      throws IOException {
    long inMemory =
        library.hdf5Open("H5Screate_simple", 1, new long[] {values.length}, Pointer.NULL);
    long inFile = library.hdf5Open("H5Dget_space", dataset);
    try {
      if (count.length > 0) {
        library.hdf5Call(
            "H5Sselect_hyperslab",
            inFile,
            SELECT_SET,
            NetcdfCalls.sizes(origin),
            Pointer.NULL,
            NetcdfCalls.sizes(count),
            Pointer.NULL);
      }
      long type = library.hdf5Constant("H5T_NATIVE_DOUBLE");
      library.hdf5Call("H5Dwrite", dataset, type, inMemory, inFile, DEFAULTS, values);
    } finally {
      library.hdf5Call("H5Sclose", inFile);
      library.hdf5Call("H5Sclose", inMemory);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      for (Dataset dataset : datasets.values()) {
        if (dataset.id != 0) {
          library.hdf5Call("H5Dclose", dataset.id);
        }
      }
    } finally {
      library.hdf5Call("H5Fclose", file);
    }
  }
}
