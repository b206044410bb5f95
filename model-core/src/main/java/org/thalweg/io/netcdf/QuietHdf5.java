package org.thalweg.io.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import ucar.nc2.iosp.hdf5.H5header;
import ucar.nc2.iosp.hdf5.H5iosp;
import ucar.nc2.util.CancelTask;
import ucar.unidata.io.RandomAccessFile;

/**
 * netcdf-java's HDF5 decoder, made to fail where it would leave out a variable and print a remark
 * on standard output. Version 4.5.5 has no public way to redirect its remarks.
 */
final class QuietHdf5 extends H5iosp {

  @Override
  public void open(RandomAccessFile bytes, ucar.nc2.NetcdfFile file, CancelTask cancel)
      throws IOException {
    this.raf = bytes;
    ByteArrayOutputStream remarks = new ByteArrayOutputStream();
    installHeader(file).read(new PrintStream(remarks, true, StandardCharsets.UTF_8));
    if (remarks.toString(StandardCharsets.UTF_8).contains("SZIP")) {
      throw new IOException("it is compressed with szip");
    }
    file.finish();
  }

  private H5header installHeader(ucar.nc2.NetcdfFile file) {
    try {
      Constructor<H5header> constructor =
          H5header.class.getDeclaredConstructor(
              RandomAccessFile.class, ucar.nc2.NetcdfFile.class, H5iosp.class);
      constructor.setAccessible(true);
      H5header header = constructor.newInstance(raf, file, this);
      Field field = H5iosp.class.getDeclaredField("headerParser");
      field.setAccessible(true);
      field.set(this, header);
      return header;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not netcdf-java 4.5.5", e);
    }
  }
}
