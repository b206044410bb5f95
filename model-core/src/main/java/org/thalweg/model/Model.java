package org.thalweg.model;

import java.util.List;
import java.util.Map;
import org.thalweg.Internal;

/**
 * A simulation under way. It owns its state and is used by one thread at a time.
 *
 * <p>Results have the same bits however the steps are divided among calls to {@link #advance}.
 */
public interface Model extends AutoCloseable {

  /** Returns the set-up that made this model. */
  Setup setup();

  /** Returns the number of steps done since the start of the set-up's clock. */
  int step();

  /**
   * Advances the model, and fills in the rows of {@code into} that these steps complete.
   *
   * @param into results made for this set-up, or {@link Results#discarded()}
   * @throws IllegalArgumentException if that would pass the clock's end; the state is untouched
   * @throws InputException if streamed forcing is faulty, or a coupler has not set an input
   * @throws SimulationException if the equations cannot be solved
   */
  void advance(int steps, Results into);

  /** Advances the model without keeping its series. */
  default void advance(int steps) {
    advance(steps, Results.discarded());
  }

  /**
   * Returns every variable. The list stays the same for the life of the model, unless a checkpoint
   * of the first release widens its basin.
   */
  List<Variable> variables();

  /** Returns the variable of that name, or throws {@link IllegalArgumentException}. */
  default Variable variable(String name) {
    for (Variable variable : variables()) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    List<String> known =
        variables().stream().filter(v -> v.role() != Role.INTERNAL).map(Variable::name).toList();
    throw new IllegalArgumentException(
        "there is no variable '" + name + "'; " + Spelling.advice(name, known));
  }

  /**
   * Sets an input or a state. An input acts on the next step in place of the file's value; without
   * forcing files it holds until it is set again. Setting the value that was just read changes no
   * result. Water added to or taken from a store is booked in the {@link #balance()}.
   *
   * @throws IllegalArgumentException if {@link Variable#checkSettable} does; nothing is changed
   */
  void set(Variable variable, double[] values);

  /**
   * Lets the variables that {@linkplain Variable#isWater hold water} be {@linkplain
   * Variable#restore overwritten}, and books the difference as that of {@link #set}.
   */
  @Internal
  default void amend(Runnable change) {
    throw new UnsupportedOperationException("this model's water cannot be amended");
  }

  /** Returns a copy of the current parameter vector. */
  double[] parameters();

  /**
   * Replaces the parameters and refreshes what derives from them. Before the first step that
   * includes initial stores and spin-up, except for stores that were {@link #set}.
   *
   * @throws IllegalArgumentException if the model cannot run with them; nothing is changed
   */
  void setParameters(double[] values);

  /** Returns the water balance since the first step. */
  Balance balance();

  /**
   * Moves the clock and the forcing to a step, leaving the state alone. A checkpoint is restored by
   * {@link #setParameters}, then this, then {@link Variable#restore} for each stored variable.
   */
  @Internal
  void seek(int step);

  /** Starts anew as a model of its set-up's {@linkplain Setup#heirTo heir}, with new variables. */
  @Internal
  default void continueAs(Setup heir) {
    throw new UnsupportedOperationException(setup().family() + " set-ups are their own heirs");
  }

  /**
   * Returns what the model takes from its record as a whole, which a shorter record cannot give.
   */
  @Internal
  default Map<String, double[]> derived() {
    return Map.of();
  }

  /**
   * Checks what another model has {@link #derived}, which is empty in a checkpoint of format 1.
   *
   * @return what makes this model go on with it, to be run once the variables are restored
   * @throws IllegalArgumentException if it does not fit
   */
  @Internal
  default Runnable inherit(Map<String, double[]> derived) {
    return () -> {};
  }

  /**
   * Tells whether {@link #advance} fills a {@linkplain Results#window window} of results. The rows
   * must then be the last steps of the clock, one for each.
   */
  @Internal
  default boolean fillsWindows() {
    return false;
  }

  /** Starts to sum variables over the coming steps. Gridded models do that while they step. */
  @Internal
  default Totals sum(List<Variable> variables) {
    throw new UnsupportedOperationException(setup().family() + " models have no gridded output");
  }

  /** Releases files and threads. Closing twice is harmless. */
  @Override
  void close();
}
