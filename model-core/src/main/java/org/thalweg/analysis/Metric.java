package org.thalweg.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A measure of fit, which is 1 at best. A compound name stands for the plain mean of its terms.
 * {@link Scorer} gives the equations.
 */
public enum Metric {
  NSE("NSE"),
  LN_NSE("lnNSE"),
  WEIGHTED_NSE("wNSE"),
  KGE("KGE"),
  LOG_KGE("logKGE"),
  LOG_FDC("logFDC"),
  KGE_LOG_KGE("KGE_logKGE"),
  KGE_LOG_KGE_LOG_FDC("KGE_logKGE_logFDC"),
  KGE_LOG_KGE_LOG_FDC_BFI("KGE_logKGE_logFDC_BFI"),
  LOG_KGE_LOG_FDC_BFI("logKGE_logFDC_BFI"),
  /** The mean of {@link #KGE_LOG_KGE} over the four seasons; NaN if one has under 10 pairs. */
  KGE_LOG_KGE_SEASONAL("KGE_logKGE_seasonal");

  private final String label;

  Metric(String label) {
    this.label = label;
  }

  /** Returns the metric with that label, in any letter case. */
  public static Optional<Metric> named(String label) {
    return Arrays.stream(values()).filter(m -> m.label.equalsIgnoreCase(label)).findFirst();
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(Metric::label).toList();
  }

  /** Returns the name in configs and results. */
  public String label() {
    return label;
  }
}
