package org.thalweg.python;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.io.MemoryFile;
import org.thalweg.io.csv.MemorySheet;
import org.thalweg.io.netcdf.Header;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.Header.Dimension;
import org.thalweg.io.netcdf.MemoryDataset;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.python.wire.Arguments;

/**
 * Makes a table of a DataFrame, and NetCDF of a Dataset, as {@code thalweg/_data.py} sends them.
 */
final class MemoryData {
  private MemoryData() {}

  static MemoryFile open(Arguments data) {
    return data.text("$").equals("table") ? table(data) : dataset(data);
  }

  private static MemoryFile table(Arguments data) {
    MemorySheet sheet = new MemorySheet();
    for (Arguments column : data.children("columns")) {
      Object values = column.values().get("values");
      if (values instanceof double[] numbers) {
        sheet.addNumbers(column.text("name"), numbers);
      } else if (values instanceof long[] dates) {
        sheet.addDates(column.text("name"), dates);
      } else {
        sheet.addTexts(column.text("name"), column.texts("values").toArray(String[]::new));
      }
    }
    return sheet.open(data.text("name"));
  }

  private static MemoryFile dataset(Arguments data) {
    Arguments sizes = data.child("sizes");
    Map<String, Dimension> dimensions = new LinkedHashMap<>();
    for (String name : sizes.values().keySet()) {
      dimensions.put(name, new Dimension(name, sizes.integer(name), false));
    }
    List<Declaration> variables = new ArrayList<>();
    Map<String, Object> values = new HashMap<>();
    for (Arguments variable : data.children("variables")) {
      Object own = variable.values().get("values");
      NetcdfType type =
          own instanceof double[]
              ? NetcdfType.DOUBLE
              : own instanceof float[] ? NetcdfType.FLOAT : NetcdfType.TEXT;
      String name = variable.text("name");
      values.put(
          name, type == NetcdfType.TEXT ? variable.texts("values").toArray(String[]::new) : own);
      variables.add(
          new Declaration(
              name,
              type,
              variable.texts("dimensions").stream().map(dimensions::get).toList(),
              new int[0],
              attributes(variable.child("attributes"))));
    }
    Header header =
        new Header(
            List.copyOf(dimensions.values()), variables, attributes(data.child("attributes")));
    return new MemoryDataset(header, values).open(data.text("name"));
  }

  private static Map<String, Attribute> attributes(Arguments given) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    given
        .values()
        .forEach(
            (name, value) ->
                attributes.put(
                    name,
                    value instanceof double[] numbers
                        ? Attribute.of(NetcdfType.DOUBLE, numbers)
                        : Attribute.of(value.toString())));
    return attributes;
  }
}
