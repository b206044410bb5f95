package org.thalweg.routing.graph;

import java.util.BitSet;
import java.util.List;
import org.thalweg.model.Variable;

/**
 * The water in all reaches of a graph, and the method that moves it. Different pieces may be routed
 * on different threads at once.
 */
public interface Router {
  /** Makes routers by one method. Immutable. */
  interface Factory {
    /**
     * Makes a router with empty rivers.
     *
     * @param parameters the set-up's whole parameter vector
     * @throws IllegalArgumentException if it cannot run with them
     */
    Router newRouter(Pieces pieces, double[] parameters);
  }

  /** Takes a new parameter vector and keeps the state, or throws and changes nothing. */
  void setParameters(double[] parameters);

  /**
   * Returns the method's own step divided by the model's. If that rounds to more than 1, so many
   * model steps are routed as one; below 1, a routing step has sub-steps.
   */
  default double stepRatio() {
    return 1;
  }

  default int subSteps() {
    return (int) Math.max(1, Math.round(1 / stepRatio()));
  }

  /** Tells whether a model step needs other coefficients than the present ones. */
  default boolean changesAt(int step) {
    return false;
  }

  /** Takes the coefficients of a model step. */
  default void enter(int step) {}

  /**
   * Takes one routing step, allocating nothing: from the local flows and the inlets, it fills the
   * means and the outlets.
   *
   * @param trail takes what {@link #back} needs, unless it is null
   */
  void route(Piece piece, SlotFlows flows, Trail trail);

  /**
   * Undoes the last step on a trail: from the derivatives by the means and the outlets, it fills
   * those by the local flows and the inlets. It keeps those by its state and its coefficients.
   */
  void back(Piece piece, SlotFlows cotangent, Trail trail);

  /**
   * Tells whether the derivatives by the inflows and by some parameters depend on the flows. If
   * not, {@link #back} may be given null for its trail.
   */
  default boolean needsRecord(BitSet wanted) {
    return true;
  }

  /** Adds what all steps back have found to the derivatives by the parameter vector. */
  void addGradient(double[] gradient);

  /** Returns the flow that the last step created, to make up for negative inflows [m3 s-1]. */
  default double gain() {
    return 0;
  }

  /** Returns the water in transit: all that would still leave [flow x sub-steps]. */
  double held();

  /** Returns the time in which a flood wave passes each reach at the present flows [s]. */
  double[] travelTimes();

  /** Pushes the state. */
  void save(Trail trail);

  /** Pops what was saved under the same parameters. */
  void restore(Trail trail);

  /** Returns the state, and what follows from it. */
  List<Variable> variables();
}
