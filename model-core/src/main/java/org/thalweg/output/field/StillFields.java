package org.thalweg.output.field;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.io.netcdf.NetcdfWriter.Var;
import org.thalweg.model.FieldFile;

/** Writes fields that have no time axis, placed as those of a run are. */
public final class StillFields {
  private StillFields() {}

  /**
   * Writes a file, whose schedule does not count.
   *
   * @param values for each of its fields, those of the active cells
   */
  public static void write(FieldFile file, List<double[]> values, Path path) throws IOException {
    try (NetcdfWriter out = NetcdfWriter.create(path, file.encoding().deflateLevel())) {
      NetcdfType real = file.encoding().doublePrecision() ? NetcdfType.DOUBLE : NetcdfType.FLOAT;
      Georeferencing place = new Georeferencing(file, out, real);
      out.dimension("bnds", 2);
      place.define();
      List<Var> fields = new ArrayList<>();
      for (FieldFile.Field field : file.fields()) {
        Var variable = place.filled(field.name(), place.y, place.x);
        variable.attribute("long_name", field.longName());
        if (!field.units().isEmpty()) {
          variable.attribute("units", field.units());
        }
        place.place(variable);
        fields.add(variable);
      }
      file.attributes().forEach(out::attribute);
      out.attribute("Conventions", "CF-1.8");
      out.attribute("history", "Written by Thalweg");
      place.write();
      for (int i = 0; i < fields.size(); i++) {
        fields.get(i).write(file.raster().unpack(values.get(i), Georeferencing.FILL));
      }
    }
  }
}
