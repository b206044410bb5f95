package org.thalweg.model;

/**
 * Runs whole simulations for many parameter vectors, on one thread. Each member has the bits of a
 * {@link Model} run with its parameters, whatever the other members are.
 */
public interface Simulator extends AutoCloseable {

  /** Returns how many members it is worth passing to {@link #run} at once. */
  int lanes();

  /**
   * Runs one member for each parameter vector. A member that fails does not disturb the others.
   *
   * @throws InputException if the inputs are at fault, so that no member can run
   */
  void run(double[][] parameters, Listener listener);

  @Override
  default void close() {}

  /** Hears once about each member, in order. */
  interface Listener {

    /**
     * Takes a member's results. Only its discharge columns are sure to be filled, and the arrays
     * may be reused when this returns.
     */
    void finished(int member, Results results);

    /** Takes the reason why a member could not be run to the end. */
    void failed(int member, String reason);
  }
}
