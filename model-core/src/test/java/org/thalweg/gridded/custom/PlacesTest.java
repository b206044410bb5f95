package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;

/** Basins from small synthetic maps: a valley of 10 by 10 km in UTM that falls to the south. */
class PlacesTest {
  private static final String CONFIG =
      """
      model: gridded
      start: 2001-01-01
      crs: EPSG:32632
      maps: {dem: dem.asc}
      resolution: 1000
      forcing: coupler
      cell: {type: flex, preset: gr4j-classic, parameters: {x1: 300}}
      routing: {method: muskingum, celerity: 1}
      """;
  private static final String UTM = "xllcorner 500000\nyllcorner 5300000\ncellsize 1000";

  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder);
    write("dem.asc", UTM, PlacesTest::valley);
  }

  private static int valley(int row, int column) {
    return 900 - 10 * row + 50 * Math.abs(column - 4);
  }

  private void write(String name, String place, IntBinaryOperator values) {
    StringBuilder text = new StringBuilder("ncols 10\nnrows 10\n" + place + "\nNODATA_value -1\n");
    for (int at = 0; at < 100; at++) {
      text.append(values.applyAsInt(at / 10, at % 10)).append(' ');
    }
    configs.write(name, text.toString());
  }

  private void writeDirections(int east, int south, int west) {
    write("ways.asc", UTM, (row, column) -> column < 4 ? east : column > 4 ? west : south);
  }

  private void writeOutline(String corners) {
    configs.write("basin.geojson", "{\"type\": \"Polygon\", \"coordinates\": [[" + corners + "]]}");
  }

  private Plan plan(String... changes) {
    return ((GriddedSetup) configs.load(CONFIG, changes)).plan();
  }

  private double area(String... changes) {
    return plan(changes).cells().totalArea() / 1e6;
  }

  /** Returns what a formula gives in a cell of the eastern slope. */
  private double value(String formula, String... changes) {
    Plan plan =
        ((GriddedSetup) configs.load(Configs.edit(CONFIG, "x1: 300", "x1: " + formula), changes))
            .plan();
    int row = Parameter.matching(plan.cellType().parameters(), "x1")[0];
    return plan.regionaliser().apply(Parameter.values(plan.parameters()))[row][57];
  }

  @Test
  void measuresSlopesAndAspectsOnTheGround() {
    double slope = Math.hypot(5, 1);
    double aspect = 270 - Math.toDegrees(Math.atan(0.2));
    assertThat(value("slope")).isCloseTo(slope, within(1e-12));
    // At 60 degrees north Mercator doubles all lengths.
    write("dem.asc", "xllcorner 0\nyllcorner 8357700\ncellsize 1000", PlacesTest::valley);
    assertThat(value("slope", "32632", "3395")).isCloseTo(2 * slope, within(0.04));
    assertThat(area("32632", "3395")).isCloseTo(25.13, within(0.02));
    // A quarter turn east of the central meridian, the top of a polar map is east.
    write("dem.asc", "xllcorner 2000000\nyllcorner -4500\ncellsize 1000", PlacesTest::valley);
    assertThat(value("aspect", "32632", "3413")).isCloseTo(aspect + 90, within(0.01));
  }

  @Test
  void opensACheckpointFromWhenAMapsDistortionWasNotKnown() {
    // Without a system, the map is read as the first release read it in any.
    try (Model former = configs.load(CONFIG, "crs: EPSG:32632", "").newModel();
        Model corrected = configs.load(CONFIG, "32632", "3857").newModel();
        Model other = configs.load(CONFIG, "32632", "3857", "x1: 300", "x1: 301").newModel()) {
      assertThat(corrected.setup().identity()).isNotEqualTo(former.setup().identity());
      Checkpoint saved = Checkpoint.of(former);
      saved.restore(corrected);
      assertThatThrownBy(() -> saved.restore(other)).hasMessageContaining("another set-up");
    }
  }

  @Test
  void refusesADemInAnUnsupportedSystemUnlessItIsInTrueMetres() {
    configs.write(
        "dem.prj",
        "PROJCS[\"World\",GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]]],PROJECTION[\"Robinson\"]]");
    assertThatThrownBy(() -> plan("crs: EPSG:32632", ""))
        .hasMessageContaining("Robinson")
        .hasMessageContaining("'crs: metres'");
    assertThat(area("EPSG:32632", "metres")).isEqualTo(100);
  }

  @Test
  void refusesAShiftOfDatumThatIsInDoubtByMuchOfACell() {
    String gauge = "gauges: {out: {lon: 9.06, lat: 47.86}}\nresolution";
    String unshifted = "+proj=utm +zone=32 +ellps=intl";
    assertThat(area("EPSG:32632", unshifted)).isEqualTo(100);
    assertThatThrownBy(() -> plan("EPSG:32632", unshifted, "resolution", gauge))
        .hasMessageContaining("known only to 1000 m")
        .hasMessageContaining("+towgs84");
    assertThat(area("EPSG:32632", unshifted + " +towgs84=-87,-98,-121", "resolution", gauge))
        .isEqualTo(100);
    // Two shifts of the datum Indian 1975 lie 190 m apart.
    write("soil.asc", "xllcorner 90\nyllcorner 40\ncellsize 2", (row, column) -> 7);
    String[] thai = {"32632", "24047", "dem.asc", "dem.asc, soil: {file: soil.asc, crs: 4326}"};
    assertThat(value("100 + soil", thai)).isEqualTo(107);
    write("soil.asc", "xllcorner 99\nyllcorner 47.85\ncellsize 0.001", (row, column) -> 7);
    write("dem.asc", UTM.replace("1000", "100"), PlacesTest::valley);
    assertThatThrownBy(() -> plan(thai)).hasMessageContaining("EPSG:24047 to WGS 84 is known only");
  }

  @Test
  void convertsElevationsInFeet() {
    assertThat(value("dem", "dem.asc", "{file: dem.asc, units: ft}"))
        .isCloseTo(304.8, within(1e-4));
  }

  @Test
  void interpolatesOblongCellsToSquares() {
    write("dem.asc", "xllcorner 500000\nyllcorner 5300000\ndx 1000\ndy 2000", PlacesTest::valley);
    assertThat(area()).isEqualTo(200);
    assertThat(value("slope")).isCloseTo(Math.hypot(5, 0.5), within(1e-9));
  }

  @Test
  void reprojectsAMapOrSaysWhyNot() {
    // The cell's centre is at 9.1002 E, 47.8938 N.
    write(
        "soil.asc",
        "xllcorner 8.95\nyllcorner 47.75\ncellsize 0.02",
        (row, column) -> 10 * row + column);
    configs.write(
        "soil.prj",
        "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]]]");
    assertThat(value("100 + soil", "dem.asc", "dem.asc, soil: soil.asc")).isEqualTo(127);
    assertThatThrownBy(() -> plan("dem.asc", "dem.asc, soil: {file: dem.asc, crs: 32633, fill: 1}"))
        .hasMessageContaining("EPSG:32633, it has no value anywhere in the basin");
    configs.write("soil.prj", "+proj=igh +datum=WGS84");
    assertThatThrownBy(() -> plan("dem.asc", "dem.asc, soil: soil.asc"))
        .hasMessageContaining("gdalwarp");
  }

  @Test
  void cutsTheBasinToAnOutlineAndThenToItsGauge() {
    writeOutline("[9.0135, 47.8535], [9.0935, 47.8535], [9.0935, 47.925], [9.0135, 47.925]");
    String masked = "dem.asc, mask: basin.geojson";
    assertThat(area("dem.asc", masked)).isEqualTo(48);
    assertThat(area("dem.asc}", masked + "}\ngauges: {up: {x: 504500, y: 5304500, snap: 0}}"))
        .isEqualTo(24);
    assertThat(area("dem.asc}", masked + "}\ngauges: {out: {}}")).isEqualTo(48);
    writeOutline("[8.9, 47.86], [9.1, 47.86], [9.1, 47.9], [8.9, 47.9]");
    assertThatThrownBy(() -> area("dem.asc", masked))
        .hasMessageContaining("no values in 50.0 % of the outline");
  }

  @Test
  void anOutlineAloneMakesABasinWithoutRivers() {
    writeOutline("[9, 47.8], [9.1, 47.8], [9.1, 47.9], [9, 47.9]");
    String[] outlined = {
      "dem: dem.asc", "mask: basin.geojson", "crs: EPSG:32632", "", "muskingum, celerity: 1", "none"
    };
    assertThat(area(outlined)).isCloseTo(83.2, within(0.25));
    assertThatThrownBy(() -> plan(outlined[0], outlined[1])).hasMessageContaining("no rivers");
  }

  @Test
  void flowDirectionsNeedNoDem() {
    writeDirections(1, 4, 16);
    String maps = "flow_direction: ways.asc}\ngauges: {up: {x: 504500, y: 5306500, snap: 0}";
    Plan alone = plan("dem: dem.asc", maps);
    assertThat(alone.cells().totalArea()).isEqualTo(40e6);
    assertThat(alone.rivers().orElseThrow().network().downstream())
        .isEqualTo(
            plan("dem.asc", "dem.asc, " + maps).rivers().orElseThrow().network().downstream());
    assertThatThrownBy(() -> value("slope", "dem: dem.asc", maps)).hasMessageContaining("no DEM");
    assertThatThrownBy(() -> plan("dem: dem.asc", maps, "celerity: 1", "option: 3"))
        .hasMessageContaining("DEM");
  }

  @ParameterizedTest
  @CsvSource({"6, 2, 4, PCRaster", "1, 7, 5, TauDEM", "3, 5, 7, smash"})
  void offersTheTableForOtherDirectionCodes(int east, int south, int west, String program) {
    writeDirections(east, south, west);
    assertThatThrownBy(() -> plan("dem.asc", "dem.asc, flow_direction: ways.asc"))
        .hasMessageContaining(program)
        .satisfies(
            refusal -> {
              String table = refusal.getMessage().replaceAll("(?s).*'(table: .*?)'.*", "$1");
              assertThat(
                      area("dem.asc", "dem.asc, flow_direction: {file: ways.asc, " + table + "}"))
                  .isEqualTo(100);
            });
  }

  @Test
  void refusesDirectionsThatLeadUphillOrLieOnAnotherGrid() {
    writeDirections(16, 64, 1);
    assertThatThrownBy(() -> plan("dem.asc", "dem.asc, flow_direction: ways.asc"))
        .hasMessageContaining("100 % of the flow directions lead uphill");
    write("ways.asc", UTM.replace("1000", "2000"), (row, column) -> 4);
    assertThatThrownBy(() -> plan("dem.asc", "dem.asc, flow_direction: ways.asc"))
        .hasMessageContaining("cannot be resampled");
  }

  @ParameterizedTest
  @CsvSource({
    "aspect, 9999, is no aspect in degrees",
    "slope, -7, is no slope in %",
    "latitude, 91, is no latitude",
    "clay, -9999, where it has -9999"
  })
  void refusesValuesThatCannotBe(String name, int value, String cause) {
    write("map.asc", UTM, (row, column) -> row == 2 && column == 3 ? value : 5);
    assertThatThrownBy(() -> plan("dem.asc", "dem.asc, " + name + ": map.asc"))
        .hasMessageContainingAll("map.asc", "row 3 from the north, column 4", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "0000270a00000000, a shapefile, as 'mask'",
    "1f8b0800, packed with gzip, gunzip",
    "4752494200000002, a GRIB file, cdo",
    "504b0304, a ZIP archive, unpack",
    "3c68746d6c3e, a web page, download",
    "782c792c7a0a312c322c33, text, gdal_translate"
  })
  void aRemedyFitsTheFileAtHand(String bytes, String format, String remedy) throws IOException {
    Files.write(configs.folder().resolve("dem.tif"), HexFormat.of().parseHex(bytes));
    assertThatThrownBy(() -> plan("dem.asc", "dem.tif"))
        .hasMessageContainingAll("it is " + format, remedy);
  }
}
