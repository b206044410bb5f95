package org.thalweg.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.setup.Setups;

/** Nanoseconds per cell and hourly step, for one tile of mHM's cells in synthetic weather. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CellStep.LANES * CellStep.DAYS * CellStep.HOURS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class CellStep {
  static final int LANES = 512;
  static final int DAYS = 365;
  static final int HOURS = 24;

  /** The days of a block. */
  private static final int DAYS_AT_ONCE = 5;

  /** An hourly mHM set-up that reads its PET. Its cells are repeated to fill the tile. */
  @Param("examples/mhm")
  public String config;

  @Param({"DOUBLE", "SINGLE"})
  public Precision precision;

  /** For each day, {@code [input][lane]}. */
  private final double[][][] weather = new double[DAYS][3][LANES];

  private final Block block = new Block();
  private Cells cells;

  @Setup
  public void prepare() {
    Plan plan = ((GriddedSetup) Setups.load(Path.of(config))).plan();
    double[][] fields = plan.regionaliser().apply(Parameter.values(plan.parameters()));
    double[][] lanes = new double[fields.length][LANES];
    for (int row = 0; row < fields.length; row++) {
      double[] field = fields[row];
      Arrays.setAll(lanes[row], lane -> field[lane % field.length]);
    }
    cells = plan.cellType().newCells(LANES, lanes, plan.clock(), precision);
    block.repeats = new int[DAYS_AT_ONCE];
    Arrays.fill(block.repeats, HOURS);
    block.weather = new double[3][DAYS_AT_ONCE * LANES];
    block.groupStart = new int[] {0, LANES};
    block.weights = new double[LANES];
    block.runoff = new double[DAYS_AT_ONCE * HOURS];
    block.notices = new Notices();
    SplittableRandom random = new SplittableRandom(1);
    for (int day = 0; day < DAYS; day++) {
      double summer = -Math.cos(2 * Math.PI * day / DAYS);
      double rain = random.nextBoolean() ? 5 * random.nextExponential() : 0;
      double temperature = 9 + 9 * summer + 3 * random.nextGaussian();
      Arrays.setAll(weather[day][0], lane -> rain * random.nextDouble(0.8, 1.2) / HOURS);
      Arrays.setAll(weather[day][1], lane -> temperature + random.nextDouble(-1, 1));
      Arrays.fill(weather[day][2], (2.2 + 1.9 * summer) / HOURS);
    }
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-Dthalweg.simd=on")
  public double[] generatedC() {
    return year();
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-Dthalweg.simd=off")
  public double[] bytecode() {
    return year();
  }

  private double[] year() {
    for (int day = 0; day < DAYS; day += block.runs) {
      block.firstStep = day * HOURS;
      int wanted = Math.min(DAYS_AT_ONCE, DAYS - day) * HOURS;
      block.runs = Math.max(1, cells.span(block.firstStep, wanted) / HOURS);
      block.steps = block.runs * HOURS;
      for (int run = 0; run < block.runs; run++) {
        for (int input = 0; input < block.weather.length; input++) {
          System.arraycopy(weather[day + run][input], 0, block.weather[input], run * LANES, LANES);
        }
      }
      cells.advance(block);
    }
    return block.runoff;
  }
}
