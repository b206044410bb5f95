package org.thalweg.nativebmi;

import com.sun.jna.Native;
import java.util.Locale;

/** The functions of C's {@code struct Bmi}, in the order in which they follow its data. */
enum Slot {
  INITIALIZE,
  UPDATE,
  UPDATE_UNTIL,
  FINALIZE,
  GET_COMPONENT_NAME,
  GET_INPUT_ITEM_COUNT,
  GET_OUTPUT_ITEM_COUNT,
  GET_INPUT_VAR_NAMES,
  GET_OUTPUT_VAR_NAMES,
  GET_VAR_GRID,
  GET_VAR_TYPE,
  GET_VAR_UNITS,
  GET_VAR_ITEMSIZE,
  GET_VAR_NBYTES,
  GET_VAR_LOCATION,
  GET_CURRENT_TIME,
  GET_START_TIME,
  GET_END_TIME,
  GET_TIME_UNITS,
  GET_TIME_STEP,
  GET_VALUE,
  GET_VALUE_PTR,
  GET_VALUE_AT_INDICES,
  SET_VALUE,
  SET_VALUE_AT_INDICES,
  GET_GRID_RANK,
  GET_GRID_SIZE,
  GET_GRID_TYPE,
  GET_GRID_SHAPE,
  GET_GRID_SPACING,
  GET_GRID_ORIGIN,
  GET_GRID_X,
  GET_GRID_Y,
  GET_GRID_Z,
  GET_GRID_NODE_COUNT,
  GET_GRID_EDGE_COUNT,
  GET_GRID_FACE_COUNT,
  GET_GRID_EDGE_NODES,
  GET_GRID_FACE_EDGES,
  GET_GRID_FACE_NODES,
  GET_GRID_NODES_PER_FACE;

  static long structBytes() {
    return (values().length + 1L) * Native.POINTER_SIZE;
  }

  @SuppressWarnings("EnumOrdinal")
  long offset() {
    return (ordinal() + 1L) * Native.POINTER_SIZE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
