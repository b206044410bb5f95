package org.thalweg.routing.graph;

/** The flows of one routing step [m3 s-1], or the derivatives of some number by them. */
public final class SlotFlows {
  /** What enters each slot from its own area. At an inlet it is a router's to overwrite. */
  public final double[] local;

  /** The mean flow through each slot: its own inflow and all from upstream. */
  public final double[] mean;

  /** What passes from one piece to the next, as {@code [crossing][sub-step]}. */
  public final double[][] crossing;

  SlotFlows(Pieces pieces, int subSteps) {
    local = new double[pieces.slots()];
    mean = new double[pieces.slots()];
    crossing = new double[pieces.crossings][subSteps];
  }
}
