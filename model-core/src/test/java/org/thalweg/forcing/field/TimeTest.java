package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.thalweg.forcing.field.Sample.GRID;
import static org.thalweg.forcing.field.Sample.axis;
import static org.thalweg.model.Weather.PRECIPITATION;
import static org.thalweg.model.Weather.TEMPERATURE;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.FilePattern;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.model.Weather;

class TimeTest extends FieldTest {

  @ParameterizedTest
  @CsvSource({
    "days since 2000-02-26, 0, 1",
    "days since 2000-2-26 00:00:00, 0.5, 1",
    "Hours since       2000-02-26T00:00:00Z, 23, 24",
    "minutes since 2000-02-25 23:30, 30, 1440",
    "seconds since 2000-02-26, 86399.999, 86400",
    "seconds since 1970-01-01 00:00:00 UTC, 951523200, 86400",
    "nanoseconds since 2000-02-26, 0, 86400e9",
    "hours since 1-1-1 00:00:0.0, 17524248, 24",
    "hours since 2000-02-25 18:00 -06:00, 0, 24",
    "days since 2000-02-26 00:00 +01:00, 0, 1",
    "day as %Y%m%d.%f, 20000226.5, 1"
  })
  void aDailyRecordBelongsToTheDateOfItsStamp(String units, double first, double step) {
    sample.with("time:units", units).time = axis(first, step, 4);
    assertClean(rain(3), 1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void boundsOverruleTheStamps(double stamp) {
    sample.time = axis(stamp, 1, 3);
    sample.bounds = new double[] {0, 1, 1, 2, 2, 3};
    assertClean(rain(3), 0, 1, 2);
  }

  @Test
  void staleBoundsAreSetAside() {
    sample.time = axis(0, 1, 2);
    sample.bounds = new double[] {100, 101, 101, 102};
    assertClean(rain(2), 0, 1);
    assertThat(log()).contains("does not bound");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.5, 0", "1, 0", "-6, 6"})
  void hourlyStampsMayStartHalveOrEndTheirHour(double first, int firstRecord) {
    sample.with("time:units", "hours since 2000-02-27").time = axis(first, 1, 24 + firstRecord);
    FieldSource source = open(TEMPERATURE, 1);
    assertThat(source.recordSeconds()).isEqualTo(3600);
    assertThat(source.records()).isEqualTo(24);
    assertClean(source, firstRecord, firstRecord + 1);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "24, 0"})
  void ecmwfsHourlyTotalsEndAtTheirStampsButTheirDailySumsDoNot(int hours, int firstRecord) {
    sample.with("time:units", "hours since 2000-02-27").with("v:GRIB_stepType", "accum");
    sample.time = axis(0, hours, 25);
    Placement byArea = Placement.byArea(Optional.empty(), Optional.empty());
    FieldRequest request =
        new FieldRequest(
            List.of(file()),
            "v",
            PRECIPITATION,
            GRID,
            Sample.START,
            Sample.START.plusDays(1),
            byArea,
            true);
    assertClean(FieldSource.open(request, notices), firstRecord);
  }

  @Test
  void hoursSurviveBeingStoredAsSinglePrecisionDays() {
    sample.axisType = NetcdfType.FLOAT;
    sample.with("time:units", "days since 1900-01-01").time = axis(36_581, 1 / 24.0, 48);
    assertClean(open(TEMPERATURE, 2), IntStream.range(0, 48).toArray());
  }

  @Test
  void otherCalendarsAreMatchedByDate() {
    sample.time = axis(0, 1, 40);
    sample.with("time:calendar", "noleap");
    assertClean(rain(4), 0, 1, 1, 2);
    sample.with("time:calendar", "360_day");
    FieldSource source = rain(35);
    assertClean(source, 0, 1, 2, 4);
    assertThat(Sample.read(source, 33)).isEqualTo(Sample.read(source, 32));
    assertThat(Sample.read(source, 34)).isEqualTo(Sample.field(GRID, 34, Sample::clean));
    assertThat(log()).contains("29 February repeats the 28th", "each 31st repeats the 30th");
  }

  @ParameterizedTest
  @EnumSource(Calendar.class)
  void aCalendarNumbersItsDaysWithoutGaps(Calendar calendar) {
    long expected = calendar.day(1890, 1, 1);
    for (int month = 1890 * 12; month < 2010 * 12; month++) {
      assertThat(calendar.day(month / 12, month % 12 + 1, 1)).isEqualTo(expected);
      LocalDateTime noon = LocalDateTime.of(month / 12, month % 12 + 1, 28, 12, 0);
      assertThat(calendar.instant(calendar.seconds(noon))).isEqualTo(noon);
      expected += calendar.monthLength(month / 12, month % 12 + 1);
    }
    assertThat(calendar.day(1970, 1, 1)).isZero();
  }

  @Test
  void theStandardCalendarSkipsTenDaysIn1582() {
    assertThat(Calendar.STANDARD.day(1582, 10, 15) - Calendar.STANDARD.day(1582, 10, 4)).isOne();
  }

  @Test
  void joinsFilesWithTheirOwnOriginsUnitsAndDirections() {
    sample.time = axis(0, 1, 2);
    sample.with("v:units", "degC").write(folder.resolve("v_2000.nc"));
    sample.with("time:units", "hours since 2000-02-29").with("v:units", "K").time = axis(0, 24, 2);
    sample.y = axis(50_500, 1000, 3);
    sample.values = (record, x, y) -> Sample.clean(record + 2, x, y) + 273.15;
    sample.write(folder.resolve("v_2001.nc"));
    sample.write(folder.resolve("v_weight.nc"));
    List<Path> files = FieldFiles.find(folder.resolve("v"), notices);
    assertThat(files).hasSize(2).isEqualTo(FilePattern.matching(folder, "v_2*.nc"));
    assertClean(
        FieldSource.open(Sample.request(TEMPERATURE, 4, files.get(1), files.get(0)), notices),
        0,
        1,
        2,
        3);
    assertThatThrownBy(() -> FilePattern.matching(folder, "*/w*.nc"))
        .hasMessageContaining("no file matches");
  }

  @Test
  void namesTheFirstDayThatIsNotCovered() {
    assertRefused(
        PRECIPITATION, 400_000, "no record for 2000-03-04", "from 2000-02-27 to 2000-03-03");
    sample.time = new double[] {0, 1, 2, 4, 5};
    assertClean(rain(3), 0, 1, 2);
    assertRefused(PRECIPITATION, 5, "no record for 2000-03-01");
  }

  @Test
  void refusesAxesThatCannotBeDated() {
    sample.time = new double[] {0, 1, 1, 2};
    assertRefused(PRECIPITATION, 1, "record 3", "does not come after");
    sample.time = new double[] {0, 31, 60};
    assertRefused(PRECIPITATION, 1, "30 days apart");
    sample.with("time:calendar", "lunar");
    assertRefused(PRECIPITATION, 1, "'lunar' is unknown");
    sample.with("time:calendar", "standard").with("time:units", "days");
    assertRefused(PRECIPITATION, 1, "not a time since a date");
  }

  @Test
  void anyTimeUnitsAreReadOrRefused() {
    String[] pieces = {"", "0", "1", "13", "31", "99", "-", ":", " ", "T", ".", "+", "é"};
    Random random = new Random(8);
    int read = 0;
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text =
          new StringBuilder((trial % 2 == 0 ? "days" : "months") + " since 1990-1-1 6:30");
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
      Calendar calendar = List.of(Calendar.values()).get(random.nextInt(6));
      try {
        TimeUnits units = new TimeUnits(text.toString(), calendar);
        assertThat(calendar.instant(units.seconds(40))).isAfter(calendar.instant(units.seconds(0)));
        read++;
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("'");
      }
    }
    assertThat(read).isGreaterThan(500);
  }

  @Test
  void joinsAndSplitsRecords() {
    sample.with("time:units", "hours since 2000-02-27").time = axis(0, 12, 4);
    sample.values = (record, x, y) -> new double[] {1, 5, 2, 0}[record];
    assertThat(Sample.read(rain(2).withRecordSeconds(86_400), 0)).containsOnly(6);
    assertThat(Sample.read(rain(2).withRecordSeconds(10_800), 7)).containsOnly(1.25);
    assertThat(rain(2).withRecordSeconds(86_400).scan(notices)).containsOnly(4);
    assertThat(Sample.read(open(TEMPERATURE, 2).withRecordSeconds(86_400), 1)).containsOnly(1);
    assertThat(Sample.read(open(Weather.MAXIMUM_TEMPERATURE, 2).withRecordSeconds(86_400), 0))
        .containsOnly(5);
    assertThatThrownBy(() -> rain(2).withRecordSeconds(28_800))
        .hasMessageContaining("do not make steps of 8 h");
  }
}
