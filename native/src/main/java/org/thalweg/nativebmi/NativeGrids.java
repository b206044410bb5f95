package org.thalweg.nativebmi;

import edu.colorado.csdms.bmi.BMI;
import java.util.Arrays;
import java.util.function.Function;

/** The grid functions of a C component. Each finds out how many values C will write. */
abstract class NativeGrids implements BMI {

  /** Works on the component, and keeps the garbage collector from finalizing it meanwhile. */
  abstract <T> T ask(Function<Component, T> question);

  // BMI's finalize overrides Object's, which is protected and so cannot implement it.
  @Override
  @SuppressWarnings({"deprecation", "removal", "Finalize"})
  public abstract void finalize();

  void call(Slot slot, Object... arguments) {
    ask(
        component -> {
          component.call(slot, arguments);
          return null;
        });
  }

  int integer(Slot slot, Object... arguments) {
    return ask(component -> component.integer(slot, arguments));
  }

  String text(Slot slot, Object... arguments) {
    return ask(component -> component.text(slot, arguments));
  }

  @Override
  public int getGridRank(int gridId) {
    return integer(Slot.GET_GRID_RANK, gridId);
  }

  @Override
  public int getGridSize(int gridId) {
    return integer(Slot.GET_GRID_SIZE, gridId);
  }

  @Override
  public int getGridNodeCount(int gridId) {
    return integer(Slot.GET_GRID_NODE_COUNT, gridId);
  }

  @Override
  public int getGridEdgeCount(int gridId) {
    return integer(Slot.GET_GRID_EDGE_COUNT, gridId);
  }

  @Override
  public int getGridFaceCount(int gridId) {
    return integer(Slot.GET_GRID_FACE_COUNT, gridId);
  }

  @Override
  public String getGridType(int gridId) {
    return text(Slot.GET_GRID_TYPE, gridId);
  }

  @Override
  public void getGridShape(int gridId, int[] gridShape) {
    fill(Slot.GET_GRID_SHAPE, gridId, gridShape, getGridRank(gridId));
  }

  @Override
  public void getGridEdgeNodes(int gridId, int[] edgeNodes) {
    fill(Slot.GET_GRID_EDGE_NODES, gridId, edgeNodes, 2 * getGridEdgeCount(gridId));
  }

  @Override
  public void getGridFaceEdges(int gridId, int[] faceEdges) {
    fill(Slot.GET_GRID_FACE_EDGES, gridId, faceEdges, corners(gridId));
  }

  @Override
  public void getGridFaceNodes(int gridId, int[] faceNodes) {
    fill(Slot.GET_GRID_FACE_NODES, gridId, faceNodes, corners(gridId));
  }

  @Override
  public void getGridNodesPerFace(int gridId, int[] nodesPerFace) {
    fill(Slot.GET_GRID_NODES_PER_FACE, gridId, nodesPerFace, getGridFaceCount(gridId));
  }

  @Override
  public void getGridSpacing(int gridId, double[] gridSpacing) {
    fill(Slot.GET_GRID_SPACING, gridId, gridSpacing, getGridRank(gridId));
  }

  @Override
  public void getGridOrigin(int gridId, double[] gridOrigin) {
    fill(Slot.GET_GRID_ORIGIN, gridId, gridOrigin, getGridRank(gridId));
  }

  @Override
  public void getGridX(int gridId, double[] gridX) {
    fill(Slot.GET_GRID_X, gridId, gridX, coordinates(gridId, 1));
  }

  @Override
  public void getGridY(int gridId, double[] gridY) {
    fill(Slot.GET_GRID_Y, gridId, gridY, coordinates(gridId, 2));
  }

  @Override
  public void getGridZ(int gridId, double[] gridZ) {
    fill(Slot.GET_GRID_Z, gridId, gridZ, coordinates(gridId, 3));
  }

  /** Returns the number of coordinates along x (1), y (2) or z (3). */
  private int coordinates(int gridId, int axis) {
    int rank = getGridRank(gridId);
    if (axis > rank || !getGridType(gridId).endsWith("rectilinear")) {
      return getGridSize(gridId);
    }
    int[] shape = new int[rank];
    getGridShape(gridId, shape);
    return shape[rank - axis];
  }

  private int corners(int gridId) {
    int[] perFace = new int[getGridFaceCount(gridId)];
    getGridNodesPerFace(gridId, perFace);
    return Arrays.stream(perFace).sum();
  }

  private void fill(Slot slot, int gridId, double[] dest, int count) {
    Component.fill(ItemType.DOUBLE, dest, count, block -> call(slot, gridId, block));
  }

  private void fill(Slot slot, int gridId, int[] dest, int count) {
    Component.narrow(
        dest,
        wide -> Component.fill(ItemType.INT, wide, count, block -> call(slot, gridId, block)));
  }
}
