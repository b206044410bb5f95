package org.thalweg.io.vector;

import java.util.List;
import java.util.Map;

/**
 * An area with its properties.
 *
 * @param rings each as the x and y of its corners in turn; holes run against what surrounds them
 */
public record Feature(Map<String, String> properties, List<double[]> rings) {

  /** The features of a file, and its coordinate system in its own words; empty if it has none. */
  public record Layer(List<Feature> features, String system) {}

  /** Returns a ring's area, which is positive if it runs anticlockwise. */
  public static double signedArea(double[] ring) {
    double twice = 0;
    for (int i = 0; i < ring.length; i += 2) {
      int next = (i + 2) % ring.length;
      twice += (ring[i] - ring[next]) * (ring[i + 1] + ring[next + 1] - 2 * ring[1]);
    }
    return twice / 2;
  }

  /** Returns a ring that runs the other way. */
  public static double[] reversed(double[] ring) {
    double[] back = new double[ring.length];
    for (int i = 0; i < ring.length; i += 2) {
      back[i] = ring[ring.length - 2 - i];
      back[i + 1] = ring[ring.length - 1 - i];
    }
    return back;
  }
}
