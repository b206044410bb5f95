package org.thalweg.flex;

/** The unit of time of dt, of every flux and of every rate constant. */
public enum TimeBase {
  DAY("d", 86_400),
  HOUR("h", 3600),

  /** For steps of one calendar month, each of which counts as 1 whatever its length. */
  MONTH("month", 2_629_744);

  final String symbol;
  final int seconds;

  TimeBase(String symbol, int seconds) {
    this.symbol = symbol;
    this.seconds = seconds;
  }

  String rateUnits() {
    return "mm " + symbol + "-1";
  }

  /** Returns the discharge [m3 s-1] of a flux of 1 over an area [km2]. */
  double flowPerFlux(double area) {
    return area * 1000 / seconds;
  }
}
