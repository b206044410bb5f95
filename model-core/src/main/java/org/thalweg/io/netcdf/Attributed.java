package org.thalweg.io.netcdf;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.io.netcdf.Header.Attribute;

/** A file or a variable, as the owner of attributes. */
public sealed interface Attributed permits NetcdfFile, NetcdfVariable {

  Map<String, Attribute> attributes();

  /** Returns a text attribute without the blanks and NULs around it, unless nothing is left. */
  default Optional<String> text(String name) {
    Attribute attribute = attributes().get(name);
    String text = attribute == null ? "" : attribute.text().trim();
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }

  /** Returns the first of an attribute's {@link #numbers}. */
  default OptionalDouble number(String name) {
    double[] numbers = numbers(name);
    return numbers.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(numbers[0]);
  }

  /** Returns an attribute's numbers, or the number that its text spells, or else none. */
  default double[] numbers(String name) {
    Optional<String> text = text(name);
    if (text.isEmpty()) {
      Attribute attribute = attributes().get(name);
      return attribute == null ? new double[0] : attribute.numbers().clone();
    }
    try {
      return new double[] {Double.parseDouble(text.get())};
    } catch (NumberFormatException e) {
      return new double[0];
    }
  }
}
