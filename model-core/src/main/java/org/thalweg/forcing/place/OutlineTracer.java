package org.thalweg.forcing.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.io.vector.Feature;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;

/** Traces the polygons that the cells of a raster make. No ring touches itself. */
public final class OutlineTracer {
  /** The rows and columns of a step east, north, west and south: each a turn to the left. */
  private static final int[] DOWN = {0, -1, 0, 1};

  private static final int[] RIGHT = {1, 0, -1, 0};

  private final Extent extent;

  /** The corners in a row. They are numbered as cells are. */
  private final long width;

  /** Those that are walked with their cell on the left: four times a corner, plus the way on. */
  private final Set<Long> sides = new LinkedHashSet<>();

  private final List<double[]> rings = new ArrayList<>();

  private OutlineTracer(Raster cells) {
    this.extent = cells.extent();
    this.width = extent.columns() + 1L;
    var active = cells.positions();
    int columns = extent.columns();
    for (int at = active.nextSetBit(0); at >= 0; at = active.nextSetBit(at + 1)) {
      int row = at / columns;
      int column = at - row * columns;
      long corner = row * width + column;
      addIf(!active.get(at + columns), corner + width, 0);
      addIf(column == columns - 1 || !active.get(at + 1), corner + width + 1, 1);
      addIf(row == 0 || !active.get(at - columns), corner + 1, 2);
      addIf(column == 0 || !active.get(at - 1), corner, 3);
    }
  }

  private void addIf(boolean outer, long corner, int way) {
    if (outer) {
      sides.add(4 * corner + way);
    }
  }

  /** Returns each polygon's anticlockwise ring, followed by its holes. */
  public static List<List<double[]>> of(Raster cells) {
    OutlineTracer border = new OutlineTracer(cells);
    while (!border.sides.isEmpty()) {
      border.walk(border.sides.iterator().next());
    }
    List<List<double[]>> polygons = new ArrayList<>();
    border.rings.stream()
        .filter(ring -> Feature.signedArea(ring) > 0)
        .sorted(Comparator.comparingDouble(Feature::signedArea))
        .forEach(ring -> polygons.add(new ArrayList<>(List.of(ring))));
    for (double[] hole : border.rings) {
      if (Feature.signedArea(hole) < 0) {
        // The middle of a side lies on no other ring. The smallest polygon around it has the hole.
        double x = (hole[0] + hole[2]) / 2;
        double y = (hole[1] + hole[3]) / 2;
        int index = 0;
        while (index < polygons.size() - 1
            && !new Polygon(polygons.get(index).get(0)).contains(x, y)) {
          index++;
        }
        polygons.get(index).add(hole);
      }
    }
    return polygons;
  }

  /** Keeps to the left, and cuts a ring off whenever it comes to a corner again. */
  private void walk(long first) {
    List<Long> path = new ArrayList<>(List.of(first / 4));
    Map<Long, Integer> visited = new HashMap<>(Map.of(first / 4, 0));
    long side = first;
    do {
      int way = (int) (side % 4);
      long end = side / 4 + DOWN[way] * width + RIGHT[way];
      Integer earlier = visited.putIfAbsent(end, path.size());
      if (earlier == null) {
        path.add(end);
      } else {
        rings.add(ring(path.subList(earlier, path.size())));
        List<Long> loop = path.subList(earlier + 1, path.size());
        loop.forEach(visited::remove);
        loop.clear();
      }
      way++;
      while (!sides.remove(4 * end + way % 4)) {
        way += 3;
      }
      side = 4 * end + way % 4;
    } while (side != first);
  }

  private double[] ring(List<Long> corners) {
    double[] ring = new double[2 * corners.size()];
    for (int i = 0; i < corners.size(); i++) {
      int row = (int) (corners.get(i) / width);
      ring[2 * i] = extent.west() + (int) (corners.get(i) % width) * extent.cellSize();
      ring[2 * i + 1] = extent.south() + (extent.rows() - row) * extent.cellSize();
    }
    return ring;
  }
}
