package org.thalweg.flex.spi;

/** A shape of lag, for an element or a node's routing. Its parameter {@code lag} is in steps. */
public interface Lag {
  /** Returns the word that selects it as a {@code type}. */
  String name();

  /** Returns the share of a pulse that has arrived after a part of the lag between 0 and 1. */
  double arrived(double part);
}
