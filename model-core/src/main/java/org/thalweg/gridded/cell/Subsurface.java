package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.Bounds.positive;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.numerics.LaneMath;

/**
 * The two stores below the soil, in mm over the unsealed part of the cell.
 *
 * <p>The unsaturated store U loses, in this order, fast interflow above a threshold, slow interflow
 * in proportion to U^(1 + alpha), and percolation. The groundwater is a linear store that receives
 * the percolation times the karst factor.
 */
final class Subsurface {
  private static final double COLD_START_UNSATURATED = 10;
  private static final double COLD_START_GROUNDWATER = 75;

  final double[] unsaturated;
  final double[] groundwater;
  final double[] fastInterflow;
  final double[] slowInterflow;
  final double[] percolation;
  final double[] baseflow;

  // The step's length over each time constant.
  private final double[] fastRate;
  private final double[] slowRate;
  private final double[] percolationRate;
  private final double[] baseflowRate;

  private final double[] slowExponent;
  private double[] threshold;
  private double[] karstFactor;
  private boolean karstic;

  Subsurface(int lanes) {
    unsaturated = new double[lanes];
    groundwater = new double[lanes];
    fastInterflow = new double[lanes];
    slowInterflow = new double[lanes];
    percolation = new double[lanes];
    baseflow = new double[lanes];
    fastRate = new double[lanes];
    slowRate = new double[lanes];
    percolationRate = new double[lanes];
    baseflowRate = new double[lanes];
    slowExponent = new double[lanes];
    Arrays.fill(unsaturated, COLD_START_UNSATURATED);
    Arrays.fill(groundwater, COLD_START_GROUNDWATER);
  }

  /**
   * No linear rate may take more than its store holds. mHM's regionalisation keeps them below that.
   */
  void select(LaneFields fields, int scene, double days) {
    DoubleUnaryOperator linearRate = time -> Math.min(days / time, 1);
    fields.derive(CellField.FAST_FLOW_TIME, scene, fastRate, linearRate);
    fields.derive(CellField.PERCOLATION_TIME, scene, percolationRate, linearRate);
    fields.derive(CellField.BASEFLOW_TIME, scene, baseflowRate, linearRate);
    fields.derive(CellField.SLOW_FLOW_TIME, scene, slowRate, time -> days / time);
    fields.derive(CellField.SLOW_FLOW_EXPONENT, scene, slowExponent, alpha -> 1 + alpha);
    threshold = fields.get(CellField.FAST_FLOW_THRESHOLD, scene);
    karstFactor = fields.get(CellField.KARST_FACTOR, scene);
    karstic = Arrays.stream(karstFactor).anyMatch(factor -> factor != 1);
  }

  /**
   * Takes the soil's drainage, and adds what karst creates, per mm of the whole cell, to an
   * account.
   */
  void step(double[] inflow, double[] unsealedShare, double[] karstAccount, double[] scratch) {
    drainFast(inflow);
    LaneMath.pow(unsaturated, slowExponent, scratch, scratch.length);
    drainSlowly(scratch);
    if (karstic) {
      exchangeWithKarst(unsealedShare, karstAccount);
    }
    drainGroundwater();
  }

  private void drainFast(double[] inflow) {
    for (int i = 0; i < unsaturated.length; i++) {
      double stored = unsaturated[i] + inflow[i];
      double fast = fastRate[i] * positive(stored - threshold[i]);
      fastInterflow[i] = fast;
      unsaturated[i] = stored - fast;
    }
  }

  private void drainSlowly(double[] power) {
    for (int i = 0; i < unsaturated.length; i++) {
      double slow = Math.min(slowRate[i] * power[i], unsaturated[i]);
      double rest = unsaturated[i] - slow;
      double down = percolationRate[i] * rest;
      slowInterflow[i] = slow;
      percolation[i] = down;
      unsaturated[i] = rest - down;
    }
  }

  /** A loss ends when it has taken the step's percolation and all the groundwater. */
  private void exchangeWithKarst(double[] unsealedShare, double[] account) {
    for (int i = 0; i < groundwater.length; i++) {
      double gain =
          Math.max((karstFactor[i] - 1) * percolation[i], -(groundwater[i] + percolation[i]));
      groundwater[i] += gain;
      account[i] += gain * unsealedShare[i];
    }
  }

  private void drainGroundwater() {
    for (int i = 0; i < groundwater.length; i++) {
      double stored = positive(groundwater[i] + percolation[i]);
      double out = baseflowRate[i] * stored;
      baseflow[i] = out;
      groundwater[i] = stored - out;
    }
  }
}
