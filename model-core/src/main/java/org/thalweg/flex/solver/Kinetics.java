package org.thalweg.flex.solver;

/** A store's equation dS/dt = f(S) on the arrays of its ports, one lane at a time. */
public interface Kinetics {
  /** Returns f at a storage, and leaves the fluxes there in the lane's outputs. */
  double rate(double storage, int lane);

  /** Returns df/dS at the storage last given to {@link #rate}, or NaN if that is not known. */
  default double slope(int lane) {
    return Double.NaN;
  }

  /** Returns a storage that the store never passes from below [mm]. */
  default double capacity(int lane) {
    return Double.POSITIVE_INFINITY;
  }

  /** Refreshes what derives from the parameters and from dt. */
  default void prepare() {}
}
