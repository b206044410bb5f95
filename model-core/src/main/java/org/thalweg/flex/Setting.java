package org.thalweg.flex;

import java.util.Optional;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;

/**
 * A parameter that a type of element has.
 *
 * @param units with {@code T} for the model's unit of time
 * @param free whether a calibration searches its range unless it is told otherwise
 */
record Setting(
    String name,
    String units,
    String description,
    Range range,
    boolean free,
    Optional<Parameter.Search> search) {
  static final Setting INITIAL = new Setting("S0", "mm", "initial storage", Range.NON_NEGATIVE);

  Setting(String name, String units, String description, Range range) {
    this(name, units, description, range, false, Optional.empty());
  }

  static Setting of(Parameter own) {
    return new Setting(
        own.name(), own.units(), own.description(), own.range(), own.free(), own.search());
  }

  /** Returns the name of a store's initial storage, within its element. */
  static String initialOf(String store) {
    return Part.join(store, INITIAL.name);
  }

  Setting within(Range other) {
    return new Setting(name, units, description, other, free, search);
  }
}
