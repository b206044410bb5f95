package org.thalweg.calibration.sensitivity;

import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.model.Spelling;

/** Draws samples of points in the unit cube, each of which says something about every axis. */
public interface Design {
  List<String> NAMES = List.of("morris", "sobol");

  static Design named(String name, int dimensions, RandomGenerator random) {
    return switch (name) {
      case "morris" -> new Morris(dimensions, random);
      case "sobol" -> new Sobol(dimensions, random);
      default ->
          throw new IllegalArgumentException(
              "there is no method '" + name + "'; " + Spelling.advice(name, NAMES));
    };
  }

  int runsPerSample();

  int usualSamples();

  List<double[]> nextSample();

  /** Returns what the values at a sample's points say about one axis. */
  double[] evidence(int sample, double[] values, int axis);

  List<String> indices();

  /** Returns the {@link #indices} of one axis, from the evidence of some samples. */
  double[] estimate(double[][] evidence);
}
