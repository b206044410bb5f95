package org.thalweg.calibration;

import java.util.List;
import java.util.Map;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;

/**
 * An objective's value at one parameter vector, with its derivatives.
 *
 * <pre>{@code
 * double[] values = Parameter.values(project.setup().parameters());
 * int[] wanted = Parameter.matching(project.setup().parameters(), "fast.k");
 * Gradient gradient = Gradient.of(Objectives.of("KGE", project), values, wanted, context);
 * }</pre>
 *
 * @param parameters by each entry of the vector, in its units; 0 where it was not wanted
 * @param stores for each domain: by the initial value of each store, under its variable's name, for
 *     each cell
 * @param cells for each domain on a grid: by each parameter of the cell, for each cell
 */
public record Gradient(
    double value,
    double[] parameters,
    List<Map<String, double[]>> stores,
    List<Map<String, double[]>> cells) {

  /**
   * Differentiates an objective once. What is not differentiated exactly is told to the context's
   * notices.
   *
   * @param wanted the positions in the vector whose derivatives are needed
   * @throws IllegalArgumentException if the objective has no derivatives
   * @throws SimulationException if the model cannot be run or scored with this vector
   */
  public static Gradient of(
      Objective objective, double[] vector, int[] wanted, RunContext context) {
    try (Objective.Differentiator differentiator = objective.newDifferentiator(wanted, context)) {
      return differentiator
          .differentiate(new double[][] {vector})
          .get(0)
          .orElseThrow(
              () ->
                  new SimulationException("there is no gradient: " + differentiator.lastFailure()));
    }
  }
}
