package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.forcing.field.Sample.GRID;
import static org.thalweg.forcing.field.Sample.START;
import static org.thalweg.forcing.field.Sample.axis;
import static org.thalweg.model.Weather.PRECIPITATION;
import static org.thalweg.model.Weather.TEMPERATURE;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;

class ValuesTest extends FieldTest {

  @ParameterizedTest
  @CsvSource({
    "PRECIPITATION, kg m-2 s-1, 86400, 0",
    "PRECIPITATION, m, 1000, 0",
    "PRECIPITATION, mm/h, 24, 0",
    "TEMPERATURE, K, 1, -273.15",
    "VAPOUR_PRESSURE, hPa, 100, 0",
    "NET_RADIATION, MJ m-2, 11.574074074074074, 0"
  })
  void convertsUnitsAndSaysSoOnce(Weather kind, String units, double scale, double offset) {
    sample.with("v:units", units).values =
        (record, x, y) -> (Sample.clean(record, x, y) - offset) / scale;
    assertClean(open(kind, 3), 0, 1, 2);
    assertThat(log()).containsOnlyOnce("converted from '" + units + "'");
  }

  @ParameterizedTest
  @CsvSource({
    "PRECIPITATION, kg m-2 s-1",
    "PRECIPITATION, mm h-1",
    "PRECIPITATION, rain",
    "TEMPERATURE, K",
    "TEMPERATURE, mm"
  })
  void readsAsMhmDoesWhenTheLabelIsPlainlyWrong(Weather kind, String units) {
    sample.with("v:units", units);
    assertClean(open(kind, 3), 0, 1, 2);
    assertThat(log()).contains("as mHM does");
  }

  @Test
  void tellsHourlyDepthsFromHourlyRatesUnderTheSameLabel() {
    sample.with("time:units", "hours since 2000-02-27").with("v:units", "mm d-1").time =
        axis(0, 1, 24);
    sample.values = (record, x, y) -> 3;
    assertThat(Sample.read(rain(1), 5)).containsOnly(0.125);
    sample.values = (record, x, y) -> 0.125;
    assertThat(Sample.read(rain(1), 5)).containsOnly(0.125);
  }

  @Test
  void unpacksAndForgivesAZeroThatPackingMadeNegative() {
    sample.type = NetcdfType.SHORT;
    sample.with("v:scale_factor", 0.25).with("v:add_offset", 99.9).with("v:_FillValue", -32_768);
    sample.values = (record, x, y) -> record == 0 ? -400 : -390;
    assertThat(Sample.read(rain(2), 0)).containsOnly(0);
    assertThat(Sample.read(rain(2), 1)[0]).isCloseTo(2.4, within(1e-12));
  }

  @Test
  void readsUnsignedBytes() {
    sample.type = NetcdfType.BYTE;
    sample.with("v:_Unsigned", "true").values = (record, x, y) -> -56;
    assertThat(Sample.read(rain(1), 0)).containsOnly(200);
  }

  @ParameterizedTest
  @CsvSource({
    "_FillValue, -9999",
    "missing_value, 1e20",
    "long_name, NaN",
    "long_name, 9.969209968386869e36"
  })
  void namesAGapByFileVariableDateAndCell(String attribute, double fill) {
    sample.type = NetcdfType.FLOAT;
    sample.with(
        "v:" + attribute, attribute.equals("_FillValue") ? (Object) fill : Double.toString(fill));
    sample.values =
        (record, x, y) ->
            (record >= 2 && x == 12_500 && y == 51_500) || (x == 10_500 && y == 52_500) ? fill : 1;
    assertThat(rain(2).records()).isEqualTo(2);
    assertRefused(
        PRECIPITATION,
        4,
        "v.nc, variable 'v', 2000-02-29, row 2 from the north, column 3",
        "missing",
        "first of 2");
  }

  @Test
  void namesKelvinLabelledCelsius() {
    sample.with("v:units", "degC").values = (record, x, y) -> 280;
    assertRefused(TEMPERATURE, 2, "280 degC", "look like kelvin");
  }

  @Test
  void onlyReportsImpossibleValuesIfAskedTo() {
    sample.values = (record, x, y) -> record == 1 ? -0.0001 : 1;
    FieldRequest request =
        new FieldRequest(
            List.of(file()),
            "v",
            PRECIPITATION,
            GRID,
            START,
            START.plusDays(3),
            Placement.BY_POSITION_UNLESS_AXES_FIT,
            false);
    assertThat(Sample.read(FieldSource.open(request, notices), 1)).containsOnly(-0.0001);
    assertThat(log()).contains("used as it stands");
  }

  @Test
  void namesARunningAccumulation() {
    sample.time = axis(0, 1, 100);
    sample.values = (record, x, y) -> 2.5 * (record % 31 + 1);
    assertRefused(PRECIPITATION, 100, "running accumulation");
  }

  @Test
  void undoesTotalsSinceMidnight() {
    // As in ERA5-Land, the stamp at midnight closes the day before.
    sample.with("time:units", "hours since 2000-02-27").with("v:units", "m").time = axis(0, 1, 73);
    sample.values = (record, x, y) -> 1e-5 * Math.pow((record + 23) % 24 + 1, 2);
    assertRefused(PRECIPITATION, 3, "running accumulation");
    FieldSource source =
        FieldSource.open(Sample.request(PRECIPITATION, 3, file()).accumulated(), notices);
    for (int hour : new int[] {0, 1, 23, 24, 71}) {
      assertThat(Sample.read(source, hour)[0])
          .isCloseTo(0.01 * (2 * (hour % 24) + 1), within(1e-12));
    }
  }

  @Test
  void streamsALargeFieldInAnyOrderAndFindsALateGap() {
    Raster grid = Sample.raster(new Extent(100, 100, 10_000, -47_000, 1000, false));
    sample.x = axis(10_500, 1000, 100);
    sample.y = axis(52_500, -1000, 100);
    sample.time = axis(0, 1, 220);
    sample.values =
        (record, x, y) -> record == 219 && x == 10_500 ? Double.NaN : Sample.clean(record, x, y);
    FieldSource source =
        FieldSource.open(
            new FieldRequest(
                List.of(file()),
                "v",
                PRECIPITATION,
                grid,
                START,
                START.plusDays(220),
                Placement.BY_POSITION_UNLESS_AXES_FIT,
                true),
            notices);
    FieldReader reader = source.reader();
    double[] cells = new double[grid.size()];
    for (int record : new int[] {0, 51, 52, 218, 3, 104}) {
      reader.read(record, cells);
      assertThat(Arrays.mismatch(cells, Sample.field(grid, record, Sample::clean))).isEqualTo(-1);
    }
    assertThatThrownBy(() -> reader.read(219, cells)).hasMessageContaining("2000-10-03, row 1");
    assertThatThrownBy(() -> source.scan(notices)).hasMessageContaining("first of 100");
  }

  @Test
  void aFileWithADamagedHeaderIsReadOrRefused() throws Exception {
    sample.with("v:units", "mm/d").with("v:scale_factor", 1).with("time:calendar", "noleap");
    byte[] whole = Files.readAllBytes(file());
    Random random = new Random(11);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length - 500)] =
          (byte) (trial % 2 == 0 ? random.nextInt() : random.nextInt(4));
      try {
        FieldSource source =
            FieldSource.open(
                Sample.request(PRECIPITATION, 4, Files.write(folder.resolve("d.nc"), bytes)),
                notices);
        assertThat(Arrays.stream(Sample.read(source, 3)).allMatch(Double::isFinite)).isTrue();
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 900);
  }
}
