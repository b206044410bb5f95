package org.thalweg.model;

import java.util.List;
import org.thalweg.Internal;

/**
 * What a calibration adds to its objective, times a weight, to hold together parameters that are
 * too many for the observations to fix. Shared between threads.
 */
@Internal
public interface Penalty {

  /** Returns the positions of the parameters on which it depends, which are a set-up's last. */
  int[] parameters();

  /**
   * Returns its value for a parameter vector, which is about 1 for values that are barely
   * plausible.
   *
   * @param gradient has the derivative by each parameter added to it, unless it is null
   */
  double of(double[] parameters, double[] gradient);

  /** Returns the parameters of a set-up that come before those of its penalty. */
  static List<Parameter> spared(Setup setup) {
    int held = setup.penalty().map(penalty -> penalty.parameters().length).orElse(0);
    return setup.parameters().subList(0, setup.parameters().size() - held);
  }
}
