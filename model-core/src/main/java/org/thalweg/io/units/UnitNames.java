package org.thalweg.io.units;

import java.util.Locale;
import java.util.Map;

/** The names of single units. Sizes are those of UDUNITS, whose year is 365.242198781 days. */
final class UnitNames {
  private static final Map<String, String> PREFIXES =
      Map.of(
          "micro", "1e-6", "milli", "1e-3", "centi", "1e-2", "deci", "1e-1", "deka", "1e1", "hecto",
          "1e2", "kilo", "1e3", "mega", "1e6", "giga", "1e9");

  private UnitNames() {}

  /** Returns what a name stands for, or null. Letter case counts only where it has to. */
  static Quantity find(String name) {
    if (name.equals("ML") || name.equals("GL") || name.equals("Ml")) {
      return Quantity.of(name.equals("GL") ? "1e6" : "1e3", 3, 0, 0);
    }
    if (name.matches("M(m|g|s|J|W|Pa)|m(L|l|g|s|J|W|Pa)")) {
      // Million cubic metres are written Mm3 too, and all capitals may mean millimetres.
      return name.equals("Mm")
          ? null
          : find(name.substring(1)).times(Quantity.number(name.charAt(0) == 'M' ? "1e6" : "1e-3"));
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
      case "d", "day", "jour" -> time("86400");
      case "week" -> time("604800");
      case "mo", "mon", "month" -> time("2629743.8312232");
      case "a", "y", "yr", "year" -> time("31556925.9746784");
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
      case "cfs", "cusec" -> Quantity.of("0.028316846592", 3, 0, -1);
      case "kcfs" -> Quantity.of("28.316846592", 3, 0, -1);
      case "cms", "cumec" -> Quantity.of("1", 3, 0, -1);
      case "lps" -> Quantity.of("1e-3", 3, 0, -1);
      case "gpm" -> singular("gal").times(time("60").power(-1));
      case "mgd" -> singular("gal").times(time("0.0864").power(-1));
      case "gal", "gallon" -> Quantity.of("0.003785411784", 3, 0, 0);
      case "acre", "ac" -> Quantity.of("4046.8564224", 2, 0, 0);
      case "af", "acft", "acrefoot", "acrefeet" -> Quantity.of("1233.48183754752", 3, 0, 0);
      case "taf", "kaf" -> Quantity.of("1233481.83754752", 3, 0, 0);
      case "mcm" -> Quantity.of("1e6", 3, 0, 0);
      case "hm" -> length("100");
      case "dam" -> length("10");
      case "um", "µm", "micron" -> length("1e-6");
      case "yd", "yard" -> length("0.9144");
      case "mi", "mile" -> length("1609.344");
      case "t", "tonne" -> Quantity.of("1e3", 0, 1, 0);
      case "wh" -> Quantity.of("3600", 2, 1, -2);
      case "kwh" -> Quantity.of("3.6e6", 2, 1, -2);
      case "cal", "calorie" -> Quantity.of("4.1868", 2, 1, -2);
      case "ly", "langley" -> Quantity.of("41840", 0, 1, -2);
      case "atm", "atmosphere" -> pressure("101325");
      case "mmhg" -> pressure("133.322387415");
      case "inhg" -> pressure("3386.388640341");
      case "torr" -> pressure("133.3223684");
      case "psi" -> pressure("6894.757293168");
      case "kph", "kmh" -> length("1e3").times(time("3600").power(-1));
      case "%", "percent" -> Quantity.number("0.01");
      // "mm per time step" is an amount.
      case "timestep", "step", "dt", "ts" -> Quantity.number("1");
      default -> prefixed(name);
    };
  }

  /** Reads a name with a prefix that is spelled out, such as megalitre. */
  private static Quantity prefixed(String name) {
    for (Map.Entry<String, String> prefix : PREFIXES.entrySet()) {
      if (name.startsWith(prefix.getKey()) && !name.equals("centigrade")) {
        Quantity unit = singular(name.substring(prefix.getKey().length()));
        return unit == null ? null : unit.times(Quantity.number(prefix.getValue()));
      }
    }
    return temperature(name);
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
      case "r", "rankine" ->
          scale.equals(name) && name.length() == 1 ? null : Quantity.degree(5, 9, "0");
      case "f", "fahrenheit", "℉" -> Quantity.degree(5, 9, "459.67");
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
