package org.thalweg.io.namelist;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.thalweg.io.namelist.Assignment.Token;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

/**
 * One value of a namelist, which may be absent. A value that is not what the caller asks for gives
 * an {@link InputException} with its line, key and group.
 */
public final class Entry {
  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,18}");

  private final Path file;
  private final String group;
  private final String key;
  private final Token token;

  Entry(Path file, String group, String key, Token token) {
    this.file = file;
    this.group = group;
    // Subscripts go before the member: eval_Per(1)%yStart.
    int member = key.indexOf('%');
    int subscripts = key.indexOf('(');
    this.key =
        member < 0 || subscripts < 0
            ? key
            : key.substring(0, member)
                + key.substring(subscripts)
                + key.substring(member, subscripts);
    this.token = token;
  }

  public boolean isPresent() {
    return token != null;
  }

  /** Returns the line, key and group, for messages. */
  public String place() {
    return (isPresent() ? "line " + token.line() + ", " : "") + "key '" + key + "' in &" + group;
  }

  /** Returns an error at this value, for the caller to throw. */
  public InputException error(String cause, String remedy) {
    return new InputException(file, place(), cause, remedy);
  }

  public String text() {
    expect(isPresent() && token.quoted(), "text in quotes");
    return token.text();
  }

  public String text(String fallback) {
    return isPresent() ? text() : fallback;
  }

  public double number() {
    double value = FortranNumber.parse(word()).orElse(Double.NaN);
    expect(!Double.isNaN(value), "a number such as 2.5");
    expect(Double.isFinite(value), "a finite number");
    return value;
  }

  public double number(double fallback) {
    return isPresent() ? number() : fallback;
  }

  public double number(Range range) {
    double value = number();
    if (!range.contains(value)) {
      throw error(word() + " is out of range", "it must be " + range);
    }
    return value;
  }

  /** Returns a whole number between two bounds. */
  public int integer(int lowest, int highest) {
    expect(INTEGER.matcher(word()).matches(), "a whole number");
    return (int) number(new Range(lowest, highest));
  }

  public int integer(int lowest, int highest, int fallback) {
    return isPresent() ? integer(lowest, highest) : fallback;
  }

  /** Returns a logical: after an optional dot, T or F decides. */
  public boolean flag(boolean fallback) {
    if (!isPresent()) {
      return fallback;
    }
    String word = Namelist.fold(word().startsWith(".") ? word().substring(1) : word());
    expect(word.startsWith("t") || word.startsWith("f"), ".TRUE. or .FALSE.");
    return word.startsWith("t");
  }

  private String word() {
    return isPresent() && !token.quoted() ? token.text() : "";
  }

  private void expect(boolean met, String wanted) {
    if (!met) {
      throw isPresent()
          ? error("'" + token.text() + "' does not fit here", "give " + wanted)
          : error("a value is required", "add the key, with " + wanted);
    }
  }
}
