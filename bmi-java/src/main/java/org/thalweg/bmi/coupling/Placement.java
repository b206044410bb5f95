package org.thalweg.bmi.coupling;

/**
 * Where a model's packed values lie on a BMI grid.
 *
 * @param nodes the node of each packed value
 * @param fill the value of the other nodes
 */
record Placement(int gridId, int size, int[] nodes, double fill) {

  Placement withFill(double other) {
    return new Placement(gridId, size, nodes, other);
  }
}
