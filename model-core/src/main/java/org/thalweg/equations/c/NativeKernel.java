package org.thalweg.equations.c;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Job;

/** Code as a loaded library. Any number of threads may run it at once. */
public final class NativeKernel {
  private static final ThreadLocal<Arena> ARENAS = ThreadLocal.withInitial(Arena::new);

  private final Code.Ports ports;
  private final int width;
  private final Function entry;

  private NativeKernel(Code code, Target target, Path library) throws IOException {
    this.ports = code.ports();
    this.width = target.width(code.precision());
    try {
      this.entry = NativeLibrary.getInstance(library.toString()).getFunction("thalweg_kernel");
    } catch (LinkageError e) {
      throw new IOException("a kernel cannot be loaded from " + library.getParent(), e);
    }
  }

  /** Returns the kernel if it has been built before, and can be loaded. */
  public static Optional<NativeKernel> find(Code code, Target target, Shelf shelf) {
    for (Path library : shelf.find(new Build(code, target).key())) {
      try {
        return Optional.of(new NativeKernel(code, target, library));
      } catch (IOException unloadable) {
        // A distribution may come from another system; the cache may still have one for this.
      }
    }
    return Optional.empty();
  }

  /**
   * Builds the kernel, and shelves it if that is possible.
   *
   * @throws IOException saying why it cannot be built or loaded
   */
  public static NativeKernel build(Code code, Target target, Shelf shelf) throws IOException {
    Build build = new Build(code, target);
    return shelf.add(
        build.key(), build::compile, library -> new NativeKernel(code, target, library));
  }

  public void run(Job job) {
    Arena arena = ARENAS.get();
    int noted = (job.lanes + width) * job.steps * ports.tape().length;
    Pointer tape = noted == 0 ? null : Native.getDirectBufferPointer(job.tape.memory(noted));
    entry.invokeVoid(new Object[] {arena.fill(job, ports, width), tape});
    arena.drain(job, ports);
  }
}
