package org.thalweg.forcing;

import java.util.List;
import java.util.Optional;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Range;

/**
 * How gaps in time are closed, if a user asks for that.
 *
 * @param value what the method {@code CONSTANT} puts in, in the file's units
 * @param longest the most records in a row that may be filled
 */
public record Fill(Method method, double value, int longest) {
  /** Ten days of daily records are a gap; more is a missing part of the record. */
  private static final int USUAL_LONGEST = 10;

  /** Where the values come from. */
  public enum Method {
    LINEAR,
    PREVIOUS,
    CONSTANT
  }

  /** Reads {@code linear}, {@code previous}, a number, or a block with these under {@code with}. */
  static Fill read(YamlNode node) {
    YamlNode with = node.isMap() ? node.allowOnly("with", "longest").get("with") : node;
    int longest =
        node.isMap() ? node.get("longest").integer(1, 10_000_000, USUAL_LONGEST) : USUAL_LONGEST;
    if (with.isNumber()) {
      return new Fill(Method.CONSTANT, with.number(Range.FINITE), longest);
    }
    boolean linear = with.oneOf(List.of("linear", "previous")).equals("linear");
    return new Fill(linear ? Method.LINEAR : Method.PREVIOUS, Double.NaN, longest);
  }

  /**
   * Returns the value for one record of a gap, or NaN if it stays a gap. At either end of a record
   * the nearest value stands in.
   *
   * @param before the last value before the gap, or NaN if the record starts with it
   * @param after the first value after the gap, or NaN if the record ends with it
   * @param position in the gap, counted from 1
   */
  public double at(double before, double after, int position, int length) {
    if (length > longest) {
      return Double.NaN;
    } else if (method == Method.CONSTANT) {
      return value;
    } else if (Double.isNaN(before)) {
      return after;
    }
    return method == Method.PREVIOUS || Double.isNaN(after)
        ? before
        : before + (after - before) * position / (length + 1);
  }

  /** Returns the log's line on what was filled. */
  public String report(long count) {
    String how =
        switch (method) {
          case LINEAR -> "by straight lines";
          case PREVIOUS -> "with the value before";
          case CONSTANT -> "with " + Words.number(value);
        };
    return count + (count == 1 ? " missing value is filled " : " missing values are filled ") + how;
  }

  /** Returns the remedy for a gap that was not filled. */
  public static String remedy(Optional<Fill> fill) {
    return fill.isPresent()
        ? "the gap is longer than %d records: fill it in the file, or allow more with 'fill: {with: ..., longest: N}'"
            .formatted(fill.get().longest)
        : "fill the gap, or choose a period that leaves this date out; a Thalweg config can also"
            + " give this series 'fill: linear', 'fill: previous' or 'fill: 0'";
  }
}
