package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Fact;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;

/** Snow, bands, glaciers and PET in configs, on synthetic weather and terrain. */
class MountainsTest {
  private static final int DAYS = 800;
  private static final String BANDS = "bands: {hypsometry: [1000, 3000], count: 4}";
  private static final String ICE = "area: 40; glaciers: {profile: ice.csv}";
  private static final String THROUGH =
      "structure: {fluxes: {rain: {from: precipitation, to: runoff, rate: P}}}";
  private static final String GRID =
      "start: 2001-01-01; end: 2001-12-31; maps: {dem: dem.asc}; resolution: 1000; routing: {method: none}";

  @TempDir Path folder;
  private final Notices notices = new Notices();

  @BeforeEach
  void writeWeatherAndTerrain() throws IOException {
    StringBuilder table = new StringBuilder("date,P,PET,T\n");
    for (int day = 0; day < DAYS; day++) {
      double warmth = 4 - 11 * Math.cos(2 * Math.PI * day / 365);
      table.append(
          String.format(
              Locale.ROOT,
              "%s,%d,1,%.2f%n",
              LocalDate.of(2001, 1, 1).plusDays(day),
              day % 3 * 4,
              warmth));
    }
    Files.writeString(folder.resolve("f.csv"), table);
    Files.writeString(
        folder.resolve("ice.csv"),
        "elevation,area,thickness\n2200,1e6,5\n2400,2e6,30\n2700,3e6,40\n");
    // Two valleys that drain to the south, of which the eastern has ice at its head.
    String header =
        "ncols 4\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 1000\nNODATA_value -9999\n";
    Files.writeString(
        folder.resolve("dem.asc"),
        header + "2000 3000 3000 2600\n1500 3000 3000 2200\n1000 3000 3000 1800\n");
    Files.writeString(folder.resolve("thick.asc"), header + "0 0 0 80\n0 0 0 20\n0 0 0 0\n");
  }

  /** Loads a config whose lines are separated by semicolons. */
  private Setup load(String model, String lines) throws IOException {
    String text =
        "model: "
            + model
            + "\n"
            + (lines.contains("forcing:") ? "" : "forcing: f.csv\n")
            + lines.replace("; ", "\n");
    return Setups.load(Files.writeString(folder.resolve("m.yml"), text), notices).setup();
  }

  private Results run(String lines) throws IOException {
    return run(load("flex", lines));
  }

