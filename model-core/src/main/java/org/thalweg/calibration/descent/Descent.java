package org.thalweg.calibration.descent;

/** One way downhill. Its course depends on nothing but what it is told. */
public interface Descent {

  /** A function with its gradient. */
  interface Differentiable {
    /** Returns the value at a point, and fills the gradient. Anything not finite is a failure. */
    double at(double[] point, double[] gradient);
  }

  /** Returns the point whose value and gradient are needed next. It must not be changed. */
  double[] next();

  /** Takes the value and the gradient at that point. If any is not finite, it has failed. */
  void tell(double value, double[] gradient);

  /** Tells whether it can find no lower point from where it is. */
  boolean stalled();

  /** Returns the lowest point that it was told about since it was last moved. */
  double[] best();

  /** Returns the value there, which is positive infinity if there is none yet. */
  double value();

  /** Goes on from another point, with what it has learned of the function's shape. */
  void moveTo(double[] point);

  /** Leaves a coordinate alone from now on, whatever its derivative. */
  void hold(int axis);

  /** Descends until it stalls or has used so many evaluations, and returns the best point. */
  default double[] minimise(Differentiable function, int evaluations) {
    for (int i = 0; i < evaluations && !stalled(); i++) {
      double[] point = next();
      double[] gradient = new double[point.length];
      tell(function.at(point, gradient), gradient);
    }
    return best();
  }
}
