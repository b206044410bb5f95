package org.thalweg.gridded.mpr;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;

/** From mHM's global parameters to the rows of an {@link MhmCellType}. Immutable. */
public final class Mpr implements Regionaliser {
  private final MhmCellType type;
  private final int cells;
  private final double[] latitude;
  private final Function<double[], ParameterValues> naming;
  private final SurfaceRegions surface;
  private final SoilRegions soil;
  private final RunoffRegions runoff;
  private final LeafRegions leaves;
  private final AspectRegions aspect;

  /**
   * Summarises level 0.
   *
   * @param parameters those of the vectors to come; the {@link GlobalParameters} must be among them
   * @param latitude of each level-1 cell [degrees]; only Hargreaves-Samani needs it
   */
  public Mpr(
      Landscape land,
      Level level,
      Processes processes,
      MhmCellType type,
      List<Parameter> parameters,
      double[] latitude,
      Preparation preparation) {
    this(
        land,
        new Whole(() -> new SlopeRanks(land.slope(), preparation), land.soils().lastDepth()),
        level,
        processes,
        type,
        parameters,
        latitude,
        preparation);
  }

  /** What a cell takes from the basin as a whole. */
  record Whole(Supplier<SlopeRanks> ranks, double rootDepth) {}

  Mpr(
      Landscape land,
      Whole whole,
      Level level,
      Processes processes,
      MhmCellType type,
      List<Parameter> parameters,
      double[] latitude,
      Preparation preparation) {
    this.type = type;
    this.cells = level.size();
    this.latitude = latitude;
    naming = ParameterValues.naming(parameters);
    boolean exposed = type.fields().contains(CellField.ASPECT_PET_FACTOR);
    int passes =
        2 + 2 * land.cover().size() + LeafRegions.passes(land, type.options()) + (exposed ? 1 : 0);
    Bands bands = new Bands(level, preparation, passes);
    // The slopes' ranks take the most memory, so they come while nothing else is held.
    runoff = new RunoffRegions(land, bands, whole.ranks.get());
    surface = new SurfaceRegions(land, bands);
    soil = new SoilRegions(land, bands, whole.rootDepth, processes, type.options());
    leaves = new LeafRegions(land, bands, type.options());
    aspect = exposed ? new AspectRegions(land, bands) : null;
  }

  @Override
  public double[][] apply(double[] values) {
    return fill(new FieldTable(type, cells, naming.apply(values), null, null));
  }

  @Override
  public void pullBack(double[] values, double[][] cotangent, double[] gradient) {
    fill(new FieldTable(type, cells, naming.apply(values), cotangent, gradient));
  }

  private double[][] fill(FieldTable table) {
    surface.fill(table);
    soil.fillUniform(table);
    // As in mHM, fields that have no scenes are those of the last.
    for (int scene = type.options().scenes().count() - 1; scene >= 0; scene--) {
      runoff.fill(table, scene, soil.fill(table, scene));
      table.settle();
    }
    leaves.fill(table);
    if (aspect != null) {
      aspect.fill(table);
    }
    if (type.options().pet() == PetMethod.HARGREAVES_SAMANI) {
      table.fill(CellField.HARGREAVES_COEFFICIENT, table.parameter("HargreavesSamaniCoeff"));
      table.put(CellField.LATITUDE, 0, 0, Traced.given(latitude));
    }
    table.settle();
    return table.rows;
  }
}
