package org.thalweg.forcing.field.geometry;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.Polygon;
import org.thalweg.io.Frame;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

/**
 * First-order conservative remapping: a model cell takes the mean of the file's cells, weighted by
 * the areas it shares with them.
 *
 * <p>Cells that the file masks for good, such as the sea, are left out of the mean.
 */
public final class AreaRemap {
  /** The straight pieces that stand for one side of a cell in another coordinate system. */
  private static final int PIECES = 4;

  /** A smaller share of a cell is an artefact of rounded coordinates. */
  private static final double SLIVER = 1e-9;

  /** The most overlaps of a file's cell with a model's cell. */
  private static final int MOST_TERMS = 20_000_000;

  private static final String EDGE_FILL =
      "; on a grid, 'fill_edge: KM' lends cells at the edge the weather of their neighbours";

  private final Raster grid;
  private final Placement placement;
  private final Log log;

  /** The last file's axes and system, and the overlaps that the next file may share. */
  private List<String> lastGeometry = List.of();

  private Footprint lastOverlaps;
  private Footprint lastFootprint;

  public AreaRemap(Raster grid, Placement placement, Log log) {
    this.grid = grid;
    this.placement = placement;
    this.log = log;
  }

  /** Places a variable, one of whose records helps to show its mask. */
  public Footprint footprint(NetcdfFile file, NetcdfVariable data, Dimensions layout, int record) {
    Optional<CoordinateSystem> system =
        placement
            .ofFiles()
            .map(stated -> GridMapping.along(stated, layout.x()))
            .or(() -> GridMapping.of(file, data, layout));
    List<String> geometry =
        List.of(
            system.toString(),
            Arrays.toString(layout.slow().centres()),
            Arrays.toString(layout.fast().centres()),
            "" + layout.isTransposed());
    if (!geometry.equals(lastGeometry)) {
      check(file, data, layout, system);
      lastOverlaps = overlaps(data::fault, layout, system);
      lastGeometry = geometry;
    }
    Footprint footprint =
        withoutMasked(
            data::fault,
            lastOverlaps,
            masked(data, new PlacedVariable(data, layout, lastOverlaps.terms()), record));
    boolean same =
        lastFootprint != null
            && Arrays.equals(footprint.starts(), lastFootprint.starts())
            && Arrays.equals(footprint.slow(), lastFootprint.slow())
            && Arrays.equals(footprint.fast(), lastFootprint.fast())
            && Arrays.equals(footprint.weights(), lastFootprint.weights());
    lastFootprint = same ? lastFootprint : footprint;
    return lastFootprint;
  }

  /**
   * Places a map. The slow index of each term is a row from the north, and the fast one a column.
   *
   * @param masked tells the positions that never have a value
   */
  public Footprint footprint(
      Path file, Frame frame, Optional<CoordinateSystem> own, IntPredicate masked) {
    Edges.Faults faults = (cause, remedy) -> new InputException(file, "", cause, remedy);
    Optional<CoordinateSystem> system = placement.ofFiles().or(() -> own);
    boolean degrees = system.map(CoordinateSystem::isGeographic).orElse(grid.extent().geographic());
    double[] xs = new double[frame.columns()];
    double[] ys = new double[frame.rows()];
    Arrays.setAll(xs, column -> frame.west() + (column + 0.5) * frame.width());
    Arrays.setAll(ys, row -> frame.south() + (ys.length - row - 0.5) * frame.height());
    Axis y = new Axis("y", 0, ys.length, Axis.Direction.Y, degrees, "", ys, 0);
    Axis x = new Axis("x", 1, xs.length, Axis.Direction.X, degrees, "", xs, 0);
    Footprint overlaps = overlaps(faults, new Dimensions(2, -1, y, x, 1), system);
    boolean[] missing = new boolean[overlaps.slow().length];
    for (int term = 0; term < missing.length; term++) {
      missing[term] = masked.test(overlaps.slow()[term] * xs.length + overlaps.fast()[term]);
    }
    return withoutMasked(faults, overlaps, missing);
  }

  /** Holds the system against the file's own degrees. Only a file that contradicts itself fails. */
  private void check(
      NetcdfFile file, NetcdfVariable data, Dimensions layout, Optional<CoordinateSystem> system) {
    Optional<String> misfit =
        system.or(placement::ofModel).flatMap(known -> Landmarks.misfit(file, data, layout, known));
    if (misfit.isPresent() && system.isPresent() && placement.ofFiles().isEmpty()) {
      throw data.fault(
          misfit.get(), "give the right coordinate system as its 'crs' in the configuration");
    }
    misfit.ifPresent(log::warn);
  }

