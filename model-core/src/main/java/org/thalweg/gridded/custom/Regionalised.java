package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.thalweg.gridded.formula.Upscaling;
import org.thalweg.model.Level;
import org.thalweg.model.Range;

/** A cell parameter that a transfer function gives on level 0 and an operator upscales. */
final class Regionalised implements CellRules.Rule {
  private static final int CELLS_PER_BAND = 1 << 16;

  /** Up to this many cells stay unpacked, which spares a calibration the unpacking. */
  private static final int MOST_UNPACKED = 1 << 22;

  /** The step of a difference, as a share of the coefficient or of 1. */
  private static final double STEP = 1e-6;

  private record Patch(Level.Band band, Transfer.Places places) {}

  private final Transfer transfer;
  private final Upscaling operator;
  private final Range range;
  private final Level level;

  /** Level 0, a band at a time. */
  private final List<Supplier<Patch>> patches = new ArrayList<>();

  Regionalised(Transfer transfer, Upscaling operator, Range range, Level level) {
    this.transfer = transfer;
    this.operator = operator;
    this.range = range;
    this.level = level;
    for (Supplier<Level.Band> next : level.bands(CELLS_PER_BAND)) {
      Supplier<Patch> fresh =
          () -> {
            Level.Band band = next.get();
            return new Patch(band, transfer.at(band.members().length, band::values));
          };
      Patch kept = level.fine().size() <= MOST_UNPACKED ? fresh.get() : null;
      patches.add(kept == null ? fresh : () -> kept);
    }
  }

  /**
   * Throws {@link Transfer.OutOfRange} if a value cannot be upscaled, or the cell cannot take it.
   */
  @Override
  public double[] apply(double[] parameters) {
    double[] coarse = new double[level.size()];
    for (Supplier<Patch> next : patches) {
      Patch patch = next.get();
      double[] fine = transfer.values(parameters, patch.places);
      transfer.check(
          fine,
          operator.domain(),
          at ->
              level.fine().describe(patch.band.members()[at])
                  + " of the DEM, before "
                  + operator.key()
                  + " upscaling");
      System.arraycopy(
          operator.apply(fine, patch.band.start()),
          0,
          coarse,
          patch.band.first(),
          patch.band.size());
    }
    transfer.check(coarse, range, cell -> level.raster().describe(cell) + " of level 1");
    return coarse;
  }

  @Override
  public void pullBack(double[] parameters, double[] cotangent, double[] gradient) {
    for (Supplier<Patch> next : patches) {
      Patch patch = next.get();
      Level.Band band = patch.band;
      double[] own = Arrays.copyOfRange(cotangent, band.first(), band.first() + band.size());
      if (operator == Upscaling.MAJORITY) {
        for (int position : ((Field) transfer).positions()) {
          gradient[position] += difference(parameters, position, patch, own);
        }
      } else {
        double[] fine = transfer.values(parameters, patch.places);
        transfer.pullBack(
            parameters, patch.places, operator.pullBack(fine, band.start(), own), gradient);
      }
    }
  }

  /**
   * Values that are equal now may part when a coefficient moves, so a majority has no derivative.
   * Where the two sides differ, one of them may hold a jump, and the gentler counts.
   */
  private double difference(double[] parameters, int position, Patch patch, double[] cotangent) {
    double step = STEP * Math.max(1, Math.abs(parameters[position]));
    double[][] sides = new double[3][];
    for (int side = 0; side < sides.length; side++) {
      double[] moved = parameters.clone();
      moved[position] += (side - 1) * step;
      sides[side] = operator.apply(transfer.values(moved, patch.places), patch.band.start());
    }
    double sum = 0;
    for (int cell = 0; cell < cotangent.length; cell++) {
      double below = sides[1][cell] - sides[0][cell];
      double above = sides[2][cell] - sides[1][cell];
      sum +=
          cotangent[cell]
              * (Math.abs(below) < Math.abs(above) || Double.isNaN(above) ? below : above);
    }
    return sum / step;
  }
}
