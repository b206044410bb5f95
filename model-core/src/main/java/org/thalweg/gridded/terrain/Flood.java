package org.thalweg.gridded.terrain;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.thalweg.model.Raster;

/**
 * Derives flow directions by a search that climbs from the outlets, always from the lowest cell
 * reached: the least-cost search of Metz et al. (2011), Hydrol. Earth Syst. Sci. 15, 667-678.
 *
 * <p>A cell drains to its steepest lower neighbour among those passed before it, or else to the one
 * from which it was reached. So a depression empties over its lowest pass along its own valley
 * floor, a flat by the fewest steps, and no elevation is altered.
 */
public final class Flood {
  private static final byte UNREACHED = -1;

  /** On the rim of a clipped map, at least this share of the cells drains to the main outlet. */
  private static final double INWARD_RIM = 1.0 / 3;

  private record Reached(double elevation, int turn, int cell) implements Comparable<Reached> {
    @Override
    public int compareTo(Reached other) {
      int order = Double.compare(elevation, other.elevation);
      return order != 0 ? order : Integer.compare(turn, other.turn);
    }
  }

  private final Raster cells;
  private final double[] elevation;
  private final Neighbourhood around;

  /** For each cell the direction in which it borders on the outside, if it does. */
  private final byte[] exits;

  private final int[] rim;

  /** Prepares the search. Holes that the data enclose are no outside: water flows around them. */
  public Flood(Raster cells, double[] elevation) {
    this.cells = cells;
    this.elevation = elevation;
    this.around = new Neighbourhood(cells);
    this.exits = findExits();
    this.rim = IntStream.range(0, exits.length).filter(cell -> exits[cell] >= 0).toArray();
  }

  /** Lets water leave the map anywhere along its rim. */
  public Drainage toRim() {
    return climbFrom(rim);
  }

  /**
   * Lets water leave only where most of it does when the whole rim is open. That suits a map which
   * was cut along a divide, whose low passes would otherwise draw whole valleys over the rim.
   */
  public Drainage toMainOutlet(Drainage open) {
    return climbFrom(open.mainOutlet());
  }

  /**
   * Tells whether the map seems cut along a divide: most of its rim borders on missing data rather
   * than on the frame, and much of the rim drains inwards to one outlet.
   */
  public boolean looksClipped(Drainage open) {
    boolean[] basin = open.basin(open.mainOutlet());
    long framed =
        Arrays.stream(rim).filter(c -> around.beside(cells.position(c), exits[c]) < 0).count();
    long inward = Arrays.stream(rim).filter(cell -> basin[cell]).count();
    return 2 * framed < rim.length && inward >= INWARD_RIM * rim.length;
  }

  private Drainage climbFrom(int... outlets) {
    byte[] directions = new byte[cells.size()];
    Arrays.fill(directions, UNREACHED);
    boolean[] passed = new boolean[cells.size()];
    climb(outlets, directions, passed);
    // Islands that are cut off from the outlets drain over their own rim.
    climb(Arrays.stream(rim).filter(cell -> !passed[cell]).toArray(), directions, passed);
    int[] codes = new int[directions.length];
    Arrays.setAll(codes, cell -> passed[cell] ? 1 << directions[cell] : 0);
    return new Drainage(cells, codes);
  }

  private void climb(int[] outlets, byte[] directions, boolean[] passed) {
    PriorityQueue<Reached> queue = new PriorityQueue<>();
    int turn = 0;
    for (int outlet : outlets) {
      directions[outlet] = exits[outlet];
      queue.add(new Reached(elevation[outlet], turn++, outlet));
    }
    while (!queue.isEmpty()) {
      int cell = queue.remove().cell();
      passed[cell] = true;
      double steepest = 0;
      for (int i = 0; i < Neighbourhood.DIRECTIONS; i++) {
        int direction = straightFirst(i);
        int next = around.of(cell, direction);
        if (next >= 0 && directions[next] == UNREACHED) {
          directions[next] = (byte) Neighbourhood.opposite(direction);
          queue.add(new Reached(elevation[next], turn++, next));
        } else if (next >= 0 && passed[next]) {
          double descent = (elevation[cell] - elevation[next]) / around.distance(cell, direction);
          if (descent > steepest) {
            steepest = descent;
            directions[cell] = (byte) direction;
          }
        }
      }
    }
  }

  /** Orders the directions so that the diagonal ones lose every tie. */
  private static int straightFirst(int i) {
    return 2 * i % Neighbourhood.DIRECTIONS + 2 * i / Neighbourhood.DIRECTIONS;
  }

  private byte[] findExits() {
    boolean[] outside = findOutside();
    byte[] found = new byte[cells.size()];
    Arrays.fill(found, UNREACHED);
    for (int cell = 0; cell < found.length; cell++) {
      for (int i = 0; i < Neighbourhood.DIRECTIONS && found[cell] < 0; i++) {
        int position = around.beside(cells.position(cell), straightFirst(i));
        if (position < 0 || outside[position]) {
          found[cell] = (byte) straightFirst(i);
        }
      }
    }
    return found;
  }

  /** Marks the positions without data that are connected to the frame. */
  private boolean[] findOutside() {
    int columns = cells.extent().columns();
    boolean[] outside = new boolean[cells.extent().positions()];
    int[] stack = new int[outside.length - cells.size()];
    int size = 0;
    for (int position = 0; position < outside.length; position++) {
      boolean framed = around.beside(position, 1) < 0 || around.beside(position, 5) < 0;
      if (framed && cells.cellAt(position / columns, position % columns) < 0) {
        outside[position] = true;
        stack[size++] = position;
      }
    }
    while (size > 0) {
      int position = stack[--size];
      for (int direction = 0; direction < Neighbourhood.DIRECTIONS; direction++) {
        int next = around.beside(position, direction);
        if (next >= 0 && !outside[next] && cells.cellAt(next / columns, next % columns) < 0) {
          outside[next] = true;
          stack[size++] = next;
        }
      }
    }
    return outside;
  }
}
