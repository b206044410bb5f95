package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;

class HourlyWeightsTest extends FieldTest {

  /** Reads a south-up file whose values count up from 0, with one of them marked as missing. */
  private double[][] read(double missing) throws IOException {
    Path path = folder.resolve("w.nc");
    try (NetcdfWriter out = NetcdfWriter.create(path, 0)) {
      out.dimension("hour", 24).dimension("month", 12).dimension("y", 3).dimension("x", 4);
      NetcdfWriter.Var y = out.variable("y", NetcdfType.DOUBLE, "y");
      out.variable("w", NetcdfType.FLOAT, "hour", "month", "y", "x")
          .attribute("missing_value", missing)
          .write(Sample.axis(0, 1, 24 * 12 * 12));
      y.write(Sample.axis(50_500, 1000, 3));
    }
    return HourlyWeights.read(path, "w", Sample.GRID, notices);
  }

  @Test
  void placesWeightsByTheirAxes() throws IOException {
    assertThat(read(-9999)[1]).containsExactly(21, 22, 23, 16, 17, 18, 19, 12, 13, 14, 15);
  }

  @Test
  void namesAMissingWeight() {
    assertThatThrownBy(() -> read(12 * 14))
        .hasMessageContaining("hour 1 in month 3 is missing in row 3");
  }
}
