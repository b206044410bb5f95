package org.thalweg.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.thalweg.model.Notices;
import org.thalweg.model.Notices.Notice;
import org.thalweg.output.Version;
import org.thalweg.report.plot.Markup;

/** What every report has around its sections: one file with its style, its script and a log. */
public final class Page {
  /** Forbids the browser to fetch anything. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

  private static final int MOST_NOTICES = 200;

  private Page() {}

  /**
   * Returns a page.
   *
   * @param style rules beyond those that all reports share
   */
  public static String html(
      String title, String sections, Notices notices, String style, String script)
      throws IOException {
    Markup page = new Markup().raw("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    page.leaf("meta", "charset", "utf-8")
        .leaf("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
        .leaf("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .element("title", title + " \u2013 Thalweg")
        .leaf("link", "rel", "icon", "href", "data:,");
    page.open("style")
        .raw(resource(Page.class, "report.css"))
        .raw(style)
        .close("style")
        .close("head")
        .open("body");
    page.open("header").element("h1", title);
    long warnings = notices.entries().stream().filter(Notice::warning).count();
    if (warnings > 0) {
      String text = warnings + (warnings == 1 ? " warning" : " warnings");
      page.element("a", text, "href", "#log", "class", "badge");
    }
    page.element("span", "Thalweg " + Version.number()).close("header");
    page.open("main").raw(sections);
    writeLog(notices.entries(), page);
    page.close("main").open("script").raw(script);
    return page.close("script").close("body").close("html").raw("\n").toString();
  }

  private static void writeLog(List<Notice> notices, Markup page) {
    page.open("section", "id", "log").element("h2", "Conversions and warnings");
    page.open("ul");
    int shown = 0;
    for (boolean warnings : new boolean[] {true, false}) {
      for (Notice notice : notices) {
        if (notice.warning() == warnings && shown++ < MOST_NOTICES) {
          page.element("li", notice.text(), "class", warnings ? "warning" : "note");
        }
      }
    }
    page.close("ul");
    if (shown == 0) {
      Html.hint("Nothing was converted, and nothing gave cause for a warning.", page);
    } else if (shown > MOST_NOTICES) {
      Html.hint((shown - MOST_NOTICES) + " more are in summary.json.", page);
    }
    page.close("section");
  }

  /** Returns the text of a file that lies beside a class. */
  public static String resource(Class<?> beside, String name) throws IOException {
    try (InputStream content = beside.getResourceAsStream(name)) {
      return new String(content.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
