package org.thalweg.buckets.design;

import org.thalweg.Internal;

/**
 * A sub-catchment: land with a cascade, or a lake. The reservoirs of all zones form one list, in
 * the order of the zones and from the top down; a lake has one.
 *
 * @param first the position of its top reservoir in that list
 * @param partner the land zone with which a lake shares groundwater, or {@link #NONE}
 */
@Internal
public record Zone(String name, boolean lake, int first, int size, int partner) {
  public static final int NONE = -1;

  /** Returns the position after that of its bottom reservoir. */
  public int end() {
    return first + size;
  }
}
