package org.thalweg.io.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Writes the 64-bit offset format through netcdf-java. */
final class JavaSink implements NetcdfBackend.Sink {
  private final NetcdfFileWriter writer;
  private final Map<String, Variable> variables = new HashMap<>();

  JavaSink(Path path, Header header) throws IOException {
    writer =
        NetcdfFileWriter.createNew(
            NetcdfFileWriter.Version.netcdf3, path.toAbsolutePath().toString());
    writer.setLargeFile(true);
    writer.setFill(false);
    Map<String, ucar.nc2.Dimension> dimensions = new HashMap<>();
    for (Dimension d : header.dimensions()) {
      dimensions.put(
          d.name(), writer.addDimension(null, d.name(), d.length(), true, d.unlimited(), false));
    }
    for (Declaration declaration : header.variables()) {
      declare(declaration, dimensions);
    }
    header
        .attributes()
        .forEach((name, value) -> writer.addGroupAttribute(null, convert(name, value)));
    writer.create();
  }

  private void declare(Declaration declaration, Map<String, ucar.nc2.Dimension> dimensions) {
    List<ucar.nc2.Dimension> own = new ArrayList<>();
    for (Dimension dimension : declaration.dimensions()) {
      own.add(dimensions.get(dimension.name()));
    }
    Variable variable =
        writer.addVariable(null, declaration.name(), dataType(declaration.type()), own);
    declaration
        .attributes()
        .forEach((name, value) -> writer.addVariableAttribute(variable, convert(name, value)));
    variables.put(declaration.name(), variable);
  }

  private static ucar.nc2.Attribute convert(String name, Attribute value) {
    if (value.type() == NetcdfType.TEXT) {
      return new ucar.nc2.Attribute(name, value.text());
    }
    int[] shape = {value.numbers().length};
    return new ucar.nc2.Attribute(name, array(dataType(value.type()), shape, value.numbers()));
  }

  private static DataType dataType(NetcdfType type) {
    return DataType.valueOf(type.name());
  }

  private static Array array(DataType type, int[] shape, double[] values) {
    if (type == DataType.DOUBLE) {
      return Array.factory(type, shape, values);
    }
    Array array = Array.factory(type, shape);
    for (int i = 0; i < values.length; i++) {
      array.setDouble(i, values[i]);
    }
    return array;
  }

  @Override
  public void write(String name, int[] origin, int[] count, double[] values) throws IOException {
    Variable variable = variables.get(name);
    try {
      writer.write(variable, origin, array(variable.getDataType(), count, values));
    } catch (InvalidRangeException e) {
      throw new IllegalArgumentException("the values do not fit variable '" + name + "'", e);
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