  /** Returns the terms with their shares of each cell's area, which add up to 1 or less. */
  private Footprint overlaps(
      Edges.Faults data, Dimensions layout, Optional<CoordinateSystem> system) {
    Extent extent = grid.extent();
    boolean degrees = system.map(CoordinateSystem::isGeographic).orElse(extent.geographic());
    Optional<CoordinateSystem.Transform> transform = transform(data, system, degrees);
    int middle = grid.size() / 2;
    double meridian = degrees ? outline(middle, transform, Double.NaN).points()[0] : Double.NaN;
    Edges xs = Edges.of(data, layout.x(), meridian, singleWidth(layout.y(), degrees));
    Edges ys = Edges.of(data, layout.y(), Double.NaN, singleWidth(layout.x(), degrees));
    if (transform.isPresent()) {
      CoordinateSystem model = placement.ofModel().orElse(CoordinateSystem.WGS84);
      double width = system.orElseThrow().metres(Math.abs(ys.edges()[1] - ys.edges()[0]));
      model.requireShiftTo(
          system.orElseThrow(), Math.max(width, model.metres(extent.cellSize())), data::fault);
    }
    Terms terms = new Terms(grid.size());
    for (int cell = 0; cell < grid.size(); cell++) {
      Polygon outline = outline(cell, transform, meridian);
      double area = outline.area(degrees);
      if (terms.count + (long) xs.span(outline, Polygon.X) * ys.span(outline, Polygon.Y)
          > MOST_TERMS) {
        throw data.fault(
            "more than " + MOST_TERMS + " of its cells lie under the model's grid",
            "coarsen the file");
      }
      for (int y = ys.cellAt(outline.least(Polygon.Y));
          y <= ys.cellAt(outline.most(Polygon.Y));
          y++) {
        Polygon strip = outline.between(Polygon.Y, ys.edges()[y], ys.edges()[y + 1]);
        for (int x = xs.cellAt(strip.least(Polygon.X));
            x <= xs.cellAt(strip.most(Polygon.X));
            x++) {
          double share =
              strip.between(Polygon.X, xs.edges()[x], xs.edges()[x + 1]).area(degrees) / area;
          if (share > SLIVER) {
            int column = xs.indices()[x];
            int row = ys.indices()[y];
            terms.add(
                layout.isTransposed() ? column : row, layout.isTransposed() ? row : column, share);
          }
        }
      }
      if (!terms.endCell() && placement.reach() == 0) {
        throw data.fault(
            "its axes "
                + layout.x().describe()
                + " and "
                + layout.y().describe()
                + " do not reach the cell"
                + grid.describe(cell)
                + " of the grid, which has "
                + Words.grid(extent),
            "use a file that covers the basin, and check both coordinate systems" + EDGE_FILL);
      }
    }
    log.note(
        "remapped by area from cells of "
            + Words.number(xs.step())
            + " by "
            + Words.number(ys.step())
            + (degrees
                ? " degrees"
                : system.filter(s -> s.definition().unit() != 1).isPresent() ? "" : " m")
            + (transform.isEmpty() || degrees ? "" : " in " + system.orElseThrow()));
    return terms.finish();
  }

  /** Takes a lone row or column to be as wide as the other axis's cells; a lone cell is a point. */
  private static double singleWidth(Axis other, boolean degrees) {
    return other.centres().length > 1
        ? Math.abs(other.centres()[1] - other.centres()[0])
        : degrees ? 10 : 1e6;
  }

  /** Returns the conversion from the model's coordinates to the file's, if one is needed. */
  private Optional<CoordinateSystem.Transform> transform(
      Edges.Faults data, Optional<CoordinateSystem> system, boolean degrees) {
    Optional<CoordinateSystem> model = placement.ofModel();
    if (model.isEmpty() && grid.extent().geographic()) {
      model = Optional.of(CoordinateSystem.WGS84);
    }
    if (model.isEmpty() && degrees) {
      throw data.fault(
          "its grid is in degrees, and the coordinate system of the model's maps is not known",
          "name the maps' coordinate system in the configuration, such as EPSG:3035");
    }
    if (model.isEmpty() || system.isEmpty()) {
      log.note("its coordinates are taken to be in the system of the model's maps");
      return Optional.empty();
    }
    return model.get().isSameAs(system.get())
        ? Optional.empty()
        : Optional.of(model.get().to(system.get()));
  }

