package org.thalweg.model.cohort;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.thalweg.model.Model;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;

/**
 * Members of one set-up that take their steps together. Each has the bits of a {@link Model} with
 * its parameters and its weather, whatever the others are. For one thread at a time.
 */
public interface Cohort extends AutoCloseable {

  /** The members' weather, which depends on nothing but the arguments. */
  interface Supply {
    /**
     * Writes a record of one of the set-up's {@link Driver}s for some members, as {@code
     * [member][place]} in one array. Several threads may call at once for different members.
     */
    void read(int driver, int record, int firstMember, int members, double[] into);
  }

  /**
   * What a cohort is to be.
   *
   * @param parameters a vector for each member
   * @param beyond how many steps it may take after the end of the set-up's clock
   * @param watched the variables that will be {@linkplain #read read}
   */
  record Request(
      double[][] parameters, Supply weather, int beyond, Set<String> watched, RunContext context) {}

  /**
   * A stretch of a member's water.
   *
   * @param variable as a single model declares it, or its brief form
   * @param size how many of its values, from the first, can differ from zero
   */
  record Pool(Variable variable, int size) {}

  int step();

  /** Returns the variables that {@linkplain Variable#isWater hold water}. They never change. */
  List<Pool> pools();

  /** Takes steps of the warm-up. */
  void advance(int steps);

  /**
   * Takes the steps of one row of the results.
   *
   * @param discharge takes {@code [series][member]} for each column of discharge
   * @throws SimulationException if a member cannot be solved
   */
  void advance(int steps, int row, double[][] discharge);

  /** Copies each member's pools, one after another, into its array. */
  void readWater(double[][] into);

  /** Replaces the members' water, and books the difference as a coupler's. */
  void writeWater(double[][] from);

  /** Copies a member's values of a watched variable. */
  void read(String variable, int member, double[] into);

  /**
   * Takes on the step, states and parameters of a cohort of the same set-up, or of this one.
   *
   * @param ancestors for each member the one that it is to copy. Within one cohort, a member that
   *     is copied must be its own ancestor
   */
  void copy(Cohort other, int[] ancestors);

  /** Shows a member as a model, which must not be stepped or changed. */
  void inspect(int member, Consumer<Model> reader);

  /** Lets a member be restored as a model. All must be brought to the same step. */
  void restore(int member, Consumer<Model> restorer);

  @Override
  void close();
}
