package org.thalweg.equations.machine;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Program;
import org.thalweg.equations.c.NativeKernel;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.jvm.JvmKernel;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;

/**
 * A compiled program, which all models and threads of a process share.
 *
 * <p>It starts as bytecode. Once the work done and announced would repay it, a library that was
 * built before is loaded, and with still more work one is built. One thread does that while the
 * others go on.
 */
public final class Kernel {
  /** Work is counted in instructions on one lane. The JVM does about this many in a second. */
  private static final long SECOND = 3_000_000_000L;

  private static final long WORTH_LOADING = SECOND / 12;
  private static final long WORTH_BUILDING = SECOND;

  /** With fewer lanes, vectors gain nothing. */
  private static final int FEWEST_LANES = 3;

  private static final int MOST_KEPT = 512;
  private static final Map<String, Kernel> KEPT = new LinkedHashMap<>(16, 0.75f, true);

  final Program program;
  final Code code;
  final Evaluator derivation;

  /** The rows that the derivation reads. */
  final int[] sources;

  private final Choice choice;
  private final int instructions;
  private final AtomicLong work = new AtomicLong();
  private final ReentrantLock preparing = new ReentrantLock();
  private final Map<Reversal.Activity, ReverseKernel> reversed = new ConcurrentHashMap<>();
  private JvmKernel bytecode;
  private volatile NativeKernel library;

  /** The work at which to look again for a library. */
  private volatile long nextAttempt;

  private volatile String trouble;

  /** Compiles a program that is not to change again, for a back end of the caller's choice. */
  public Kernel(Program program, Precision precision, Choice choice) {
    this.program = program;
    this.code = Code.of(program, precision);
    this.derivation = new Evaluator(code.derived());
    this.sources = Evaluator.leavesOf(code.derived()).stream().mapToInt(program::rowOf).toArray();
    this.choice = choice;
    this.instructions = count(code.perStep());
    this.nextAttempt = choice.mode() == Choice.Mode.NATIVE ? 0 : WORTH_LOADING;
  }

  /** Returns the kernel of a program, or of one that was put together alike. */
  public static Kernel of(Program program, Precision precision) {
    String key = precision + program.key();
    synchronized (KEPT) {
      Kernel kernel = KEPT.get(key);
      if (kernel == null) {
        kernel = new Kernel(program, precision, Choice.ofEnvironment());
        KEPT.put(key, kernel);
        if (KEPT.size() > MOST_KEPT) {
          KEPT.remove(KEPT.keySet().iterator().next());
        }
      }
      return kernel;
    }
  }

  /** A loop is taken to go round three times. */
  private static int count(List<Code.Instruction> instructions) {
    int count = instructions.size();
    for (Code.Instruction instruction : instructions) {
      if (instruction instanceof Code.When when) {
        count += count(when.body());
      } else if (instruction instanceof Code.Repeat loop) {
        count += 3 * count(loop.head()) + 2 * loop.tail().size();
      }
    }
    return count;
  }

  /** Announces steps on many lanes, so that the back end that suits them is used from the start. */
  public void expect(long laneSteps) {
    if (choice.mode() != Choice.Mode.JVM && library == null) {
      prepare(Math.max(work.get(), Math.min(laneSteps, WORTH_BUILDING) * instructions));
    }
  }

  /** Returns the library if it should take those steps, or else null. */
  NativeKernel libraryFor(int lanes, int steps, Notices notices) {
    boolean forced = choice.mode() == Choice.Mode.NATIVE;
    if (!forced && (lanes < FEWEST_LANES || choice.mode() == Choice.Mode.JVM)) {
      return null;
    }
    if (library == null && trouble == null) {
      prepare(work.addAndGet((long) lanes * steps * instructions));
    }
    if (trouble != null) {
      notices.note(trouble);
    }
    return library;
  }

  private void prepare(long due) {
    if (due < nextAttempt) {
      return;
    }
    boolean forced = choice.mode() == Choice.Mode.NATIVE;
    if (forced) {
      preparing.lock();
    } else if (!preparing.tryLock()) {
      return;
    }
    try {
      if (library == null && due >= nextAttempt) {
        boolean building = forced || due >= WORTH_BUILDING;
        library = NativeKernel.find(code, choice.target(), choice.shelf()).orElse(null);
        if (library == null && building) {
          library = NativeKernel.build(code, choice.target(), choice.shelf());
        }
        nextAttempt = WORTH_BUILDING;
      }
    } catch (IOException e) {
      nextAttempt = Long.MAX_VALUE;
      trouble =
          "the equations run as Java bytecode, which is slower but gives the same results: "
              + e.getMessage();
    } finally {
      preparing.unlock();
    }
  }

  /** Tells whether generated C has been loaded. */
  public boolean isNative() {
    return library != null;
  }

  ReverseKernel reversed(Reversal.Activity activity) {
    return reversed.computeIfAbsent(activity, key -> new ReverseKernel(program, key, choice));
  }

  NativeKernel library() {
    return library;
  }

  synchronized JvmKernel bytecode() {
    if (bytecode == null) {
      bytecode = new JvmKernel(code);
    }
    return bytecode;
  }
}
