package org.thalweg.report.forecast;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Hindcast;
import org.thalweg.forecast.Skill;
import org.thalweg.forecast.Skill.Contender;
import org.thalweg.forecast.Spread;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.report.Html;
import org.thalweg.report.Page;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The page of a hindcast: scores by lead, rank histograms, and fans around the largest flood. */
public final class HindcastReport {
  private static final String STYLE =
      ".pair { display: flex; flex-wrap: wrap; justify-content: center; margin-top: 12px; }";
  private static final int ROWS_AROUND_FLOOD = 90;
  private static final int MOST_LEADS_IN_TABLE = 12;
  private static final int BINS = 10;
  private static final int HALF_WIDTH = 500;
  private static final int HEIGHT = 280;

  private final List<Column> series;
  private final double[] days;
  private final int[] ends;
  private final Function<String, double[]> thresholds;
  private final Map<String, Window> windows = new HashMap<>();

  /** Some rows, with {@code [first or last lead][row]} statistics. */
  private record Window(int first, int end, double[][][] statistics) {}

  public HindcastReport(
      Forecaster ensemble, Hindcast hindcast, int leads, Function<String, double[]> thresholds) {
    this.series = ensemble.series();
    this.days = ChartAxis.days(ensemble.setup().results().rows());
    this.ends = IntStream.of(1, leads).distinct().toArray();
    this.thresholds = thresholds;
    series.forEach(
        own -> windows.put(own.name(), window(own, hindcast.firstRow(), hindcast.endRow())));
  }

  /** Without observations, it holds the last rows. */
  private Window window(Column column, int from, int until) {
    double[] observed = column.observed().orElse(new double[0]);
    int peak = until - 1;
    for (int row = from; row < Math.min(until, observed.length); row++) {
      peak = observed[row] > observed[peak] || Double.isNaN(observed[peak]) ? row : peak;
    }
    int end = Math.min(until, Math.max(from, peak - ROWS_AROUND_FLOOD / 2) + ROWS_AROUND_FLOOD);
    int first = Math.max(from, end - ROWS_AROUND_FLOOD);
    double[][][] statistics = new double[ends.length][end - first][];
    double[] none = Spread.statistics(new double[] {Double.NaN});
    Arrays.stream(statistics).forEach(lead -> Arrays.fill(lead, none));
    return new Window(first, end, statistics);
  }

  public void add(Hindcast.Entry entry) {
    Window window = windows.get(entry.series());
    int lead = Arrays.binarySearch(ends, entry.lead());
    if (lead >= 0 && entry.row() >= window.first && entry.row() < window.end) {
      window.statistics[lead][entry.row() - window.first] = Spread.statistics(entry.members());
    }
  }

  public String html(String title, List<String> account, List<Skill> skills, Notices notices)
      throws IOException {
    Markup page = new Markup();
    account.forEach(sentence -> page.element("p", sentence, "class", "caption"));
    for (Column column : Fans.shown(series, page)) {
      List<Skill> own = skills.stream().filter(one -> one.series().equals(column.name())).toList();
      Html.section(column.name(), page);
      if (!own.isEmpty()) {
        writeTable(own, page);
        writeCharts(column, own, page);
      }
      writeFans(column, page);
      page.close("section");
    }
    return Page.html(title, page.toString(), notices, Fans.STYLE + STYLE, "");
  }

  private static void writeTable(List<Skill> skills, Markup page) {
    Html.openTable(
        page,
        "Lead",
        "NSE",
        "uncorrected",
        "persistence",
        "autoregressive",
        "CRPS",
        "uncorrected",
        "persistence",
        "autoregressive",
        "In the 90 % band");
    int stride = (skills.size() - 1) / MOST_LEADS_IN_TABLE + 1;
    for (Skill skill : skills) {
      if (skill.lead() == 1 || skill.lead() % stride == 0) {
        Html.row(page, "" + skill.lead());
        skill.nse().forEach((who, nse) -> cell(who, Figures.fixed(nse, 3), page));
        skill.crps().forEach((who, crps) -> cell(who, Figures.significant(crps, 3), page));
        page.element("td", Figures.fixed(100 * skill.coverage(), 0) + " %").close("tr");
      }
    }
    Html.closeTable(page);
  }

  private static void cell(Contender who, String text, Markup page) {
    page.open("td").element(who == Contender.FORECAST ? "b" : "span", text).close("td");
  }

  private void writeCharts(Column column, List<Skill> skills, Markup page) {
    page.open("div", "class", "pair");
    if (skills.size() > 1) {
      page.raw(byLead("NSE", skills, Skill::nse));
      page.raw(byLead(Html.withUnits("CRPS", column.units()), skills, Skill::crps));
    }
    skills.stream()
        .filter(skill -> Arrays.binarySearch(ends, skill.lead()) >= 0)
        .forEach(skill -> page.raw(histogram(skill)));
    page.close("div");
    Html.hint(
        "A flat histogram means that the spread is right. High ends mean that it is too small, a hump"
            + " that it is too large, and a slope that the forecasts are biased.",
        page);
  }

  private static String byLead(
      String label, List<Skill> skills, Function<Skill, Map<Contender, Double>> score) {
    Chart chart =
        new Chart("", ChartAxis.linear("Lead"), ChartAxis.linear(label)).size(HALF_WIDTH, HEIGHT);
    double[] leads = skills.stream().mapToDouble(Skill::lead).toArray();
    for (Contender who : Contender.values()) {
      double[] values = skills.stream().mapToDouble(own -> score.apply(own).get(who)).toArray();
      chart.line(who.name().toLowerCase(Locale.ROOT), leads, values).dotted();
    }
    return chart.svg();
  }

  /** Ranks are gathered in bins, each of which is drawn over what a flat histogram would hold. */
  private static String histogram(Skill skill) {
    List<Integer> ranks = skill.ranks();
    int bins = Math.min(BINS, ranks.size());
    double[] x = new double[2 * bins + 2];
    double[] y = new double[x.length];
    for (int bin = 0; bin < bins; bin++) {
      int from = bin * ranks.size() / bins;
      int to = (bin + 1) * ranks.size() / bins;
      double mean = ranks.subList(from, to).stream().mapToInt(count -> count).average().orElse(0);
      x[2 * bin + 1] = from;
      x[2 * bin + 2] = to;
      Arrays.fill(y, 2 * bin + 1, 2 * bin + 3, mean * ranks.size() / skill.pairs());
    }
    x[x.length - 1] = ranks.size();
    return new Chart(
            "Ranks at lead " + skill.lead(),
            ChartAxis.linear("Members below the observation"),
            ChartAxis.linear("Times the expected count"))
        .size(HALF_WIDTH, HEIGHT)
        .area("", x, y)
        .dashed("", new double[] {0, ranks.size()}, new double[] {1, 1})
        .svg();
  }

  private void writeFans(Column column, Markup page) {
    Window window = windows.get(column.name());
    double[] shown = Arrays.copyOfRange(days, window.first, window.end);
    String when = column.observed().isPresent() ? ", around the largest flood" : ", at the end";
    for (int i = 0; i < ends.length; i++) {
      page.raw(
          Fans.chart(
                  "Lead " + ends[i] + when,
                  column,
                  shown,
                  window.statistics[i],
                  shown,
                  column.observed().map(all -> Arrays.copyOfRange(all, window.first, window.end)),
                  thresholds.apply(column.name()))
              .svg());
    }
  }
}
