package org.thalweg.gridded.fitted;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.gridded.FittedMap;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.numerics.Elementary;

/**
 * A factor or a shift for each cell, on top of whatever else gives a parameter. Its departures are
 * the nodes of a {@link Pyramid}, whose field is the change of each cell. A change of 1 is half of
 * the range that the config allows, on a logarithmic scale for a factor.
 */
final class Adjustment implements FittedMap {
  private static final String FACTOR = "factor";
  private static final String SHIFT = "shift";

  /** The change that is barely plausible, as a root mean square over the cells. */
  private static final double PLAUSIBLE = 0.5;

  /** It is as barely plausible that it varies by that much within this share of the basin. */
  private static final double SMOOTH_SHARE = 0.2;

  /** How far a node may go in one calibration. */
  private static final double FARTHEST = 1;

  private final String name;
  private final int[] rows;
  private final Raster cells;
  private final boolean multiplies;
  private final Range range;
  private final double halfRange;
  private final Optional<Path> source;
  private final double[] stored;
  private final Pyramid pyramid;
  private final Departures departures;

  /** Reads an entry of {@code per_cell}, whose departures start at a position. */
  Adjustment(String name, YamlNode entry, int[] rows, Raster cells, int first) {
    if (!entry.isMap()
        || entry.allowOnly(FACTOR, SHIFT, "file", "calibrate").get(FACTOR).isPresent()
            == entry.get(SHIFT).isPresent()) {
      throw entry.error(
          "it needs the range of either a factor or a shift",
          "write it like {factor: [0.25, 4]} or {shift: [-2, 2]}");
    }
    this.name = name;
    this.rows = rows;
    this.cells = cells;
    multiplies = entry.get(FACTOR).isPresent();
    range = range(entry.get(kind()));
    halfRange =
        (multiplies ? StrictMath.log(range.upper() / range.lower()) : range.upper() - range.lower())
            / 2;
    source = entry.get("file").optional().map(YamlNode::path);
    stored = source.map(this::read).orElseGet(this::neutral);
    pyramid = entry.get("calibrate").flag(true) ? new Pyramid(cells) : null;
    departures = new Departures(first, pyramid == null ? 0 : pyramid.size(), FARTHEST);
  }

  private String kind() {
    return multiplies ? FACTOR : SHIFT;
  }

  private Range range(YamlNode bounds) {
    String example = "write it like " + (multiplies ? "[0.25, 4]" : "[-2, 2]");
    if (!bounds.isList() || bounds.list().size() != 2) {
      throw bounds.error("a range has two numbers", example);
    }
    double lower = bounds.list().get(0).number(multiplies ? Range.POSITIVE : Range.FINITE);
    double upper = bounds.list().get(1).number(Range.FINITE);
    int none = multiplies ? 1 : 0;
    if (lower > none || upper < none || lower == upper) {
      throw bounds.error(
          "the range must hold " + none + ", which changes nothing, and more", example);
    }
    return new Range(lower, upper);
  }

  private double[] neutral() {
    double[] values = new double[cells.size()];
    Arrays.fill(values, multiplies ? 1 : 0);
    return values;
  }

  private double[] read(Path file) {
    AsciiGrid grid = AsciiGrid.read(file, cells.extent().geographic());
    String refit =
        "values for each cell hold only where they were fitted: remove 'file', and calibrate";
    if (!grid.extent().fits(cells.extent(), 1e-3 * cells.extent().cellSize())) {
      throw new InputException(
          file,
          "the header",
          "it has " + grid.extent().describe() + ", but the cells " + cells.extent().describe(),
          refit);
    }
    double[] values = cells.pack(grid.values());
    for (int cell = 0; cell < values.length; cell++) {
      String place = "row " + (cells.row(cell) + 1) + ", column " + (cells.column(cell) + 1);
      if (Double.isNaN(values[cell])) {
        throw new InputException(file, place, "this cell of the basin has no value", refit);
      } else if (!range.contains(values[cell])) {
        throw new InputException(
            file,
            place,
            "the " + kind() + " of '" + name + "' is " + values[cell] + " but must be " + range,
            "widen the range, or name the map of the " + kind());
      }
    }
    return values;
  }

  /** Returns each cell's factor or shift. */
  double[] amounts(double[] vector) {
    return Arrays.stream(unbounded(vector)).map(range::clamp).toArray();
  }

  private double[] unbounded(double[] vector) {
    if (!departures.areIn(vector)) {
      return stored;
    }
    double[] values = pyramid.field(vector, departures.first());
    for (int cell = 0; cell < values.length; cell++) {
      double change = halfRange * values[cell];
      values[cell] = adjust(stored[cell], multiplies ? Elementary.exp(change) : change);
    }
    return values;
  }

  double adjust(double value, double amount) {
    return multiplies ? value * amount : value + amount;
  }

  /** Returns the derivative of {@link #adjust} by the value. */
  double byValue(double amount) {
    return multiplies ? amount : 1;
  }

  /** Returns the derivative of {@link #adjust} by the amount. */
  double byAmount(double value) {
    return multiplies ? value : 1;
  }

  /** Adds to a gradient what follows from the derivatives by the {@link #amounts}. */
  void pullBack(double[] vector, double[] cotangent, double[] gradient) {
    if (departures.areIn(vector)) {
      double[] amounts = unbounded(vector);
      double[] byChange = new double[amounts.length];
      for (int cell = 0; cell < amounts.length; cell++) {
        boolean free = range.contains(amounts[cell]);
        byChange[cell] = free ? cotangent[cell] * halfRange * byAmount(amounts[cell]) : 0;
      }
      pyramid.pullBack(byChange, gradient, departures.first());
    }
  }

  /**
   * The mean square of the changes, and that of their slopes between neighbours. Both keep their
   * size when the same pattern is laid on finer cells.
   */
  @Override
  public double penalty(double[] vector, double[] gradient) {
    double[] changes = pyramid.field(vector, departures.first());
    double[] byChange = new double[changes.length];
    double ofDistance = 1 / (PLAUSIBLE * PLAUSIBLE * changes.length);
    double ofRoughness = SMOOTH_SHARE * SMOOTH_SHARE / (PLAUSIBLE * PLAUSIBLE);
    double sum = 0;
    for (int cell = 0; cell < changes.length; cell++) {
      sum += ofDistance * changes[cell] * changes[cell];
      byChange[cell] += 2 * ofDistance * changes[cell];
      for (int down = 0; down < 2; down++) {
        int next = cells.beside(cell, down, 1 - down);
        if (next >= 0) {
          double step = changes[cell] - changes[next];
          sum += ofRoughness * step * step;
          byChange[cell] += 2 * ofRoughness * step;
          byChange[next] -= 2 * ofRoughness * step;
        }
      }
    }
    if (gradient != null) {
      pyramid.pullBack(byChange, gradient, departures.first());
    }
    return sum;
  }

  @Override
  public Stored store(double[] vector) {
    return new Stored(
        kind() + ".asc",
        new AsciiGrid(cells.extent(), cells.unpack(amounts(vector), Double.NaN)).text(),
        List.of(CellValues.KEY, name, "file"));
  }

  @Override
  public void identify(Fingerprint identity) {
    if (!Arrays.equals(stored, neutral())) {
      identity.add(kind()).add(Arrays.stream(rows).asDoubleStream().toArray()).add(stored);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int[] rows() {
    return rows.clone();
  }

  @Override
  public Departures departures() {
    return departures;
  }

  @Override
  public Optional<Path> source() {
    return source;
  }
}
