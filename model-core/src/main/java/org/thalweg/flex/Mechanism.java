package org.thalweg.flex;

import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.flex.foreign.Foreign;
import org.thalweg.flex.spi.Reservoir;
import org.thalweg.routing.arma.Reach;
import org.thalweg.structure.LagShape;
import org.thalweg.structure.Library;
import org.thalweg.structure.Structure;

/** How a type of element takes a step. */
sealed interface Mechanism {
  /** A store of the library with a differential equation, which the solver steps. */
  record Continuous(String process, Optional<String> capacity) implements Mechanism {}

  /** A store of the library whose equations are integrated over one day. */
  record Daily(String process) implements Mechanism {}

  /** A process of the library without a store. */
  record Instant(String process) implements Mechanism {}

  /** A user's structure, which has its own scheme. */
  record Own(Structure own) implements Mechanism {}

  /** A store whose differential equation is a user's class. */
  record Custom(Reservoir reservoir) implements Mechanism {}

  /** A lag that is so many steps long for each unit of its parameter. */
  record Lagged(Supplier<LagShape> shape, int stretch) implements Mechanism {}

  /** A reach, with the discharge [m3 s-1] that a flux of 1 amounts to. */
  record Routed(Reach reach, double flowPerFlux) implements Mechanism {}

  /** Somebody else's BMI component. */
  record Hosted(Foreign foreign) implements Mechanism {}

  /** A split, whose parameters and outputs each element names for itself. */
  record Fractions() implements Mechanism {}

  /** Tells whether this is one store, with the initial storage S0. */
  default boolean isStore() {
    return takesSolver() || this instanceof Daily;
  }

  default boolean takesSolver() {
    return this instanceof Continuous || this instanceof Custom;
  }

  default Optional<Foreign> guest() {
    return this instanceof Hosted hosted ? Optional.of(hosted.foreign) : Optional.empty();
  }

  /** Returns its equations, if it is stated in them. */
  default Optional<Structure> structure() {
    if (this instanceof Continuous continuous) {
      return Optional.of(Library.structure(continuous.process));
    }
    if (this instanceof Daily daily) {
      return Optional.of(Library.structure(daily.process));
    }
    if (this instanceof Instant instant) {
      return Optional.of(Library.structure(instant.process));
    }
    return this instanceof Own user ? Optional.of(user.own) : Optional.empty();
  }
}
