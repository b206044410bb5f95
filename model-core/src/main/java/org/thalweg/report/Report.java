package org.thalweg.report;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.findings.PredictionBands;
import org.thalweg.model.Balance;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Penalty;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.output.Summary;
import org.thalweg.report.plot.Markup;

/** A page in the making. It takes what it needs from each run as soon as that ends. */
public final class Report {
  public static final String FILE = "report.html";

  private final Markup runs = new Markup();
  private final Markup search = new Markup();
  private MeanFluxes meanFluxes;
  private boolean continued;
  private List<PredictionBands.Band> bands = List.of();
  private int domains;

  /** Returns the columns of a run's results that a page shows. */
  public static Set<Integer> columnsShown(ResultLayout layout) {
    return new Hydrographs(Results.ofColumns(layout, column -> false), ScoredDays.ALL, List.of())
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
    // The windows of a parameter file count as domains of their own, within the one that is run.
    boolean windows = finished.setup().family().equals("mnished");
    List<PredictionBands.Band> own =
        bands.stream().filter(band -> windows || band.gauge().domain() == domains).toList();
    domains++;
    new Hydrographs(results, days, own).write(runs);
    new WorksSection(results, summary.parameters()).write(runs);
    BalanceTable.write(summary.balance(), summary.clock(), continued, runs);
    new Maps(finished).write(meanFluxes.of(summary.balance()), runs);
    finished.setup().structure().ifPresent(graph -> Flowchart.write("Structure", graph, runs));
    ParameterSection.write(Penalty.spared(finished.setup()), finished.parameters(), runs);
    runs.close("article");
  }

  /** Adds the calibration that led to the runs. */
  public void add(Findings calibration) {
    bands = calibration.bands();
    new SearchSection(calibration).write(search);
  }

  /** Returns the page. */
  public String html(String title, Notices notices) throws IOException {
    return Page.html(
        title,
        search.toString() + runs,
        notices,
        "",
        Page.resource(Report.class, "hydrograph.js") + Page.resource(Report.class, "maps.js"));
  }
}
