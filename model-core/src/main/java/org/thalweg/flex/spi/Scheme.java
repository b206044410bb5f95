package org.thalweg.flex.spi;

import java.util.function.DoubleUnaryOperator;

/** A way to advance a store over one step, during which its inputs and parameters are fixed. */
public interface Scheme {
  /** Returns the word that selects it as a solver's {@code scheme}. */
  String name();

  /** Returns the storage [mm] a time {@code dt} later, after reporting the step's mean fluxes. */
  double step(Equation equation, double storage, double dt);

  /** One store's equation dS/dt = f(S) during one step. */
  interface Equation {
    /** Returns f at a storage. */
    double rate(double storage);

    /** Adds the fluxes at a storage to the step's means. The weights of a step add up to 1. */
    void report(double storage, double weight);

    /**
     * Finds the storage at which a residual is zero, with the store's root finder, between empty
     * and the most that the store can hold by the end of the step.
     */
    double solve(DoubleUnaryOperator residual);
  }
}
