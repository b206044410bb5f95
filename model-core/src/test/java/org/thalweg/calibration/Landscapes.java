package org.thalweg.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.RunContext;

/** Objectives whose minimum is known. */
final class Landscapes {
  private Landscapes() {}

  /** Returns parameters x0, x1, ... that are free from -5 to 5 and start at 3. */
  static List<Parameter> parameters(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Parameter("x" + i, "1", "", 3, new Range(-5, 5), true))
        .toList();
  }

  static SearchSpace cube(int dimensions) {
    return SearchSpace.over(parameters(dimensions)).varyFree().build();
  }

  /** A bowl with coupled axes, lowest at (0, 0.5, 1, ...). */
  static double bowl(double[] x) {
    double sum = 0;
    double drift = 0;
    for (int i = 0; i < x.length; i++) {
      drift += x[i] - 0.5 * i;
      sum += (i + 1) * (x[i] - 0.5 * i) * (x[i] - 0.5 * i);
    }
    return sum + drift * drift;
  }

  static RunContext threads(int count) {
    return new RunContext(count, new Notices());
  }

  static double[] history(Fit fit) {
    return IntStream.range(0, fit.evaluations()).mapToDouble(fit::objective).toArray();
  }
}
