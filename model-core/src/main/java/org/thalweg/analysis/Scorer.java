package org.thalweg.analysis;

import java.util.Arrays;
import org.thalweg.Internal;
import org.thalweg.model.Timeline;

/**
 * Scores simulations against one observed series, on one thread at a time.
 *
 * <p>Rows where either series is NaN are skipped, and a score that is undefined is NaN. After the
 * first use of a score, simulations without gaps of their own allocate nothing. Below, s is
 * simulated, o is observed, and l(y) = ln(y + mean(o) / 100).
 */
public final class Scorer {
  private static final int SEASONS = 4;
  private static final int FEWEST_IN_SEASON = 10;

  private final double[] series;
  private final Timeline dates;
  private final Pairing complete;
  private Pairing current;
  private Pairing[] seasons;
  private Pairing seasonsOf;

  /** Prepares for every metric but the seasonal one. */
  public Scorer(double[] observed) {
    this(observed, null);
  }

  /** Prepares for every metric, given the date of each observation. */
  public Scorer(double[] observed, Timeline dates) {
    if (dates != null && dates.size() != observed.length) {
      throw new IllegalArgumentException(
          dates.size() + " dates do not go with " + observed.length + " observations");
    }
    this.series = observed.clone();
    this.dates = dates;
    this.complete = new Pairing(series);
  }

  /** Copies in the simulation to which all scores refer from now on, and returns this scorer. */
  public Scorer compare(double[] simulated) {
    if (simulated.length != series.length) {
      throw new IllegalArgumentException(
          simulated.length + " simulated values do not go with " + series.length + " observed");
    }
    current = complete;
    if (!complete.load(simulated)) {
      double[] paired = new double[series.length];
      Arrays.setAll(paired, i -> Double.isNaN(simulated[i]) ? Double.NaN : series[i]);
      current = new Pairing(paired);
      current.load(simulated);
    }
    return this;
  }

  private Pairing pairing() {
    if (current == null) {
      throw new IllegalStateException("there is nothing to score before a call to compare");
    }
    return current;
  }

  public double score(Metric metric) {
    return switch (metric) {
      case NSE -> nse();
      case LN_NSE -> lnNse();
      case WEIGHTED_NSE -> weightedNse();
      case KGE -> kge();
      case LOG_KGE -> logKge();
      case LOG_FDC -> logFdc();
      case KGE_LOG_KGE -> (kge() + logKge()) / 2;
      case KGE_LOG_KGE_LOG_FDC -> (kge() + logKge() + logFdc()) / 3;
      case KGE_LOG_KGE_LOG_FDC_BFI -> (kge() + logKge() + logFdc() + baseflowFit()) / 4;
      case LOG_KGE_LOG_FDC_BFI -> (logKge() + logFdc() + baseflowFit()) / 3;
      case KGE_LOG_KGE_SEASONAL -> seasonal();
    };
  }

  /**
   * Returns the derivative of a score by the simulated value of each row; 0 where it is skipped.
   */
  @Internal
  public double[] slopes(Metric metric) {
    Slopes of = new Slopes(pairing());
    return inRows(
        switch (metric) {
          case NSE -> of.nse();
          case LN_NSE -> of.lnNse();
          case WEIGHTED_NSE -> of.weightedNse();
          case KGE -> of.kge();
          case LOG_KGE -> of.logKge();
          case LOG_FDC -> of.logFdc();
          case KGE_LOG_KGE -> Slopes.mean(of.kge(), of.logKge());
          case KGE_LOG_KGE_LOG_FDC -> Slopes.mean(of.kge(), of.logKge(), of.logFdc());
          case KGE_LOG_KGE_LOG_FDC_BFI ->
              Slopes.mean(of.kge(), of.logKge(), of.logFdc(), of.baseflowFit());
          case LOG_KGE_LOG_FDC_BFI -> Slopes.mean(of.logKge(), of.logFdc(), of.baseflowFit());
          case KGE_LOG_KGE_SEASONAL -> seasonalSlopes();
        });
  }

  /** Returns the same for the {@link #correlation}. */
  @Internal
  public double[] correlationSlopes() {
    return inRows(new Slopes(pairing()).correlation());
  }

  private double[] inRows(double[] ofPairs) {
    double[] ofRows = new double[series.length];
    for (int i = 0; i < ofPairs.length; i++) {
      ofRows[current.rows()[i]] = ofPairs[i];
    }
    return ofRows;
  }

  /** Returns the number of rows with both values. */
  public int pairs() {
    return pairing().rows().length;
  }

  /** Returns the number of rows that lack either value. */
  public int skipped() {
    return series.length - pairs();
  }

  /** Returns a copy of the simulated values of the pairs. */
  public double[] simulated() {
    return pairing().simulated().clone();
  }

