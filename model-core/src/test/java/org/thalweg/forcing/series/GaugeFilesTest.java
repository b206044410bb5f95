package org.thalweg.forcing.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.analysis.Scores;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.model.InputException;
import org.thalweg.model.Setup;
import org.thalweg.output.Summary;

/** Made-up records in the layouts of their publishers: 2 m3/s, a gap, and 4 m3/s. */
class GaugeFilesTest {
  private static final String DAYS = "start: 2001-03-01~end: 2001-03-03~";

  private Bench bench;

  @BeforeEach
  void writeWeather(@TempDir Path folder) {
    bench = new Bench(folder);
    bench.write("w.csv", "date,P~" + Bench.days("2001-01-01", 120, day -> day % 7));
  }

  static Stream<String> layouts() {
    return Stream.of(
        "# USGS~agency_cd\tsite_no\tdatetime\t1_00060_00003\t1_00060_00003_cd~5s\t15s\t20d\t14n\t10s~USGS\t01\t2001-03-01\t70.6293\tA~USGS\t01\t2001-03-02\tIce\tP~USGS\t01\t2001-03-03\t141.2587\tA:e",
        "parameter_code,time,value,unit_of_measure~00060,2001-03-03,141.2587,ft^3/s~00060,2001-03-01,70.6293,ft^3/s",
        "# Title: GRDC~# Unit of measure:   m³/s~# DATA~YYYY-MM-DD;hh:mm; Value~2001-03-01;--:--;  2.000~2001-03-02;--:--;  -999.000~2001-03-03;--:--;  4.000",
        "file,timestamp,2020-02-02T08:00:00~station,name,Nobrook~dataType,units,m3/s~data,first,2001-03-01~data,last,2001-03-03~2001-03-01,2~2001-03-02,,M~2001-03-03,4,E",
        "Daily Discharge (m3/s) (PARAM = 1) and Daily Water Level (m) (PARAM = 2)~ ID,PARAM,Date,Value,SYM~01A,1,2001/03/01,2,B~01A,1,2001/03/03,4,~01A,2,2001/03/01,0.7,~01A,2,2001/03/02,0.8,~~DISCLAIMER~\"No promise, at all.\"",
        "code_station;date_obs_elab;resultat_obs_elab;date_prod;grandeur_hydro_elab;longitude~K1;2001-03-03;4000.0;2020-01-01T10:00:00Z;QmnJ;2.1~K1;2001-03-01;2000.0;2020-01-01T10:00:00Z;QmnJ;2.1",
        "\"Date (TU)\",\"Valeur (en l/s)\",\"Statut\"~2001-03-01T00:00:00.000Z,2000,ok~2001-03-03T00:00:00.000Z,4000,ok",
        "01013500 2001 03 01    70.6293 A~01013500 2001 03 02  -999.00 M~01013500 2001 03 03   141.2587 A:e",
        "date,precipitation,discharge_spec,discharge_vol~2001-03-01,1,43.2,2~2001-03-02,1,NaN,NaN~2001-03-03,1,86.4,4",
        "date,total_precipitation_sum,streamflow~2001-03-01,1,43.2~2001-03-02,1,~2001-03-03,1,86.4",
        "YYYY;MM;DD;qobs;ckhs;qceq;qcol~2001;3;1;2;1;0;0~2001;3;2;-999;1;0;0~2001;3;3;4;1;0;0",
        "year month day streamflow_m3s qual_flag~2001 3 1 2 1~2001 3 2 nan 1~2001 3 3 4 1",
        "gauge 1~nodata -9999~n 1 measurements per day~start 2001 03 01 00 00 (YYYY MM DD HH MM)~end 2001 03 03 00 00 (YYYY MM DD HH MM)~2001 03 01 00 00 2~2001 03 02 00 00 -9999~2001 03 03 00 00 4",
        "# Unit:   m³/s~# Flag - modification flag~#   99 - usage not recommended by the provider~# DATA~YYYY-MM-DD;hh:mm; Original; Calculated; Flag~2001-03-01;--:--;  2.000;  2.000; -999~2001-03-02;--:--;  7.000;  7.000;   99~2001-03-03;--:--;  4.000;  4.000;  900",
        "# Catchment area (km?:  4~# Unit of measure:    m?s~YYYY-MM-DD;hh:mm; Value~2001-03-01;--:--;  2.000~2001-03-03;--:--;  4.000",
        "x,y,id,time_series_id,monitoring_location_id,parameter_code,statistic_id,time,value,unit_of_measure,approval_status,qualifier,last_modified~,,1,a1,USGS-01,00060,00003,2001-03-03,141.2587,ft^3/s,Approved,,2020-01-06 00:41:24.168601+00:00~,,2,a1,USGS-01,00060,00003,2001-03-01,70.6293,ft^3/s,Approved,['ESTIMATED'],2020-01-06 00:41:24.168601+00:00~,,3,b2,USGS-01,00065,00003,2001-03-01,3.1,ft,Approved,,2020-01-06 00:41:24.168601+00:00",
        "\"\",\"agency_cd\",\"site_no\",\"Date\",\"X_00060_00003\",\"X_00060_00003_cd\"~\"1\",\"USGS\",\"01\",2001-03-01,70.6293,\"A\"~\"2\",\"USGS\",\"01\",2001-03-02,-999999,\"P Ice\"~\"3\",\"USGS\",\"01\",2001-03-03,141.2587,\"A e\"",
        "x,y,IDENTIFIER,STATION_NAME,STATION_NUMBER,PROV_TERR_STATE_LOC,DATE,LEVEL,DISCHARGE,DISCHARGE_SYMBOL_EN,DISCHARGE_SYMBOL_FR,LEVEL_SYMBOL_EN,LEVEL_SYMBOL_FR~-114.1,51.0,01A.2001-03-03,NO BROOK,01A,AB,2001-03-03,0.8,4,,,,~-114.1,51.0,01A.2001-03-01,NO BROOK,01A,AB,2001-03-01,0.7,2,Ice Conditions,Conditions à glace,,",
        " ID,Date,Water Level / Niveau d'eau (m),Grade,Symbol / Symbole,QA/QC,Discharge / Débit (cms),Grade,Symbol / Symbole,QA/QC~01A,2001-03-01T00:00:00-05:00,302.2,,,1,2,,,1~01A,2001-03-02T00:00:00-05:00,302.2,,,1,,,,~01A,2001-03-03T00:00:00-05:00,302.3,,,1,4,,,1",
        "Daily Discharge and Daily Water Level~  ID,PARAM,Date,Value,SYM~01A,1,2001/03/01,2,~01A,1,2001/03/03,4,A",
        "file,timestamp,2020-02-02T08:00:00~station,descriptionGeneral,A weir 6\" high, since 1950, drowned; see \"notes\".~station,descriptionFlowRegime,~dataType,units,m3/s~dataType,period,day (P1D)~data,first,2001-03-01~data,last,2001-03-03~2001-03-01,2.0~2001-03-02,~2001-03-03,4.0",
        "# Hydrological data producer : none~tsd_date;tsd_q_l;tsd_q_mm;tsd_prec;tsd_temp~20010301;2000;43.2;0.1;-4.8~20010302;;;0;-3.5~20010303;4000;86.4;0;1",
        "date,discharge_vol(m3/s),discharge_spec(mm/d),waterlevel(m),precipitation(mm/d)~2001-03-01,2,43.2,410.1,1~2001-03-02,NaN,NaN,NaN,1~2001-03-03,4,86.4,410.2,1",
        "date,Flow (ML/d)~2001-03-01,172.8 E~2001-03-02,-1~2001-03-03,345.6*~Total,518.4",
        "date,Q~,l/s~36951,2000~36953,4000",
        "time,Q_cms~2001-03-01 00:00,1~2001-03-01 12:00,3~2001-03-02 00:00,9~2001-03-03 00:00,4~2001-03-03 12:00,4");
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyFamilyReadsEveryLayout(String text) {
    bench.write("flow.txt", text);
    Setup grid =
        bench.grid(
            DAYS
                + "forcing: w.csv~routing: {method: muskingum, celerity: 1}~gauges: {g: {x: 500500, y: 5200500, area: 4, observed: flow.txt}}");
    assertFlows(Bench.observed(grid), 1);
    boolean labelled = !text.startsWith("gauge 1");
    assertFlows(
        Bench.observed(bench.flex(DAYS + "forcing: w.csv~area: 4~observed: flow.txt")),
        labelled ? 21.6 : 1);
  }

  private static void assertFlows(double[] observed, double factor) {
    assertThat(observed).hasSize(3);
    assertThat(observed[0] / factor).isCloseTo(2, within(1e-5));
    assertThat(observed[1]).isNaN();
    assertThat(observed[2] / factor).isCloseTo(4, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "cfs,0.028316846592",
    "l/s,0.001",
    "m3 s-1,1",
    "cumecs,1",
    "TAF/d,14.276410",
    "in/day,1.1759259",
    "l/s/km2,0.004",
    "cubic feet per second,0.028316846592"
  })
  void aKeyOverrulesTheFile(String units, double cubicMetres) {
    bench.write("flow.csv", "date,Q (mm/d)~2001-03-01,1");
    Setup setup =
        bench.flex(
            DAYS + "forcing: w.csv~area: 4~observed: {file: flow.csv, units: " + units + "}");
    assertThat(Bench.observed(setup)[0] / 21.6).isCloseTo(cubicMetres, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Q（l/s） | l/s
          Q [cfs] at the bridge | cfs
          Discharge (daily) (m³/s) | m3/s
          Discharge, cubic feet per second (Mean) | cubic feet per second
          flow_cfs_mean | cfs
          Q m3 s-1 | m3 s-1
          T (2m) [K] | K
          P (in d-1) | in d-1
          P (in mm) | mm
          P (kg/(m2 s)) | kg/(m2 s)
          Q_in |
          P_mmod |
          """)
  void findsUnitsInAName(String header, String units) {
    assertThat(UnitLabel.in(header)).isEqualTo(Optional.ofNullable(units));
  }

  @Test
  void aRemarkInBracketsIsNoUnit() {
    bench.write("q.csv", "date,Q (4711)~2001-01-01,3");
    assertThat(Bench.observed(bench.flex("forcing: w.csv~observed: q.csv"))).startsWith(3);
    assertThat(bench.log()).containsPattern("Warning: .*'4711' is no known unit of discharge");
  }

  @Test
  void aScaleThatConvertsIsNotAppliedTwice() {
    bench.write("w.csv", "date,rain (in),Q (cfs)~2001-03-01,1,100");
    Setup setup =
        bench.flex(
            "forcing: w.csv~nodes: {n: {area: 9, units: {u: 1}, columns: {P: {column: rain (in), scale: 25.4}}, observed: {column: Q (cfs), scale: 0.5}}}");
    assertThat(Bench.run(setup).series(0)).containsExactly(25.4);
    assertThat(Bench.observed(setup)).containsExactly(50);
    assertThat(bench.log()).contains("not also converted from 'in'");
  }

  @Test
  void monthlyMeansAreScoredAgainstMonthlyMeans() {
    bench.write(
        "w.csv",
        "date,P~"
            + Bench.days(
                "2001-01-01",
                100,
                day -> day < 31 ? 2 * (day % 2) : day == 40 ? 56 : day == 70 ? 124 : 0));
    bench.write("q.csv", "date,Q~2001-01," + 30 / 31.0 + "~2001-02,2~2001-03,4~2001-04,7");
    Scores scores =
        Summary.score(Bench.run(bench.flex("forcing: w.csv~observed: q.csv")), day -> true)
            .get("outlet.Q");
    assertThat(scores.pairs()).as("April is not whole").isEqualTo(3);
    assertThat(scores.rmse()).isCloseTo(0, within(1e-12));
    assertThat(bench.log()).contains("the mean over a month");
    assertThat(Gauge.of(bench.flex("forcing: w.csv~observed: q.csv"), 0).get(0).gaps())
        .isEqualTo(10);
  }

  @Test
  void weeklyReadingsStandForTheirOwnDays() {
    bench.write("q.csv", "date,Q~2001-01-01,1~2001-01-08,2~2001-01-15,3");
    double[] observed = Bench.observed(bench.flex("forcing: w.csv~observed: q.csv"));
    assertThat(IntStream.range(0, 120).filter(day -> observed[day] > 0)).containsExactly(0, 7, 14);
  }

  @Test
  void aReachTakesFilesUnitsAndAWarmUp() {
    bench.write("in.csv", "date,Q (l/s)~" + Bench.days("2001-01-01", 5, day -> 1000 * day));
    Setup setup =
        bench.load(
            "model: arma~inflow: in.csv~observed: in.csv~end: 2001-01-04~warm_up: 2~responses: [{from: 0, ma: [1]}]");
    assertThat(Bench.run(setup).series(0)).containsExactly(2, 3);
    assertThat(Bench.observed(setup)).containsExactly(2, 3);
    assertThat(setup.results().rows().label(0)).isEqualTo("2001-01-03");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,Q (cfs)~2001-01-01,1                | flow.csv                     | needs the basin's area
          date,Q~2001-01-01,1                      | {file: flow.csv, units: l/x} | 'x' is unknown
          date,Q~2001-01-01,1                      | {file: flow.csv, units: degC} | 'degC' cannot be converted
          date,a,b~2001-01-01,1,2                  | flow.csv                     | no column is named as discharge
          date,Q (l/s)~2001-01-01,1                | {file: flow.csv, column: Q (m3/s)} | use one of: Q (l/s)
          id,date,Q~a,2001-01-01,1~b,2001-01-01,2  | flow.csv                     | pick one with 'where
          id,date,Q~a,2001-01-01,1                 | {file: flow.csv, where: {id: c}} | use one of: a
          date,stage (m)~2001-01-01,1              | flow.csv                     | no column is named as discharge
          <html>Not found</html>                   | flow.csv                     | it is a web page
          """)
  void namesTheCauseAndNoOtherUnit(String text, String entry, String message) {
    bench.write("flow.csv", text);
    assertThatThrownBy(() -> bench.flex("forcing: w.csv~observed: " + entry))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("did you mean");
  }
}
