package org.thalweg.model;

import org.thalweg.Internal;

/** Running sums of variables, each taken after every step. */
@Internal
public interface Totals {

  /** Copies out the sums of the variable at that position in the request, and zeroes them. */
  void drain(int variable, double[] into);
}
