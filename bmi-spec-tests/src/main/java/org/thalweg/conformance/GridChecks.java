package org.thalweg.conformance;

import static org.thalweg.conformance.Check.advice;
import static org.thalweg.conformance.Check.rule;

import edu.colorado.csdms.bmi.BMI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** The grids that have rows and columns, and what holds for all. */
final class GridChecks {
  private static final Set<String> STRUCTURED =
      Set.of("uniform_rectilinear", "rectilinear", "structured_quadrilateral");
  private static final Set<String> OTHERS = Set.of("scalar", "points", "vector", "unstructured");
  private static final int MAX_RANK = 3;

  private GridChecks() {}

  static List<Check> all() {
    return List.of(
        advice("grid ids start at 0", GridChecks::ids),
        rule("grids have a known type, a rank and a size", t -> each(t, "", GridChecks::basics)),
        rule(
            "uniform grids are in ij order and run south to north",
            t -> each(t, "uniform_rectilinear", GridChecks::uniform)),
        rule("rectilinear coordinates rise", t -> each(t, "rectilinear", GridChecks::rising)),
        rule("edges and faces fit together", t -> each(t, "unstructured", MeshChecks::check)),
        rule(
            "other grid functions answer, fail cleanly or are absent",
            t -> each(t, "", GridChecks::complete)));
  }

  /** Returns the nodes' coordinates along x (1), y (2) or z (3). */
  static double[] coordinates(BMI bmi, int grid, int axis, int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    switch (axis) {
      case 1 -> bmi.getGridX(grid, values);
      case 2 -> bmi.getGridY(grid, values);
      default -> bmi.getGridZ(grid, values);
    }
    return values;
  }

  private static int[] grids(Probe model) {
    return model.gridded().stream().mapToInt(model.bmi()::getVarGrid).distinct().sorted().toArray();
  }

  /** Runs a check on each grid of a type, or on all for an empty text. */
  private static void each(Instances trial, String type, ObjIntConsumer<BMI> check) {
    Probe model = trial.start();
    BMI bmi = model.bmi();
    int[] grids =
        Arrays.stream(grids(model))
            .filter(grid -> type.isEmpty() || bmi.getGridType(grid).equals(type))
            .toArray();
    Expect.applicable(grids.length > 0, "there is no such grid");
    for (int grid : grids) {
      check.accept(bmi, grid);
    }
  }

  private static void ids(Instances trial) {
    int[] grids = grids(trial.start());
    Expect.applicable(grids.length > 0, "there is no grid");
    Expect.equal("the lowest id", grids[0], 0);
  }

  private static void basics(BMI bmi, int grid) {
    String type = bmi.getGridType(grid);
    int rank = bmi.getGridRank(grid);
    int size = bmi.getGridSize(grid);
    String claim = "grid " + grid + " is '" + type + "' with rank " + rank + " and size " + size;
    Expect.that(STRUCTURED.contains(type) || OTHERS.contains(type), claim);
    Expect.that(
        type.equals("scalar") ? rank == 0 && size == 1 : rank > 0 && rank <= MAX_RANK && size > 0,
        claim);
    if (STRUCTURED.contains(type)) {
      int[] shape = shape(bmi, grid);
      Expect.that(
          Arrays.stream(shape).allMatch(n -> n > 0)
              && Arrays.stream(shape).reduce(1, (a, b) -> a * b) == size,
          claim + ", but has the shape " + Arrays.toString(shape));
    }
    if (type.equals("points") || type.equals("structured_quadrilateral")) {
      for (int axis = 1; axis <= rank; axis++) {
        Expect.that(
            Arrays.stream(coordinates(bmi, grid, axis, size)).allMatch(Double::isFinite),
            "a node of grid " + grid + " has no position");
      }
    }
  }

  private static void uniform(BMI bmi, int grid) {
    int[] shape = shape(bmi, grid);
    double[] spacing = new double[shape.length];
    double[] origin = new double[shape.length];
    bmi.getGridSpacing(grid, spacing);
    bmi.getGridOrigin(grid, origin);
    for (int i = 0; i < shape.length; i++) {
      Expect.that(spacing[i] > 0, "grid " + grid + " has the spacing " + Arrays.toString(spacing));
      Expect.that(
          Double.isFinite(origin[i]),
          "grid " + grid + " has the origin " + Arrays.toString(origin));
      int axis = shape.length - i;
      int count = shape[i];
      // Coordinates are optional here, but where they are given they show the order of the axes.
      if (Expect.answers(() -> coordinates(bmi, grid, axis, bmi.getGridSize(grid)))) {
        double[] nodes = coordinates(bmi, grid, axis, bmi.getGridSize(grid));
        double last = origin[i] + (count - 1) * spacing[i];
        Expect.that(
            Math.abs(nodes[0] - origin[i]) + Math.abs(nodes[count - 1] - last) <= 1e-6 * spacing[i],
            "the "
                + "xyz".charAt(axis - 1)
                + " of grid "
                + grid
                + " does not run from "
                + origin[i]
                + " to "
                + last
                + ", as its shape, spacing and origin have it");
      }
    }
  }

  private static void rising(BMI bmi, int grid) {
    int[] shape = shape(bmi, grid);
    for (int axis = 1; axis <= shape.length; axis++) {
      double[] nodes = coordinates(bmi, grid, axis, shape[shape.length - axis]);
      double previous = Double.NEGATIVE_INFINITY;
      for (double node : nodes) {
        Expect.that(
            node > previous,
            "the "
                + "xyz".charAt(axis - 1)
                + " of grid "
                + grid
                + " goes from "
                + previous
                + " to "
                + node);
        previous = node;
      }
    }
  }

  private static void complete(BMI bmi, int grid) {
    // No planar mesh has more than six edge ends or face corners for each node.
    int room = 6 * bmi.getGridSize(grid) + MAX_RANK;
    List<Runnable> calls =
        List.of(
            () -> bmi.getGridShape(grid, new int[room]),
            () -> bmi.getGridSpacing(grid, new double[room]),
            () -> bmi.getGridOrigin(grid, new double[room]),
            () -> bmi.getGridX(grid, new double[room]),
            () -> bmi.getGridY(grid, new double[room]),
            () -> bmi.getGridZ(grid, new double[room]),
            () -> bmi.getGridNodeCount(grid),
            () -> bmi.getGridEdgeCount(grid),
            () -> bmi.getGridFaceCount(grid),
            () -> bmi.getGridEdgeNodes(grid, new int[room]),
            () -> bmi.getGridFaceEdges(grid, new int[room]),
            () -> bmi.getGridFaceNodes(grid, new int[room]),
            () -> bmi.getGridNodesPerFace(grid, new int[room]));
    // The checks above have called those that the grid's type needs.
    calls.forEach(Expect::answers);
  }

  private static int[] shape(BMI bmi, int grid) {
    int[] shape = new int[bmi.getGridRank(grid)];
    bmi.getGridShape(grid, shape);
    return shape;
  }
}
