package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.forcing.field.Sample.GRID;
import static org.thalweg.forcing.field.Sample.START;
import static org.thalweg.forcing.field.Sample.axis;
import static org.thalweg.model.Weather.PRECIPITATION;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.forcing.field.geometry.StaticMap;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;

class AreaRemapTest extends FieldTest {
  private static final CoordinateSystem EUROPE = CoordinateSystem.parse("EPSG:3035");

  /** 120 km by 80 km on the Moselle. */
  private static final Raster MOSELLE =
      Sample.raster(new Extent(30, 20, 4_000_000, 2_850_000, 4000, false));

  private double[] remapped(Raster grid, CoordinateSystem system) {
    Placement placement = Placement.byArea(Optional.ofNullable(system), Optional.empty());
    FieldRequest request =
        new FieldRequest(
            List.of(file()), "v", PRECIPITATION, grid, START, START.plusDays(1), placement, true);
    return Sample.read(FieldSource.open(request, notices), 0);
  }

  private void useDegrees(double west, double north) {
    sample.with("x:units", "degrees_east").with("y:units", "degrees_north");
    sample.x = axis(west, 0.1, 60);
    sample.y = axis(north, -0.1, 40);
  }

  @Test
  void theSameCellsKeepTheirBits() {
    sample.order = "time x y";
    assertThat(remapped(GRID, null)).isEqualTo(Sample.field(GRID, 0, Sample::clean));
  }

  @Test
  void weighsShiftedCellsByTheirOverlap() {
    sample.x = axis(10_000, 1500, 5);
    sample.values = (record, x, y) -> x == 11_500 ? 8 : 0;
    assertThat(Arrays.copyOfRange(remapped(GRID, null), 3, 7))
        .containsExactly(new double[] {2, 8, 2, 0}, within(1e-12));
  }

  @Test
  void keepsTheVolumeOfAStormAcrossCoordinateSystems() {
    useDegrees(3.05, 50.95);
    sample.values =
        (record, x, y) -> Math.abs(x - 6.45) < 0.01 && Math.abs(y - 49.05) < 0.01 ? 100 : 0;
    double volume = Arrays.stream(remapped(MOSELLE, EUROPE)).sum() * 16;
    // The cell from 6.4 to 6.5 E and 49.0 to 49.1 N covers 81.2934 km2 of the GRS 80 ellipsoid.
    assertThat(volume).isCloseTo(8129.34, within(0.1));
  }

  @Test
  void aUniformFieldStaysUniformOverAMaskedSea() {
    useDegrees(3.05, 50.95);
    sample.values =
        (record, x, y) ->
            Math.abs(x - 6.45) < 0.01 && Math.abs(y - 49.05) < 0.01 ? Double.NaN : 0.1;
    assertThat(
            remapped(Sample.raster(new Extent(5, 3, 4_000_000, 2_850_000, 24_000, false)), EUROPE))
        .containsOnly(0.1);
    assertThat(log()).contains("only partly covered");
    assertThatThrownBy(() -> remapped(MOSELLE, EUROPE))
        .hasMessageContaining("no values anywhere under the cell");
  }

  @Test
  void aPassingGapIsNotTakenForAMask() {
    sample.x = axis(10_250, 500, 8);
    sample.values = (record, x, y) -> record == 0 && x == 11_250 ? Double.NaN : 1;
    assertThatThrownBy(() -> remapped(GRID, null))
        .hasMessageContaining("2000-02-27, row 1 from the north, column 2");
  }

  @ParameterizedTest
  @CsvSource({"0, 360", "0, 361", "-180, 361", "-10, 250", "120, 250"})
  void joinsLongitudesOnBothSidesOfGreenwich(double first, int columns) {
    sample.with("x:units", "degrees_east").with("y:units", "degrees_north").x =
        axis(first, 1, columns);
    sample.y = axis(45, 1, 10);
    sample.values = (record, x, y) -> 200 + Math.IEEEremainder(x, 360);
    assertThat(remapped(Sample.raster(new Extent(3, 1, -2, 50, 1, true)), null))
        .containsExactly(new double[] {198.5, 199.5, 200.5}, within(1e-9));
  }

  @Test
  void readsAProjectionFromItsCfParameters() {
    sample
        .with("v:grid_mapping", "crs")
        .with("crs:grid_mapping_name", "lambert_azimuthal_equal_area");
    sample
        .with("crs:longitude_of_projection_origin", 10)
        .with("crs:latitude_of_projection_origin", 52);
    sample.y = axis(-399_000, 2000, 100);
    sample.values = (record, x, y) -> (x + 4_321_000) / 40_000 + (y + 3_210_000) / 10_000;
    sample.x = axis(-350_000, 2000, 100);
    assertThat(remapped(MOSELLE, EUROPE))
        .containsExactly(
            Sample.field(MOSELLE, 0, (record, x, y) -> x / 40_000 + y / 10_000), within(1e-5));
  }

  @Test
  void rotatesThePoleAsEuroCordexDoes() {
    CoordinateSystem rotated =
        CoordinateSystem.parse("+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +lon_0=18");
    // The south-west cell of the EUR-11 domain.
    double[] corner = rotated.to(CoordinateSystem.WGS84).apply(-28.375, -23.375);
    assertThat(corner).containsExactly(new double[] {-10.06388, 21.98783}, within(1e-5));
    assertThat(CoordinateSystem.WGS84.to(rotated).apply(corner[0], corner[1]))
        .containsExactly(new double[] {-28.375, -23.375}, within(1e-9));
  }

  @Test
  void refusesWhatCannotBePlaced() {
    useDegrees(103.05, 50.95);
    assertThatThrownBy(() -> remapped(MOSELLE, EUROPE))
        .hasMessageContaining("do not reach the cell");
    assertThatThrownBy(() -> remapped(MOSELLE, null)).hasMessageContaining("is not known");
    sample.y[3] += 0.05;
    assertThatThrownBy(() -> remapped(MOSELLE, EUROPE)).hasMessageContaining("not evenly spaced");
    assertThatThrownBy(() -> CoordinateSystem.parse("EPSG:99999"))
        .hasMessageContaining("not known");
  }

  @Test
  void readsAMapWithItsExtentAndSystem() {
    sample.order = "x y";
    sample.y = axis(50_500, 1000, 3);
    sample.with(
        "crs:crs_wkt",
        "PROJCRS[\"ETRS89\",BASEGEOGCRS[\"a\",ID[\"EPSG\",4258]],ID[\"EPSG\",3035]]");
    StaticMap map = StaticMap.read(file(), Optional.empty());
    assertThat(map.frame().extent(false)).isEqualTo(GRID.extent());
    assertThat(GRID.pack(map.values().values())).isEqualTo(Sample.field(GRID, 0, Sample::clean));
    assertThat(map.coordinateSystem().orElseThrow()).hasToString("EPSG:3035");
  }
}
