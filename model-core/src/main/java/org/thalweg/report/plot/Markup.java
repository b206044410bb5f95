package org.thalweg.report.plot;

/** Builds HTML or SVG. Every text and attribute value is escaped, so no name can become markup. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();

  /**
   * Starts an element.
   *
   * @param attributes names and values in turn; a double is rounded to a tenth
   */
  public Markup open(String tag, Object... attributes) {
    start(tag, attributes).append('>');
    return this;
  }

  public Markup close(String tag) {
    out.append("</").append(tag).append('>');
    return this;
  }

  /** Adds an element without content. */
  public Markup leaf(String tag, Object... attributes) {
    start(tag, attributes).append("/>");
    return this;
  }

  /** Adds an element that holds only text. */
  public Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  public Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        default -> out.append(c < ' ' || c >= 0xFFFE ? ' ' : c);
      }
    }
    return this;
  }

  /** Adds markup of our own, unescaped. */
  public Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  private StringBuilder start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      if (attributes[i + 1] instanceof Double number) {
        appendTenths(out, number);
      } else {
        text(attributes[i + 1].toString());
      }
      out.append('"');
    }
    return out;
  }

  /** Appends a path command such as {@code M} or {@code L} with its point. */
  public static StringBuilder point(StringBuilder path, char command, double x, double y) {
    appendTenths(path.append(command), x);
    appendTenths(path.append(' '), y);
    return path;
  }

  private static void appendTenths(StringBuilder text, double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    text.append(value < 0 && tenths > 0 ? "-" : "").append(tenths / 10);
    if (tenths % 10 != 0) {
      text.append('.').append(tenths % 10);
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
