package org.thalweg.flex;

import java.util.List;

/** A fault in the description of a flex model. */
public final class StructureException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final transient List<String> keys;
  private final String fault;
  private final String remedy;

  StructureException(Place place, String fault, String remedy) {
    super(place + ": " + fault + "; " + remedy);
    this.keys = place.keys();
    this.fault = fault;
    this.remedy = remedy;
  }

  /** Returns the keys that lead to the fault in a config, such as units, hill, out. */
  public List<String> keys() {
    return keys;
  }

  public String fault() {
    return fault;
  }

  public String remedy() {
    return remedy;
  }
}
