package org.thalweg.forcing.field.geometry;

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
}
