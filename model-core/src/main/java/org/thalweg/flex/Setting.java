package org.thalweg.flex;

import org.thalweg.model.Range;

/**
 * A parameter that a type of element has.
 *
 * @param units with {@code T} for the model's unit of time
 */
record Setting(String name, String units, String description, Range range) {
  static final Setting INITIAL = new Setting("S0", "mm", "initial storage", Range.NON_NEGATIVE);

  static Setting depth(String name, String description) {
    return new Setting(name, "mm", description, Range.POSITIVE);
  }

  static Setting number(String name, String description) {
    return new Setting(name, "1", description, Range.NON_NEGATIVE);
  }

  Setting within(Range other) {
    return new Setting(name, units, description, other);
  }
}
