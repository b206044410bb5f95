package org.thalweg.io.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A library that reads and writes NetCDF. The one for netCDF-C is found as a service. */
public interface NetcdfBackend {

  /** Tells whether the library can be used on this machine, loading it if need be. */
  boolean isAvailable();

  /** Opens a local file and reads its header. */
  Source open(Path file) throws IOException;

  /** Creates a local file with this header, compressed if the library can do that. */
  Sink create(Path file, Header header, int deflateLevel) throws IOException;

  /** A file being read, by one thread at a time. */
  interface Source extends Closeable {
    Header header();

    /** Reads a slab, which is not empty, to the start of an array. The last index runs fastest. */
    void read(String variable, int[] origin, int[] count, double[] into) throws IOException;

    /** Reads a variable of text, or returns nothing if this library cannot. */
    default List<String> strings(String variable) throws IOException {
      return List.of();
    }
  }

  /** A file being written, by one thread at a time. */
  interface Sink extends Closeable {

    /** Writes a slab that fills the array. The last index runs fastest. */
    void write(String variable, int[] origin, int[] count, double[] values) throws IOException;
  }
}
