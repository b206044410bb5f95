package org.thalweg.calibration.descent;

/**
 * Adam (Kingma and Ba 2015), with a rate that falls along half a cosine. It needs no line search,
 * so it also takes noisy gradients, such as those of a few basins out of many; {@link #next} is
 * then the result, and not {@link #best}. After a failure it goes half of the way back.
 */
public final class Adam extends Box {
  private static final double MEMORY = 0.9;
  private static final double MEMORY_OF_SQUARES = 0.99;
  private static final double LAST_SHARE_OF_RATE = 0.01;
  private static final int MOST_FAILURES = 20;

  private final double rate;
  private final int steps;
  private final double[] mean;
  private final double[] meanSquare;
  private double[] point;
  private double[] lastGood;
  private int taken;
  private int failures;

  /**
   * Starts a descent.
   *
   * @param rate about how far a coordinate moves in each of the first steps
   * @param steps the number of steps after which it has come to rest
   */
  public Adam(double[] start, double lower, double upper, double rate, int steps) {
    super(start, lower, upper);
    this.rate = rate;
    this.steps = steps;
    this.point = start.clone();
    this.mean = new double[start.length];
    this.meanSquare = new double[start.length];
  }

  @Override
  public double[] next() {
    return point;
  }

  @Override
  public void tell(double value, double[] gradient) {
    if (note(point, value, gradient)) {
      failures = 0;
      lastGood = point;
      step(gradient);
    } else if (lastGood == null) {
      failures = MOST_FAILURES;
    } else {
      failures++;
      point = point.clone();
      for (int i = 0; i < point.length; i++) {
        point[i] = (point[i] + lastGood[i]) / 2;
        mean[i] /= 2;
      }
    }
  }

  private void step(double[] gradient) {
    double fall = (1 + StrictMath.cos(Math.PI * Math.min(1, taken / (double) steps))) / 2;
    taken++;
    double length =
        rate
            * (LAST_SHARE_OF_RATE + (1 - LAST_SHARE_OF_RATE) * fall)
            * Math.sqrt(1 - StrictMath.pow(MEMORY_OF_SQUARES, taken))
            / (1 - StrictMath.pow(MEMORY, taken));
    point = point.clone();
    for (int i = 0; i < point.length; i++) {
      mean[i] += (1 - MEMORY) * (gradient[i] - mean[i]);
      meanSquare[i] += (1 - MEMORY_OF_SQUARES) * (gradient[i] * gradient[i] - meanSquare[i]);
      if (meanSquare[i] > 0 && !held.get(i)) {
        point[i] = clip(point[i] - length * mean[i] / Math.sqrt(meanSquare[i]));
      }
    }
  }

  @Override
  public boolean stalled() {
    return taken >= steps || failures >= MOST_FAILURES;
  }

  @Override
  public void moveTo(double[] other) {
    point = other.clone();
    lastGood = null;
    failures = 0;
    forgetBest(point);
  }
}
