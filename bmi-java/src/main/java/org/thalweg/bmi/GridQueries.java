package org.thalweg.bmi;

import edu.colorado.csdms.bmi.BMI;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.bmi.coupling.Mesh;
import org.thalweg.bmi.coupling.Mesh.Axis;

/** The grid functions of BMI, for grids that are scalar, uniform or points. */
abstract class GridQueries implements BMI {

  /** Returns the grids, in the order of their ids. */
  abstract List<Mesh> meshes();

  @Override
  public int getGridRank(int gridId) {
    return mesh(gridId).rank();
  }

  @Override
  public int getGridSize(int gridId) {
    return mesh(gridId).size();
  }

  @Override
  public String getGridType(int gridId) {
    return mesh(gridId).type();
  }

  @Override
  public void getGridShape(int gridId, int[] gridShape) {
    List<Axis> axes = axes(gridId, "shape");
    checkRoom(gridShape.length, axes.size());
    for (int i = 0; i < axes.size(); i++) {
      gridShape[i] = axes.get(i).count();
    }
  }

  @Override
  public void getGridSpacing(int gridId, double[] gridSpacing) {
    fill(axes(gridId, "spacing"), Axis::spacing, gridSpacing);
  }

  @Override
  public void getGridOrigin(int gridId, double[] gridOrigin) {
    fill(axes(gridId, "origin"), Axis::origin, gridOrigin);
  }

  @Override
  public void getGridX(int gridId, double[] gridX) {
    coordinates(gridId, 1, "x", gridX);
  }

  @Override
  public void getGridY(int gridId, double[] gridY) {
    coordinates(gridId, 2, "y", gridY);
  }

  @Override
  public void getGridZ(int gridId, double[] gridZ) {
    coordinates(gridId, 3, "z", gridZ);
  }

  @Override
  public int getGridNodeCount(int gridId) {
    return getGridSize(gridId);
  }

  @Override
  public int getGridEdgeCount(int gridId) {
    throw lacks(gridId, "edges");
  }

  @Override
  public int getGridFaceCount(int gridId) {
    throw lacks(gridId, "faces");
  }

  @Override
  public void getGridEdgeNodes(int gridId, int[] edgeNodes) {
    throw lacks(gridId, "edges");
  }

  @Override
  public void getGridFaceEdges(int gridId, int[] faceEdges) {
    throw lacks(gridId, "faces");
  }

  @Override
  public void getGridFaceNodes(int gridId, int[] faceNodes) {
    throw lacks(gridId, "faces");
  }

  @Override
  public void getGridNodesPerFace(int gridId, int[] nodesPerFace) {
    throw lacks(gridId, "faces");
  }

  // BMI's finalize overrides Object's, which is protected and so cannot implement it.
  @Override
  @SuppressWarnings({"deprecation", "removal", "Finalize"})
  public abstract void finalize();

  static void checkRoom(int length, int needed) {
    if (length < needed) {
      throw new IllegalArgumentException(
          "the array has room for " + length + " values, and there are " + needed);
    }
  }

  private Mesh mesh(int gridId) {
    List<Mesh> meshes = meshes();
    if (gridId < 0 || gridId >= meshes.size()) {
      throw new IllegalArgumentException(
          "there is no grid " + gridId + "; the ids run from 0 to " + (meshes.size() - 1));
    }
    return meshes.get(gridId);
  }

  private List<Axis> axes(int gridId, String wanted) {
    List<Axis> axes = mesh(gridId).axes();
    if (axes.isEmpty()) {
      throw lacks(gridId, wanted);
    }
    return axes;
  }

  private void coordinates(int gridId, int dimension, String name, double[] into) {
    if (getGridRank(gridId) < dimension) {
      throw lacks(gridId, name + " axis");
    }
    double[] nodes = mesh(gridId).coordinates(dimension);
    checkRoom(into.length, nodes.length);
    System.arraycopy(nodes, 0, into, 0, nodes.length);
  }

  private static void fill(List<Axis> axes, ToDoubleFunction<Axis> property, double[] into) {
    checkRoom(into.length, axes.size());
    for (int i = 0; i < axes.size(); i++) {
      into[i] = property.applyAsDouble(axes.get(i));
    }
  }

  private UnsupportedOperationException lacks(int gridId, String wanted) {
    return new UnsupportedOperationException(
        "grid " + gridId + " is " + getGridType(gridId) + " and has no " + wanted);
  }
}
