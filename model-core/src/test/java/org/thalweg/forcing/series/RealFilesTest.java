package org.thalweg.forcing.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.Clock;
import org.thalweg.model.Setup;
import org.thalweg.model.Weather;
import org.thalweg.output.Summary;
import org.thalweg.testing.Checkout;

/**
 * Files as their publishers deliver them. The expected numbers were read off them with xarray and
 * rasterio.
 */
class RealFilesTest {
  private Bench bench;

  @BeforeEach
  void makeBench(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private static String file(String name) {
    return "\"" + Checkout.reference("basins/" + name) + "\"";
  }

  @Test
  void readsCamelsOwnFiles() {
    Setup setup =
        bench.load(
            "model: flex~preset: gr4j-classic~area: 2260~pet: {method: oudin, latitude: 46.84}"
                + ("~forcing: " + file("camels-us-native/01013500_lump_nldas_forcing_leap.txt"))
                + ("~observed: " + file("camels-us-native/01013500_streamflow_qc.txt")));
    assertThat(setup.clock())
        .isEqualTo(new Clock(LocalDateTime.of(1993, 9, 29, 0, 0), 86_400, 7310));
    assertThat(Arrays.stream(Bench.run(setup).series("P")).sum()).isCloseTo(21197.93, within(1e-6));
    assertThat(Bench.input(setup, Weather.TEMPERATURE, 1)).containsExactly(5.93);
    assertThat(Bench.observed(setup)[0])
        .isCloseTo(514 * 0.028316846592 * 86.4 / 2260, within(1e-12));
  }

  @Test
  void readsTheMatapediasStations() {
    String keys =
        "area: 2760~observed: "
            + file("matapedia/Qobs_Matapedia_01BD009.nc")
            + "~start: 1998-01-01~end: 1998-12-31~forcing: {file: "
            + file("matapedia/Matapedia_meteo_data_stations.nc");
    assertThat(Arrays.stream(bench.rain(keys + "}")).sum()).isCloseTo(1210.8968, within(1e-3));
    Setup weighted =
        bench.flex(
            keys
                + ", outline: "
                + file("matapedia/matapedia.geojson")
                + ", interpolation: nearest}");
    assertThat(Arrays.stream(Bench.run(weighted).series(0)).sum()).isCloseTo(1214.3, within(1.0));
    assertThat(Bench.observed(weighted)[0]).isCloseTo(7.779 * 86.4 / 2760, within(1e-9));
  }

  @Test
  void runsTheSitterOnAGridWithALapseRate() {
    String keys =
        "model: gridded~start: 1981-01-01~end: 1981-06-30~resolution: 500~routing: {method: muskingum, celerity: 1.5}"
            + "~cell: {type: flex, elements: {s: {type: snow, t0: 0, k: 3, m: 2}}, out: s}"
            + ("~maps: {dem: "
                + file("sitter-appenzell/dem.tif")
                + ", mask: "
                + file("sitter-appenzell/outline.shp")
                + "}")
            + ("~gauges: {g: {lon: 9.4107, lat: 47.3319, observed: "
                + file("sitter-appenzell/discharge.csv")
                + "}}")
            + ("~forcing: {file: " + file("sitter-appenzell/meteo.csv"));
    Setup setup = bench.load(keys + ", temperature: {lapse: 6.5}}");
    assertThat(Bench.observed(setup)).startsWith(1.064, 0.944);
    assertThat(bench.log()).contains("an elevation of 1250 m");
    double lapsed = Summary.score(Bench.run(setup), day -> true).get("Q_g").nse();
    double uniform = Summary.score(Bench.run(bench.load(keys + "}")), day -> true).get("Q_g").nse();
    assertThat(lapsed).as("snow melts at one height after another").isGreaterThan(uniform + 0.1);
  }
}
