package org.thalweg.forcing.series;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.units.Units;

/** Finds units in a column's name: {@code Q (cfs)}, {@code P [in/day]}, {@code Q_m3s}. */
final class UnitLabel {
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?) *(?:\\[([^\\]]*)\\]|\\((.*)\\)) *");

  /** Endings that can hardly be anything but units. "Q_in" is an inflow. */
  private static final Pattern TRAILING =
      Pattern.compile(
          "(?i)(.+?)(?:,? +in +|[_ ,]+)(cfs|cms|cumecs?|m3_?s|ft3_?s|l_?s|lps|mm|mm_?(?:d|day|h|hr)"
              + "|inch|inches|(?:deg_?|°)[CFK]|celsius|fahrenheit|kelvin|[a-z]+(?:\\^?3|³)?/[a-z]+"
              + "|cubic \\w+ per second)");

  private UnitLabel() {}

  /** Returns a name without its units. */
  static String bare(String header) {
    Matcher bracketed = BRACKETED.matcher(header);
    Matcher trailing = TRAILING.matcher(header);
    return bracketed.matches()
        ? bracketed.group(1)
        : trailing.matches() ? trailing.group(1) : header;
  }

  /** Returns what stands where units would, whether or not it is a unit. */
  static Optional<String> in(String header) {
    Matcher bracketed = BRACKETED.matcher(header);
    if (bracketed.matches()) {
      String text = bracketed.group(2) == null ? bracketed.group(3) : bracketed.group(2);
      return cell(text.replaceFirst("^(en|in) +(?=\\p{L})(?![dh]-1|per )", ""))
          .filter(found -> Units.tryParse(found).isPresent())
          .or(() -> trailing(bracketed.group(1)))
          .or(() -> cell(text));
    }
    return trailing(header);
  }

  private static Optional<String> trailing(String header) {
    Matcher trailing = TRAILING.matcher(header);
    return trailing.matches() ? Optional.of(trailing.group(2)) : Optional.empty();
  }

  /** Returns the units in a cell of their own, unless it is empty or a dash. */
  static Optional<String> cell(String text) {
    String plain = text.strip().replaceFirst("^[\\[(](.*)[\\])]$", "$1");
    return plain.matches("-*") ? Optional.empty() : Optional.of(plain);
  }

  /** Tells whether units convert to others, if an amount may count as a rate. */
  static boolean converts(String units, String target) {
    try {
      Units.parse(units).to(Units.parse(target), 1);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
