package org.thalweg.python;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.thalweg.io.MemoryFile;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Notices.Notice;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.Replies;
import org.thalweg.python.wire.SharedArray;
import org.thalweg.study.Failure;
import org.thalweg.study.Monitor;

/** One call from Python, as the code that serves it sees it. Any thread may use it. */
final class Call {
  private static final long PATIENCE_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int PER_MILLE = 1000;

  private final String name;
  private final Arguments arguments;
  private final Replies replies = new Replies();
  private final Notices notices = new Notices(this::heard);
  private final Object asking = new Object();

  private final List<Notice> unsent = new ArrayList<>();
  private final Deque<Replies.Message> outbox = new ArrayDeque<>();
  private Arguments answer;
  private boolean ended;
  private volatile List<Object> progress;
  private volatile List<Notice> known = List.of();
  private volatile boolean cancelled;

  Call(String name, Arguments arguments) {
    this.name = name;
    this.arguments = arguments;
  }

  Arguments arguments() {
    return arguments;
  }

  /** Returns the set-up that the call was made on. */
  Loaded loaded() {
    return Loaded.find(arguments.text("setup"));
  }

  /** Returns the log. Python raises its warnings, and hands its notes to a logger. */
  Notices notices() {
    return notices;
  }

  /** Returns the log with what was said as the set-up was loaded, which Python has had. */
  Notices wholeLog() {
    known = loaded().log().entries();
    known.forEach(notices::add);
    return notices;
  }

  /** Returns the argument {@code threads}, by default all that there are, and the log. */
  RunContext context() {
    return new RunContext(
        arguments.integer("threads", Runtime.getRuntime().availableProcessors()), notices);
  }

  Loading loading() {
    return new Loading(context().threads(), notices, stage -> part -> progress(stage, part));
  }

  /** Makes room for a large result. It is freed if the call fails. */
  SharedArray allocate(long... shape) {
    return replies.allocate(shape);
  }

  /** Moves the progress bar, and ends the call if the user has interrupted it. Call it often. */
  void progress(String stage, long done, long total, String remark) {
    if (cancelled) {
      throw new CancellationException();
    }
    progress = List.of(stage, done, total, remark);
  }

  void progress(String stage, double fraction) {
    progress(stage, Math.round(fraction * PER_MILLE), PER_MILLE, "");
  }

  /** Returns what hands the progress of a run or a search to {@link #progress}. */
  Monitor monitor() {
    return new Monitor() {
      @Override
      public void searching(int done, int budget, OptionalDouble score) {
        String best =
            score.isEmpty() ? "" : String.format(Locale.ROOT, "best %.4f", score.getAsDouble());
        progress("Searching", done, budget, best);
      }

      @Override
      public void running(double fraction) {
        progress("Running", fraction);
      }
    };
  }

  /** Hands a value to the function that Python gave for this call, and waits for its dict. */
  Arguments ask(Object question) {
    synchronized (asking) {
      Replies.Message message = replies.write(Map.of("question", question));
      synchronized (this) {
        answer = null;
        outbox.add(message);
        notifyAll();
        while (answer == null && !cancelled) {
          pause(PATIENCE_NANOSECONDS);
        }
        if (cancelled) {
          throw new CancellationException();
        }
        return answer;
      }
    }
  }

  private synchronized void heard(Notice notice) {
    if (!known.contains(notice)) {
      unsent.add(plain(notice));
    }
  }

  /** Returns a notice without the inner names of what is in memory. */
  static Notice plain(Notice notice) {
    return new Notice(notice.warning(), MemoryFile.plain(notice.text()));
  }

  /** Serves the call, on a worker. */
  void work() {
    Replies.Message last;
    try {
      last = withNotices("value", Calls.serve(name, this));
    } catch (Throwable failure) {
      last = withNotices("error", explain(Failure.unwrap(failure)));
    }
    synchronized (this) {
      outbox.add(last);
      ended = true;
      if (cancelled) {
        replies.discard();
      }
      notifyAll();
    }
  }

  private Replies.Message withNotices(String key, Object value) {
    Map<String, Object> message = new LinkedHashMap<>();
    message.put(key, value);
    synchronized (this) {
      message.put("notices", unsent.stream().map(n -> List.of(n.warning(), n.text())).toList());
      unsent.clear();
    }
    return replies.write(message);
  }

  private static Map<String, String> explain(Throwable fault) {
    boolean refused = fault.getClass() == IllegalArgumentException.class;
    String kind =
        refused || Failure.status(fault) == Failure.BAD_INPUT
            ? "input"
            : fault instanceof SimulationException ? "simulation" : "other";
    StringBuilder trace = new StringBuilder();
    if (Boolean.getBoolean("thalweg.trace")) {
      for (StackTraceElement frame : fault.getStackTrace()) {
        trace.append("\n\tat ").append(frame);
      }
    }
    String text = refused ? "" + fault.getMessage() : Failure.describe(fault);
    return Map.of("kind", kind, "text", MemoryFile.plain(text) + trace);
  }

  /** Waits a moment for a question or the end, and otherwise returns the progress. */
  synchronized String await(Runnable atEnd) {
    long deadline = System.nanoTime() + PATIENCE_NANOSECONDS;
    while (outbox.isEmpty() && System.nanoTime() < deadline) {
      pause(deadline - System.nanoTime());
    }
    if (outbox.isEmpty()) {
      return withNotices("progress", progress).text();
    }
    String text = replies.handOver(outbox.remove());
    if (ended && outbox.isEmpty()) {
      replies.discard();
      atEnd.run();
    }
    // A stream of questions leaves no pause in which to tell of the progress.
    return ended || progress == null
        ? text
        : "{\"progress\":" + replies.write(progress).text() + "," + text.substring(1);
  }

  synchronized void answer(Arguments given) {
    answer = given;
    notifyAll();
  }

  synchronized void cancel() {
    cancelled = true;
    if (ended) {
      replies.discard();
    }
    notifyAll();
  }

  private void pause(long nanoseconds) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanoseconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
