package org.thalweg.report.study;

import com.google.gson.Gson;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.analysis.sample.Ranking;
import org.thalweg.model.Notices;
import org.thalweg.report.Html;
import org.thalweg.report.Page;
import org.thalweg.report.plot.Markup;

/** The page of a study. The reader chooses a period and a score, and every section follows. */
public final class StudyReport {
  static final List<String> SCORES = List.of(BasinScore.KGE, BasinScore.NSE);

  private static final int DECIMALS = 7;

  /** A basin's name and its place in degrees, which is NaN if it is not known. */
  public record Place(String id, String name, double longitude, double latitude) {
    boolean isKnown() {
      return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360;
    }
  }

  private final Ranking ranking;
  private final List<Place> places;

  /** Takes a place for each of the ranking's basins, in their order. */
  public StudyReport(Ranking ranking, List<Place> places) {
    this.ranking = ranking;
    this.places = places;
  }

  public String html(String title, Notices notices) throws IOException {
    Markup page = new Markup();
    writeChoices(page);
    for (String period : ranking.periods()) {
      for (String score : SCORES) {
        page.open("div", "data-period", period, "data-score", score);
        new RankingSection(ranking, period, score).write(page);
        page.close("div");
      }
    }
    writeBasins(page);
    for (String period : ranking.periods()) {
      page.open("div", "data-period", period);
      SignatureSection.write(ranking, ranking.entries(period).get(0), page);
      page.close("div");
    }
    page.element("data", new Gson().toJson(data()), "id", "study");
    return Page.html(
        title,
        page.toString(),
        notices,
        Page.resource(StudyReport.class, "study.css"),
        Page.resource(StudyReport.class, "study.js"));
  }

  private void writeChoices(Markup page) {
    page.open("nav", "class", "toolbar choices");
    page.element("span", places.size() + (places.size() == 1 ? " basin" : " basins"));
    List<String> periods = new ArrayList<>(ranking.periods());
    if (periods.remove(BasinScore.VALIDATION)) {
      periods.add(0, BasinScore.VALIDATION);
    }
    writeMenu("period", "Period", periods, page);
    writeMenu("score", "Score", SCORES, page);
    page.close("nav");
  }

  private static void writeMenu(String id, String label, List<String> options, Markup page) {
    page.open("label").text(label + " ").open("select", "id", id);
    options.forEach(option -> page.element("option", option));
    page.close("select").close("label");
  }

  private void writeBasins(Markup page) {
    if (places.stream().anyMatch(Place::isKnown)) {
      page.open("section", "id", "map").open("div", "class", "toolbar").element("h2", "Map");
      writeMenu("shown", "Colour by", List.of(), page);
      page.close("div").element("p", "", "class", "pointed").element("div", "", "class", "sheet");
      page.element("p", "", "class", "key").close("section");
    }
    page.open("section", "id", "basins").open("div", "class", "toolbar").element("h2", "Basins");
    page.open("label").text("Find ").leaf("input", "type", "search").close("label").close("div");
    Html.openTable(page);
    Html.closeTable(page);
    Html.hint(
        "Click a heading to sort. The best single structure is bold. With KGE, a cell is shaded if"
            + " drawing the years again cannot show it to be worse than that one.",
        page);
    page.close("section");
  }

  private Map<String, Object> data() {
    Map<String, Object> periods = new LinkedHashMap<>();
    for (String period : ranking.periods()) {
      periods.put(period, ranking.entries(period).stream().map(this::columns).toList());
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("ids", places.stream().map(Place::id).toList());
    data.put("names", places.stream().map(Place::name).toList());
    data.put("longitudes", degrees(Place::longitude));
    data.put("latitudes", degrees(Place::latitude));
    data.put("periods", periods);
    return data;
  }

  private Map<String, Object> columns(Ranking.Entry entry) {
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("label", entry.label());
    columns.put("single", entry.isSingle());
    for (String column : List.of(BasinScore.KGE, BasinScore.NSE, BasinScore.LIKE_BEST)) {
      columns.put(column, rounded(ranking.values(entry, column)));
    }
    return columns;
  }

  private List<BigDecimal> degrees(ToDoubleFunction<Place> axis) {
    return rounded(
        places.stream()
            .mapToDouble(place -> place.isKnown() ? axis.applyAsDouble(place) : Double.NaN)
            .toArray());
  }

  /** JSON has null in place of NaN. */
  private static List<BigDecimal> rounded(double[] values) {
    return Arrays.stream(values)
        .mapToObj(
            value ->
                Double.isNaN(value)
                    ? null
                    : new BigDecimal(value).setScale(DECIMALS, RoundingMode.HALF_UP))
        .toList();
  }
}
