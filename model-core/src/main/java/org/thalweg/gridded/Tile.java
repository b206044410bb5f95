package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.model.Cells;
import org.thalweg.model.Variable;

/**
 * Cells that are stepped together: as many as fit the cache, of one or several ensemble members.
 */
final class Tile {

  /** Runoff is summed for this many steps at once, whose additions can then overlap. */
  private static final int STEPS_PER_SUM = 4;

  /** The ledger is settled at multiples of this step. */
  private static final int SETTLING_STEPS = 512;

  /** The cell on each lane. */
  final int[] cells;

  private final int[] members;
  private final int firstSegment;
  private final int[] segmentStart;
  private final double[] weights;
  private final TileWeather weather;
  private final double[][] runoff;
  private final double[] scratch;
  private final List<Sum> sums = new ArrayList<>();
  private Cells physics;

  private record Sum(Variable variable, double[] total) {}

  /** Takes a range of segments, which are numbered on through the members. */
  Tile(Drainage drainage, int firstSegment, int endSegment, Forcing forcing) {
    this.firstSegment = firstSegment;
    segmentStart = new int[endSegment - firstSegment + 1];
    IntStream.Builder cellList = IntStream.builder();
    IntStream.Builder memberList = IntStream.builder();
    for (int i = 0; i < endSegment - firstSegment; i++) {
      int segment = (firstSegment + i) % drainage.segments();
      int from = drainage.segmentStart[segment];
      int to = drainage.segmentStart[segment + 1];
      segmentStart[i + 1] = segmentStart[i] + to - from;
      for (int at = from; at < to; at++) {
        cellList.add(drainage.cells[at]);
        memberList.add((firstSegment + i) / drainage.segments());
      }
    }
    cells = cellList.build().toArray();
    members = memberList.build().toArray();
    weights = Arrays.stream(cells).mapToDouble(drainage::weight).toArray();
    weather = new TileWeather(forcing, cells);
    runoff = new double[STEPS_PER_SUM][cells.length];
    scratch = new double[cells.length];
  }

  /** Fills the tile with cells in their initial state. */
  void start(Cells initial) {
    physics = initial;
    sums.replaceAll(sum -> new Sum(variable(sum.variable.name()), sum.total));
  }

  Cells physics() {
    return physics;
  }

  /** Returns the cells' variables, their ledger's included. */
  List<Variable> variables() {
    return Stream.concat(physics.variables().stream(), physics.ledger().variables().stream())
        .toList();
  }

  Variable variable(String name) {
    for (Variable variable : physics.variables()) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    throw new IllegalArgumentException("the cells have no variable '" + name + "'");
  }

  /** Picks the lanes' values from {@code [member][parameter][cell]}. */
  double[][] parameters(double[][][] fields) {
    double[][] lanes = new double[fields[0].length][cells.length];
    for (int parameter = 0; parameter < lanes.length; parameter++) {
      for (int lane = 0; lane < cells.length; lane++) {
        lanes[parameter][lane] = fields[members[lane]][parameter][cells[lane]];
      }
    }
    return lanes;
  }

  /** Picks the lanes' values from one value per cell. */
  double[] gather(double[] perCell) {
    return Arrays.stream(cells).mapToDouble(cell -> perCell[cell]).toArray();
  }

  /** Puts the lanes' values in the places of their cells. */
  void scatter(double[] perLane, double[] perCell) {
    for (int lane = 0; lane < cells.length; lane++) {
      perCell[cells[lane]] = perLane[lane];
    }
  }

  /** Starts to add a variable to the returned array after every step. */
  double[] sum(String name) {
    Sum sum = new Sum(variable(name), new double[cells.length]);
    sums.add(sum);
    return sum.total;
  }

  /** Takes a block of steps, and leaves the runoff of its segments in {@code [step][segment]}. */
  void advance(int firstStep, int steps, double[][] segmentSums) {
    for (int done = 0; done < steps; done += STEPS_PER_SUM) {
      int count = Math.min(STEPS_PER_SUM, steps - done);
      for (int i = 0; i < count; i++) {
        step(firstStep + done + i, runoff[i]);
      }
      sumSegments(segmentSums, done);
    }
  }

  private void step(int step, double[] into) {
    if (step % SETTLING_STEPS == 0) {
      physics.ledger().settle();
    }
    physics.step(step, weather.at(step), into);
    for (int i = 0; i < sums.size(); i++) {
      sums.get(i).variable.addTo(sums.get(i).total, scratch);
    }
  }

  /** Rows beyond the block's end take leftovers, which nobody reads. */
  private void sumSegments(double[][] segmentSums, int row) {
    double[] first = runoff[0];
    double[] second = runoff[1];
    double[] third = runoff[2];
    double[] fourth = runoff[3];
    int lane = 0;
    for (int segment = 0; segment < segmentStart.length - 1; segment++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int end = segmentStart[segment + 1]; lane < end; lane++) {
        a += first[lane] * weights[lane];
        b += second[lane] * weights[lane];
        c += third[lane] * weights[lane];
        d += fourth[lane] * weights[lane];
      }
      segmentSums[row][firstSegment + segment] = a;
      segmentSums[row + 1][firstSegment + segment] = b;
      segmentSums[row + 2][firstSegment + segment] = c;
      segmentSums[row + 3][firstSegment + segment] = d;
    }
  }

  /** Returns an array for the segment sums of a block. */
  static double[][] newSegmentSums(int blockSteps, int segments) {
    return new double[blockSteps + STEPS_PER_SUM - 1][segments];
  }
}
