package org.thalweg.netcdfc;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Calls into netCDF-C and the HDF5 library that it is linked with. Neither is thread-safe, so one
 * call runs at a time. A {@code size_t}, {@code hsize_t} or {@code hid_t} is passed as a long.
 */
final class NetcdfCalls {
  /** Names the library's file, or is {@code none} to do without it. */
  private static final String SETTING = "THALWEG_NETCDF_LIBRARY";

  private static final Object LOCK = new Object();

  private final NativeLibrary netcdf;
  private final Function silence;

  private NetcdfCalls(NativeLibrary netcdf) {
    this.netcdf = netcdf;
    this.silence =
        has("H5Eset_auto2") && has("H5Dwrite_chunk") ? netcdf.getFunction("H5Eset_auto2") : null;
  }

  /** Returns the library, or null if it is not installed or cannot be loaded. */
  static NetcdfCalls load() {
    String name = System.getenv(SETTING);
    try {
      if ("none".equals(name) || Native.SIZE_T_SIZE != Long.BYTES) {
        return null;
      }
      NetcdfCalls library =
          new NetcdfCalls(
              NativeLibrary.getInstance(name == null || name.isEmpty() ? "netcdf" : name));
      if (library.hasHdf5()) {
        // HDF5's exit handler prints, or crashes, over a file that a full disk kept it from
        // closing.
        library.netcdf.getFunction("H5dont_atexit").invokeInt(new Object[0]);
      }
      return library.has("nc_def_var_deflate") ? library : null;
    } catch (LinkageError e) {
      return null;
    }
  }

  private boolean has(String function) {
    try {
      return netcdf.getFunction(function) != null;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  /** Tells whether HDF5 can be called directly, and is of version 1.10.2 or later. */
  boolean hasHdf5() {
    return silence != null;
  }

  /** Calls a function of netCDF-C, and throws its error. */
  void call(String function, Object... arguments) throws IOException {
    synchronized (LOCK) {
      silenceHdf5();
      int status = netcdf.getFunction(function).invokeInt(arguments);
      if (status != 0) {
        throw new IOException(
            netcdf.getFunction("nc_strerror").invokeString(new Object[] {status}, false));
      }
    }
  }

  /** Calls a function of netCDF-C whose last argument takes an int, and returns that. */
  int query(String function, Object... arguments) throws IOException {
    int[] answer = new int[1];
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = answer;
    call(function, all);
    return answer[0];
  }

  /** Calls a function of HDF5 that returns an identifier. */
  long hdf5Open(String function, Object... arguments) throws IOException {
    return hdf5(function, Long.class, arguments);
  }

  /** Calls a function of HDF5 that returns a status. */
  void hdf5Call(String function, Object... arguments) throws IOException {
    hdf5(function, Integer.class, arguments);
  }

  private long hdf5(String function, Class<? extends Number> type, Object[] arguments)
      throws IOException {
    synchronized (LOCK) {
      silenceHdf5();
      long result = type.cast(netcdf.getFunction(function).invoke(type, arguments)).longValue();
      if (result < 0) {
        throw new IOException("HDF5 failed in " + function + "; the disk may be full");
      }
      return result;
    }
  }

  /** Returns the value of one of HDF5's predefined identifiers. */
  long hdf5Constant(String name) {
    return netcdf.getGlobalVariableAddress(name + "_g").getLong(0);
  }

  /** Stops HDF5 from printing its errors, which is a setting of each thread. */
  private void silenceHdf5() {
    if (silence != null) {
      silence.invokeInt(new Object[] {0L, Pointer.NULL, Pointer.NULL});
    }
  }

  /** Returns a name as a C string. */
  static byte[] name(String text) {
    return (text + '\0').getBytes(StandardCharsets.UTF_8);
  }

  /** Returns a file's absolute path, which netCDF-C cannot take for a URL, as a C string. */
  static byte[] path(Path file) {
    Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    return (file.toAbsolutePath().toString() + '\0').getBytes(charset);
  }

  /** Returns indices as {@code size_t}, with one spare so that a scalar's are not empty. */
  static long[] sizes(int[] indices) {
    long[] sizes = new long[indices.length + 1];
    for (int i = 0; i < indices.length; i++) {
      sizes[i] = indices[i];
    }
    return sizes;
  }
}
