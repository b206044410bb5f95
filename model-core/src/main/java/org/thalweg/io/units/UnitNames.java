package org.thalweg.io.units;

import java.util.Locale;

/** The names of single units. Sizes are those of UDUNITS, whose year is 365.242198781 days. */
final class UnitNames {
  private UnitNames() {}

  /** Returns what a name stands for, or null. Letter case counts only where it has to. */
  static Quantity find(String name) {
    if (name.equals("MJ") || name.equals("MPa")) {
      return find(name.substring(1)).times(Quantity.number("1e6"));
    }
    if (name.equals("Mm") || name.equals("mJ") || name.equals("mPa")) {
      return null;
    }
    String plain = name.toLowerCase(Locale.ROOT).replace("_", "").replace("metre", "meter");
    Quantity found = singular(plain);
    boolean plural = plain.length() > 2 && plain.endsWith("s");
    return found == null && plural ? singular(plain.substring(0, plain.length() - 1)) : found;
  }

  private static Quantity singular(String name) {
    return switch (name) {
      case "m", "meter" -> length("1");
      case "km", "kilometer" -> length("1e3");
      case "dm", "decimeter" -> length("1e-1");
      case "cm", "centimeter" -> length("1e-2");
      case "mm", "millimeter" -> length("1e-3");
      case "in", "inch", "inches" -> length("0.0254");
      case "ft", "foot", "feet" -> length("0.3048");
      case "ha", "hectare" -> Quantity.of("1e4", 2, 0, 0);
      case "l", "liter", "litre" -> Quantity.of("1e-3", 3, 0, 0);
      case "kg", "kilogram" -> Quantity.of("1", 0, 1, 0);
      case "g", "gram" -> Quantity.of("1e-3", 0, 1, 0);
      case "s", "sec", "second" -> time("1");
      case "min", "minute" -> time("60");
      case "h", "hr", "hour" -> time("3600");
      case "d", "day" -> time("86400");
      case "week" -> time("604800");
      case "mon", "month" -> time("2629743.8312232");
      case "a", "yr", "year" -> time("31556925.9746784");
      case "j", "joule" -> Quantity.of("1", 2, 1, -2);
      case "kj" -> Quantity.of("1e3", 2, 1, -2);
      case "w", "watt" -> Quantity.of("1", 2, 1, -3);
      case "kw" -> Quantity.of("1e3", 2, 1, -3);
      case "n", "newton" -> Quantity.of("1", 1, 1, -2);
      case "pa", "pascal" -> pressure("1");
      case "hpa", "hectopascal", "mb", "mbar", "millibar" -> pressure("1e2");
      case "kpa", "kilopascal" -> pressure("1e3");
      case "bar" -> pressure("1e5");
      case "mph" -> Quantity.of("0.44704", 1, 0, -1);
      case "kt", "kn", "knot" -> length("1852").times(time("3600").power(-1));
      case "cfs" -> Quantity.of("0.028316846592", 3, 0, -1);
      case "%", "percent" -> Quantity.number("0.01");
      // "mm per time step" is an amount.
      case "timestep", "step", "dt", "ts" -> Quantity.number("1");
      default -> temperature(name);
    };
  }

  private static Quantity temperature(String name) {
    String scale = name;
    for (String prefix : new String[] {"degrees", "degree", "deg", "°", "º"}) {
      if (name.startsWith(prefix)) {
        scale = name.substring(prefix.length());
        break;
      }
    }
    return switch (scale) {
      case "k", "kelvin" -> Quantity.degree(1, 1, "0");
      case "c", "celsius", "celcius", "centigrade", "℃" -> Quantity.degree(1, 1, "273.15");
      case "f", "fahrenheit" -> Quantity.degree(5, 9, "459.67");
      default -> null;
    };
  }

  private static Quantity length(String metres) {
    return Quantity.of(metres, 1, 0, 0);
  }

  private static Quantity time(String seconds) {
    return Quantity.of(seconds, 0, 0, 1);
  }

  private static Quantity pressure(String pascals) {
    return Quantity.of(pascals, -1, 1, -2);
  }
}