  /** Returns a copy of the observed values of the pairs. */
  public double[] observed() {
    return pairing().observed().clone();
  }

  /** Returns 1 - sum (s - o)^2 / sum (o - mean o)^2, after Nash and Sutcliffe (1970). */
  public double nse() {
    return pairing().plain().nse();
  }

  /** Returns the NSE of ln s and ln o, over the pairs in which both are positive. */
  public double lnNse() {
    return pairing().lnNse();
  }

  /** Returns the NSE with every square weighted by o, which stresses floods. */
  public double weightedNse() {
    return pairing().weightedNse();
  }

  /**
   * Returns 1 less the distance of correlation, variability ratio and mean ratio from (1, 1, 1),
   * after Gupta et al. (2009), J. Hydrol. 377, 80-91.
   */
  public double kge() {
    return pairing().plain().kge();
  }

  /** Returns Pearson's correlation. */
  public double correlation() {
    return pairing().plain().correlation();
  }

  /** Returns sd s / sd o. */
  public double variabilityRatio() {
    return pairing().plain().variabilityRatio();
  }

  /** Returns mean s / mean o. */
  public double meanRatio() {
    return pairing().plain().meanRatio();
  }

  /** Returns the excess of simulated over observed volume [%]. */
  public double percentBias() {
    return 100 * (meanRatio() - 1);
  }

  /** Returns sum (s - o)^2. */
  public double squaredError() {
    return pairing().plain().squaredError();
  }

  /** Returns the root of the mean of (s - o)^2. */
  public double rmse() {
    return Math.sqrt(squaredError() / pairs());
  }

  /** Returns the KGE of l(s) and l(o). */
  public double logKge() {
    return pairing().logarithmic().kge();
  }

  /** Returns the KGE of l(s) and l(o), each sorted by itself: the fit of the duration curves. */
  public double logFdc() {
    return pairing().ranked().kge();
  }

  /** Returns Akaike's criterion for k parameters, n ln(mean (l(s) - l(o))^2) + 2k. */
  public double aic(int parameters) {
    double meanSquare = pairing().logarithmic().squaredError() / pairs();
    return pairs() * StrictMath.log(meanSquare) + 2 * parameters;
  }

  /** Returns the {@linkplain Metrics#baseflowIndex baseflow index} of the simulated values. */
  public double simulatedBaseflowIndex() {
    return Metrics.baseflowIndexWithoutGaps(pairing().simulated());
  }

  /** Returns the {@linkplain Metrics#baseflowIndex baseflow index} of the observed values. */
  public double observedBaseflowIndex() {
    return pairing().observedBaseflowIndex();
  }

  /** Returns the {@linkplain Metrics#durationCurve duration curve} of the simulated values. */
  public double[] simulatedDurationCurve() {
    return Metrics.durationCurveOfSorted(pairing().simulatedSorted());
  }

  /** Returns the {@linkplain Metrics#durationCurve duration curve} of the observed values. */
  public double[] observedDurationCurve() {
    return Metrics.durationCurveOfSorted(pairing().observedSorted());
  }

  private double baseflowFit() {
    return 1 - Math.abs(Moments.ratio(simulatedBaseflowIndex(), observedBaseflowIndex()) - 1);
  }

  private double seasonal() {
    if (seasonsOf != pairing()) {
      seasons = splitIntoSeasons();
      seasonsOf = current;
    }
    double total = 0;
    for (Pairing season : seasons) {
      if (season.rows().length < FEWEST_IN_SEASON) {
        return Double.NaN;
      }
      season.load(current.simulated());
      total += (season.plain().kge() + season.logarithmic().kge()) / 2;
    }
    return total / SEASONS;
  }

  private double[] seasonalSlopes() {
    double[] slopes = new double[pairs()];
    if (Double.isNaN(seasonal())) {
      Arrays.fill(slopes, Double.NaN);
      return slopes;
    }
    for (Pairing season : seasons) {
      Slopes of = new Slopes(season);
      double[] own = Slopes.mean(of.kge(), of.logKge());
      for (int i = 0; i < own.length; i++) {
        slopes[season.rows()[i]] = own[i] / SEASONS;
      }
    }
    return slopes;
  }

  /** Splits the pairs into December to February, March to May, and so on. */
  private Pairing[] splitIntoSeasons() {
    if (dates == null) {
      throw new IllegalStateException("the seasonal metric needs a scorer that was given dates");
    }
    double[][] observed = new double[SEASONS][pairs()];
    for (int i = 0; i < pairs(); i++) {
      int own = dates.at(current.rows()[i]).getMonthValue() % 12 / 3;
      for (int season = 0; season < SEASONS; season++) {
        observed[season][i] = season == own ? current.observed()[i] : Double.NaN;
      }
    }
    return Arrays.stream(observed).map(Pairing::new).toArray(Pairing[]::new);
  }
}
