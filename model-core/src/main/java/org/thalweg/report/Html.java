package org.thalweg.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The pieces that the report's sections share. */
public final class Html {
  private Html() {}

  /** Opens a section, which the caller closes. */
  public static Markup section(String heading, Markup page) {
    return page.open("section").element("h2", heading);
  }

  public static void hint(String text, Markup page) {
    page.element("p", text, "class", "hint");
  }

  /** Opens a table with a row of headings, to be ended by {@link #closeTable}. */
  public static void openTable(Markup page, String... headings) {
    page.open("div", "class", "scroll").open("table").open("tr");
    for (String heading : headings) {
      page.element("th", heading);
    }
    page.close("tr");
  }

  public static void closeTable(Markup page) {
    page.close("table").close("div");
  }

  /** Opens a row with its first cells; the caller closes it. */
  public static Markup row(Markup page, String... cells) {
    page.open("tr");
    for (String cell : cells) {
      page.element("td", cell);
    }
    return page;
  }

  /** Returns a share as a CSS length, cut to between none and all. */
  public static String percent(double share) {
    return Figures.fixed(share > 0 ? 100 * Math.min(share, 1) : 0, 1) + "%";
  }

  /** Returns a label with units in brackets, unless there are none. */
  public static String withUnits(String label, String units) {
    return units(units).isEmpty() ? label : label + " [" + units(units) + "]";
  }

  /** Sets the exponents of units such as {@code m3 s-1} as superscripts. */
  public static String units(String udunits) {
    StringBuilder text = new StringBuilder();
    boolean afterName = false;
    for (char c : udunits.replace("degC", "\u00B0C").replace(' ', '\u00A0').toCharArray()) {
      int position = afterName ? "-1234".indexOf(c) : -1;
      text.append(position < 0 ? c : "\u207B\u00B9\u00B2\u00B3\u2074".charAt(position));
      afterName = position >= 0 || Character.isLetter(c);
    }
    return udunits.equals("1") ? "" : text.toString();
  }

  /** Packs values for the page's script: single precision, little-endian, in Base64. */
  public static String pack(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    float[] singles = new float[values.length];
    for (int i = 0; i < singles.length; i++) {
      singles[i] = (float) values[i];
    }
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(singles);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
