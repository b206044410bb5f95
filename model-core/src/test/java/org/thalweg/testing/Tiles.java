package org.thalweg.testing;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Notices;

/** Steps cells without a grid. */
public final class Tiles {
  private Tiles() {}

  /** Takes one step with the weather {@code [input][lane]}, and returns each lane's runoff. */
  public static double[] step(Cells cells, int step, double[][] weather, int lanes) {
    Block block = new Block();
    block.firstStep = step;
    block.steps = cells.span(step, 1);
    block.runs = 1;
    block.repeats = new int[] {1};
    block.weather = weather;
    block.groupStart = IntStream.rangeClosed(0, lanes).toArray();
    block.weights = DoubleStream.generate(() -> 1).limit(lanes).toArray();
    block.runoff = new double[lanes];
    block.notices = new Notices();
    block.places = lane -> "";
    cells.advance(block);
    return block.runoff;
  }
}
