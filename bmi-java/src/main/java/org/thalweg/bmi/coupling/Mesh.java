package org.thalweg.bmi.coupling;

import java.util.List;
import org.thalweg.model.Geography.Point;

/**
 * A BMI grid: a scalar, a row of indices, the cell centres of a raster, or points.
 *
 * @param axes none, x alone, or y and then x
 * @param points none, unless the grid consists of them
 */
public record Mesh(List<Axis> axes, List<Point> points) {

  /** Evenly spaced nodes, in rising order. */
  public record Axis(int count, double origin, double spacing) {}

  static Mesh uniform(Axis... axes) {
    return new Mesh(List.of(axes), List.of());
  }

  static Mesh of(List<Point> points) {
    return new Mesh(List.of(), points);
  }

  public int rank() {
    return points.isEmpty() ? axes.size() : 2;
  }

  /** Returns the number of nodes. */
  public int size() {
    int size = Math.max(points.size(), 1);
    for (Axis axis : axes) {
      size *= axis.count();
    }
    return size;
  }

  public String type() {
    return !points.isEmpty() ? "points" : axes.isEmpty() ? "scalar" : "uniform_rectilinear";
  }

  /** Returns the coordinates along x (1) or y (2): one for each point, or each column or row. */
  public double[] coordinates(int dimension) {
    if (!points.isEmpty()) {
      return points.stream().mapToDouble(dimension == 1 ? Point::x : Point::y).toArray();
    }
    Axis axis = axes.get(axes.size() - dimension);
    double[] nodes = new double[axis.count()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = axis.origin() + i * axis.spacing();
    }
    return nodes;
  }
}
