package org.thalweg.buckets;

import java.time.LocalDate;
import org.thalweg.analysis.Scorer;

/** How well a trial did. If no day of its window could be scored, the measures are NaN. */
public final class Score {
  private final double value;
  private final double aic;
  private final int freeParameters;
  private final int scoredDays;
  private final double observedBaseflowIndex;
  private final double baseflowIndex;
  private final double durationCurveKge;
  private final double[] observedDurationCurve;
  private final double[] durationCurve;
  private final States finalStates;
  private final LocalDate start;
  private final double[] discharge;
  private final double[] observed;

  /** The days of a window, with the modelled and observed discharge. The arrays are taken over. */
  record Series(LocalDate start, double[] discharge, double[] observed) {}

  /** Takes the measures from a scorer that has just compared the series. */
  Score(Trial trial, int freeParameters, Scorer scorer, Series series, States finalStates) {
    this.freeParameters = freeParameters;
    this.finalStates = finalStates;
    start = series.start();
    discharge = series.discharge();
    observed = series.observed();
    scoredDays = scorer.pairs();
    boolean any = scoredDays > 0;
    value = any ? scorer.score(trial.metric()) : Double.NaN;
    aic = any ? scorer.aic(freeParameters) : Double.NaN;
    observedBaseflowIndex = any ? scorer.observedBaseflowIndex() : Double.NaN;
    baseflowIndex = any ? scorer.simulatedBaseflowIndex() : Double.NaN;
    durationCurveKge = any ? scorer.logFdc() : Double.NaN;
    observedDurationCurve = any ? scorer.observedDurationCurve() : new double[0];
    durationCurve = any ? scorer.simulatedDurationCurve() : new double[0];
  }

  /** Returns the trial's metric. Higher is better, and 1 is perfect. */
  public double value() {
    return value;
  }

  /** Returns Akaike's criterion on the logarithms of the flows. Lower is better. */
  public double aic() {
    return aic;
  }

  /** Returns the count k in that criterion. */
  public int freeParameters() {
    return freeParameters;
  }

  /** Returns the number of days that have both a modelled and an observed discharge. */
  public int scoredDays() {
    return scoredDays;
  }

  /** Returns Eckhardt's baseflow index of the modelled flow on the scored days. */
  public double baseflowIndex() {
    return baseflowIndex;
  }

  public double observedBaseflowIndex() {
    return observedBaseflowIndex;
  }

  /** Returns the KGE of the logarithms of the sorted flows. */
  public double durationCurveKge() {
    return durationCurveKge;
  }

  /** Returns the modelled flows exceeded on 0.5, 1.5, ... 99.5 % of the scored days [mm d-1]. */
  public double[] durationCurve() {
    return durationCurve.clone();
  }

  public double[] observedDurationCurve() {
    return observedDurationCurve.clone();
  }

  /** Returns the stores at the end of the run, for the next window to start from. */
  public States finalStates() {
    return finalStates;
  }

  /** Returns the first day of the series: the window's, or the record's if that is later. */
  public LocalDate start() {
    return start;
  }

  /** Returns the routed discharge on each day of the window [mm d-1]; NaN without forcing. */
  public double[] discharge() {
    return discharge.clone();
  }

  /** Returns the observed discharge on each day of the window [mm d-1]; NaN in gaps. */
  public double[] observed() {
    return observed.clone();
  }
}
