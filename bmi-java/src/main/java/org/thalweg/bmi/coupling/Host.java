package org.thalweg.bmi.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A framework, whose needs become the defaults of the {@code bmi} block. */
enum Host {
  NONE,
  NGEN,
  PYMT,
  EWATERCYCLE,
  GRPC4BMI,
  SENSIBLE_BMI;

  /** The environment variable that names the host, whatever a config says. */
  static final String VARIABLE = "THALWEG_BMI_HOST";

  static List<String> names() {
    return Arrays.stream(values()).map(Host::toString).toList();
  }

  static Host named(String name) {
    return values()[names().indexOf(name)];
  }

  /** Tells whether it hands values to NumPy, where only NaN stands for a missing one. */
  boolean isPython() {
    return this != NONE && this != NGEN;
  }

  /** Tells whether it takes dates from the units of time. */
  boolean needsEpoch() {
    return this == EWATERCYCLE || this == GRPC4BMI;
  }

  /** Tells whether it knows the grid type {@code scalar}. */
  boolean knowsScalars() {
    return this != SENSIBLE_BMI;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
