package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.util.Optional;

/** The records of a period, dated and placed on the model's cells, in the units of their files. */
interface Stack {
  /** Returns the length of a record, which divides a day. */
  int seconds();

  int size();

  /** Returns the file that holds a record. */
  Path path(int record);

  /** Returns the units that a record's file states. */
  Optional<String> units(int record);

  /** Returns the difference between neighbouring values if they are scaled integers, else 0. */
  double quantum(int record);

  /** Tells whether the files say that their values add up over time, though not for how long. */
  boolean saysTotals();

  /** Returns a reader for one thread, which gives NaN for what is missing. */
  FieldReader reader();
}
