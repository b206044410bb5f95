package org.thalweg.model;

import java.util.function.Consumer;
import org.thalweg.Internal;

/** A reader of a {@link Variable} that can also add the values to totals, in a single pass. */
@Internal
public interface Summable extends Consumer<double[]> {

  /** Adds exactly the values that {@link #accept} would give. */
  void addTo(double[] totals);
}
