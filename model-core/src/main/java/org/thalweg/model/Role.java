package org.thalweg.model;

/** What a variable is to the model and its couplers. */
public enum Role {
  /** Forcing. Reading gives the value that the next step will use. Can be set. */
  INPUT,
  /** A store at the end of the last step. Can be set. */
  STATE,
  /** A flux of the last step, or a value derived from the stores. Read only. */
  OUTPUT,
  /** Hidden from couplers: state that only a checkpoint needs, or a field of an output file. */
  INTERNAL
}
