package org.thalweg.gridded.mpr;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.model.CellMap;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;
import org.thalweg.model.Raster;

/**
 * Regionalises some of a basin's cells at a time, to the bits of {@link Mpr}. They take the ranks
 * of their slopes, and the depth of roots, from the whole basin.
 */
public final class PartMpr {
  private final Landscape land;
  private final Level level;
  private final Preparation preparation;
  private final SlopeRanks ranks;

  public PartMpr(Landscape land, Level level, Preparation preparation) {
    this.land = land;
    this.level = level;
    this.preparation = preparation;
    this.ranks = new SlopeRanks(land.slope(), preparation);
  }

  /**
   * Returns some cells' rows for the configured parameters.
   *
   * @param latitude of all level-1 cells [degrees]
   */
  public double[][] fields(
      BitSet cells,
      Processes processes,
      MhmCellType type,
      List<Parameter> parameters,
      double[] latitude) {
    Raster fine = level.under(cells);
    int[] wholeOf =
        IntStream.range(0, fine.size())
            .map(cell -> level.fine().cellsBefore(fine.position(cell)))
            .toArray();
    return new Mpr(
            within(wholeOf),
            new Mpr.Whole(() -> ranks, land.soils().lastDepth()),
            new Level(fine, level.factor()),
            processes,
            type,
            parameters,
            cells.stream().mapToDouble(cell -> latitude[cell]).toArray(),
            preparation)
        .apply(Parameter.values(parameters));
  }

  private Landscape within(int[] wholeOf) {
    BitSet northern = new BitSet();
    IntStream.range(0, wholeOf.length)
        .filter(cell -> land.northern().get(wholeOf[cell]))
        .forEach(northern::set);
    Soils soils = land.soils();
    Leaves leaves = land.leaves();
    return new Landscape(
        view(land.slope(), wholeOf),
        view(land.aspect(), wholeOf),
        northern,
        land.cover().stream().map(cover -> view(cover, wholeOf)).toList(),
        land.sealedShare(),
        new Soils(view(soils.profileOf(), wholeOf), soils.profiles(), soils.layersAreHorizons()),
        view(land.geology(), wholeOf),
        land.karstic(),
        leaves.isGridded()
            ? Leaves.ofCells(wholeOf.length, slice -> pick(leaves.slice().apply(slice), wholeOf))
            : new Leaves(view(leaves.classOf(), wholeOf), leaves.classes(), false, leaves.slice()));
  }

  private static CellMap view(CellMap map, int[] wholeOf) {
    return CellMap.computed(wholeOf.length, cell -> map.get(wholeOf[cell]));
  }

  private static double[] pick(double[] values, int[] wholeOf) {
    return IntStream.of(wholeOf).mapToDouble(cell -> values[cell]).toArray();
  }
}
