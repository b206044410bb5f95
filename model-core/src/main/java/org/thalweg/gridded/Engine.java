package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Variable;

/**
 * Steps the cells and rivers of one or more ensemble members.
 *
 * <p>Time passes in blocks. Each tile goes through a whole block while its arrays are in the cache,
 * and the rivers take the runoff of one block while the tiles are in the next.
 */
final class Engine implements AutoCloseable {

  /** Long enough for vector loops to pay, and short enough to stay in the cache. */
  static final int TILE_LANES = 512;

  private static final int LONGEST_BLOCK = 256;

  /** Blocks are shortened to keep their buffers within about this many values. */
  private static final int BLOCK_VALUES = 2_000_000;

  final Forcing forcing;
  final List<Tile> tiles = new ArrayList<>();
  final List<RiverStage> rivers = new ArrayList<>();

  private final Plan plan;
  private final Drainage drainage;
  final Workers workers;
  private final Notices notices;
  private final BiFunction<Integer, double[][], Cells> maker;

  /** The blocks that no thread is using. */
  private final Queue<Block> blocks = new ConcurrentLinkedQueue<>();

  final int blockSteps;
  private double[][] filling;
  private double[][] filled;

  /** The steps that the cells have done, and those that the rivers have. */
  private int step;

  private int routed;

  Engine(
      Plan plan,
      Drainage drainage,
      double[][] parameters,
      RunContext context,
      Precision precision) {
    this(
        plan,
        drainage,
        parameters,
        context,
        TILE_LANES,
        LONGEST_BLOCK,
        (lanes, own) -> plan.cellType().newCells(lanes, own, plan.clock(), precision));
  }

  /** Starts an engine, given what makes each tile's cells from their number and parameters. */
  Engine(
      Plan plan,
      Drainage drainage,
      double[][] parameters,
      RunContext context,
      int tileLanes,
      int longestBlock,
      BiFunction<Integer, double[][], Cells> maker) {
    this.notices = context.notices();
    this.maker = maker;
    this.plan = plan;
    this.drainage = drainage;
    this.workers = new Workers(context.threads());
    int segments = parameters.length * drainage.segments();
    int widest = plan.feeds().stream().mapToInt(feed -> feed.remap().sources()).max().orElse(0);
    blockSteps = Math.max(1, Math.min(longestBlock, BLOCK_VALUES / Math.max(segments, widest)));
    filling = new double[blockSteps][segments];
    filled = new double[blockSteps][segments];
    forcing = new Forcing(plan, blockSteps);
    cutTiles(parameters.length, tileLanes);
    for (double[] member : parameters) {
      rivers.add(new RiverStage(plan, drainage, member));
    }
    startCells(parameters);
    for (RiverStage river : rivers) {
      river.employ(workers);
      river.reportTo(notices);
      restore(river.variables(), values -> values);
    }
  }

  /** Cuts the members' segments into tiles of nearly equal size. */
  private void cutTiles(int members, int tileLanes) {
    long lanes = (long) members * drainage.cells.length;
    long count = (lanes + tileLanes - 1) / tileLanes;
    int first = 0;
    long passed = 0;
    for (int segment = 0; segment < members * drainage.segments(); segment++) {
      int own = segment % drainage.segments();
      passed += drainage.segmentStart[own + 1] - drainage.segmentStart[own];
      if (passed * count >= (tiles.size() + 1) * lanes) {
        tiles.add(new Tile(drainage, first, segment + 1, forcing, plan.cells().raster()));
        first = segment + 1;
      }
    }
  }

  /** Gives every tile new cells in their initial state, or throws and changes nothing. */
  void startCells(double[][] parameters) {
    double[][][] fields = regionalise(parameters);
    List<Cells> cells =
        tiles.stream()
            .map(tile -> maker.apply(tile.cells.length, tile.parameters(fields)))
            .toList();
    for (int i = 0; i < tiles.size(); i++) {
      Tile tile = tiles.get(i);
      tile.start(cells.get(i));
      tile.correctWeather(parameters);
      if (!plan.initialState().isEmpty()) {
        restore(tile.physics().variables(), tile::gather);
        tile.physics().ledger().restart();
      }
    }
  }

  /** Gives the cells new parameters and keeps their state. */
  void updateCells(double[][] parameters) {
    double[][][] fields = regionalise(parameters);
    tiles.forEach(tile -> tile.physics().setParameters(tile.parameters(fields)));
    tiles.forEach(tile -> tile.correctWeather(parameters));
  }

  private double[][][] regionalise(double[][] parameters) {
    return Arrays.stream(parameters).map(plan.regionaliser()::apply).toArray(double[][][]::new);
  }

  private void restore(List<Variable> variables, UnaryOperator<double[]> pick) {
    for (Variable variable : variables) {
      double[] values = plan.initialState().get(variable.name());
      if (values != null) {
        variable.restore(pick.apply(values));
      }
    }
  }

  int step() {
    return step;
  }

  void seek(int newStep) {
    step = newStep;
    routed = newStep;
  }

  /**
   * Advances all members.
   *
   * @param afterLoading hears each step number once the forcing holds that step
   */
  void advance(int steps, Results[] into, IntConsumer afterLoading) {
    long lanes = (long) rivers.size() * drainage.cells.length;
    tiles
        .get(0)
        .physics()
        .expect(lanes * (plan.clock().isOpen() ? steps : plan.clock().steps() - step));
    try {
      for (int end = step + steps; step < end; ) {
        int count =
            forcing.hasPassingOverride() ? 1 : Math.min(blockSteps - step % blockSteps, end - step);
        forcing.load(step, count);
        for (int i = 0; i < count; i++) {
          afterLoading.accept(step + i);
        }
        advanceBlock(count, into);
        forcing.dropPassingOverrides();
      }
    } catch (InputException gap) {
      route(into); // The run stands, whole, at the block before the fault.
      throw gap;
    }
    route(into);
  }

  private void advanceBlock(int steps, Results[] into) {
    int routings = routed < step ? 1 : 0;
    workers.run(
        routings + tiles.size(),
        task -> {
          if (task < routings) {
            route(into);
          } else {
            advanceTile(tiles.get(task - routings), steps);
          }
        });
    double[][] spare = filled;
    filled = filling;
    filling = spare;
    step += steps;
  }

  private void advanceTile(Tile tile, int steps) {
    withBlock(block -> tile.advance(step, steps, filling, block));
  }

  /** Lends a block that no other thread is using. */
  void withBlock(Consumer<Block> work) {
    Block block = Objects.requireNonNullElseGet(blocks.poll(), Block::new);
    block.notices = notices;
    work.accept(block);
    blocks.add(block);
  }

  private void route(Results[] into) {
    for (int member = 0; member < rivers.size(); member++) {
      RiverStage river = rivers.get(member);
      for (int i = 0; i < step - routed; i++) {
        river.step(routed + i, filled[i], member * drainage.segments(), into[member]);
      }
    }
    routed = step;
  }

  @Override
  public void close() {
    workers.close();
  }
}
