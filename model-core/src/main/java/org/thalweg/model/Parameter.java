package org.thalweg.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.thalweg.Internal;

/**
 * A number that shapes the model, as the config gives it.
 *
 * @param name the name in the config, by which couplers and calibration address it
 * @param units in UDUNITS spelling; {@code 1} if there are none
 * @param value the configured value
 * @param range the values that the model accepts. For an mHM set-up these are the bounds in its
 *     parameter file
 * @param free whether the config itself marks it for calibration
 * @param search where a calibration looks for it unless it is told, if that is not all of the range
 */
public record Parameter(
    String name,
    String units,
    String description,
    double value,
    Range range,
    boolean free,
    @Internal Optional<Search> search) {

  @Internal
  public Parameter {}

  /**
   * The values worth trying.
   *
   * @param key the parameters that it {@linkplain #matching addresses} are searched as one
   */
  @Internal
  public record Search(String key, Range range, boolean logarithmic) {
    public Search under(String other) {
      return new Search(other, range, logarithmic);
    }
  }

  /** Describes a parameter that is searched, if at all, over its whole range. */
  public Parameter(
      String name, String units, String description, double value, Range range, boolean free) {
    this(name, units, description, value, range, free, Optional.empty());
  }

  /** Returns where a calibration looks for it unless it is told, if it does. */
  @Internal
  public Optional<Search> searched() {
    return Optional.of(search.orElse(new Search(name, range, false)))
        .filter(own -> free && own.range.lower() < own.range.upper());
  }

  /** Returns the configured values as a parameter vector. */
  public static double[] values(List<Parameter> parameters) {
    double[] values = new double[parameters.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = parameters.get(i).value;
    }
    return values;
  }

  /**
   * Returns the positions of the parameters that a user's key addresses: the one of exactly that
   * name, or else all whose dotted names end in it. There may be none.
   */
  public static int[] matching(List<Parameter> parameters, String key) {
    int[] exact = where(parameters, key::equals);
    return exact.length > 0 ? exact : where(parameters, name -> name.endsWith("." + key));
  }

  private static int[] where(List<Parameter> parameters, Predicate<String> test) {
    return IntStream.range(0, parameters.size())
        .filter(i -> test.test(parameters.get(i).name))
        .toArray();
  }

  /** Throws {@link IllegalArgumentException} unless each value lies in its parameter's range. */
  public static void check(List<Parameter> parameters, double[] values) {
    if (values.length != parameters.size()) {
      throw new IllegalArgumentException(
          "the model has " + parameters.size() + " parameters, not " + values.length);
    }
    for (int i = 0; i < values.length; i++) {
      Parameter parameter = parameters.get(i);
      if (!parameter.range.contains(values[i])) {
        throw new IllegalArgumentException(
            "parameter '"
                + parameter.name
                + "' cannot be "
                + values[i]
                + "; it must be "
                + parameter.range);
      }
    }
  }
}
