package org.thalweg.gridded.fitted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Raster;

/**
 * A field on the cells as a sum of bilinear surfaces, whose nodes lie 1, 2, 4, ... cells apart. It
 * is the preconditioner of Bramble, Pasciak and Xu (1990). Under a penalty on roughness, a search
 * over the nodes finds broad patterns in a few steps, where one over the cells takes hundreds.
 */
final class Pyramid {
  private static final int CORNERS = 4;

  /** The nodes at the corners around each cell, {@code [cell * CORNERS + corner]}. */
  private record Tier(int spacing, int[] nodes) {}

  private final Raster cells;

  /** All but the finest, whose nodes are the cells and come first. */
  private final List<Tier> tiers = new ArrayList<>();

  private final int size;

  Pyramid(Raster cells) {
    this.cells = cells;
    int count = cells.size();
    for (int spacing = 2; (long) spacing * spacing <= cells.size(); spacing *= 2) {
      Map<Long, Integer> known = new HashMap<>();
      int[] nodes = new int[CORNERS * cells.size()];
      for (int at = 0; at < nodes.length; at++) {
        int row = cells.row(at / CORNERS) / spacing + at % CORNERS / 2;
        int column = cells.column(at / CORNERS) / spacing + at % 2;
        nodes[at] = count + known.computeIfAbsent(((long) row << 32) | column, key -> known.size());
      }
      tiers.add(new Tier(spacing, nodes));
      count += known.size();
    }
    size = count;
  }

  /** Returns the number of nodes. */
  int size() {
    return size;
  }

  /** Returns the field of the nodes' values, which start at a position of a vector. */
  double[] field(double[] vector, int first) {
    double[] field = new double[cells.size()];
    System.arraycopy(vector, first, field, 0, field.length);
    for (Tier tier : tiers) {
      for (int at = 0; at < tier.nodes.length; at++) {
        field[at / CORNERS] += weight(tier, at) * vector[first + tier.nodes[at]];
      }
    }
    return field;
  }

  /** Adds to a gradient what follows from the derivatives by the field. */
  void pullBack(double[] cotangent, double[] gradient, int first) {
    for (int cell = 0; cell < cotangent.length; cell++) {
      gradient[first + cell] += cotangent[cell];
    }
    for (Tier tier : tiers) {
      for (int at = 0; at < tier.nodes.length; at++) {
        gradient[first + tier.nodes[at]] += weight(tier, at) * cotangent[at / CORNERS];
      }
    }
  }

  private double weight(Tier tier, int at) {
    double down = (cells.row(at / CORNERS) % tier.spacing + 0.5) / tier.spacing;
    double right = (cells.column(at / CORNERS) % tier.spacing + 0.5) / tier.spacing;
    return (at % CORNERS < 2 ? 1 - down : down) * (at % 2 == 0 ? 1 - right : right);
  }
}
