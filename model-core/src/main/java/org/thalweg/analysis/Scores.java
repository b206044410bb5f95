package org.thalweg.analysis;

/**
 * The usual scores of one simulation, as {@link Scorer} defines them. One that is undefined is NaN.
 *
 * @param pairs the number of rows with both values
 * @param skipped the number of other rows
 */
public record Scores(
    int pairs,
    int skipped,
    double nse,
    double kge,
    double correlation,
    double variabilityRatio,
    double meanRatio,
    double logKge,
    double lnNse,
    double rmse,
    double percentBias) {
  /** Scores two series of equal length. */
  public static Scores of(double[] simulated, double[] observed) {
    Scorer scorer = new Scorer(observed).compare(simulated);
    return new Scores(
        scorer.pairs(),
        scorer.skipped(),
        scorer.nse(),
        scorer.kge(),
        scorer.correlation(),
        scorer.variabilityRatio(),
        scorer.meanRatio(),
        scorer.logKge(),
        scorer.lnNse(),
        scorer.rmse(),
        scorer.percentBias());
  }
}
