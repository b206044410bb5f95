package org.thalweg.numerics;

import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Decides when {@link LaneMath} uses the Vector API.
 *
 * <p>Until C2 has compiled it, vector code is far slower than scalar code, and a short run would
 * never win that time back. So work starts on the scalar twin. Once enough has been done, short
 * drills on made-up numbers get the vector twin compiled, and it takes over when a drill shows it
 * to be the faster. Without the module, C2 or wide vectors that never happens. The twins give the
 * same bits, so this state, like the JIT compiler's own, cannot change a result.
 *
 * <p>The system property {@code thalweg.simd} can be {@code on} or {@code off} to fix the choice.
 */
final class Simd {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int NARROWEST = 4;
  private static final long LANES_BEFORE_DRILLS = 8_000_000;
  private static final long LANES_BETWEEN_DRILLS = 400_000;
  private static final int DRILL_LANES = 64;

  /** Enough calls for HotSpot to queue a method for C2. */
  private static final int FIRST_DRILL_CALLS = 6_000;

  private static final int DRILL_CALLS = 16;
  private static final int MOST_DRILLS = 5_000;

  static final Simd SHARED = new Simd(System.getProperty("thalweg.simd", ""));

  private final ReentrantLock drilling = new ReentrantLock();
  private volatile Kernels chosen;
  private Kernels candidate;
  private int drills;

  /** Counted down without a lock: a lost update only delays a drill. */
  private long lanesUntilDrill;

  private Simd(String choice) {
    chosen = choice.equals("on") ? load() : null;
    lanesUntilDrill = choice.equals("off") ? Long.MAX_VALUE : LANES_BEFORE_DRILLS;
  }

  /** Returns the vector twin, or null if the module is absent or the vectors are too narrow. */
  static Kernels load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // The thalweg command's manifest allows adding the module this late, which spares short
        // runs its cost and users Java's warning. Any other program is refused, and stays scalar.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Kernels kernels =
          Class.forName("org.thalweg.numerics.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance();
      return kernels.width() >= NARROWEST ? kernels : null;
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return null;
    }
  }

  /** Returns the vector twin if it should do a job of that size, or else null. */
  Kernels kernelsFor(int lanes) {
    if (lanes < NARROWEST) {
      return null;
    }
    Kernels kernels = chosen;
    if (kernels == null && (lanesUntilDrill -= lanes) < 0) {
      drill();
    }
    return kernels;
  }

  /** Starts the drills now, unless they have started or the choice is fixed. */
  void hurry() {
    if (chosen == null && drills == 0 && lanesUntilDrill <= LANES_BEFORE_DRILLS) {
      drill();
    }
  }

  private void drill() {
    if (!drilling.tryLock()) {
      return;
    }
    try {
      if (drills == 0) {
        candidate = load();
      }
      if (candidate == null || drills > MOST_DRILLS) {
        lanesUntilDrill = Long.MAX_VALUE;
        return;
      }
      if (vectorIsFaster(drills++ == 0 ? FIRST_DRILL_CALLS : DRILL_CALLS)) {
        chosen = candidate;
      }
      lanesUntilDrill = LANES_BETWEEN_DRILLS;
    } finally {
      drilling.unlock();
    }
  }

  /**
   * Takes every branch of the kernels, so that real data will not send them back to the
   * interpreter.
   */
  private boolean vectorIsFaster(int calls) {
    int width = candidate.width();
    double[] x = new double[DRILL_LANES];
    double[] out = new double[DRILL_LANES];
    Arrays.fill(x, width + 1, x.length, 0.7);
    x[2 * width] = Double.NaN;
    long start = System.nanoTime();
    for (int call = 0; call < calls; call++) {
      int lanes = (call % 8 == 0 ? 3 : 2) * width;
      lanes = candidate.startLog(x, out, 0, lanes);
      candidate.finishLog(x, Elementary.LOG_OF_ZERO, out, 0, lanes);
      candidate.exp(out, 1.5, out, 0, lanes);
      candidate.multiply(x, out, 0, lanes);
      candidate.twoThirdsPower(x, out, lanes);
    }
    long vector = System.nanoTime() - start;
    start = System.nanoTime();
    for (int lane = 0; lane < DRILL_CALLS * 2 * width; lane++) {
      out[0] += Elementary.pow(0.7 + lane, 1.5) + Elementary.twoThirdsPower(lane);
    }
    return vector < System.nanoTime() - start;
  }
}
