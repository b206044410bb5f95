package org.thalweg.routing.river;

import java.util.List;
import org.thalweg.model.Variable;

/** Water on its way through a river network. Flows are in m3/s, with one value for each node. */
public interface Router {

  /** Makes routers for one network. Immutable. */
  interface Factory {

    /**
     * Makes a router with empty rivers.
     *
     * @param parameters the set-up's whole parameter vector
     * @throws IllegalArgumentException if it cannot run with them
     */
    Router newRouter(double[] parameters);
  }

  /**
   * Returns the routing step divided by the model's step. If that rounds to more than 1, so many
   * model steps are routed as one.
   */
  default double stepRatio() {
    return 1;
  }

  /**
   * Routes one model step, or one group of them, allocating nothing.
   *
   * @param step the last model step of the interval
   * @param inflow what enters each node from its own area; left unchanged
   * @param discharge takes the mean flow through each node: its inflow and all from upstream
   */
  void route(int step, double[] inflow, double[] discharge);

  /** Returns the state, as internal variables. */
  List<Variable> variables();

  /** Takes a new parameter vector and keeps the state, or throws and changes nothing. */
  void setParameters(double[] parameters);
}
