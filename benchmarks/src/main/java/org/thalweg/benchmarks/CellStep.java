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
import org.thalweg.model.Cells;
import org.thalweg.model.Parameter;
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

  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  /** An hourly mHM set-up that reads its PET. Its cells are repeated to fill the tile. */
  @Param("examples/mhm")
  public String config;

  private final double[][][] weather = new double[DAYS][3][LANES];
  private final double[] runoff = new double[LANES];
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
    cells = plan.cellType().newCells(LANES, lanes, plan.clock());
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
  @Fork(
      value = 1,
      jvmArgs = {VECTOR_API, "-Dthalweg.simd=on"})
  public double[] vector() {
    return year();
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-Dthalweg.simd=off")
  public double[] scalar() {
    return year();
  }

  private double[] year() {
    for (int step = 0; step < DAYS * HOURS; step++) {
      cells.step(step, weather[step / HOURS], runoff);
    }
    return runoff;
  }
}
