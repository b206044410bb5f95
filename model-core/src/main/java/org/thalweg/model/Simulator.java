package org.thalweg.model;

import java.time.Duration;
import java.util.Set;
import org.thalweg.Internal;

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

  /**
   * Lets later runs end as soon as they have filled this many rows. The other rows are then void.
   */
  @Internal
  default void stopAfter(int rows) {}

  /** Lets later runs fill, and hold in memory, only these columns of discharge. */
  @Internal
  default void fillOnly(Set<Integer> columns) {}

  /** Announces that many runs, so that the back end that suits them is used from the start. */
  @Internal
  default void expect(int runs) {}

  /** Returns the steps that fill some rows, in whole days since routing may take as long. */
  @Internal
  static int stepsFor(Setup setup, int rows) {
    Clock clock = setup.clock();
    Timeline dates = setup.results().rows();
    if (rows >= dates.size()) {
      return clock.steps();
    }
    long seconds = Duration.between(clock.start(), dates.at(rows)).toSeconds();
    long days = -Math.floorDiv(-seconds, Clock.SECONDS_PER_DAY);
    return (int)
        Math.min(clock.steps(), -Math.floorDiv(-days * Clock.SECONDS_PER_DAY, clock.stepSeconds()));
  }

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
