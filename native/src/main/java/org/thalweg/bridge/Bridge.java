package org.thalweg.bridge;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.model.InputException;
import org.thalweg.model.SimulationException;
import org.thalweg.python.Exchange;

/** The one function through which C reaches Java. C makes one bridge and holds it for ever. */
public final class Bridge implements Callback {

  /** Not BMI's zero, which JNA also returns when an exception escapes from a callback. */
  private static final int DONE = 1;

  private static final int FAILED = 0;

  private final Map<Long, HostedModel> instances = new ConcurrentHashMap<>();

  /**
   * JNA calls back without boxing or reflection, which saves a quarter of an update, only if the
   * callback was passed to a directly mapped function. This one moves no bytes, and returns the
   * address that it got.
   */
  private static final class Direct {
    static {
      Native.register(Direct.class, NativeLibrary.getProcess());
    }

    static native long memmove(Callback to, Callback from, long bytes);
  }

  /** Returns the address at which C can call {@link #callback}. C calls this through JNI. */
  public long entryPoint() {
    return Direct.memmove(this, this, 0);
  }

  /** Serves the {@code Request} at an address. */
  public int callback(long address) {
    Request request = new Request(address);
    try {
      serve(request);
      return DONE;
    } catch (Throwable failure) {
      request.fail(explain(failure));
      return FAILED;
    }
  }

  private void serve(Request request) {
    switch (request.operation()) {
      case INITIALIZE -> {
        HostedModel instance = new HostedModel(Coupling.open(request.name(), request.directory()));
        instances.put(instance.tableAddress(), instance);
        request.reply(instance.tableAddress());
      }
      case FINALIZE -> instances.remove(request.instance()).close();
      case EXCHANGE ->
          request.reply(Exchange.serve(request.name()).getBytes(StandardCharsets.UTF_8));
      default -> instances.get(request.instance()).serve(request);
    }
  }

  private static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java is out of memory ("
          + failure.getMessage()
          + "); allow it more, for example with THALWEG_JAVA_OPTS=-Xmx8g";
    }
    boolean foreseen =
        failure instanceof InputException
            || failure instanceof SimulationException
            || failure instanceof IllegalArgumentException
            || failure instanceof IllegalStateException;
    if (foreseen && failure.getMessage() != null) {
      return failure.getMessage();
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "internal error: " + failure + (trace.length == 0 ? "" : " at " + trace[0]);
  }
}
