package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Block;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.ReverseCells;
import org.thalweg.model.Rewinder;
import org.thalweg.model.RunContext;

/**
 * Takes the cells and rivers of one or more members forwards and then backwards, once. A block is
 * as long as all tiles can take in one go.
 */
final class ReverseEngine implements Rewinder.Course, AutoCloseable {
  /** The rivers' way back needs the runoff. Up to so many values are kept, or else none. */
  private static final long MOST_RUNOFF = 16L << 20;

  // Tiles and blocks are smaller than a run's, so that a tape stays in the cache.
  private static final int TILE_LANES = 128;
  private static final int LONGEST_BLOCK = 128;

  private final Plan plan;
  private final double[][] members;
  private final int segments;
  private final Engine engine;
  private final List<ReverseTile> tiles = new ArrayList<>();
  private final Rewinder rewinder = new Rewinder(this);
  private final double[][] runoff;
  private final double[][] byRunoff;
  private boolean keepsRunoff;
  private Results[] results;

  /** {@code [member][column][row]}. */
  private double[][][] seeds;

  /** Makes the members' models, given the inputs whose corrections are differentiated. */
  ReverseEngine(GriddedSetup setup, double[][] members, BitSet corrected, RunContext context) {
    this.plan = setup.plan();
    this.members = members;
    this.segments = setup.drainage().segments();
    List<ReverseCells> made = new ArrayList<>();
    this.engine =
        new Engine(
            plan,
            setup.drainage(),
            members,
            context,
            TILE_LANES,
            LONGEST_BLOCK,
            (lanes, own) -> {
              made.add(plan.cellType().newReverseCells(lanes, own, plan.clock(), corrected));
              return made.get(made.size() - 1).cells();
            });
    for (int i = 0; i < made.size(); i++) {
      tiles.add(new ReverseTile(engine.tiles.get(i), made.get(i), plan.feeds().size(), corrected));
    }
    engine.forcing.checkSupplied(setup.config());
    this.runoff = new double[engine.blockSteps][members.length * segments];
    this.byRunoff = new double[engine.blockSteps][members.length * segments];
  }

  /** Lets the rivers leave out the derivatives by all but some parameters. */
  void want(BitSet parameters) {
    engine.rivers.forEach(river -> river.want(parameters));
  }

  /**
   * Takes the steps of a run.
   *
   * @param expected the runs that are to come, of one member each
   */
  void forwards(int steps, Results[] into, long expected) {
    long laneSteps = Math.max(expected, members.length) * steps * plan.cells().size();
    tiles.get(0).cells.cells().expect(laneSteps);
    tiles.get(0).cells.expect(laneSteps);
    keepsRunoff = (long) steps * members.length * segments <= MOST_RUNOFF;
    results = into;
    rewinder.forwards(steps);
    results = null;
  }

  /** Goes back from the cotangents of each member's results, and returns its derivatives. */
  List<Adjoint.Derivatives> backwards(double[][][] cotangents) {
    seeds = cotangents;
    rewinder.backwards();
    int cells = plan.cells().size();
    List<Parameter> rows = plan.cellType().parameters();
    double[][] gradients = new double[members.length][members[0].length];
    double[][][] byRows = new double[members.length][rows.size()][cells];
    List<Map<String, double[]>> stores =
        Stream.<Map<String, double[]>>generate(LinkedHashMap::new).limit(members.length).toList();
    for (ReverseTile tile : tiles) {
      tile.cells
          .stores()
          .forEach(
              (name, lanes) -> {
                tile.scatter(
                    lanes,
                    member -> stores.get(member).computeIfAbsent(name, key -> new double[cells]));
                if (plan.initialState().containsKey(name)) {
                  Arrays.fill(lanes, 0);
                }
              });
      tile.addCorrections(plan.feeds(), members, gradients);
    }
    engine.workers.run(
        tiles.size(),
        task -> {
          double[][] lanes = tiles.get(task).cells.finish();
          IntStream.range(0, lanes.length)
              .forEach(row -> tiles.get(task).scatter(lanes[row], member -> byRows[member][row]));
        });
    List<Adjoint.Derivatives> all = new ArrayList<>();
    for (int member = 0; member < members.length; member++) {
      engine.rivers.get(member).addGradient(gradients[member]);
      plan.regionaliser().pullBack(members[member], byRows[member], gradients[member]);
      all.add(
          new Adjoint.Derivatives(
              gradients[member], stores.get(member), byName(rows, byRows[member])));
    }
    return all;
  }

