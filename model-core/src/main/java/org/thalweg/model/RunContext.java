package org.thalweg.model;

/**
 * What a model may use while it runs. Neither part changes its results.
 *
 * @param threads the most threads that may work at once, the caller's included
 * @param notices takes what the model has to say on the way
 */
public record RunContext(int threads, Notices notices) {

  public RunContext {
    if (threads < 1) {
      throw new IllegalArgumentException("a model needs at least one thread, not " + threads);
    }
  }

  /** Returns a context that starts no thread. */
  public static RunContext serial() {
    return new RunContext(1, new Notices());
  }
}
