package org.thalweg.python;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.thalweg.python.wire.Arguments;

/**
 * Serves Python's messages. A call works on a thread of Java's, while Python's own waits for at
 * most a moment at a time. So Python sees Ctrl-C whatever the call is doing, and a Python function
 * that the call needs runs on the thread that gave it. A short call takes one crossing.
 */
public final class Exchange {
  private static final long STACK_BYTES = 8 << 20;
  private static final Map<Long, Call> UNDER_WAY = new ConcurrentHashMap<>();
  static final Executor WORKERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "thalweg-python", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  private Exchange() {}

  /** Takes a message that starts, awaits, answers or cancels a call, and returns the reply. */
  public static String serve(String text) {
    Arguments message = Arguments.parse(text);
    message.texts("release").forEach(Loaded::release);
    long id = message.whole("id");
    if (message.has("call")) {
      Call started = new Call(message.text("call"), message.child("arguments"));
      UNDER_WAY.put(id, started);
      // Waking a worker can take longer than a run that Python knows to be brief.
      if (message.child("arguments").flag("brief")) {
        started.work();
      } else {
        WORKERS.execute(started::work);
      }
    }
    Call call = UNDER_WAY.get(id);
    if (call == null || message.flag("cancel")) {
      if (UNDER_WAY.remove(id) != null) {
        call.cancel();
      }
      return "{}";
    }
    if (message.has("answer")) {
      call.answer(message.child("answer"));
    }
    return call.await(() -> UNDER_WAY.remove(id));
  }
}
