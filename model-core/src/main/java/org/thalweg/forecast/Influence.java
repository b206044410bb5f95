package org.thalweg.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The water that an observation may correct.
 *
 * @param runs of neighbouring values in a member's array
 */
record Influence(List<Run> runs) {

  /**
   * Values that take the same share of their correction.
   *
   * @param inTransit whether they have no bounds but that a flow does not turn negative
   */
  record Run(int from, int to, double share, boolean inTransit) {}

  /** Gives each value of a stretch, counted from its start, a share from 0 to 1. */
  interface Shares {
    IntToDoubleFunction of(Waters.Stretch stretch);
  }

  static Influence of(List<Waters.Stretch> stretches, Shares shares) {
    List<Run> runs = new ArrayList<>();
    for (Waters.Stretch stretch : stretches) {
      IntToDoubleFunction own = shares.of(stretch);
      boolean inTransit = !stretch.isStore();
      for (int i = stretch.from(); i < stretch.to(); i++) {
        double share = own.applyAsDouble(i - stretch.from());
        Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last != null && last.to == i && last.share == share && last.inTransit == inTransit) {
          runs.set(runs.size() - 1, new Run(last.from, i + 1, share, inTransit));
        } else if (share > 0) {
          runs.add(new Run(i, i + 1, share, inTransit));
        }
      }
    }
    return new Influence(runs);
  }
}
