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
   * <p>The loss is x / (1 + x) of the objective x, which is bounded, so that the basins in which
   * the structure is hopeless do not rule the others.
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
    double fading = 1 / ((1 + gradient.value()) * (1 + gradient.value()));
    return space.dimensions().stream()
        .mapToDouble(
            each ->
                fading * each.indices().stream().mapToDouble(i -> gradient.parameters()[i]).sum())
        .toArray();
  }
}
