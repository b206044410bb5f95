package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.Bounds.STEEP;
import static org.thalweg.gridded.cell.Bounds.positive;

import java.util.Arrays;
import org.thalweg.numerics.LaneMath;

/**
 * One soil store, in mm over the unsealed part of the cell.
 *
 * <p>Of its inflow it passes on the share (water / saturation)^beta, and all that would overfill
 * it. Its roots then take their share of the remaining demand, reduced by a stress that is linear
 * in the water above the wilting point. Feddes and Jarvis differ only in where that stress ends.
 */
final class SoilHorizon {
  private static final double COLD_START_OF_FIELD_CAPACITY = 0.5;

  final double[] water;
  final double[] drainage;
  final double[] uptake;

  private final int index;
  private final double[] inverseSaturation;
  private final double[] wiltingPoint;

  /** The share of the demand that each mm above the wilting point meets. */
  private final double[] uptakeSlope;

  private double[] saturation;
  private double[] exponent;
  private double[] roots;

  SoilHorizon(int index, LaneFields fields, int firstScene) {
    this.index = index;
    double[] fieldCapacity = fields.get(CellField.FIELD_CAPACITY, firstScene, index);
    water =
        Arrays.stream(fieldCapacity).map(depth -> COLD_START_OF_FIELD_CAPACITY * depth).toArray();
    drainage = new double[water.length];
    uptake = new double[water.length];
    inverseSaturation = new double[water.length];
    wiltingPoint = new double[water.length];
    uptakeSlope = new double[water.length];
  }

  void select(LaneFields fields, int scene) {
    saturation = fields.get(CellField.SATURATION, scene, index);
    exponent = fields.get(CellField.DRAINAGE_EXPONENT, scene, index);
    roots = fields.get(CellField.ROOT_SHARE, scene, index);
    double[] wilting = fields.get(CellField.WILTING_POINT, scene, index);
    double[] fieldCapacity = fields.get(CellField.FIELD_CAPACITY, scene, index);
    double[] jarvis =
        fields.type().options().jarvis() ? fields.get(CellField.JARVIS_THRESHOLD, scene) : null;
    for (int lane = 0; lane < water.length; lane++) {
      double stressed =
          jarvis == null
              ? fieldCapacity[lane] - wilting[lane]
              : jarvis[lane] * (saturation[lane] - wilting[lane]);
      // A Jarvis threshold of zero means no stress at all, even below the wilting point.
      wiltingPoint[lane] = jarvis != null && jarvis[lane] <= 0 ? -1 : wilting[lane];
      uptakeSlope[lane] = stressed > 0 ? roots[lane] / stressed : STEEP;
      inverseSaturation[lane] = 1 / saturation[lane];
    }
  }

  /** Takes the inflow from above, and lowers the demand by what the roots take. */
  void step(double[] inflow, double[] demand, double[] scratch) {
    if (Lanes.allZero(inflow)) {
      Lanes.clear(drainage);
    } else {
      Lanes.multiply(water, inverseSaturation, scratch);
      LaneMath.pow(scratch, exponent, drainage, scratch.length);
      retain(inflow, drainage);
    }
    transpire(demand);
  }

  private void retain(double[] inflow, double[] passedShare) {
    for (int i = 0; i < water.length; i++) {
      double retained =
          positive(Math.min(inflow[i] * (1 - passedShare[i]), saturation[i] - water[i]));
      water[i] += retained;
      drainage[i] = inflow[i] - retained;
    }
  }

  private void transpire(double[] demand) {
    for (int i = 0; i < water.length; i++) {
      double share = Math.min(positive(water[i] - wiltingPoint[i]) * uptakeSlope[i], roots[i]);
      double taken = Math.min(share * demand[i], water[i]);
      uptake[i] = taken;
      water[i] -= taken;
      demand[i] -= taken;
    }
  }
}
