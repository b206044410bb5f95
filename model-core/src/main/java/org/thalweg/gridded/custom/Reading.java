package org.thalweg.gridded.custom;

/**
 * How a config's maps are read. All ways but the first serve to recognise checkpoints of the first
 * release, which hold a digest of the maps as it read them.
 */
enum Reading {
  USUAL,
  /** A clipped map is taken whole, wherever its gauges stand. */
  UNCUT,
  /** As that, and coordinates are true metres. */
  AT_FACE_VALUE,
  /** As that, and latitudes are Proj4J's, to their last bit. */
  WITH_LIBRARY_LATITUDES;

  boolean isOnGround() {
    return this == USUAL || this == UNCUT;
  }
}
