package org.thalweg.analysis.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.analysis.Bootstrap;
import org.thalweg.analysis.Scorer;
import org.thalweg.analysis.Signatures;
import org.thalweg.model.Timeline;

/**
 * A basin's observations in one period, against which simulations are scored.
 *
 * @param observed NaN in gaps, and outside the period
 * @param precipitation in the units of the flows, or empty
 */
public record GaugedPeriod(
    String basin, String period, double[] observed, double[] precipitation, Timeline rows) {
  /** The columns of the rows that it makes, in their order. */
  public static final List<String> COLUMNS =
      Stream.of(
              List.of(BasinScore.KGE, BasinScore.NSE, "KGE_low", "KGE_high", "NSE_low", "NSE_high"),
              List.of(BasinScore.LIKE_BEST, "logKGE", "correlation", "variability_ratio"),
              List.of("percent_bias", "pairs", "high_flow_bias", "low_flow_bias", "timing"),
              Signatures.TRAITS.stream()
                  .flatMap(trait -> Stream.of(trait, "observed_" + trait))
                  .toList())
          .flatMap(List::stream)
          .toList();

  public GaugedPeriod named(String other) {
    return new GaugedPeriod(basin, other, observed, precipitation, rows);
  }

  /** Returns a row for each structure's flows, in their order. */
  public List<BasinScore> score(Map<String, double[]> flows) {
    List<BasinScore> scores = new ArrayList<>();
    Map<String, Bootstrap> draws = new HashMap<>();
    flows.forEach(
        (structure, simulated) -> {
          draws.put(structure, Bootstrap.of(simulated, observed, rows));
          scores.add(
              new BasinScore(basin, structure, period, Map.of())
                  .with(fit(simulated, draws.get(structure)))
                  .with(signatures(simulated)));
        });
    Ranking.best(scores, BasinScore.KGE)
        .map(best -> draws.get(best.structure()))
        .ifPresent(
            best ->
                scores.replaceAll(
                    row ->
                        row.with(
                            Map.of(
                                BasinScore.LIKE_BEST,
                                likeness(draws.get(row.structure()), best)))));
    return scores;
  }

  private Map<String, Double> fit(double[] simulated, Bootstrap draws) {
    Scorer scorer = new Scorer(observed).compare(simulated);
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(BasinScore.KGE, scorer.kge());
    values.put(BasinScore.NSE, scorer.nse());
    addInterval(BasinScore.KGE, draws.kge(), values);
    addInterval(BasinScore.NSE, draws.nse(), values);
    values.put("logKGE", scorer.logKge());
    values.put("correlation", scorer.correlation());
    values.put("variability_ratio", scorer.variabilityRatio());
    values.put("percent_bias", scorer.percentBias());
    values.put("pairs", (double) scorer.pairs());
    return values;
  }

  private static void addInterval(String score, double[] draws, Map<String, Double> into) {
    Bootstrap.Interval interval = Bootstrap.Interval.of(draws);
    into.put(score + "_low", interval.low());
    into.put(score + "_high", interval.high());
  }

  private Map<String, Double> signatures(double[] simulated) {
    Signatures signatures = Signatures.of(simulated, observed, precipitation, rows);
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("high_flow_bias", signatures.highFlowBias());
    values.put("low_flow_bias", signatures.lowFlowBias());
    values.put("timing", signatures.timing());
    for (int i = 0; i < Signatures.TRAITS.size(); i++) {
      values.put(Signatures.TRAITS.get(i), signatures.simulated().values()[i]);
      values.put("observed_" + Signatures.TRAITS.get(i), signatures.observed().values()[i]);
    }
    return values;
  }

  private static double likeness(Bootstrap own, Bootstrap best) {
    double[] gains = new double[Math.min(own.kge().length, best.kge().length)];
    Arrays.setAll(gains, draw -> own.kge()[draw] - best.kge()[draw]);
    double high = Bootstrap.Interval.of(gains).high();
    return Double.isNaN(high) ? Double.NaN : high >= 0 ? 1 : 0;
  }
}
