package org.thalweg.bmi.coupling;

/**
 * Where a model's packed values lie on a BMI grid.
 *
 * @param nodes the node of each packed value
 * @param fill the value of the other nodes
 */
record NodeMap(int gridId, int size, int[] nodes, double fill) {

  NodeMap withFill(double other) {
    return new NodeMap(gridId, size, nodes, other);
  }
}
