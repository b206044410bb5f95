package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Raster;
import org.thalweg.model.Variable;

/**
 * Cells that are stepped together: as many as fit the cache, of one or several ensemble members.
 */
final class Tile {

  /** The ledger is settled at multiples of this step. */
  private static final int SETTLING_STEPS = 512;

  /** The cell on each lane. */
  final int[] cells;

  final int[] members;
  final int firstSegment;
  private final int[] segmentStart;
  private final double[] weights;
  final TileWeather weather;
  private final IntFunction<String> places;

  /** All sums that were asked for, and those of them that the cells do not take themselves. */
  private final List<Sum> sums = new ArrayList<>();

  private final List<Sum> stepwiseSums = new ArrayList<>();
  private Cells physics;

  private record Sum(Variable variable, double[] total) {}

  /** Takes a range of segments, which are numbered on through the members. */
  Tile(Drainage drainage, int firstSegment, int endSegment, Forcing forcing, Raster raster) {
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
    places = lane -> ", in the cell" + raster.describe(cells[lane]);
  }

  /** Fills the tile with cells in their initial state. */
  void start(Cells initial) {
    physics = initial;
    sums.replaceAll(sum -> new Sum(variable(sum.variable.name()), sum.total));
    stepwiseSums.clear();
    sums.forEach(this::begin);
  }

  private void begin(Sum sum) {
    if (!physics.sumInto(sum.variable.name(), sum.total)) {
      stepwiseSums.add(sum);
    }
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

  /** Corrects the weather by each member's parameter vector from now on. */
  void correctWeather(double[][] parameters) {
    weather.correct(lane -> parameters[members[lane]]);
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
    begin(sum);
    return sum.total;
  }

  /** Takes a block of steps, and leaves the runoff of its segments in {@code [step][segment]}. */
  void advance(int firstStep, int steps, double[][] segmentSums, Block block) {
    int segments = segments();
    claim(block, steps);
    for (int done = 0; done < steps; done += block.steps) {
      int step = firstStep + done;
      if (step % SETTLING_STEPS == 0) {
        physics.ledger().settle();
      }
      int wanted = Math.min(steps - done, SETTLING_STEPS - step % SETTLING_STEPS);
      block.firstStep = step;
      block.steps = physics.span(step, stepwiseSums.isEmpty() ? wanted : 1);
      weather.fill(block);
      physics.advance(block);
      for (int i = 0; i < block.steps; i++) {
        System.arraycopy(block.runoff, i * segments, segmentSums[done + i], firstSegment, segments);
      }
      stepwiseSums.forEach(Tile::add);
    }
  }

  int segments() {
    return segmentStart.length - 1;
  }

  /** Makes a block this tile's, with room for the runoff of some steps. */
  void claim(Block block, int steps) {
    block.groupStart = segmentStart;
    block.weights = weights;
    block.places = places;
    if (block.runoff.length < steps * segments()) {
      block.runoff = new double[steps * segments()];
    }
  }

  private static void add(Sum sum) {
    double[] values = sum.variable.values();
    for (int lane = 0; lane < sum.total.length; lane++) {
      sum.total[lane] += values[lane];
    }
  }
}
