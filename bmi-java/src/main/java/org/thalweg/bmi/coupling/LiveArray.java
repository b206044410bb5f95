package org.thalweg.bmi.coupling;

import java.util.Arrays;

/**
 * The array behind a coupler's pointer. A second copy remembers what the model last put there, so
 * that only the values that the coupler has changed count as set.
 */
final class LiveArray {
  private final CoupledVariable port;
  private final double[] values;
  private final double[] published;

  LiveArray(CoupledVariable port) {
    this.port = port;
    this.values = new double[port.size()];
    this.published = port.settable() ? new double[port.size()] : values;
    overwrite();
  }

  CoupledVariable port() {
    return port;
  }

  double[] values() {
    return values;
  }

  /** Shows the model's values, and forgets the coupler's changes. */
  void overwrite() {
    port.read(published);
    if (port.settable()) {
      System.arraycopy(published, 0, values, 0, values.length);
    }
  }

  /** Shows the model's values, except where the coupler's changes are still waiting. */
  void refresh() {
    if (!isChanged()) {
      overwrite();
      return;
    }
    double[] before = published.clone();
    port.read(published);
    for (int i = 0; i < values.length; i++) {
      if (Double.compare(values[i], before[i]) == 0) {
        values[i] = published[i];
      }
    }
  }

  /** Hands the coupler's changes to the model, and tells whether there were any. */
  boolean commit() {
    if (!isChanged()) {
      return false;
    }
    refresh();
    port.write(values);
    overwrite();
    return true;
  }

  private boolean isChanged() {
    return port.settable() && !Arrays.equals(values, published);
  }
}
