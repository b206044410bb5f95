package org.thalweg.io.units;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads products and quotients of powers, from left to right. A number that touches a name belongs
 * to it, so {@code mm/3h} and {@code mm 3h-1} are both millimetres in three hours.
 */
final class UnitParser {
  private static final int LONGEST = 120;
  private static final Pattern REMARK =
      Pattern.compile("(?i)[ _](of[ _])?(liquid[ _])?water([ _]equivalent)?");
  private static final Pattern SPACED = Pattern.compile("(?i)(deg(?:rees?)?\\.?|°|\\btime) +");
  private static final Pattern TIMES = Pattern.compile(" *(?:[*.·] *)?");
  private static final Pattern OVER = Pattern.compile("(?i) *(?:/|per ) *");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d\\d?)?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_%°º℃℉µ]+");
  private static final Pattern EXPONENT =
      Pattern.compile("(?:\\^|\\*\\*)[({]([-+]?\\d)[)}]|(?:\\^|\\*\\*)?([-+]?\\d)(?!\\d)");
  private static final Pattern OPEN = Pattern.compile("[(\\[] *");
  private static final Pattern CLOSE = Pattern.compile(" *[)\\]]");

  /** Spellings that are no products of names, and what they stand for. */
  private static final String[][] SHORTHANDS = {
    {"(?i)^(m3|ft3|l)_?s$", "$1/s"},
    {"(?i)^mm_?(d|day|h|hr)$", "mm/$1"},
    {"(?i)_per_", "/"},
    {"(?i)\\b(?:cubic|cu\\.?)[ _]([a-z]+)", "$13"},
    {"(?i)\\b(?:square|sq\\.?)[ _]([a-z]+)", "$12"},
    {"(?i)\\b(?:acre|ac)-(?:ft|feet|foot)", "acft"},
    {"(?i)^(?:K|kelvin|degK) *(?:@|from|after|ref) *273\\.15$", "degC"}
  };

  private final String original;
  private final String text;
  private int position;

  UnitParser(String original) {
    this.original = original;
    if (original.length() > LONGEST) {
      throw new IllegalArgumentException("a unit has at most " + LONGEST + " characters");
    }
    String plain = original.strip();
    for (int i = 0; i < "⁻−¹²³".length(); i++) {
      plain = plain.replace("⁻−¹²³".charAt(i), "--123".charAt(i));
    }
    plain = REMARK.matcher(plain).replaceAll("");
    for (String[] shorthand : SHORTHANDS) {
      plain = plain.replaceAll(shorthand[0], shorthand[1]);
    }
    this.text = SPACED.matcher(plain).replaceAll("$1").replace("deg.", "deg");
  }

  Quantity parse() {
    if (text.equals("-")) {
      return Quantity.number("1");
    }
    Quantity quantity = product();
    if (position < text.length()) {
      throw fault("a bracket is closed that was never opened");
    }
    return quantity;
  }

  private Quantity product() {
    Quantity product = power();
    while (position < text.length() && peek(CLOSE) == null) {
      boolean divides = take(OVER) != null;
      if (!divides) {
        take(TIMES);
      }
      product = moderate(product.times(power().power(divides ? -1 : 1)));
    }
    return product;
  }

  private Quantity power() {
    Quantity base = base();
    Matcher exponent = take(EXPONENT);
    if (exponent == null) {
      return base;
    }
    return moderate(
        base.power(Integer.parseInt(exponent.group(exponent.group(1) == null ? 2 : 1))));
  }

  private Quantity base() {
    if (take(OPEN) != null) {
      Quantity inner = product();
      if (take(CLOSE) == null) {
        throw fault("a bracket is not closed");
      }
      return inner;
    }
    Matcher number = take(NUMBER);
    Matcher name = take(NAME);
    if (number == null && name == null) {
      throw fault(
          position < text.length()
              ? "'" + text.charAt(position) + "' is out of place"
              : "a name is missing");
    }
    Quantity factor = moderate(Quantity.number(number == null ? "1" : number.group()));
    Quantity named = name == null ? Quantity.number("1") : UnitNames.find(name.group());
    if (named == null) {
      throw fault("'" + name.group() + "' is unknown");
    }
    return named.times(factor);
  }

  private Quantity moderate(Quantity quantity) {
    if (!quantity.isModerate()) {
      throw fault("its factor or a power is out of range");
    }
    return quantity;
  }

  private Matcher peek(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    return matcher.lookingAt() ? matcher : null;
  }

  private Matcher take(Pattern pattern) {
    Matcher matcher = peek(pattern);
    if (matcher != null) {
      position = matcher.end();
    }
    return matcher;
  }

  private IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException("'" + original + "' is not a unit: " + cause);
  }
}
