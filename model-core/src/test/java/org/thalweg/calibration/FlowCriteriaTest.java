package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.FlowCriteria;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;

/** Objectives of discharge, against sums that can be done by hand. */
class FlowCriteriaTest {
  private static double judge(
      Criterion criterion, Timeline dates, double[] observed, double[] simulated) {
    Gauge gauge = new Gauge("Q", 0, 0, 0, dates, observed, 0);
    return criterion
        .newJudge(new Observations(List.of(), List.of(gauge), List.of()))
        .of(new Simulated(new double[] {1, 0.1}, new double[][] {simulated}, new double[0][][]));
  }

  private static Timeline days(int count) {
    return Timeline.of(new Clock(LocalDateTime.of(2001, 1, 1, 0, 0), Clock.SECONDS_PER_DAY, count));
  }

  @Test
  void theCompromiseWeighsDaysMonthsYearsAndLogarithms() {
    Timeline dates =
        Timeline.of(
            Stream.of("2001-01-01", "2001-01-02", "2001-02-01", "2002-01-01", "2002-01-02")
                .map(day -> LocalDate.parse(day).atStartOfDay())
                .toList());
    double[] observed = {1, 4, 4, 16, Double.NaN};
    double[] simulated = {2, 4, 8, 16, 1000};
    double daily = 17 / 132.75;
    // Months: (2.5, 4, 16) against (3, 8, 16). Years: (3, 16) against (14/3, 16).
    double monthly = 16.25 / 109.5;
    double annual = 25 / 9.0 / 84.5;
    // In units of ln 2: (0, 2, 2, 4) against (1, 2, 3, 4).
    double logarithmic = 2 / 8.0;
    double sum =
        Math.pow(daily / 3, 6)
            + Math.pow(monthly / 6, 6)
            + Math.pow(annual / 6, 6)
            + Math.pow(logarithmic / 3, 6);
    assertThat(judge(FlowCriteria.compromise(), dates, observed, simulated))
        .isCloseTo(Math.pow(sum, 1 / 6.0), within(1e-14));
  }

  @Test
  void theNormalLikelihoodsAreDensitiesAtTheirBestVariance() {
    double[] observed = {99, 199, 2};
    double[] simulated = {101, 198, 4};
    double constant = 1.5 * (Math.log(2 * Math.PI) + 1);
    assertThat(judge(Objectives.criterion("gaussian").orElseThrow(), days(3), observed, simulated))
        .isCloseTo(constant + 1.5 * Math.log(9 / 3.0), within(1e-12));
    // The offset is 1, so the errors of the logarithms are (1, 1, 0), with the correlation 1/2.
    double[] scaled = {100 * Math.E - 1, 200 * Math.E - 1, 2};
    assertThat(judge(Objectives.criterion("log_gaussian").orElseThrow(), days(3), observed, scaled))
        .isCloseTo(constant + 1.5 * Math.log(2 / 3.0), within(1e-12));
    assertThat(judge(Objectives.criterion("log_ar1").orElseThrow(), days(3), observed, scaled))
        .isCloseTo(
            constant + 1.5 * Math.log((0.75 + 0.25 + 0.25) / 3) - Math.log(0.75) / 2,
            within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 31, 32})
  void aGapChangesNothing(int function) {
    Criterion criterion = MhmCriteria.of(function);
    double whole =
        judge(criterion, days(5), new double[] {1, 3, 2, 7, 4}, new double[] {2, 2, 5, 6, 3});
    double gapped =
        judge(
            criterion,
            days(6),
            new double[] {1, 3, Double.NaN, 2, 7, 4},
            new double[] {2, 2, 99, 5, 6, 3});
    assertThat(gapped).isFinite().isEqualTo(whole);
  }
}
