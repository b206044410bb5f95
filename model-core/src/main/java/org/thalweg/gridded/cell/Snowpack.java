package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.Bounds.STEEP;
import static org.thalweg.gridded.cell.Bounds.positive;

import java.util.Arrays;

/**
 * Degree-day snow. Above T0 throughfall is rain and the pack melts by d (T - T0), where the factor
 * d rises with precipitation up to a limit. At or below T0 throughfall is snow.
 */
final class Snowpack {
  private static final double COLD_START = 15;

  final double[] water;
  final double[] rain;
  final double[] melt;

  /** The factor d of the last step [mm K-1]. */
  final double[] meltFactor;

  /** Rain and melt, which reach the sealed and the open ground alike. */
  final double[] outflow;

  private final double[] dryFactor;
  private final double[] largestFactor;
  private double[] rainFactor;
  private double[] threshold;

  Snowpack(int lanes) {
    water = new double[lanes];
    rain = new double[lanes];
    melt = new double[lanes];
    meltFactor = new double[lanes];
    outflow = new double[lanes];
    dryFactor = new double[lanes];
    largestFactor = new double[lanes];
    Arrays.fill(water, COLD_START);
  }

  void select(LaneFields fields, int scene, double days) {
    fields.derive(CellField.DRY_MELT_FACTOR, scene, dryFactor, factor -> factor * days);
    fields.derive(CellField.LARGEST_MELT_FACTOR, scene, largestFactor, factor -> factor * days);
    rainFactor = fields.get(CellField.RAIN_MELT_FACTOR, scene);
    threshold = fields.get(CellField.MELT_TEMPERATURE, scene);
  }

  void step(double[] precipitation, double[] temperature, double[] throughfall, double[] scratch) {
    findMeltFactor(precipitation);
    if (Lanes.allZero(water) && Lanes.allZero(throughfall)) {
      Lanes.clear(rain);
      Lanes.clear(melt);
      Lanes.clear(outflow);
      return;
    }
    partition(temperature, throughfall, scratch);
    melt(scratch, throughfall);
  }

  private void findMeltFactor(double[] precipitation) {
    for (int i = 0; i < water.length; i++) {
      meltFactor[i] = Math.min(dryFactor[i] + rainFactor[i] * precipitation[i], largestFactor[i]);
    }
  }

  private void partition(double[] temperature, double[] throughfall, double[] possibleMelt) {
    for (int i = 0; i < water.length; i++) {
      double warmth = positive(temperature[i] - threshold[i]);
      rain[i] = Math.min(throughfall[i], warmth * STEEP);
      possibleMelt[i] = meltFactor[i] * warmth;
    }
  }

  private void melt(double[] possibleMelt, double[] throughfall) {
    for (int i = 0; i < water.length; i++) {
      double melted = Math.min(possibleMelt[i], water[i]);
      water[i] = water[i] - melted + (throughfall[i] - rain[i]);
      melt[i] = melted;
      outflow[i] = melted + rain[i];
    }
  }
}
