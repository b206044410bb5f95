package org.thalweg.nativebmi;

import org.thalweg.Internal;

/** A C component broke the binary contract: it lacks a function, or wrote past a buffer. */
public final class BrokenComponentException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean absent;

  BrokenComponentException(String message) {
    this(message, false);
  }

  private BrokenComponentException(String message, boolean absent) {
    super(message);
    this.absent = absent;
  }

  static BrokenComponentException absent(Slot function) {
    return new BrokenComponentException("the component has left " + function + " NULL", true);
  }

  /** Tells whether a function is lacking, which does no harm if nobody needs it. */
  @Internal
  public boolean isAbsence() {
    return absent;
  }
}
