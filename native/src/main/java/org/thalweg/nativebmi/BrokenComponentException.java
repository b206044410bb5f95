package org.thalweg.nativebmi;

/** A C component broke the binary contract: it lacks a function, or wrote past a buffer. */
public final class BrokenComponentException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BrokenComponentException(String message) {
    super(message);
  }
}
