package org.thalweg.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.model.Balance;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Notices.Notice;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.output.Summary;
import org.thalweg.output.Version;
import org.thalweg.report.plot.Markup;

/** A page in the making. It takes what it needs from each run as soon as that ends. */
public final class Report {
  public static final String FILE = "report.html";

  /** Forbids the browser to fetch anything. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

  private static final int MOST_NOTICES = 200;

  private final Markup runs = new Markup();
  private final Markup search = new Markup();
  private MeanFluxes meanFluxes;
  private boolean continued;

  /** Returns the columns of a run's results that a page shows. */
  public static Set<Integer> columnsShown(ResultLayout layout) {
    return new Hydrographs(Results.ofColumns(layout, column -> false), ScoredDays.ALL)
        .columnsShown();
  }

  /** Takes note of a model that is about to run. */
  public void watch(Model fresh) {
    meanFluxes = new MeanFluxes(fresh);
    continued = fresh.balance().total(Balance.Kind.INFLOW) != 0;
  }

  /**
   * Adds the run of the model that was last watched, while it is still open.
   *
   * @param caption what was run, and over which period
   */
  public void add(
      String caption, Model finished, Results results, Summary summary, ScoredDays days) {
    runs.open("article").element("p", caption, "class", "caption");
    ScoreTable.write(summary, results.layout(), runs);
    new Hydrographs(results, days).write(runs);
    BalanceTable.write(summary.balance(), summary.clock(), continued, runs);
    new Maps(finished).write(meanFluxes.of(summary.balance()), runs);
    finished.setup().structure().ifPresent(graph -> Flowchart.write("Structure", graph, runs));
    ParameterSection.write(finished.setup().parameters(), finished.parameters(), runs);
    runs.close("article");
  }

  /** Adds the calibration that led to the runs. */
  public void add(Findings calibration) {
    new SearchSection(calibration).write(search);
  }

  /** Returns the page. */
  public String html(String title, Notices notices) throws IOException {
    Markup page = new Markup().raw("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    page.leaf("meta", "charset", "utf-8")
        .leaf("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
        .leaf("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .element("title", title + " \u2013 Thalweg")
        .leaf("link", "rel", "icon", "href", "data:,");
    page.open("style").raw(resource("report.css")).close("style").close("head").open("body");
    page.open("header").element("h1", title);
    long warnings = notices.entries().stream().filter(Notice::warning).count();
    if (warnings > 0) {
      String text = warnings + (warnings == 1 ? " warning" : " warnings");
      page.element("a", text, "href", "#log", "class", "badge");
    }
    page.element("span", "Thalweg " + Version.number()).close("header");
    page.open("main").raw(search.toString()).raw(runs.toString());
    writeLog(notices.entries(), page);
    page.close("main").open("script").raw(resource("hydrograph.js")).raw(resource("maps.js"));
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

  private static String resource(String name) throws IOException {
    try (InputStream content = Report.class.getResourceAsStream(name)) {
      return new String(content.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
