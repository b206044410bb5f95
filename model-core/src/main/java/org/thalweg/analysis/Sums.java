package org.thalweg.analysis;

/** The sums of pairs of values from which NSE and KGE follow, and which add up over years. */
final class Sums {
  private double count;
  private double simulated;
  private double observed;
  private double simulatedSquares;
  private double observedSquares;
  private double products;

  /** Adds a pair, unless it has a gap. */
  void add(double ours, double theirs) {
    if (!Double.isNaN(ours + theirs)) {
      count++;
      simulated += ours;
      observed += theirs;
      simulatedSquares += ours * ours;
      observedSquares += theirs * theirs;
      products += ours * theirs;
    }
  }

  void add(Sums other) {
    count += other.count;
    simulated += other.simulated;
    observed += other.observed;
    simulatedSquares += other.simulatedSquares;
    observedSquares += other.observedSquares;
    products += other.products;
  }

  double count() {
    return count;
  }

  double correlation() {
    return Moments.ratio(
        products - simulated * observed / count, Math.sqrt(simulatedSpread() * observedSpread()));
  }

  double nse() {
    return 1 - Moments.ratio(simulatedSquares - 2 * products + observedSquares, observedSpread());
  }

  double kge() {
    double timing = correlation() - 1;
    double variability = Math.sqrt(Moments.ratio(simulatedSpread(), observedSpread())) - 1;
    double bias = Moments.ratio(simulated, observed) - 1;
    return 1 - Math.sqrt(timing * timing + variability * variability + bias * bias);
  }

  private double simulatedSpread() {
    return simulatedSquares - simulated * simulated / count;
  }

  private double observedSpread() {
    return observedSquares - observed * observed / count;
  }
}
