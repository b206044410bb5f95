package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.thalweg.forcing.field.Sample.GRID;
import static org.thalweg.forcing.field.Sample.axis;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GriddedSeriesTest extends FieldTest {
  private static final LocalDate FIRST = LocalDate.of(2000, 2, 10);

  private GriddedSeries series(ChronoUnit interval, LocalDate last) {
    return GriddedSeries.open(file(), "v", GRID, interval, FIRST, last, notices);
  }

  private static double[] read(GriddedSeries series, int index) {
    double[] cells = new double[GRID.size()];
    series.read(index, cells);
    return cells;
  }

  @ParameterizedTest
  @CsvSource({"days, 0, 30", "days, 30, 30.4", "months, 0, 1"})
  void countsMonthsFromTheFirstStamp(String unit, double first, double step) {
    sample.with("time:units", unit + " since 2000-01-01").time = axis(first, step, 4);
    GriddedSeries series = series(ChronoUnit.MONTHS, LocalDate.of(2000, 4, 30));
    assertThat(series.size()).isEqualTo(3);
    assertThat(read(series, 2)).isEqualTo(Sample.field(GRID, 3, Sample::clean));
  }

  @Test
  void givesNanForAMissingMonth() {
    sample.with("time:units", "days since 2000-01-01").time = new double[] {14, 45, 105, 135};
    GriddedSeries series = series(ChronoUnit.MONTHS, LocalDate.of(2000, 4, 1));
    assertThat(read(series, 1)[0]).isNaN();
    assertThat(read(series, 2)).isEqualTo(Sample.field(GRID, 2, Sample::clean));
  }

  @Test
  void refusesAnotherIntervalOrPeriod() {
    sample.with("time:units", "days since 2000-02-10");
    assertThat(series(ChronoUnit.DAYS, FIRST.plusDays(5)).size()).isEqualTo(6);
    assertThatThrownBy(() -> series(ChronoUnit.MONTHS, FIRST))
        .hasMessageContaining("should be months");
    assertThatThrownBy(() -> series(ChronoUnit.DAYS, FIRST.plusDays(6)))
        .hasMessageContaining("to 2000-02-15");
  }

  @Test
  void readsUndatedMapsInEitherDirection() {
    sample.y = axis(50_500, 1000, 3);
    GriddedSeries series = GriddedSeries.undated(file(), "v", GRID, notices);
    assertThat(series.size()).isEqualTo(6);
    assertThat(read(series, 5)).isEqualTo(Sample.field(GRID, 5, Sample::clean));
  }
}
