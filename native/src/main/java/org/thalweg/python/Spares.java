package org.thalweg.python;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.thalweg.flex.FlexSetup;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.RunContext;

/**
 * Lumped models that wait for their next run. Wiring one takes as long as its steps of ten years,
 * and a sampler in Python runs thousands.
 */
final class Spares implements AutoCloseable {
  private final Deque<Spare> idle = new ArrayDeque<>();
  private boolean closed;

  private record Spare(Model model, Notices log) {}

  /** Lends a model in its initial state to some work, which may only advance and read it. */
  void lend(FlexSetup setup, double[] vector, Notices notices, Consumer<Model> work) {
    Spare spare = take();
    boolean sound = false;
    try {
      if (spare == null) {
        Notices log = new Notices();
        spare = new Spare(setup.newModel(vector, new RunContext(1, log)), log);
      } else {
        spare.model.seek(0);
        spare.model.setParameters(vector);
      }
      work.accept(spare.model);
      // A model gives each warning only once.
      sound = spare.log.entries().isEmpty();
    } finally {
      if (spare != null) {
        spare.log.entries().forEach(notices::add);
        if (!sound || !keep(spare)) {
          spare.model.close();
        }
      }
    }
  }

  private synchronized Spare take() {
    return idle.poll();
  }

  private synchronized boolean keep(Spare spare) {
    return !closed && idle.add(spare);
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(spare -> spare.model.close());
    idle.clear();
  }
}
