package org.thalweg.io.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import ucar.ma2.Array;
import ucar.ma2.ArrayChar;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.NetcdfFileSubclass;
import ucar.nc2.Variable;
import ucar.nc2.iosp.IOServiceProvider;
import ucar.nc2.iosp.netcdf3.N3raf;
import ucar.unidata.io.RandomAccessFile;

/**
 * Reads through netcdf-java. The decoder is chosen here, so the library never takes a name for a
 * URL or tries its other formats.
 */
final class JavaSource implements NetcdfBackend.Source {
  private final ucar.nc2.NetcdfFile file;
  private final RandomAccessFile bytes;
  private final Map<String, Variable> variables = new HashMap<>();
  private final Header header;

  private JavaSource(ucar.nc2.NetcdfFile file, RandomAccessFile bytes) {
    this.bytes = bytes;
    this.file = file;
    List<Declaration> declarations = new ArrayList<>();
    for (Variable variable : file.getRootGroup().getVariables()) {
      variable.setCaching(false);
      variables.put(variable.getShortName(), variable);
      declarations.add(declaration(variable));
    }
    this.header =
        new Header(
            dimensions(file.getRootGroup().getDimensions()),
            declarations,
            attributes(file.getRootGroup().getAttributes()));
  }

  static JavaSource open(Path path, boolean classic) throws IOException {
    String location = path.toAbsolutePath().toString();
    RandomAccessFile bytes = new RandomAccessFile(location, "r");
    try {
      IOServiceProvider decoder = classic ? new N3raf() : new QuietHdf5();
      return new JavaSource(new NetcdfFileSubclass(decoder, bytes, location, null), bytes);
    } catch (IOException | RuntimeException | AssertionError | VirtualMachineError e) {
      // A damaged header sends the library into wild allocations and endless recursion.
      bytes.close();
      throw failure(e);
    }
  }

  private static IOException failure(Throwable cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    boolean telling = root instanceof IOException && root.getMessage() != null;
    return new IOException(telling ? root.getMessage() : "unexpected content", cause);
  }

  private static Declaration declaration(Variable variable) {
    Map<String, Attribute> attributes = attributes(variable.getAttributes());
    Attribute sizes = attributes.getOrDefault("_ChunkSize", attributes.get("_ChunkSizes"));
    int[] chunk = new int[sizes == null ? 0 : sizes.numbers().length];
    for (int i = 0; i < chunk.length; i++) {
      chunk[i] = (int) sizes.numbers()[i];
    }
    return new Declaration(
        variable.getShortName(),
        type(variable.getDataType()),
        dimensions(variable.getDimensions()),
        chunk,
        attributes);
  }

  private static List<Dimension> dimensions(List<ucar.nc2.Dimension> found) {
    List<Dimension> dimensions = new ArrayList<>();
    for (ucar.nc2.Dimension dimension : found) {
      String name = dimension.getShortName() == null ? "" : dimension.getShortName();
      dimensions.add(
          new Dimension(name, Math.max(0, dimension.getLength()), dimension.isUnlimited()));
    }
    return dimensions;
  }

  private static Map<String, Attribute> attributes(List<ucar.nc2.Attribute> found) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (ucar.nc2.Attribute attribute : found) {
      NetcdfType type = type(attribute.getDataType());
      if (attribute.getLength() == 0) {
        attributes.put(attribute.getShortName(), Attribute.of(""));
      } else if (attribute.isString()) {
        attributes.put(attribute.getShortName(), Attribute.of(attribute.getStringValue()));
      } else if (type != NetcdfType.TEXT) {
        double[] numbers = new double[attribute.getLength()];
        widen(attribute.getValues(), attribute.isUnsigned(), numbers);
        attributes.put(attribute.getShortName(), Attribute.of(type, numbers));
      }
    }
    return attributes;
  }

  private static NetcdfType type(DataType type) {
    if (type == null) {
      return NetcdfType.TEXT;
    }
    return switch (type) {
      case BYTE -> NetcdfType.BYTE;
      case SHORT -> NetcdfType.SHORT;
      case INT -> NetcdfType.INT;
      case LONG -> NetcdfType.LONG;
      case FLOAT -> NetcdfType.FLOAT;
      case DOUBLE -> NetcdfType.DOUBLE;
      default -> NetcdfType.TEXT;
    };
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void read(String name, int[] origin, int[] count, double[] into) throws IOException {
    Variable variable = variables.get(name);
    try {
      Optional<ChunkLayout> chunks = ChunkLayout.of(variable, type(variable.getDataType()));
      if (chunks.isPresent() && ChunkReader.read(bytes, chunks.get(), origin, count, into)) {
        return;
      }
      Array values = origin.length == 0 ? variable.read() : variable.read(origin, count);
      widen(values, variable.isUnsigned(), into);
    } catch (InvalidRangeException
        | RuntimeException
        | AssertionError
        | VirtualMachineError
        | NoClassDefFoundError e) {
      // The missing class is the bzip2 decoder, which is not bundled.
      throw failure(e);
    }
  }

  @Override
  public List<String> strings(String name) throws IOException {
    try {
      Array values = variables.get(name).read();
      Array texts = values instanceof ArrayChar letters ? letters.make1DStringArray() : values;
      List<String> strings = new ArrayList<>();
      for (int i = 0; i < texts.getSize(); i++) {
        strings.add(String.valueOf(texts.getObject(i)).strip());
      }
      return strings;
    } catch (RuntimeException | AssertionError | VirtualMachineError e) {
      throw failure(e);
    }
  }

  private static void widen(Array values, boolean unsigned, double[] into) {
    Object storage = values.get1DJavaArray(values.getElementType());
    if (storage instanceof double[] doubles) {
      System.arraycopy(doubles, 0, into, 0, doubles.length);
    } else if (storage instanceof float[] floats) {
      for (int i = 0; i < floats.length; i++) {
        into[i] = floats[i];
      }
    } else {
      values.setUnsigned(unsigned);
      for (int i = 0; i < values.getSize(); i++) {
        into[i] = values.getDouble(i);
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
