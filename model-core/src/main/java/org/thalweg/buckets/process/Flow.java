package org.thalweg.buckets.process;

/** The water that passes from store to store in a zone during a day [mm over the zone]. */
public final class Flow {
  /** What is on its way down. After the bottom reservoir, it leaves the model. */
  double seepage;

  /** The demand that the stores so far could not meet; zero or negative. */
  double deficit;

  /** What has left for the river so far. */
  public double runoff;
}
