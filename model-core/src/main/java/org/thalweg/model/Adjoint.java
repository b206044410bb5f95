package org.thalweg.model;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.thalweg.Internal;

/**
 * Runs whole simulations forwards and then backwards, which gives the derivatives of any one number
 * that is made from their results. A member's bits do not depend on the other members.
 */
@Internal
public interface Adjoint extends AutoCloseable {

  /** Returns how many members it is worth passing to {@link #run} at once. */
  int lanes();

  /**
   * Runs one member for each parameter vector. A member that fails does not disturb the others.
   *
   * @throws InputException if the inputs are at fault, so that no member can run
   */
  void run(double[][] parameters, Listener listener);

  /** Names what is not differentiated exactly, and what is done instead, in a sentence each. */
  List<String> caveats();

  /** Lets later runs end as soon as they have filled this many rows. */
  default void stopAfter(int rows) {}

  /** Announces that many gradients, so that the back end that suits them is used from the start. */
  default void expect(int runs) {}

  @Override
  default void close() {}

  /**
   * The derivatives of one number.
   *
   * @param parameters by each entry of the parameter vector; 0 where it was not wanted
   * @param stores by the initial value of each store, under its variable's name, for each cell
   * @param cells on a grid, by each parameter of the cell, under its name, for each cell
   */
  record Derivatives(
      double[] parameters, Map<String, double[]> stores, Map<String, double[]> cells) {

    /** Hands these over, or says that the member has failed if a parameter's is not finite. */
    public void report(int member, Setup setup, Listener listener) {
      for (int at = 0; at < parameters.length; at++) {
        if (!Double.isFinite(parameters[at])) {
          listener.failed(
              member,
              "the derivative by '%s' is not a finite number; the equations may have an infinite slope at these values"
                  .formatted(setup.parameters().get(at).name()));
          return;
        }
      }
      listener.finished(member, this);
    }
  }

  /**
   * Returns a copy of a cotangent, since listeners may reuse theirs.
   *
   * @throws IllegalArgumentException if it has a column that is not among the differentiated ones
   */
  static double[][] checked(
      double[][] cotangent, ResultLayout layout, IntPredicate differentiated) {
    double[][] copy = new double[cotangent.length][];
    for (int column = 0; column < copy.length; column++) {
      if (cotangent[column] != null && !differentiated.test(column)) {
        throw new IllegalArgumentException(
            "the column '" + layout.columns().get(column).name() + "' is not differentiated");
      }
      copy[column] = cotangent[column] == null ? null : cotangent[column].clone();
    }
    return copy;
  }

  /** Hears about each member: its results and then its derivatives, or that it failed. */
  interface Listener {

    /**
     * Takes a member's results, as a {@link Simulator} gives them.
     *
     * @return the derivative of the number by each result, {@code [column][row]}, with null for a
     *     column that does not count
     */
    double[][] cotangent(int member, Results results);

    void finished(int member, Derivatives derivatives);

    void failed(int member, String reason);
  }
}
