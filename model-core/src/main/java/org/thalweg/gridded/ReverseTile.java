package org.thalweg.gridded;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.thalweg.model.Block;
import org.thalweg.model.ReverseCells;

/** The way back through a {@link Tile}: its cells, and the corrections of its weather. */
final class ReverseTile {
  final Tile tile;
  final ReverseCells cells;
  private final int[] corrected;

  /** {@code [input][lane]}. */
  private final double[][] byScale;

  private final double[][] byShift;

  /** Takes up a tile, and the inputs whose corrections are differentiated. */
  ReverseTile(Tile tile, ReverseCells cells, int inputs, BitSet corrected) {
    this.tile = tile;
    this.cells = cells;
    this.corrected = corrected.stream().toArray();
    this.byScale = new double[inputs][tile.cells.length];
    this.byShift = new double[inputs][tile.cells.length];
  }

  /**
   * Goes back over steps that are one span, given their runoff's cotangent, {@code
   * [step][segment]}.
   */
  void back(int firstStep, int steps, double[][] bySegments, Block block) {
    int segments = tile.segments();
    tile.claim(block, steps);
    block.firstStep = firstStep;
    block.steps = tile.physics().span(firstStep, steps);
    tile.weather.fill(block);
    double[] runoff = block.cotangent(0, steps * segments);
    for (int step = 0; step < steps; step++) {
      System.arraycopy(bySegments[step], tile.firstSegment, runoff, step * segments, segments);
    }
    double[][] weather = new double[byScale.length][];
    for (int input : corrected) {
      weather[input] = block.cotangent(1 + input, block.runs * tile.cells.length);
    }
    cells.back(block, runoff, weather);
    for (int input : corrected) {
      tile.weather.pullBack(block, input, weather[input], byScale[input], byShift[input]);
    }
  }

  /** Adds what the corrections give to each member's gradient. */
  void addCorrections(List<Feed> feeds, double[][] members, double[][] gradients) {
    for (int lane = 0; lane < tile.cells.length; lane++) {
      int member = tile.members[lane];
      for (int input : corrected) {
        feeds
            .get(input)
            .correction()
            .pullBack(
                members[member],
                tile.cells[lane],
                byScale[input][lane],
                byShift[input][lane],
                gradients[member]);
      }
    }
  }

  /** Puts the lanes' values in their places, in the array of each member. */
  void scatter(double[] lanes, IntFunction<double[]> ofMember) {
    double[] into = null;
    for (int lane = 0; lane < lanes.length; lane++) {
      if (lane == 0 || tile.members[lane] != tile.members[lane - 1]) {
        into = ofMember.apply(tile.members[lane]);
      }
      into[tile.cells[lane]] = lanes[lane];
    }
  }
}