  /** Returns a model cell in the file's coordinates, with longitudes near a meridian unless NaN. */
  private Polygon outline(
      int cell, Optional<CoordinateSystem.Transform> transform, double meridian) {
    Extent extent = grid.extent();
    int pieces = transform.isPresent() ? PIECES : 1;
    double[] points = new double[2 * 4 * pieces];
    for (int i = 0; i < 4 * pieces; i++) {
      double along = i % pieces / (double) pieces;
      double[] east = {along, 1, 1 - along, 0};
      double[] north = {0, along, 1, 1 - along};
      double x = extent.west() + (grid.column(cell) + east[i / pieces]) * extent.cellSize();
      double y =
          extent.south()
              + (extent.rows() - 1 - grid.row(cell) + north[i / pieces]) * extent.cellSize();
      double[] point = transform.isPresent() ? transform.get().apply(x, y) : new double[] {x, y};
      points[2 * i] = Double.isNaN(meridian) ? point[0] : Edges.near(point[0], meridian);
      points[2 * i + 1] = point[1];
    }
    return new Polygon(points);
  }

  /** Drops the terms that are missing in a record and at both ends of the file, and rescales. */
  private Footprint withoutMasked(Edges.Faults data, Footprint overlaps, boolean[] masked) {
    Terms terms = new Terms(grid.size());
    int partial = 0;
    for (int cell = 0; cell < grid.size(); cell++) {
      double covered = 0;
      for (int term = overlaps.starts()[cell]; term < overlaps.starts()[cell + 1]; term++) {
        covered += masked[term] ? 0 : overlaps.weights()[term];
      }
      for (int term = overlaps.starts()[cell]; term < overlaps.starts()[cell + 1]; term++) {
        if (!masked[term]) {
          terms.add(
              overlaps.slow()[term], overlaps.fast()[term], overlaps.weights()[term] / covered);
        }
      }
      partial += terms.endCell() && covered < 0.999 ? 1 : 0;
    }
    Footprint footprint = EdgeFill.filled(terms.finish(), grid, placement.reach(), log);
    for (int cell = 0; cell < grid.size(); cell++) {
      if (footprint.starts()[cell] == footprint.starts()[cell + 1]) {
        throw data.fault(
            "it has no values anywhere under the cell"
                + grid.describe(cell)
                + " of the model's grid",
            placement.reach() > 0
                ? "use a file that covers the basin, or raise 'fill_edge'"
                : "fill the masked cells, for example with 'cdo setmisstonn'" + EDGE_FILL);
      }
    }
    if (partial > 0) {
      log.note(
          partial
              + " of the model's "
              + grid.size()
              + " cells are only partly covered, and take the mean of that part");
    }
    return footprint;
  }

  private static boolean[] masked(NetcdfVariable data, PlacedVariable terms, int record) {
    double[] values = terms.read(data, record);
    boolean[] masked = new boolean[values.length];
    Arrays.fill(masked, true);
    for (int other : new int[] {record, terms.records() / 2, terms.records() - 1}) {
      values = other == record ? values : terms.read(data, other);
      boolean any = false;
      for (int term = 0; term < masked.length; term++) {
        masked[term] &= Double.isNaN(values[term]);
        any |= masked[term];
      }
      if (!any) {
        break;
      }
    }
    return masked;
  }

  /** Collects a footprint cell by cell. */
  private static final class Terms {
    private final int[] starts;
    private final IntStream.Builder slow = IntStream.builder();
    private final IntStream.Builder fast = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private int cells;
    private int count;

    Terms(int cells) {
      this.starts = new int[cells + 1];
    }

    void add(int slowIndex, int fastIndex, double weight) {
      slow.add(slowIndex);
      fast.add(fastIndex);
      weights.add(weight);
      count++;
    }

    /** Ends a cell, and tells whether it has any term. */
    boolean endCell() {
      starts[++cells] = count;
      return count > starts[cells - 1];
    }

    Footprint finish() {
      return new Footprint(
          starts, slow.build().toArray(), fast.build().toArray(), weights.build().toArray());
    }
  }
}
