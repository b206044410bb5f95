package org.thalweg.gridded.cell;

import java.util.function.Supplier;
import org.thalweg.model.Summable;

/**
 * Readers of the variables that gridded output adds up after every step. A supplier gives a field
 * that changes with the land-cover scene.
 */
final class Readers {
  private Readers() {}

  static Summable plain(double[] values) {
    return new Summable() {
      @Override
      public void accept(double[] into) {
        Lanes.copy(values, into);
      }

      @Override
      public void addTo(double[] totals) {
        Lanes.add(values, totals);
      }
    };
  }

  /** Turns a flux over the sealed part of a cell into one over the whole cell. */
  static Summable sealed(double[] flux, Supplier<double[]> sealedShare) {
    return new Summable() {
      @Override
      public void accept(double[] into) {
        Lanes.multiply(flux, sealedShare.get(), into);
      }

      @Override
      public void addTo(double[] totals) {
        double[] share = sealedShare.get();
        for (int i = 0; i < flux.length; i++) {
          totals[i] += flux[i] * share[i];
        }
      }
    };
  }

  /** Turns a flux over the unsealed part of a cell into one over the whole cell. */
  static Summable unsealed(double[] flux, Supplier<double[]> sealedShare) {
    return new Summable() {
      @Override
      public void accept(double[] into) {
        double[] share = sealedShare.get();
        for (int i = 0; i < flux.length; i++) {
          into[i] = flux[i] * (1 - share[i]);
        }
      }

      @Override
      public void addTo(double[] totals) {
        double[] share = sealedShare.get();
        for (int i = 0; i < flux.length; i++) {
          totals[i] += flux[i] * (1 - share[i]);
        }
      }
    };
  }

  static Summable ratio(double[] values, Supplier<double[]> divisors) {
    return new Summable() {
      @Override
      public void accept(double[] into) {
        Lanes.copy(values, into);
        Lanes.divideBy(divisors.get(), into);
      }

      @Override
      public void addTo(double[] totals) {
        double[] by = divisors.get();
        for (int i = 0; i < values.length; i++) {
          totals[i] += values[i] / by[i];
        }
      }
    };
  }
}
