package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.forcing.field.Sample.START;
import static org.thalweg.forcing.field.Sample.axis;
import static org.thalweg.model.Weather.PRECIPITATION;
import static org.thalweg.model.Weather.TEMPERATURE;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;
import org.thalweg.testing.Checkout;

class AxisFitTest extends FieldTest {

  @ParameterizedTest
  @ValueSource(strings = {"time y x", "time x y", "x y time", "y time x", "time height y x"})
  void readsAnyOrderAndDirection(String order) {
    sample.order = order;
    for (int flips = 0; flips < 4; flips++) {
      sample.x = flips % 2 == 0 ? axis(10_500, 1000, 4) : axis(13_500, -1000, 4);
      sample.y = flips < 2 ? axis(52_500, -1000, 3) : axis(50_500, 1000, 3);
      assertClean(rain(3), 0, 1, 2);
    }
  }

  @Test
  void cutsTheDomainFromALargerFileInKilometres() {
    sample.x = axis(7500, 1000, 9);
    sample.y = axis(48_500, 1000, 7);
    sample.with("x:units", "km").claimed.put("x", axis(7.5, 1, 9));
    assertClean(rain(2), 0, 1);
    assertThat(log()).contains("south to north", "cut from 7 rows and 9 columns");
  }

  @ParameterizedTest
  @CsvSource({"0.5, 360", "-179.5, 360"})
  void findsLongitudesOnBothSidesOfGreenwich(double first, int length) {
    Raster grid = Sample.raster(new Extent(4, 3, -2, 50, 1, true));
    sample.x = axis(first, 1, length);
    sample.y = axis(48.5, 1, 6);
    sample.values = (record, x, y) -> y + Math.IEEEremainder(x, 360) / 8;
    FieldRequest request =
        new FieldRequest(
            List.of(file()),
            "v",
            TEMPERATURE,
            grid,
            START,
            START.plusDays(1),
            Placement.BY_POSITION_UNLESS_AXES_FIT,
            true);
    assertThat(Sample.read(FieldSource.open(request, notices), 0))
        .isEqualTo(Sample.field(grid, 0, sample.values));
  }

  @ParameterizedTest
  @CsvSource({"53000, -1000, 3", "0, 1, 3", "1, 1, 3", "0, 0, 3", "0, 0, 0", "51500, -1000, 3"})
  void readsByPositionInSilenceDespiteWrongCoordinates(double first, double step, int length) {
    sample.with("v:units", "mm d-1").claimed.put("y", axis(first, step, length));
    assertClean(rain(2), 0, 1);
    assertThat(log()).isEmpty();
  }

  @Test
  void warnsOfARisingAxisThatDoesNotFit() {
    sample.claimed.put("y", axis(47.1, 0.01, 3));
    assertClean(rain(1), 0);
    assertThat(log()).contains("rises but does not fit");
  }

  @Test
  void takesTheDirectionFromAnAxisHalfACellOff() {
    sample.y = axis(50_500, 1000, 3);
    sample.claimed.put("y", axis(51_000, 1000, 3));
    assertClean(rain(1), 0);
  }

  @Test
  void letsTheMaskOverruleAnAxisThatRunsTheWrongWay() {
    sample.values =
        (record, x, y) -> x == 10_500 && y == 52_500 ? Double.NaN : Sample.clean(record, x, y);
    sample.claimed.put("y", axis(50_500, 1000, 3));
    assertClean(rain(1), 0);
    assertThat(log()).contains("read by position");
  }

  @Test
  void needsTheMaskToPlaceALargerFileThatIsHalfACellOff() {
    sample.x = axis(8500, 1000, 8);
    sample.claimed.put("x", axis(8000, 1000, 8));
    assertRefused(PRECIPITATION, 1, "do not fit the grid", "3 rows and 4 columns");
    sample.values =
        (record, x, y) -> x < 10_000 || x > 14_000 ? Double.NaN : Sample.clean(record, x, y);
    assertClean(rain(1), 0);
  }

  @ParameterizedTest
  @CsvSource({"10500, 500, 8", "10500, 2000, 2", "11500, 1000, 8"})
  void refusesOtherCellsOrTooFewOfThem(double first, double step, int length) {
    sample.x = axis(first, step, length);
    assertRefused(PRECIPITATION, 1, "'x' (" + length + " cells from", "do not fit");
  }

  @ParameterizedTest
  @CsvSource({
    "pre/pre, PRECIPITATION", "tavg/tavg, TEMPERATURE", "pet/pet, POTENTIAL_EVAPOTRANSPIRATION",
    "tmin, MINIMUM_TEMPERATURE", "tmax, MAXIMUM_TEMPERATURE", "net_rad, NET_RADIATION",
    "eabs, VAPOUR_PRESSURE", "windspeed, WIND_SPEED"
  })
  void givesTheMosellesStoredValuesWithoutAWord(String stem, Weather kind) {
    Path path = Checkout.reference("mhm/test_domain/input/meteo/" + stem + ".nc");
    String name = Path.of(stem).getFileName().toString();
    boolean[] active = new boolean[54];
    Arrays.fill(active, 19, 23, true);
    Raster grid = new Raster(new Extent(6, 9, 3_973_369, 2_735_847, 24_000, false), active);
    LocalDateTime start = LocalDateTime.of(1990, 1, 1, 0, 0);
    FieldSource source =
        FieldSource.open(
            new FieldRequest(
                List.of(path),
                name,
                kind,
                grid,
                start,
                start.plusYears(4),
                Placement.BY_POSITION_UNLESS_AXES_FIT,
                true),
            notices);
    try (NetcdfFile file = NetcdfFile.open(path)) {
      double[] stored = file.variable(name).read(new int[] {465, 0, 0}, new int[] {1, 9, 6});
      assertThat(Sample.read(source, 100)).isEqualTo(grid.pack(stored));
    }
    assertThat(log()).isEmpty();
  }
}
