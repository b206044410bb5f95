package org.thalweg.forcing.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.InputException;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;
import org.thalweg.model.Weather;

/** The weather on four cells in a row, whose centres are at x = 500,500 to 503,500. */
class GridWeatherTest {
  private static final Offset<Double> CLOSE = within(1e-6);
  private static final String DAYS = "start: 2001-01-01~end: 2001-01-03~";
  private static final String STATIONS =
      "id,x,y,elevation (m)~a,500500,5200500,1000~b,503500,5200500,2500~c,502000,5209000,400";
  private static final String[] AXES = {"y(y): 5200500 5202500", "x(x): 501000 503000"};

  private Bench bench;

  @BeforeEach
  void makeBench(@TempDir Path folder) {
    bench = new Bench(folder);
    bench.write("stations.csv", STATIONS);
  }

  private double[] rain(String entry, int day) {
    return Bench.input(
        bench.grid(DAYS + "forcing: {precipitation: " + entry + "}"), Weather.PRECIPITATION, day);
  }

  @Test
  void oneSeriesStandsForTheBasin() {
    bench.write("w.csv", "date,rain (in)~" + Bench.days("2000-12-31", 5, day -> day));
    assertThat(rain("w.csv", 1)).containsOnly(50.8);
  }

  @Test
  void interpolatesStationsInColumnsRowsOrFilesOfTheirOwn() {
    bench.write("wide.csv", "date,a,b~2001-01-01,10,20~2001-01-02,,20~2001-01-03,0,0");
    bench.write(
        "long.csv",
        "station,date,P~a,2001-01-01,10~a,2001-01-02,~a,2001-01-03,0~b,2001-01-01,20~b,2001-01-02,20~b,2001-01-03,0");
    bench.write("a.csv", "date,prcp~2001-01-01,10~2001-01-02,~2001-01-03,0");
    bench.write("b.csv", "date,prcp (cm)~2001-01-01,2~2001-01-02,2~2001-01-03,0");
    String own =
        "{stations: {a: {x: 500500, y: 5200500, file: a.csv}, b: {x: 503500, y: 5200500, file: b.csv}}}";
    for (String entry :
        List.of(
            "{file: wide.csv, stations: stations.csv}",
            "{file: long.csv, stations: stations.csv}",
            own)) {
      assertThat(rain(entry, 0)).as(entry).containsExactly(new double[] {10, 12, 18, 20}, CLOSE);
      assertThat(rain(entry, 1)).as(entry).containsOnly(20);
    }
    assertThat(rain("{file: wide.csv, stations: stations.csv, interpolation: nearest}", 0))
        .containsExactly(10, 10, 20, 20);
    assertThat(bench.log()).contains("1 of the 3 stations have no precipitation");
    bench.write("mean.csv", "date,P~" + Bench.days("2001-01-01", 3, day -> 7));
    assertThat(rain("mean.csv, stations: stations.csv", 0)).containsOnly(7);
  }

  @Test
  void krigingFindsATrendWithHeightAndMeetsItsStations() {
    bench.write("wide.csv", "date,a,b,c~2001-01-01,10,25,4~2001-01-02,3,1,9~2001-01-03,8,8,");
    String entry = "{file: wide.csv, stations: stations.csv, interpolation: kriging}";
    assertThat(rain(entry, 0)).containsExactly(new double[] {10, 15, 20, 25}, CLOSE);
    double[] rough = rain(entry, 1);
    assertThat(new double[] {rough[0], rough[3]}).containsExactly(new double[] {3, 1}, CLOSE);
    assertThat(rain(entry, 2)).containsOnly(8);
  }

  @Test
  void aLapseRateAndAFactorAreParameters() {
    bench.write("w.csv", "date,P,T~" + Bench.days("2001-01-01", 3, day -> "10,4"));
    Setup setup =
        bench.grid(
            DAYS
                + "forcing: {file: w.csv, P: {factor: 1.5}, T: {lapse: 6, elevation: 1000}}~"
                + "cell: {type: flex, elements: {s: {type: snow, t0: 0, k: 0, m: 1}}, out: s}");
    List<String> names = setup.parameters().stream().map(Parameter::name).toList();
    double[][] members = {
      Parameter.values(setup.parameters()), Parameter.values(setup.parameters())
    };
    members[1][names.indexOf("temperature_lapse")] = 3;
    members[1][names.indexOf("precipitation_factor")] = 2;
    // The cells have 4, 1, -2 and -5 degC; or 4, 2.5, 1 and -0.5. The cold ones keep their snow.
    double[] depths = Bench.firstRows(setup, members);
    assertThat(depths[0] * 86.4 / 4).isCloseTo(15 * 0.5, within(0.02));
    assertThat(depths[1] / depths[0]).isCloseTo(20 * 0.75 / (15 * 0.5), CLOSE);
  }

