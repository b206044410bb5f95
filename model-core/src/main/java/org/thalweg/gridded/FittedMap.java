package org.thalweg.gridded;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Fingerprint;

/**
 * A cell parameter's pattern in space that rests on numbers too many to name: a value for each
 * cell, or the weights of a network. A file holds them, and they are not among a set-up's
 * parameters. A calibration searches <em>departures</em> from them, which a {@linkplain
 * GriddedSetup#trainable() trainable} set-up has at the end of its vectors. A vector that ends
 * before them departs from nothing.
 */
public interface FittedMap {

  /** Returns the key that addresses the cell's parameter. */
  String name();

  /** Returns the rows of the cell type that have its values. */
  int[] rows();

  /** Returns where its departures lie in a vector. */
  Departures departures();

  /** Returns its part of the {@link org.thalweg.model.Penalty}, as that does. */
  double penalty(double[] vector, double[] gradient);

  /** Returns the file that holds the numbers of a vector. */
  Stored store(double[] vector);

  /** Returns the file from which it was read. */
  Optional<Path> source();

  /** Adds the numbers, and what they are applied to, to a set-up's identity. */
  void identify(Fingerprint identity);

  /**
   * A stretch of a vector, which is empty if the config holds the numbers fixed.
   *
   * @param limit how far each may go from 0, which also sets the scale of a search's steps
   */
  record Departures(int first, int count, double limit) {

    public boolean areIn(double[] vector) {
      return count > 0 && vector.length >= first + count;
    }

    public double at(double[] vector, int index) {
      return areIn(vector) ? vector[first + index] : 0;
    }
  }

  /**
   * A file.
   *
   * @param suffix how its name ends, after that of the parameter
   * @param keys the path to the config's key that names it
   */
  record Stored(String suffix, String text, List<String> keys) {}
}
