package org.thalweg.forcing.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.forcing.RunningTotal;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;
import org.thalweg.testing.Checkout;

/** The weather of lumped models. */
class WeatherFilesTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  private Bench bench;

  @BeforeEach
  void makeBench(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,P~,in/day~2001-01-01,1~2001-01-02,2                       | w.csv | 25.4 50.8
          date,precip [cm]~2001-01-01,1~2001-01-02,2                     | w.csv | 10 20
          date,pr (kg m-2 s-1)~2001-01-01,1e-4~2001-01-02,0              | w.csv | 8.64 0
          date,P~2001-01-01,1~2001-01-02,2    | {file: w.csv, P: {units: 0.1 mm}} | 0.1 0.2
          date,a,b~2001-01-01,1,3~2001-01-02,2,4 | {file: w.csv, precipitation: b} | 3 4
          date,P~2001-01-03,3~2001-01-02,2~2001-01-01,1                  | w.csv | 1 2 3
          date,P~2001-01-01,1~2001-01-02,~2001-01-03,~2001-01-05,9~2001-01-06,0 | {file: w.csv, fill: linear} | 1 3 5 7 9 0
          date,P~2001-01-01,1~2001-01-02,NA~2001-01-03,5 | {file: w.csv, fill: previous} | 1 1 5
          date,P~2001-01-01,1~2001-01-02,NA~2001-01-03,5 | {file: w.csv, fill: 0} | 1 0 5
          date,P~2001-01-01,5~2001-01-02,7~2001-01-03,7~2001-01-04,1 | {P: {file: w.csv, accumulated: true}} | 2 0 1
          date,P~2001-02-28,1~2001-02-29,2~2001-02-30,3~2001-03-01,4     | w.csv | 1 4
          date,P~2004-02-27,1~2004-02-28,2~2004-03-01,3~2004-03-02,4     | w.csv | 1 2 3 4
          date,P~2004-02-28,2~2004-03-01,3 | {file: w.csv, calendar: noleap} | 2 2 3
          date,P~2001-03-30,2~2001-04-01,3 | {file: w.csv, calendar: 360_day} | 2 2 3
          id,date,P~a,2001-01-01,1~b,2001-01-01,2 | {file: w.csv, where: {id: b}} | 2
          date,P (mm/month)~2001-01-01,62~2001-02-01,28~2001-03-01,0     | w.csv | 62 28 0
          """)
  void readsATable(String text, String forcing, String expected) {
    bench.write("w.csv", text);
    assertThat(bench.rain("forcing: " + forcing))
        .containsExactly(
            Stream.of(expected.split(" ", -1)).mapToDouble(Double::parseDouble).toArray(), CLOSE);
  }

  @Test
  void joinsGzippedFilesOfDifferentUnitsAndCutsAPeriod() throws IOException {
    bench.write("w_2000.csv", "date,P (mm)~" + Bench.days("2000-12-28", 4, day -> day));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(bench.folder.resolve("w_2001.csv.gz")))) {
      out.write("date,P (cm)\n2001-01-01,1\n2001-01-02,2\n".getBytes(StandardCharsets.UTF_8));
    }
    Setup setup = bench.flex("forcing: w_*~start: 2000-12-30~end: 2001-01-01");
    assertThat(Bench.run(setup).series(0)).containsExactly(2, 3, 10);
    assertThat(setup.inputFiles()).hasSize(3);
    assertThat(bench.log()).contains("converted from 'cm'");
  }

  @Test
  void correctionsAreParametersOfEveryMember() {
    bench.write("w.csv", "date,P~" + Bench.days("2001-01-01", 3, day -> 10 + day));
    Setup setup =
        bench.flex(
            "forcing: {file: w.csv, P: {factor: 1, gradient: 0.5, elevation: 500}}~elevation: 2500~parameters: {precipitation_factor: 2}");
    assertThat(Bench.run(setup).series(0))
        .containsExactly(new double[] {20 * Math.E, 22 * Math.E, 24 * Math.E}, CLOSE);
    double[][] members = {
      Parameter.values(setup.parameters()), Parameter.values(setup.parameters())
    };
    members[1][Parameter.matching(setup.parameters(), "precipitation_gradient")[0]] = 0;
    assertThat(Bench.firstRows(setup, members))
        .containsExactly(new double[] {20 * Math.E, 20}, CLOSE);
  }

  @Test
  void anOffsetReachesThePetThatFollowsFromTheExtremes() {
    bench.write("w.csv", "date,P,tmin (K),tmax (degF),warm~2001-06-01,0,278.15,59,12");
    String model =
        "model: flex~units: {u: {elements: {e: {type: split, in: PET, all: 1}}, out: e.all}}~pet: {method: oudin, latitude: 47}~";
    double direct = Bench.run(bench.load(model + "forcing: {file: w.csv, T: warm}")).series(0)[0];
    Setup derived =
        bench.load(model + "forcing: {file: w.csv, T: {offset: 2}, PET: {factor: 0.5}}");
    assertThat(direct).isGreaterThan(2);
    assertThat(Bench.run(derived).series(0)[0]).isCloseTo(direct / 2, CLOSE);
  }

  @Test
  void aWarmUpIsRunButNeitherWrittenNorScored() {
    bench.write(
        "w.csv", "date,P,PET,Q~" + Bench.days("2001-01-01", 400, day -> day % 9 + ",1," + day));
    String model = "model: flex~preset: gr4j-classic~forcing: w.csv~observed: Q~";
    double[] whole = Bench.run(bench.load(model)).series(0);
    Setup setup = bench.load(model + "warm_up: 365");
    assertThat(Bench.run(setup).series(0)).containsExactly(Arrays.copyOfRange(whole, 365, 400));
    assertThat(Bench.firstRows(setup, new double[][] {Parameter.values(setup.parameters())}))
        .containsExactly(whole[365]);
    assertThat(Bench.observed(setup)).hasSize(35).startsWith(365);
    assertThat(setup.results().rows().label(0)).isEqualTo("2002-01-01");
  }

  @Test
  void stampsAndZonesDecideTheDay() {
    String hours =
        IntStream.range(0, 73)
            .mapToObj(
                hour ->
                    LocalDateTime.of(2001, 1, 1, 0, 0).plusHours(hour)
                        + "+02:00,"
                        + (hour == 24 ? 6 : hour == 49 ? 12 : 0))
            .collect(Collectors.joining("~"));
    bench.write("w.csv", "time,P (mm)~" + hours);
    assertThat(bench.rain("step: 1 d~forcing: w.csv"))
        .containsExactly(new double[] {0, 6, 12}, CLOSE);
    assertThat(bench.log()).contains("the start of its record", "UTC+02:00, which is then dropped");
    assertThat(bench.rain("step: 1 d~forcing: {file: w.csv, stamps: end}"))
        .containsExactly(new double[] {6, 0, 12}, CLOSE);
    assertThat(bench.log()).contains("the end of its record, as stated");
    assertThat(bench.rain("step: 1 d~forcing: {file: w.csv, time_zone: UTC}"))
        .containsExactly(new double[] {6, 12}, CLOSE);
  }

  @Test
  void noticesRunningTotalsInAShortDryRecord() {
    String hours =
        IntStream.rangeClosed(1, 72)
            .mapToObj(
                hour ->
                    LocalDateTime.of(2001, 1, 1, 0, 0).plusHours(hour)
                        + ","
                        + (hour < 30 || hour > 48 ? 0 : Math.min(hour - 29, 3)))
            .collect(Collectors.joining("~"));
    bench.write("w.csv", "time,P (mm)~" + hours);
    bench.flex("time_unit: h~forcing: w.csv");
    assertThat(bench.log()).containsPattern("Warning: .*running accumulation");
    assertThat(bench.rain("step: 1 d~forcing: {P: {file: w.csv, accumulated: true}}"))
        .containsExactly(new double[] {0, 3, 0}, CLOSE);
  }

  @Test
  void daysThatWereSpreadOverTheirHoursAreNoTotals() {
    RunningTotal judge = new RunningTotal(3600);
    IntStream.range(0, 96).forEach(hour -> judge.add(new double[] {0, 2, 5, 1}[hour / 24]));
    assertThat(judge.isLikely()).isFalse();
  }

  @Test
  void readsNetcdfOfAPointInAnotherCalendar() {
    bench.netcdf(
        "p.nc",
        "time(time) units=days since 2004-02-27;calendar=noleap: 0.5 1.5 2.5",
        "tp(time) units=m: 0.001 0.002 0.003");
    assertThat(bench.rain("forcing: p.nc")).containsExactly(new double[] {1, 2, 2, 3}, CLOSE);
  }

  @Test
  void averagesStationsOrPicksOne() {
    bench.netcdf(
        "s.nc",
        "time(time) units=days since 2001-01-01: 0 1",
        "station(station): 11 22",
        "lon(station): 9 9.1",
        "lat(station): 47 47",
        "pr(station,time) units=mm: 2 NaN 6 8");
    bench.write("west.json", box(8.9, 9.1));
    assertThat(bench.rain("forcing: s.nc")).containsExactly(4, 8);
    assertThat(bench.rain("forcing: {file: s.nc, where: {station: 22}}")).containsExactly(6, 8);
    assertThat(bench.rain("forcing: {file: s.nc, outline: west.json, interpolation: nearest}"))
        .containsExactly(new double[] {3, 8}, CLOSE);
    assertThat(bench.log()).contains("1 of 4 values are missing");
  }

  private static String box(double west, double east) {
    return "{\"type\": \"Polygon\", \"coordinates\": [[[W,46.9],[E,46.9],[E,47.1],[W,47.1],[W,46.9]]]}"
        .replace("W", "" + west)
        .replace("E", "" + east);
  }

  @Test
  void averagesAGridOverAnOutlineFromEitherOfEra5sVersions() {
    bench.netcdf(
        "g.nc",
        "time(time) units=days since 2001-01-01: 0 1",
        "expver(expver): 1 5",
        "lat(lat): 46.5 47.5",
        "lon(lon): 8.5 9.5",
        "tp(time,expver,lat,lon) units=mm: 4 8 4 8 NaN NaN NaN NaN  NaN NaN NaN NaN 0 4 0 4");
    bench.write("basin.json", box(8.95, 9.15));
    assertThat(bench.rain("forcing: {file: g.nc, outline: basin.json}"))
        .containsExactly(new double[] {7, 3}, within(1e-6));
    assertThatThrownBy(() -> bench.flex("forcing: g.nc")).hasMessageContaining("add 'outline'");
  }

  @Test
  void bucketsTakeAnyFilesAndAWarmUp() throws IOException {
    Path example = Checkout.path("examples/mnished");
    CsvTable table = CsvTable.read(example.resolve("forcing.csv"), new Notices());
    double[] rain = table.numbers("Precipitation [mm/day]");
    double[] flow = table.numbers("Discharge [m^3/s]");
    bench.write(
        "rain.csv",
        "date,rain (cm)~" + Bench.days("2001-01-01", rain.length, day -> rain[day] / 10));
    bench.write(
        "flow.csv",
        "date,Q (l/s)~" + Bench.days("2001-01-01", rain.length, day -> flow[day] * 1000));
    Files.copy(example.resolve("forcing.csv"), bench.folder.resolve("forcing.csv"));
    Files.copy(example.resolve("basin.yml"), bench.folder.resolve("basin.yml"));
    String keys = "model: mnished~setup: basin.yml~end: 2003-12-31~";
    double[] own = Bench.run(bench.load(keys)).series(0);
    Setup setup =
        bench.load(
            keys
                + "warm_up: 365~forcing: {file: forcing.csv, precipitation: rain.csv}~observed: flow.csv");
    assertThat(own).hasSize(1095);
    assertThat(Bench.run(setup).series(0))
        .containsExactly(Arrays.copyOfRange(own, 365, 1095), CLOSE);
    assertThat(setup.results().rows().label(0)).isEqualTo("2002-01-01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,P~2001-01-01,9999                       | forcing: w.csv | a mark for missing data
          date,P (in)~2001-01-01,100                   | forcing: w.csv | 2540 mm is not a possible precipitation
          date,P~2001-01-01,1~2001-01-02,              | forcing: w.csv | line 3 (2001-01-02), column 'P': the value is missing
          date,P~2001-01-01,1~2001-01-02,~2001-01-03,~2001-01-04,1 | forcing: {file: w.csv, fill: {with: 0, longest: 1}} | longer than 1 records
          date,P~2001-01-01,1                          | forcing: w.csv~start: 2000-01-01 | runs only from 2001-01-01
          date,P~2001-01-01,1                          | forcing: w.csv~end: 2001-01-02 | runs only from 2001-01-01
          date,rain_a,rain_b~2001-01-01,1,1            | forcing: w.csv | several columns may be precipitation
          date,P~2001-01-01,1 | forcing: {file: w.csv, precipitaton: P} | did you mean 'precipitation'
          date,P~2001-01-01,1 | forcing: {file: w.csv, W: P} | there is no such key
          date,P~2001-02-28,1~2001-02-29,1             | forcing: w.csv | not in the calendar
          date,P~2001-01-01,1 | forcing: {file: w.csv, time_zone: Europe/Paris} | no fixed offset
          ncols 1~nrows 1                              | forcing: w.csv | it is an ESRI ASCII grid
          """)
  void namesTheCause(String text, String keys, String message) {
    bench.write("w.csv", text);
    assertThatThrownBy(() -> bench.flex(keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void givesAModelOrAnInputErrorForDamagedTables() {
    List<String> seeds = GaugeFilesTest.layouts().toList();
    Random random = new Random(14);
    String alphabet = ",;\t~\"#-./: 0199(T";
    bench.write("w.csv", "date,P~" + Bench.days("2001-03-01", 3, day -> day));
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(edits * edits + 1),
            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
      }
      bench.write("flow.txt", text.toString());
      try {
        assertThat(Bench.observed(bench.flex("forcing: w.csv~area: 4~observed: flow.txt")))
            .hasSize(3);
      } catch (InputException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(25, 275);
  }
}
