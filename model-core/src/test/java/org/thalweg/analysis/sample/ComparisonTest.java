package org.thalweg.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.analysis.Metric;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;

class ComparisonTest {
  private static final int DAYS = 3650;
  private static final GaugedPeriod PERIOD =
      new GaugedPeriod(
          "brook",
          "calibration",
          flows(0, 0),
          new double[0],
          Timeline.of(new Clock(LocalDateTime.of(2000, 10, 1, 0, 0), 86_400, DAYS)));

  private static double[] flows(double noise, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, DAYS)
        .mapToDouble(day -> 5 + 3 * Math.sin(day / 9.0) + noise * random.nextGaussian())
        .toArray();
  }

  @Test
  void errorsThatCancelShareTheWeightAndAPoorSimulationGetsNone() {
    double[] high = Arrays.stream(PERIOD.observed()).map(flow -> 1.1 * flow).toArray();
    double[] low = Arrays.stream(PERIOD.observed()).map(flow -> 0.7 * flow).toArray();
    List<double[]> members = List.of(flows(40, 1), high, low);
    Combination mean = Combination.fit(members, PERIOD, Metric.KGE);
    assertThat(mean.weights()).containsExactly(0, 0.75, 0.25);
    assertThat(mean.of(members)).containsExactly(PERIOD.observed(), within(1e-12));
  }

  @Test
  void structuresThatDifferOnlyByChanceCannotBeToldApart() {
    Map<String, double[]> flows = new TreeMap<>();
    flows.put("a", flows(1, 1));
    flows.put("b", flows(1, 2));
    flows.put("c", flows(1.3, 3));
    List<BasinScore> rows = PERIOD.score(flows);
    assertThat(rows)
        .extracting(row -> row.value(BasinScore.LIKE_BEST))
        .containsExactly(1.0, 1.0, 0.0);
    assertThat(rows.get(0).value("KGE"))
        .isStrictlyBetween(rows.get(0).value("KGE_low"), rows.get(0).value("KGE_high"));
  }

  @Test
  void aSmallGainInEveryBasinIsClearThoughTheMediansOverlap() {
    List<BasinScore> rows = new ArrayList<>();
    for (int basin = 0; basin <= 20; basin++) {
      rows.add(new BasinScore("b" + basin, "old", "validation", Map.of("KGE", basin / 25.0)));
      rows.add(
          new BasinScore("b" + basin, "new", "validation", Map.of("KGE", basin / 25.0 + 0.01)));
    }
    Ranking ranking = new Ranking(rows);
    List<Ranking.Entry> entries = ranking.entries("validation");
    assertThat(entries).extracting(Ranking.Entry::label).containsExactly("new", "old");
    assertThat(ranking.median(entries.get(0), "KGE").interval().low()).isLessThan(0.4);
    assertThat(ranking.gain(entries.get(1), entries.get(0), "KGE").interval().low())
        .isCloseTo(0.01, within(1e-12));
  }
}