  @Test
  void aStationsGapDoesNotShiftAFieldThatFollowsTheHeight() {
    bench.write("wide.csv", "date,a,b~2001-01-01,10,20~2001-01-02,,20~2001-01-03,10,");
    String gradient = "gradient: " + Math.log(2) / 1.5;
    double[] flows =
        Bench.run(
                bench.grid(
                    DAYS
                        + "forcing: {P: {file: wide.csv, stations: stations.csv, "
                        + gradient
                        + "}}"))
            .series(0);
    double mean =
        IntStream.range(0, 4)
            .mapToDouble(cell -> 10 * Math.pow(2, cell / 3.0))
            .average()
            .orElseThrow();
    assertThat(flows[0] * 86.4 / 4).isCloseTo(mean, within(0.02));
    assertThat(flows).containsOnly(new double[] {flows[0]}, CLOSE);
  }

  @Test
  void readsAMapForEachDate() {
    for (int day : new int[] {1, 3}) {
      bench.write(
          "rain_2001.01.0" + day + ".asc",
          "ncols 3~nrows 2~xllcorner 499500~yllcorner 5200000~cellsize 2000~9 9 9~" + day + " 7 5");
    }
    bench.write("rain_2001.01.04.asc", "not read");
    assertThatThrownBy(() -> rain("rain_*.asc", 0))
        .hasMessageContaining("no record for 2001-01-02");
    assertThat(rain("{file: rain_*.asc, units: cm, fill: linear}", 1))
        .containsExactly(new double[] {20, 45, 70, 60}, CLOSE);
    assertThat(bench.log()).contains("4 missing values are filled");
  }

  private void maps(String time, String variable) {
    bench.netcdf(
        "pre.nc", "time(time) units=" + time, AXES[0], AXES[1], "pre(time,y,x) " + variable);
  }

  @Test
  void valuesOutsideTheValidRangeAreGaps() {
    maps("days since 2001-01-01: 0 1 2", "valid_max=300: 1 2 0 0  320 4 0 0  5 6 0 0");
    assertThatThrownBy(() -> rain("pre.nc", 1))
        .hasMessageContaining("2001-01-02")
        .hasMessageContaining("the value is missing");
    assertThat(rain("{file: pre.nc, fill: linear}", 1)).containsExactly(3, 3, 4, 4);
  }

  @Test
  void theEdgeIsFilledOnlyOnRequestAndOnlySoFar() {
    maps("days since 2001-01-01: 0 1 2", "units=mm: 1 NaN 0 0  2 NaN 0 0  3 NaN 0 0");
    assertThatThrownBy(() -> rain("pre.nc", 1)).hasMessageContaining("fill_edge");
    assertThatThrownBy(() -> rain("{file: pre.nc, fill_edge: 1.5}", 1))
        .hasMessageContaining("column 4");
    assertThat(rain("{file: pre.nc, fill_edge: 2}", 1)).containsOnly(2);
    assertThat(bench.log()).contains("2 of the model's 4 cells lie beyond");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "| | 1",
        "-06:00 | | 2",
        "-06:00 | , time_zone: UTC-6 | 1",
        "-06:00 | , stamps: end | 1"
      })
  void anHourOfRainFallsOnItsDay(String zone, String keys, int day) {
    String times =
        IntStream.range(0, 120).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    String values =
        IntStream.range(0, 480)
            .mapToObj(i -> i / 4 == 66 ? "5" : "0")
            .collect(Collectors.joining(" "));
    maps(
        "hours since 2000-12-31 00:00 " + (zone == null ? "" : zone) + ": " + times,
        "units=mm: " + values);
    assertThat(rain("{file: pre.nc" + (keys == null ? "" : keys) + "}", day)).containsOnly(5);
  }

  @Test
  void daymetsLeapYearGetsItsLastDay() {
    String times =
        IntStream.range(0, 367)
            .filter(day -> day != 365)
            .mapToObj(day -> day + ".5")
            .collect(Collectors.joining(" "));
    maps(
        "days since 2000-01-01: " + times,
        "units=mm/day: "
            + IntStream.range(0, 4 * 366)
                .mapToObj(i -> "" + i / 4 % 5)
                .collect(Collectors.joining(" ")));
    Setup setup = bench.grid("start: 2000-12-29~end: 2001-01-01~forcing: pre.nc");
    assertThat(Bench.input(setup, Weather.PRECIPITATION, 2)).containsOnly(4);
    assertThat(Bench.input(setup, Weather.PRECIPITATION, 3)).containsOnly(0);
    assertThat(bench.log()).contains("lack 31 December");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {file: wide.csv, stations: stations.csv}                        | no station has precipitation for 2001-01-02
          {file: wide.csv, stations: {z: {x: 0, y: 0}}}                   | none of these stations has precipitation
          {file: wide.csv, stations: {a: {lon: 47, lat: 9}}}              | the stations lie far from the basin
          {file: wide.csv, stations: stations.csv, interpolation: spline} | use one of: nearest
          {file: wide.csv, column: a, lapse: 6}                           | use 'factor', or 'gradient'
          dem.asc                                                         | its name has no date
          """)
  void namesTheCause(String entry, String message) {
    bench.write("wide.csv", "date,a,b~2001-01-01,10,20~2001-01-02,,~2001-01-03,0,0");
    assertThatThrownBy(() -> rain(entry, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
