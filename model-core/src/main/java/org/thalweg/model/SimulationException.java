package org.thalweg.model;

/** The equations could not be solved. The message names the place, the date and the values. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SimulationException(String message) {
    super(message);
  }
}