  private static Results run(Setup setup) {
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), results);
      assertThat(model.balance().residual()).isCloseTo(0, within(1e-8));
    }
    return results;
  }

  private static double term(Model model, String name) {
    return model.balance().terms().stream()
        .filter(own -> own.name().equals(name))
        .findAny()
        .orElseThrow()
        .amount();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "preset: hbv-tuw; bands: {hypsometry: [1000, 3000], count: 2, for: all}",
        "preset: hbv-tuw; snow: degree-day-snow",
        "preset: gr6j; snow: cemaneige-hysteresis; " + BANDS,
        "preset: hymod; solver: {scheme: rk4}; snow: mhm-snow; " + BANDS,
        "preset: thur-m02; snow: {preset: snow, t0: -1, k: 3, m: 2}",
        "preset: gr4j-classic; snow: hbv-snow; " + BANDS + "; " + ICE,
        "preset: gr5j; snow: cemaneige; bands: {hypsometry: [1000, 3000], interval: 500, for: all}; "
            + ICE
      })
  void countsThePrecipitationOnceAndRestoresBitForBit(String lines) throws IOException {
    Setup setup = load("flex", lines);
    double[] whole = run(setup).series(0);
    // The second is the first of October, when glaciers change their shape.
    for (int stop : new int[] {100, 273}) {
      try (Model first = setup.newModel();
          Model second = setup.newModel()) {
        first.advance(stop);
        Checkpoint.fromBytes(Checkpoint.of(first).toBytes()).restore(second);
        Results rest = new Results(setup.results());
        second.advance(DAYS - stop, rest);
        assertThat(Arrays.copyOfRange(rest.series(0), stop, DAYS))
            .containsExactly(Arrays.copyOfRange(whole, stop, DAYS));
        assertThat(term(second, "precipitation")).isCloseTo(3196, within(1e-8));
      }
    }
  }

  @Test
  void bandsWithoutGradientsChangeNothing() throws IOException {
    String flat = "; bands: {hypsometry: [0, 4000], lapse: 0, gradient: 0, for: all}";
    String model = "preset: gr5j; snow: cemaneige; report: outlet.gr5j.snow.pack";
    Results lumped = run(model);
    Results banded = run(model + flat);
    assertThat(banded.series(0)).containsExactly(lumped.series(0), within(1e-9));
    assertThat(banded.series(1)).containsExactly(lumped.series(1), within(1e-9));
    assertThat(lumped.series(1)[30]).isEqualTo(120);
  }

  @Test
  void theLapseRateIsAParameterThatLeavesTheAnnualSnowfallAlone() throws IOException {
    String model = THROUGH + "; snow: cemaneige; " + BANDS;
    Setup setup = load("flex", model);
    double[] values = Parameter.values(setup.parameters());
    values[Parameter.matching(setup.parameters(), "lapse")[0]] = 4;
    Results tried = new Results(setup.results());
    setup.newModel(values, RunContext.serial()).advance(DAYS, tried);
    assertThat(tried.series(0))
        .containsExactly(run(model + "; parameters: {lapse: 4}").series(0))
        .isNotEqualTo(run(setup).series(0));
  }

  @Test
  void snowCanMeltBelowZero() throws IOException {
    double[] flow = run(THROUGH + "; snow: {preset: cemaneige, melt_threshold: -20}").series(0);
    assertThat(flow[1]).isPositive();
    assertThat(run(THROUGH + "; snow: cemaneige").series(0)[1]).isZero();
  }

  @Test
  void iceMeltsOnceTheSnowIsThin() throws IOException {
    Files.writeString(
        folder.resolve("f.csv"),
        "date,P,T\n2001-06-01,10,-2\n2001-06-02,0,4\n2001-06-03,0,5\n2001-06-04,0,6\n");
    Files.writeString(folder.resolve("ice.csv"), "elevation,area,thickness\n2000,1e6,10\n");
    Results results =
        run(
            THROUGH
                + "; area: 1; bands: {hypsometry: [2000, 2000], count: 1}; glaciers: {profile: ice.csv}"
                + "; snow: {preset: degree-day-snow, factor: 4, pack.S0: 30}"
                + "; report: [outlet.structure.snow.pack, outlet.structure.glaciers.melt, outlet.structure.glaciers.balance]");
    assertThat(results.series(1))
        .containsExactly(new double[] {39.92, 23.87216, 3.86441568, 0}, within(1e-9));
    assertThat(results.series(2)).containsExactly(0, 0, 35, 42);
    assertThat(results.series(3)[3]).isCloseTo(923.13558432 - 1000 - 30, within(1e-9));
  }

  @Test
  void glaciersShrinkEachAutumnByTheIceThatTheBalanceGains() throws IOException {
    Setup setup =
        load(
            "flex",
            THROUGH
                + "; snow: cemaneige; "
                + BANDS
                + "; "
                + ICE
                + "; report: [outlet.structure.glaciers.area, outlet.structure.glaciers.ice]");
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(DAYS, results);
      double lost = 0.9 * (5 + 60 + 120) / 1000 - results.series(2)[DAYS - 1];
      assertThat(term(model, "glacier_ice")).isCloseTo(lost * 1e6 / 40, within(1e-6)).isPositive();
    }
    double[] area = results.series(1);
    assertThat(area[272]).isCloseTo(6, within(1e-12));
    assertThat(area[273]).isLessThan(5.9).isEqualTo(area[637]).isGreaterThan(area[638]);
  }

  @Test
  void measuredBalancesOfWholeYearsAreScoredLikeAGauge() throws IOException {
    Files.writeString(folder.resolve("glamos.csv"), "year,balance\n2001,-500\n2002,-700\n");
    Setup setup =
        load(
            "flex",
            THROUGH
                + "; snow: cemaneige; "
                + BANDS
                + "; "
                + ICE.replace("}", ", observed: glamos.csv}"));
    Gauge gauge = Gauge.of(setup, 0).get(0);
    assertThat(gauge.name()).isEqualTo("outlet.structure.glaciers.balance");
    assertThat(Arrays.stream(gauge.observed()).filter(Double::isFinite)).containsExactly(-700.0);
    assertThat(gauge.observed()[637]).isEqualTo(-700);
    double[] alone = run(setup).series(gauge.column());
    List<double[]> searched = new ArrayList<>();
    try (Simulator simulator = setup.newSimulator(Precision.DOUBLE)) {
      simulator.fillOnly(Set.of(gauge.column()));
      double[] values = Parameter.values(setup.parameters());
      simulator.run(
          new double[][] {values, values},
          new Simulator.Listener() {
            @Override
            public void finished(int member, Results results) {
              searched.add(results.series(gauge.column()).clone());
            }

            @Override
            public void failed(int member, String reason) {
              throw new AssertionError(reason);
            }
          });
    }
    assertThat(searched).containsExactly(alone, alone);
  }

  @Test
  void aDemGivesTheBasinAboveAnOutletWithItsIce() throws IOException {
    Files.writeString(
        folder.resolve("east.geojson"),
        """
        {"type": "Polygon", "coordinates": [[[3000, 0], [4000, 0], [4000, 3000], [3000, 3000], [3000, 0]]]}""");
    String model =
        THROUGH
            + "; snow: cemaneige; glaciers: {thickness: thick.asc}; bands: {dem: dem.asc, interval: 1000, ";
    assertThat(load("flex", model + "outlet: {x: 3500, y: 500, snap: 0}}").inspect(notices))
        .contains(new Fact("glaciers of outlet", "2.000 km2, 50 m thick"))
        .anyMatch(
            fact -> fact.toString().contains("1800 m") && !fact.toString().contains("1250 m"));
    assertThat(
            load(
                    "flex",
                    model + "crs: 'EPSG:3035', outline: {file: east.geojson, crs: 'EPSG:3035'}}")
                .inspect(notices))
        .anyMatch(fact -> fact.toString().contains("1800 m (33.3 %), 2400 m (66.7 %)"));
  }

  @Test
  void aGridHasTheSnowAndThePetOfALumpedBasin() throws IOException {
    String pet = "; pet: {method: hamon, latitude: 46}";
    String snow = "snow: {preset: cemaneige, annual_snowfall: 400}";
    double[] lumped = run("preset: gr5j; " + snow + pet).series(0);
    double[] gridded =
        run(load("gridded", GRID + pet + "; cell: {preset: gr5j, " + snow + "}")).series(0);
    for (int day = 0; day < gridded.length; day++) {
      assertThat(gridded[day] * 86.4 / 12).isCloseTo(lumped[day], within(1e-9));
    }
    assertThat(gridded).hasSize(365);
  }

  @Test
  void aMonthlyModelCountsInMonths() throws IOException {
    Files.writeString(
        folder.resolve("f.csv"), "date,P,T\n2001-01-01,90,16\n2001-02-01,0,16\n2001-03-01,40,16\n");
    Setup setup = load("flex", "preset: gr2m; pet: {method: hamon, latitude: 0}");
    assertThat(setup.results().columns().get(0).units()).isEqualTo("mm month-1");
    assertThat(setup.inspect(notices))
        .contains(
            new Fact("precipitation", "520 mm per year"),
            new Fact("potential evapotranspiration", "993 mm per year"));
    assertThat(notices.entries()).noneMatch(notice -> notice.text().contains("label the rows"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      preset: gr4h|m.yml|steps of one hour
      preset: gr5j; dt: 0.5|m.yml|steps of one day
      preset: gr2m|forcing|2001-01-02 follows 2001-01-01
      preset: m4; snow: cemanege|snow|did you mean 'cemaneige'
      preset: m4; snow: {preset: cemaneige, kff: 2}|snow.kff|did you mean 'kf'
      preset: m4; snow: {preset: cemaneige, ctg: 2}|snow.ctg|between 0 and 1
      preset: m4; snow: {kf: 2}|snow|either 'preset' or 'structure'
      preset: m4; snow: cemaneige; forcing: coupler; start: 2001-01-01|snow|annual_snowfall
      preset: m4; bands: {hypsometry: [1, 2]}|bands|for: all
      preset: m4; bands: {count: 3}|bands|either 'hypsometry' or 'dem'
      preset: m4; bands: {hypsometry: [900, 500]}|hypsometry|lowest up
      preset: m4; bands: {hypsometry: [0, 900], interval: 1}|interval|over 100 bands
      preset: m4; bands: {hypsometry: [0, 900], for: all, lapse: 65}|bands.lapse|between -30 and 30
      preset: m4; glaciers: {profile: ice.csv}|glaciers|add 'bands'
      preset: m4; bands: {hypsometry: [0, 3000]}; glaciers: {profile: ice.csv}|profile|add 'area'
      preset: m4; area: 4; bands: {hypsometry: [0, 3000]}; glaciers: {profile: ice.csv}|glaciers|more ice than area
      preset: m4; bands: {dem: dem.asc}; glaciers: {thickness: thick.asc}|glaciers|need snow
      preset: m4; pet: penman|pet|no method 'penman'
      preset: m4; pet: {method: hargreaves, latitude: 3}|forcing|Tm
      preset: m4; pet: {method: turc}|forcing|no column 'Rs'
      """)
  void refusesWhatCannotBeMeant(String lines, String place, String cause) {
    assertThatThrownBy(() -> load("flex", lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @Test
  void theExtremesOfADayGiveItsShareOfSnowInEachBand() throws IOException {
    Files.writeString(
        folder.resolve("f.csv"),
        "date,P,T,Tmin,Tmax\n2001-01-01,10,-30,-1,3\n2001-01-02,0,-30,-1,3\n");
    StringBuilder lapse = new StringBuilder("month,day,tmean,tmin,tmax\n");
    for (LocalDate day = LocalDate.of(2000, 1, 1); day.getYear() == 2000; day = day.plusDays(1)) {
      lapse.append(day.getMonthValue() + "," + day.getDayOfMonth() + ",0.5,0.2,0.4\n");
    }
    Files.writeString(folder.resolve("lapse.csv"), lapse);
    String bands =
        "bands: {hypsometry: [1000, 2000], count: 1, forcing_elevation: 1000, lapse: lapse.csv}";
    // 500 m up, the range is from -2 to 1 degC. T is so low that nothing melts.
    for (String snow : List.of("cemaneige-extremes", "cemaneige-hysteresis-extremes")) {
      Setup setup = load("flex", "forcing: f.csv; " + THROUGH + "; snow: " + snow + "; " + bands);
      Results results = new Results(setup.results());
      try (Model model = setup.newModel()) {
        model.advance(2, results);
      }
      assertThat(results.series("outlet.Q")[0]).isCloseTo(10 / 3.0, within(1e-12));
    }
  }

  @Test
  void derivesTheInterceptionCapacityOfGr5h() throws IOException {
    // A daily model intercepts all 1.2 mm of PET; a store needs 1.1 mm to last through the 22 dry
    // hours.
    StringBuilder table = new StringBuilder("date,P,PET\n");
    for (int hour = 0; hour < 100; hour++) {
      table.append(LocalDate.of(2001, 1, 1).atStartOfDay().plusHours(hour));
      table.append(hour % 24 < 2 ? ",3,0.05\n" : ",0,0.05\n");
    }
    Files.writeString(folder.resolve("f.csv"), table);
    Setup setup =
        load("flex", "forcing: f.csv; time_unit: h; preset: gr5h; parameters: {imax: derived}");
    assertThat(setup.parameters().get(Parameter.matching(setup.parameters(), "imax")[0]).value())
        .isEqualTo(1.1);
  }

  @Test
  void refusesAStoreWithoutAValue() {
    String structure =
        "structure: {stores: {soil: }, fluxes: {in: {from: precipitation, to: soil, rate: P}}}";
    assertThatThrownBy(() -> load("flex", "forcing: f.csv; " + structure))
        .hasMessageContaining("stores.soil")
        .hasMessageContaining("write 0");
  }

  @Test
  void warnsOfExtremesThatNeverDiffer() throws IOException {
    Files.writeString(
        folder.resolve("f.csv"), "date,P,Tmin,Tmax\n2001-06-01,1,8,8\n2001-06-02,0,9,9\n");
    load("flex", "preset: gr4j-classic; pet: {method: hargreaves, latitude: 47}");
    assertThat(notices.entries().toString())
        .contains("equals the highest temperature on every day");
  }
}
