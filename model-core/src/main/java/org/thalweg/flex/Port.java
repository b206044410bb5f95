package org.thalweg.flex;

import org.thalweg.equations.Expr;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.Instance;

/** An input or output of an element, and what it means to the water balance. */
record Port(String name, Meaning meaning, String stated) {
  Port(String name, Meaning meaning) {
    this(name, meaning, name);
  }

  /**
   * Returns an output's value, which its element's equations have under the name {@code stated}.
   */
  Expr in(Instance instance) {
    return switch (stated) {
      case "Q" -> instance.term(Boundary.RUNOFF);
      case "E" -> instance.term(Boundary.EVAPOTRANSPIRATION);
      default -> instance.value(stated);
    };
  }

  /** What passes through a port. */
  enum Meaning {
    /** Water on its way through the model. */
    WATER,
    /** No water: a temperature, a demand, or another element's exchange. */
    SIGNAL,
    EVAPORATION,
    /** Water that the element exchanges with the ground, positive when it is lost. */
    LOSS,
    /** The same, positive when it is gained. */
    GAIN,
    /** Water created by routing coefficients that do not add up to 1. */
    ROUTING_GAIN
  }

  static final Port P = water("P");
  static final Port Q = water("Q");
  static final Port PET = signal("PET");
  static final Port E = new Port("E", Meaning.EVAPORATION);

  static Port water(String name) {
    return new Port(name, Meaning.WATER);
  }

  static Port signal(String name) {
    return new Port(name, Meaning.SIGNAL);
  }
}
