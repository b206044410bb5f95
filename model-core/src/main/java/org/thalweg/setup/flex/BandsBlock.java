package org.thalweg.setup.flex;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.thalweg.flex.Bands;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.Words;
import org.thalweg.gridded.custom.Catchment;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;

/** Reads the {@code bands} of a node, or of a model without nodes, with their {@code glaciers}. */
final class BandsBlock {
  private static final int MOST_BANDS = 100;
  private static final int USUAL_COUNT = 5;
  private static final double USUAL_LAPSE = 6.5;

  /** Valery (2010), as airGR has it [km-1]. */
  private static final double USUAL_GRADIENT = 0.41;

  /** A stated area and a DEM's that differ by more than this share are worth a warning. */
  private static final double AREA_SLACK = 0.1;

  private final YamlNode holder;
  private final YamlNode block;
  private final Notices notices;
  private final Consumer<Path> reading;
  private final Optional<Catchment> catchment;

  /**
   * Reads the basin's shape.
   *
   * @param holder the block that has {@code bands}
   * @param reading hears of each file
   */
  BandsBlock(YamlNode holder, Notices notices, Consumer<Path> reading) {
    this.holder = holder;
    this.notices = notices;
    this.reading = reading;
    this.block = holder.get("bands");
    block.allowOnly(
        "hypsometry",
        "dem",
        "outline",
        "outlet",
        "crs",
        "count",
        "interval",
        "forcing_elevation",
        "lapse",
        "gradient",
        "for");
    if (block.get("hypsometry").isPresent() == block.get("dem").isPresent()) {
      throw block.error("the bands need either 'hypsometry' or 'dem'", "give exactly one of them");
    }
    for (String key : List.of("outline", "outlet", "crs")) {
      if (block.get(key).isPresent() && !block.get("dem").isPresent()) {
        throw block.get(key).error("this goes with a 'dem'", "remove it");
      }
    }
    this.catchment =
        block.get("dem").optional().map(dem -> Catchment.read(block, notices, reading));
  }

  /** Returns the area of the basin on the DEM [km2], if there is one. */
  OptionalDouble area() {
    return catchment.stream().mapToDouble(Catchment::area).findAny();
  }

  Bands read() {
    Hypsometry shape =
        catchment
            .map(own -> Hypsometry.ofCells(own.elevations(), own.areas()))
            .orElseGet(this::curve);
    Hypsometry.Division division = divide(shape);
    OptionalDouble area =
        holder.get("area").isPresent()
            ? OptionalDouble.of(holder.get("area").number(Range.POSITIVE))
            : area();
    if (area().isPresent()
        && Math.abs(area().getAsDouble() / area.getAsDouble() - 1) > AREA_SLACK) {
      notices.warn(
          "%s: the basin has %s km2 on the DEM, but 'area' is %s; check its outline or outlet"
              .formatted(
                  block.place(),
                  Words.number(Math.rint(10 * area().getAsDouble()) / 10),
                  holder.get("area").text()));
    }
    YamlNode level = block.get("forcing_elevation").optional().orElse(holder.get("elevation"));
    if (!level.isPresent()) {
      notices.note(
          "the weather is taken to stand for the median elevation, %d m; if not, give 'forcing_elevation'"
              .formatted(Math.round(shape.median())));
    }
    YamlNode scope = block.get("for");
    return new Bands(
        division.bands(),
        level.number(Correction.ELEVATIONS, shape.median()),
        lapse(block.get("lapse")),
        block.get("gradient").number(Range.FINITE, USUAL_GRADIENT),
        scope.isPresent() && scope.oneOf(List.of("snow", "all")).equals("all"),
        holder
            .get("glaciers")
            .optional()
            .map(ice -> new GlacierBlock(ice, division, area, notices, reading).read(catchment)));
  }

  private Hypsometry curve() {
    YamlNode curve = block.get("hypsometry");
    if (!curve.isList() || curve.list().size() < 2) {
      throw curve.error(
          "this is no hypsometric curve",
          "list heights in metres from the lowest point to the highest, at equal steps of area");
    }
    double[] heights = new double[curve.list().size()];
    for (int i = 0; i < heights.length; i++) {
      heights[i] = curve.list().get(i).number(Correction.ELEVATIONS);
      if (i > 0 && heights[i] < heights[i - 1]) {
        throw curve
            .list()
            .get(i)
            .error("this is lower than the height before it", "list them from the lowest up");
      }
    }
    return Hypsometry.ofCurve(heights);
  }

  private Hypsometry.Division divide(Hypsometry shape) {
    YamlNode interval = block.get("interval");
    if (!interval.isPresent()) {
      return shape.byArea(block.get("count").integer(1, MOST_BANDS, USUAL_COUNT));
    } else if (block.get("count").isPresent()) {
      throw interval.error("'count' also divides the basin", "remove one of the two");
    }
    Hypsometry.Division division = shape.byHeight(interval.number(Range.POSITIVE));
    if (division.bands().size() > MOST_BANDS) {
      throw interval.error("this makes over " + MOST_BANDS + " bands", "give more metres");
    }
    return division;
  }

  private Bands.Lapse lapse(YamlNode entry) {
    if (entry.isPresent() && !entry.isNumber()) {
      reading.accept(entry.path());
      CsvTable table = CsvTable.read(entry.path(), notices);
      Map<String, Map<MonthDay, Double>> extremes = new HashMap<>();
      if (table.has("tmin") && table.has("tmax")) {
        extremes.put("Tmin", calendar(entry, table, "tmin"));
        extremes.put("Tmax", calendar(entry, table, "tmax"));
      }
      return new Bands.Lapse(Double.NaN, calendar(entry, table, "tmean"), extremes);
    }
    double rate = entry.number(Range.FINITE, USUAL_LAPSE);
    if (rate < 0 || (rate > 0 && rate < 1)) {
      notices.warn(
          "%s: the air cools by only %s K per km of height; the usual rate is 6.5"
              .formatted(entry.place(), entry.text()));
    }
    return new Bands.Lapse(rate, Map.of(), Map.of());
  }

  /** Reads a column of a table like Valery's, whose rates are in K per 100 m. */
  private static Map<MonthDay, Double> calendar(YamlNode entry, CsvTable table, String column) {
    double[] months = table.complete("month", new Range(1, 12), 0, table.size());
    double[] days = table.complete("day", new Range(1, 31), 0, table.size());
    double[] rates = table.complete(column, new Range(-3, 3), 0, table.size());
    Map<List<Double>, Double> listed = new HashMap<>();
    for (int row = 0; row < rates.length; row++) {
      if (listed.put(List.of(months[row], days[row]), 10 * rates[row]) != null) {
        throw table.error(row, "day", "this day is listed twice", "remove one of its rows");
      }
    }
    Map<MonthDay, Double> calendar = new HashMap<>();
    for (LocalDate date = LocalDate.of(2000, 1, 1);
        date.getYear() == 2000;
        date = date.plusDays(1)) {
      Double rate =
          listed.get(List.of((double) date.getMonthValue(), (double) date.getDayOfMonth()));
      if (rate == null) {
        throw entry.error(
            "%s has no row for day %d of month %d"
                .formatted(entry.path(), date.getDayOfMonth(), date.getMonthValue()),
            "list all 366 days");
      }
      calendar.put(MonthDay.from(date), rate);
    }
    return calendar;
  }
}
