package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.Bounds.positive;

import java.util.Arrays;

/**
 * Water on sealed ground, in mm over that part of the cell. It spills when full, and evaporates in
 * proportion to how full it is. In a cell with no sealed ground it stands still.
 */
final class SealedStore {
  final double[] water;
  final double[] runoff;
  final double[] evaporation;

  /** 1 where there is sealed ground, and 0 elsewhere. */
  private final double[] present;

  private final double[] capacity;
  private final double[] inverseCapacity;

  SealedStore(int lanes) {
    water = new double[lanes];
    runoff = new double[lanes];
    evaporation = new double[lanes];
    present = new double[lanes];
    capacity = new double[lanes];
    inverseCapacity = new double[lanes];
  }

  void select(LaneFields fields, int scene) {
    double[] limit = fields.get(CellField.SEALED_CAPACITY, scene);
    fields.derive(CellField.SEALED_SHARE, scene, present, share -> share > 0 ? 1 : 0);
    Arrays.setAll(capacity, lane -> present[lane] > 0 ? limit[lane] : Double.MAX_VALUE);
    Arrays.setAll(inverseCapacity, lane -> present[lane] * Bounds.inverse(limit[lane]));
  }

  void step(double[] inflow, double[] demand, double panCoefficient, double[] canopyEvaporation) {
    fill(inflow);
    evaporate(demand, 1 / panCoefficient, canopyEvaporation);
  }

  private void fill(double[] inflow) {
    for (int i = 0; i < water.length; i++) {
      double offered = water[i] + inflow[i] * present[i];
      double held = Math.min(offered, capacity[i]);
      water[i] = held;
      runoff[i] = offered - held;
    }
  }

  private void evaporate(double[] demand, double openWaterFactor, double[] canopyEvaporation) {
    for (int i = 0; i < water.length; i++) {
      double rest = positive(demand[i] * openWaterFactor - canopyEvaporation[i]);
      double taken = Math.min(rest * (water[i] * inverseCapacity[i]), water[i]);
      evaporation[i] = taken;
      water[i] -= taken;
    }
  }
}
