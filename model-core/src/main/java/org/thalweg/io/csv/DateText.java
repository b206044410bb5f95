package org.thalweg.io.csv;

import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The three numbers of a date as they were written, before it is known which is the day.
 *
 * @param order which is which, if this text alone settles that
 * @param shortYear whether no number has four digits
 * @param seconds the time of day [s], up to 24:00
 * @param zone the offset from UTC as written, or empty
 */
record DateText(
    int first, int second, int third, Order order, boolean shortYear, int seconds, String zone) {
  /** The order of year, month and day. */
  enum Order {
    YEAR_FIRST,
    DAY_FIRST,
    MONTH_FIRST,
    UNKNOWN
  }

  private static final int LONGEST = 60;
  private static final int SECONDS_PER_HOUR = 3600;

  /** Held apart so that files of plain dates never compile it. */
  private static final class Spellings {
    private static final String FIELD = "(\\d{1,4}(?!\\d)|[a-z]{3,9})(?:st|nd|rd|th)?";
    private static final String GAP = "[-/., ]{1,3}";
    static final Pattern DATE =
        Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
                + ("(?:" + FIELD + GAP + FIELD + GAP + FIELD + "|([12]\\d{3})(\\d\\d)(\\d\\d))\\.?")
                + "(?:[t ,_]*(\\d{1,2})(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,]0+)?)?)? ?([ap]m)?)?"
                + " ?(z|utc|gmt|[-+]\\d\\d(?::?\\d\\d)?)?");
  }

  /** Tells whether a cell is a date that could not as well be a number. */
  static boolean looksLikeDate(String cell) {
    return cell.length() >= 6 && !NumberText.looksLikeNumber(cell) && parse(cell).isPresent();
  }

  static Optional<DateText> parse(String cell) {
    if (isPlain(cell)) {
      int year = Integer.parseInt(cell, 0, 4, 10);
      int month = Integer.parseInt(cell, 5, 7, 10);
      int day = Integer.parseInt(cell, 8, 10, 10);
      return Optional.of(new DateText(year, month, day, Order.YEAR_FIRST, false, 0, ""));
    }
    if (cell.length() == 16 || cell.length() == 19) {
      int seconds = isPlain(cell.substring(0, 10)) ? plainTime(cell) : -1;
      if (seconds >= 0) {
        return parse(cell.substring(0, 10)).map(day -> day.at(seconds));
      }
    }
    if (isMonth(cell)) {
      return parse(cell + cell.charAt(4) + "01");
    }
    if (cell.length() > LONGEST) {
      return Optional.empty();
    }
    Matcher match = Spellings.DATE.matcher(cell.toLowerCase(Locale.ROOT));
    return match.matches() ? of(match) : Optional.empty();
  }

  private static boolean isPlain(String cell) {
    return cell.length() == 10
        && NumberText.endOfDigits(cell, 0) == 4
        && NumberText.endOfDigits(cell, 5) == 7
        && NumberText.endOfDigits(cell, 8) == 10
        && "-./".indexOf(cell.charAt(4)) >= 0
        && cell.charAt(7) == cell.charAt(4);
  }

  /** Returns the time of day [s] that follows a plain date as T06:00 or T06:00:00, or else -1. */
  private static int plainTime(String cell) {
    int seconds = 0;
    for (int at = 11, unit = SECONDS_PER_HOUR; at < cell.length(); at += 3, unit /= 60) {
      boolean parted = (at == 11 ? "T " : ":").indexOf(cell.charAt(at - 1)) >= 0;
      if (!parted || NumberText.endOfDigits(cell, at) != at + 2 || cell.charAt(at) > '5') {
        return -1;
      }
      seconds += unit * Integer.parseInt(cell, at, at + 2, 10);
    }
    return seconds <= 24 * SECONDS_PER_HOUR ? seconds : -1;
  }

  private DateText at(int timeOfDay) {
    return new DateText(first, second, third, order, shortYear, timeOfDay, zone);
  }

  private static boolean isMonth(String cell) {
    return cell.length() == 7
        && NumberText.endOfDigits(cell, 0) == 4
        && NumberText.endOfDigits(cell, 5) == 7
        && "-/".indexOf(cell.charAt(4)) >= 0;
  }

  /** Returns how far the zone is ahead of UTC [s]. */
  int zoneSeconds() {
    if (zone.isEmpty() || "+-".indexOf(zone.charAt(0)) < 0) {
      return 0;
    }
    int minutes = zone.length() > 3 ? Integer.parseInt(zone.substring(zone.length() - 2)) : 0;
    int ahead = Integer.parseInt(zone, 1, 3, 10) * SECONDS_PER_HOUR + minutes * 60;
    return zone.charAt(0) == '-' ? -ahead : ahead;
  }

  private static Optional<DateText> of(Matcher match) {
    int group = match.group(1) == null ? 4 : 1;
    String first = match.group(group);
    String second = match.group(group + 1);
    String third = match.group(group + 2);
    int seconds = seconds(match);
    if (value(first) < 0 || value(second) < 0 || isWord(third) || seconds < 0) {
      return Optional.empty();
    }
    Order order = Order.UNKNOWN;
    if (isWord(first)) {
      order = Order.MONTH_FIRST;
    } else if (first.length() == 4) {
      order = Order.YEAR_FIRST;
    } else if (isWord(second)) {
      order = Order.DAY_FIRST;
    }
    boolean shortYear = order != Order.YEAR_FIRST && third.length() <= 2;
    String zone = match.group(11) == null ? "" : match.group(11);
    return Optional.of(
        new DateText(value(first), value(second), value(third), order, shortYear, seconds, zone));
  }

  /** Returns the time of day [s], or -1 if there is no such time. */
  private static int seconds(Matcher match) {
    int hour = value(match.group(7));
    int minute = value(match.group(8));
    int second = value(match.group(9));
    if (match.group(10) != null) {
      if (hour > 12) {
        return -1;
      }
      hour = hour % 12 + (match.group(10).equals("pm") ? 12 : 0);
    }
    int seconds = hour * SECONDS_PER_HOUR + minute * 60 + second;
    return minute < 60 && second < 60 && seconds <= 24 * SECONDS_PER_HOUR ? seconds : -1;
  }

  private static boolean isWord(String field) {
    return !NumberText.isDigit(field.charAt(0));
  }

  /** Returns a number, the number of an English month, or -1 for any other word. */
  private static int value(String field) {
    if (field == null || !isWord(field)) {
      return field == null ? 0 : Integer.parseInt(field);
    }
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, field, 0, field.length())) {
        return month.getValue();
      }
    }
    return -1;
  }

  int year(Order assumed) {
    return assumed == Order.YEAR_FIRST ? first : third;
  }

  int month(Order assumed) {
    return assumed == Order.MONTH_FIRST ? first : second;
  }

  int day(Order assumed) {
    return switch (assumed) {
      case YEAR_FIRST -> third;
      case MONTH_FIRST -> second;
      default -> first;
    };
  }
}
