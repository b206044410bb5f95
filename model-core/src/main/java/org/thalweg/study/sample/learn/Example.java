package org.thalweg.study.sample.learn;

import java.util.List;
import java.util.Optional;
import org.thalweg.calibration.Gradient;
import org.thalweg.calibration.Objective;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.model.Notices;
import org.thalweg.model.RunContext;
import org.thalweg.study.sample.table.BasinRow;

/**
 * A gauged basin to learn from.
 *
 * @param objective of the calibration period
 * @param calibrated its own best value for each dimension of the space
 */
public record Example(BasinRow basin, SearchSpace space, Objective objective, double[] calibrated) {
  /**
   * Returns the gradient of the loss for each set of values, or nothing where the model fails.
   *
   * <p>The loss is -1 / (3 (1 + x)^3) of the objective x. It levels off, so that the basins in
   * which the structure is hopeless do not rule the others.
   *
   * @param visits about how many gradients all basins will need together
   */
  List<Optional<double[]>> slopes(List<double[]> sets, int visits, Notices notices) {
    int[] wanted =
        space.dimensions().stream()
            .flatMap(dimension -> dimension.indices().stream())
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    try (Objective.Differentiator differentiator =
        objective.newDifferentiator(wanted, new RunContext(1, notices))) {
      differentiator.expect(visits);
      return differentiator
          .differentiate(sets.stream().map(space::with).toArray(double[][]::new))
          .stream()
          .map(found -> found.map(this::slopes))
          .toList();
    }
  }

  private double[] slopes(Gradient gradient) {
    double fading = StrictMath.pow(1 + gradient.value(), -4);
    return space.dimensions().stream()
        .mapToDouble(
            each ->
                fading * each.indices().stream().mapToDouble(i -> gradient.parameters()[i]).sum())
        .toArray();
  }
}