  /** Adds up the rows of one name, such as a field's horizons. */
  private static Map<String, double[]> byName(List<Parameter> names, double[][] rows) {
    Map<String, double[]> sums = new LinkedHashMap<>();
    for (int row = 0; row < rows.length; row++) {
      double[] own = rows[row];
      double[] sum = sums.putIfAbsent(names.get(row).name(), own);
      for (int cell = 0; sum != null && cell < own.length; cell++) {
        sum[cell] += own[cell];
      }
    }
    return sums;
  }

  /** A mark has the state of each tile, then those of the rivers, and then any runoff. */
  @Override
  public Rewinder.Mark advance(int firstStep, int endStep) {
    int steps = Math.min(engine.blockSteps, endStep - firstStep);
    double[][][] state = new double[tiles.size() + 2][][];
    for (int i = 0; i < tiles.size(); i++) {
      steps = tiles.get(i).tile.physics().span(firstStep, steps);
      state[i] = tiles.get(i).cells.save();
    }
    state[tiles.size()] = engine.rivers.stream().map(RiverStage::save).toArray(double[][]::new);
    state[tiles.size() + 1] = new double[keepsRunoff ? steps : 0][members.length * segments];
    Rewinder.Mark mark = new Rewinder.Mark(firstStep, steps, state);
    engine.forcing.load(firstStep, steps);
    double[][] sums = runoff(mark);
    advanceCells(mark);
    engine.workers.run(
        members.length,
        member -> {
          Results into = results == null ? Results.discarded() : results[member];
          for (int i = 0; i < mark.steps(); i++) {
            engine.rivers.get(member).step(firstStep + i, sums[i], member * segments, into);
          }
        });
    return mark;
  }

  private double[][] runoff(Rewinder.Mark mark) {
    return keepsRunoff ? mark.state()[tiles.size() + 1] : runoff;
  }

  private void advanceCells(Rewinder.Mark mark) {
    eachTile(
        (tile, block) -> tile.tile.advance(mark.firstStep(), mark.steps(), runoff(mark), block));
  }

  private void eachTile(BiConsumer<ReverseTile, Block> work) {
    engine.workers.run(
        tiles.size(), task -> engine.withBlock(block -> work.accept(tiles.get(task), block)));
  }

  @Override
  public void restore(Rewinder.Mark mark) {
    restoreCells(mark);
    for (int member = 0; member < members.length; member++) {
      engine.rivers.get(member).restore(mark.state()[tiles.size()][member]);
    }
  }

  private void restoreCells(Rewinder.Mark mark) {
    for (int i = 0; i < tiles.size(); i++) {
      tiles.get(i).cells.restore(mark.state()[i]);
    }
  }

  @Override
  public void back(Rewinder.Mark mark) {
    int first = mark.firstStep();
    restore(mark);
    engine.forcing.load(first, mark.steps());
    if (!keepsRunoff && engine.rivers.get(0).needsRunoff()) {
      advanceCells(mark);
      restoreCells(mark);
    }
    engine.workers.run(
        members.length,
        member ->
            engine
                .rivers
                .get(member)
                .back(
                    first, mark.steps(), runoff(mark), member * segments, seeds[member], byRunoff));
    eachTile((tile, block) -> tile.back(first, mark.steps(), byRunoff, block));
  }

  @Override
  public void close() {
    engine.close();
  }
}
