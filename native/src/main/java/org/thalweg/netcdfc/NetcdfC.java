package org.thalweg.netcdfc;

import java.io.IOException;
import java.nio.file.Path;
import org.thalweg.io.netcdf.Header;
import org.thalweg.io.netcdf.NetcdfBackend;

/** Reads every format that netCDF-C knows, and writes compressed NetCDF-4. */
public final class NetcdfC implements NetcdfBackend {
  private final NetcdfCalls library = NetcdfCalls.load();

  /** Loads the library if it can be found. */
  public NetcdfC() {}

  @Override
  public boolean isAvailable() {
    return library != null;
  }

  @Override
  public Source open(Path file) throws IOException {
    return new NativeSource(library, file);
  }

  @Override
  public Sink create(Path file, Header header, int deflateLevel) throws IOException {
    NativeSink sink = new NativeSink(library, file, header, deflateLevel);
    if (!ChunkSink.suits(library, header)) {
      return new GatheringSink(sink, header);
    }
    sink.close();
    return new GatheringSink(new ChunkSink(library, file, header, deflateLevel), header);
  }
}
