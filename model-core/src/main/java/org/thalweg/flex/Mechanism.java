package org.thalweg.flex;

import java.util.function.Function;
import org.thalweg.flex.process.Delay;
import org.thalweg.flex.process.Kinetics;
import org.thalweg.flex.process.Ports;
import org.thalweg.flex.process.Stage;
import org.thalweg.flex.process.Store;
import org.thalweg.routing.arma.Reach;

/** How a type of element becomes a stage of the step. */
sealed interface Mechanism {
  /** A store with a differential equation, which the solver steps. */
  record Continuous(Function<Ports, Kinetics> kinetics) implements Mechanism {}

  /** A store whose equations are integrated over one day. */
  record Daily(Function<Ports, Store> store) implements Mechanism {}

  record Lagged(Delay.Shape shape) implements Mechanism {}

  /** A reach, with the discharge [m3 s-1] that a flux of 1 amounts to. */
  record Routed(Reach reach, double flowPerFlux) implements Mechanism {}

  record Instant(Function<Ports, Stage> stage) implements Mechanism {}

  /** A split, whose parameters and outputs each element names for itself. */
  record Fractions() implements Mechanism {}

  default boolean isStore() {
    return this instanceof Continuous || this instanceof Daily;
  }
}
