package org.thalweg.io.units;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds units in a column's name: {@code Q (cfs)}, {@code P [in/day]}, {@code Q_m3s}. */
public final class UnitLabel {
  private static final Pattern BRACKETED =
      Pattern.compile("\\[([^\\]]*)\\]|\\(((?:[^()]|\\([^()]*\\))*)\\)");

  /** Words that can hardly be anything but units. "Q_in" is an inflow. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)(?:,? +in +|[_ ,.]+)([a-z]+(?:\\^?3)?(?:/[a-z]+2?)+|(?:m3|ft3|l|mm) (?:s|d|day|h)-1"
              + "|k?cfs|cms|cumecs?|m3_?s|ft3_?s|l_?s|lps|mm_?(?:d|day|h|hr)|mm|inch|inches"
              + "|(?:deg_?|°)[CFK]|celsius|fahrenheit|kelvin|cubic \\w+ per second)(?![\\p{L}\\d/])");

  private static final int LONGEST = 300;

  private UnitLabel() {}

  private static String plain(String header) {
    String start = header.substring(0, Math.min(header.length(), LONGEST));
    return Normalizer.normalize(start, Normalizer.Form.NFKC).replace('\u2212', '-');
  }

  /** Returns a name without its units. */
  public static String bare(String header) {
    return WORD.matcher(BRACKETED.matcher(plain(header)).replaceAll("")).replaceFirst("").strip();
  }

  /** Returns the first units in a name; or else what stands in brackets, which may be none. */
  public static Optional<String> in(String header) {
    String name = plain(header);
    List<String> bracketed =
        BRACKETED
            .matcher(name)
            .results()
            .map(match -> match.group(match.group(1) == null ? 2 : 1))
            .flatMap(text -> cell(text).stream())
            .toList();
    // "(en l/s)" and "(in mm)" have a preposition, but "(in d-1)" has inches.
    Stream<String> labels =
        bracketed.stream()
            .map(text -> text.replaceFirst("^(en|in) +(?=\\p{L})(?!\\w+-1|per )", ""));
    Stream<String> words =
        WORD.matcher(BRACKETED.matcher(name).replaceAll(" "))
            .results()
            .map(match -> match.group(1));
    List<String> known =
        Stream.concat(labels, words).filter(text -> Units.tryParse(text).isPresent()).toList();
    // A height or a number in brackets, as in "T (2m) [K]", is not what the values are in.
    return Stream.of(
            known.stream().filter(text -> !Character.isDigit(text.charAt(0))),
            known.stream(),
            bracketed.stream())
        .flatMap(texts -> texts)
        .findFirst();
  }

  /** Returns the units in a cell of their own, unless it is empty or a dash. */
  public static Optional<String> cell(String text) {
    String plain = text.strip().replaceFirst("^[\\[(](.*)[\\])]$", "$1");
    return plain.matches("-*") ? Optional.empty() : Optional.of(plain);
  }

  /** Tells whether units convert to others, if an amount may count as a rate. */
  public static boolean converts(String units, String target) {
    try {
      Units.parse(units).to(Units.parse(target), 1);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
