package org.thalweg.forcing.field.geometry;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which cells of a file make each cell of the model. The terms of cell i are {@code starts[i]} up
 * to {@code starts[i + 1]}.
 *
 * @param slow each term's index along the file's earlier dimension in space
 * @param fast each term's index along the later one
 * @param weights each term's share; those of a cell add up to 1
 */
public record Footprint(int[] starts, int[] slow, int[] fast, double[] weights) {

  /** Returns the footprint in which each cell is one cell of the file. */
  public static Footprint picking(int[] slow, int[] fast) {
    int[] starts = new int[slow.length + 1];
    double[] weights = new double[slow.length];
    for (int cell = 0; cell < slow.length; cell++) {
      starts[cell + 1] = cell + 1;
      weights[cell] = 1;
    }
    return new Footprint(starts, slow, fast, weights);
  }

  public int cells() {
    return starts.length - 1;
  }

  /** Returns the footprint in which each term is a cell of its own. */
  Footprint terms() {
    return picking(slow, fast);
  }

  /** Returns the footprint of one cell that is the mean of these, weighted by their areas. */
  public Footprint merged(IntToDoubleFunction area) {
    Map<Long, Double> shares = new TreeMap<>();
    double total = IntStream.range(0, cells()).mapToDouble(area).sum();
    for (int cell = 0; cell < cells(); cell++) {
      for (int term = starts[cell]; term < starts[cell + 1]; term++) {
        double share = weights[term] * area.applyAsDouble(cell) / total;
        shares.merge(((long) slow[term] << Integer.SIZE) + fast[term], share, Double::sum);
      }
    }
    return new Footprint(
        new int[] {0, shares.size()},
        shares.keySet().stream().mapToInt(key -> (int) (key >> Integer.SIZE)).toArray(),
        shares.keySet().stream().mapToInt(Long::intValue).toArray(),
        shares.values().stream().mapToDouble(share -> share).toArray());
  }
}
