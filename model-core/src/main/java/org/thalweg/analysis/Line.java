package org.thalweg.analysis;

import java.util.Arrays;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.regression.SimpleRegression;

/** A straight line through a cloud of points. */
record Line(double slope, double intercept) {
  private static final double STEEPEST = 100;
  private static final int HALVINGS = 50;

  /** Fits by ordinary least squares. The line is NaN unless x varies. */
  static Line fit(double[] x, double[] y) {
    SimpleRegression regression = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      regression.addData(x[i], y[i]);
    }
    return new Line(regression.getSlope(), regression.getIntercept());
  }

  /**
   * Fits the line that has a share of the points below it, by the quantile regression of Koenker
   * and Bassett (1978), Econometrica 46, 33-50. Their loss is convex in the slope once the best
   * intercept is put in, so bisection on the sign of its derivative finds the minimum.
   */
  static Line quantile(double[] x, double[] y, double share) {
    Percentile order = new Percentile().withEstimationType(Percentile.EstimationType.R_1);
    double low = -STEEPEST;
    double high = STEEPEST;
    Line line = null;
    for (int i = 0; i < HALVINGS; i++) {
      double slope = (low + high) / 2;
      double[] heights = new Line(slope, 0).residuals(x, y);
      line = new Line(slope, order.evaluate(heights, 100 * share));
      if (pull(x, heights, line.intercept, share) > 0) {
        low = slope;
      } else {
        high = slope;
      }
    }
    return line;
  }

  /** Returns how fast the loss falls as the line is turned upwards about the points on it. */
  private static double pull(double[] x, double[] heights, double intercept, double share) {
    double weights = 0;
    double moment = 0;
    double pivot = 0;
    int pivots = 0;
    for (int i = 0; i < x.length; i++) {
      if (heights[i] == intercept) {
        pivot += x[i];
        pivots++;
      } else {
        double weight = heights[i] > intercept ? share : share - 1;
        weights += weight;
        moment += weight * x[i];
      }
    }
    return moment - weights * pivot / pivots;
  }

  double[] residuals(double[] x, double[] y) {
    double[] residuals = new double[x.length];
    Arrays.setAll(residuals, i -> y[i] - (intercept + slope * x[i]));
    return residuals;
  }
}
