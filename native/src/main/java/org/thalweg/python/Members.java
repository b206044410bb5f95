package org.thalweg.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Hands the members of an ensemble to threads, some at a time, and keeps why any failed. */
final class Members {
  private final Call call;
  private final String[] failures;
  private final int threads;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();

  /** Works on the members from one to just before another. */
  interface Block {
    void run(int from, int to);
  }

  Members(Call call, int count) {
    this.call = call;
    this.failures = new String[count];
    this.threads = Math.min(count, call.context().threads());
  }

  int threads() {
    return threads;
  }

  /** Runs some work, which calls {@link #inBlocks}, on each thread. Returns when all have ended. */
  void onEachThread(Consumer<Members> work) {
    List<CompletableFuture<Void>> all = new ArrayList<>();
    for (int thread = threads - 1; thread >= 0; thread--) {
      Runnable own =
          () -> {
            try {
              work.accept(this);
            } finally {
              next.set(failures.length);
            }
          };
      all.add(CompletableFuture.runAsync(own, thread == 0 ? Runnable::run : Exchange.WORKERS));
    }
    try {
      CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Takes blocks of at most that many members until none is left. */
  void inBlocks(int lanes, Block block) {
    int count = failures.length;
    int share = Math.min(lanes, (count + threads - 1) / threads);
    for (int from = next.getAndAdd(share); from < count; from = next.getAndAdd(share)) {
      int to = Math.min(count, from + share);
      block.run(from, to);
      call.progress("Running", done.addAndGet(to - from), count, "");
    }
  }

  /** Ends the work if the user has interrupted it. */
  void check() {
    call.progress("Running", done.get(), failures.length, "");
  }

  void fail(int member, String reason) {
    failures[member] = reason;
  }

  /** Returns why each member failed, with null for those that did not; or nothing if none did. */
  List<String> failures() {
    List<String> all = Arrays.asList(failures);
    return all.stream().allMatch(Objects::isNull) ? List.of() : all;
  }
}
