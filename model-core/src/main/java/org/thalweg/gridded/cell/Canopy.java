package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.Bounds.positive;

import java.util.Arrays;
import org.thalweg.numerics.LaneMath;

/**
 * Interception: a store that spills when full and evaporates E (C / Cmax)^(2/3) (Deardorff 1978).
 */
final class Canopy {
  final double[] water;
  final double[] throughfall;
  final double[] evaporation;

  private final double[] inverseCapacity;
  private double[] capacity;

  Canopy(int lanes) {
    water = new double[lanes];
    throughfall = new double[lanes];
    evaporation = new double[lanes];
    inverseCapacity = new double[lanes];
  }

  void select(LaneFields fields, int leafSlice) {
    capacity = fields.get(CellField.CANOPY_CAPACITY, 0, leafSlice);
    Arrays.setAll(inverseCapacity, lane -> Bounds.inverse(capacity[lane]));
  }

  void step(double[] precipitation, double[] demand, double[] scratch) {
    if (Lanes.allZero(water) && Lanes.allZero(precipitation)) {
      Lanes.clear(throughfall);
      Lanes.clear(evaporation);
      return;
    }
    fill(precipitation, scratch);
    LaneMath.twoThirdsPower(scratch, scratch, scratch.length);
    evaporate(demand, scratch);
  }

  private void fill(double[] precipitation, double[] fullness) {
    for (int i = 0; i < water.length; i++) {
      double offered = water[i] + precipitation[i];
      double held = Math.min(offered, capacity[i]);
      water[i] = held;
      throughfall[i] = offered - held;
      fullness[i] = positive(held) * inverseCapacity[i];
    }
  }

  private void evaporate(double[] demand, double[] wetShare) {
    for (int i = 0; i < water.length; i++) {
      double taken = positive(Math.min(demand[i] * wetShare[i], water[i]));
      evaporation[i] = taken;
      water[i] -= taken;
    }
  }
}
