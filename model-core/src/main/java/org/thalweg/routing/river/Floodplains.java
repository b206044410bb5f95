package org.thalweg.routing.river;

import java.util.Arrays;
import java.util.BitSet;
import org.thalweg.model.CellMap;
import org.thalweg.model.Raster;

/** The land that each link floods, as mHM finds it. A map without scenes has none surveyed. */
final class Floodplains {
  /** Land up to this far above the river belongs to its floodplain [m]. */
  private static final double FLOOD_HEIGHT = 5;

  private static final int KNOWN = 1 << Byte.SIZE;

  private final FlowMap map;
  private final double[] rowAreas;
  private final double[] areas;

  /** For each cell, one more than the last link that claimed it. */
  private final int[] owners;

  /** For each cell, a bit for each direction from which water enters it; found when first asked. */
  private final char[] inlets;

  private int[] open = new int[64];

  Floodplains(FlowMap map, int links) {
    this.map = map;
    rowAreas = map.grid().extent().rowAreas();
    areas = new double[links];
    owners = new int[map.sealed().isEmpty() ? 0 : map.grid().size()];
    inlets = new char[owners.length];
  }

  /** Floods the banks of a link's path. Links come in their order. */
  void add(int link, int[] path) {
    for (int i = 0; i < path.length && owners.length > 0; i++) {
      claim(link, path[i]);
      if (i < path.length - 1) {
        flood(link, path[i]);
      }
    }
  }

  private void flood(int link, int riverCell) {
    CellMap elevation = map.elevation();
    double river = elevation.get(riverCell);
    open[0] = riverCell;
    for (int size = 1; size > 0; ) {
      int cell = open[--size];
      int ways = inlets(cell);
      // mHM tests the cell to the south, whichever neighbour it is about to take.
      int south = ways == 0 ? -1 : Direction.SOUTH.neighbour(map.grid(), cell);
      if (south < 0 || !atMost(river, elevation.get(south))) {
        continue;
      }
      for (; ways != 0; ways &= ways - 1) {
        int other = Direction.ofCode(ways & -ways).neighbour(map.grid(), cell);
        if (other != riverCell && atMost(elevation.get(other) - river, FLOOD_HEIGHT)) {
          claim(link, other);
          open = size < open.length ? open : Arrays.copyOf(open, 2 * size);
          open[size++] = other;
        }
      }
    }
  }

  private int inlets(int cell) {
    if (inlets[cell] == 0) {
      int ways = KNOWN;
      for (int code = 1; code < KNOWN; code <<= 1) {
        int other = Direction.ofCode(code).neighbour(map.grid(), cell);
        int opposite = (code << 4 | code >> 4) & (KNOWN - 1);
        ways |= other >= 0 && map.directions().whole(other) == opposite ? code : 0;
      }
      inlets[cell] = (char) ways;
    }
    return inlets[cell] - KNOWN;
  }

  private static boolean atMost(double a, double b) {
    return a - b <= Math.ulp(1.0) * Math.abs(b);
  }

  /** A later link may take the cell, but as in mHM this one's area keeps it. */
  private void claim(int link, int cell) {
    if (owners[cell] != link + 1) {
      owners[cell] = link + 1;
      areas[link] += cellArea(cell);
    }
  }

  private double cellArea(int cell) {
    Raster grid = map.grid();
    int row = grid.row(cell);
    return rowAreas[row] * grid.extent().areaScale(row, grid.column(cell));
  }

  /** Returns the area of a link's floodplain [m2]. */
  double area(int link) {
    return areas[link];
  }

  /** Returns {@code [link][scene]}, with the cells that the links own in a lender's survey. */
  double[][] sealedShares(Floodplains lender) {
    double[][] shares = new double[areas.length][map.sealed().size()];
    for (int scene = 0; scene < map.sealed().size(); scene++) {
      BitSet sealed = map.sealed().get(scene);
      for (int cell = sealed.nextSetBit(0); cell >= 0; cell = sealed.nextSetBit(cell + 1)) {
        int link = lender.owners[cell] - 1;
        if (link >= 0 && link < areas.length) {
          shares[link][scene] += cellArea(cell) / areas[link];
        }
      }
    }
    return shares;
  }
}
