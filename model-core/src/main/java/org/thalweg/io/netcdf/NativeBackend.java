package org.thalweg.io.netcdf;

import java.util.Optional;
import java.util.ServiceLoader;

/** Finds netCDF-C on first use, since loading it takes a noticeable part of a short run. */
final class NativeBackend {
  static final String HOW_TO_INSTALL =
      "install the netCDF-C library (package libnetcdf-dev, netcdf or libnetcdf)";

  private NativeBackend() {}

  static Optional<NetcdfBackend> find() {
    return Holder.FOUND;
  }

  private static final class Holder {
    static final Optional<NetcdfBackend> FOUND = load();

    private static Optional<NetcdfBackend> load() {
      ClassLoader loader = NetcdfBackend.class.getClassLoader();
      for (NetcdfBackend backend : ServiceLoader.load(NetcdfBackend.class, loader)) {
        if (backend.isAvailable()) {
          return Optional.of(backend);
        }
      }
      return Optional.empty();
    }
  }
}
