package org.thalweg.nativebmi;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.bmi.coupling.Synonyms;
import org.thalweg.flex.foreign.Guest;
import org.thalweg.model.SimulationException;

/** This side of the talk with a {@link GuestServer}, which is started anew after any failure. */
final class GuestProcess implements Guest {

  /** Writes an order's arguments. */
  private interface Order {
    void write(DataOutputStream to) throws IOException;
  }

  private interface Answer<T> {
    T read(DataInputStream from) throws IOException;
  }

  private final Library library;
  private WatchedProcess server;

  GuestProcess(Library library) {
    this.library = library;
  }

  @Override
  public void initialize(Path config) {
    if (server == null) {
      start();
    }
    tell(GuestServer.INITIALIZE, to -> to.writeUTF(config.toString()));
  }

  private void start() {
    // The pipes move to other descriptors, and all that the component prints goes to stderr.
    String script =
        "exec \"$@\" " + GuestServer.ANSWERS + ">&1 " + GuestServer.ORDERS + "<&0 >&2 </dev/null";
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", script, "sh"));
    command.addAll(
        ChildJava.command(
            GuestServer.class, List.of(library.file().toString(), library.registration())));
    try {
      server = new WatchedProcess(command, library.directory());
    } catch (IOException e) {
      throw new SimulationException("no process can be started for it: " + e.getMessage());
    }
    server.allow(library.patience().plus(ChildJava.START));
    exchange(to -> {}, from -> null);
  }

  @Override
  public Description describe() {
    return ask(
        GuestServer.DESCRIBE,
        to -> {},
        from ->
            new Description(from.readDouble(), from.readUTF(), quantities(from), quantities(from)));
  }

  private static List<Quantity> quantities(DataInputStream from) throws IOException {
    List<Quantity> quantities = new ArrayList<>();
    for (int left = from.readInt(); left > 0; left--) {
      String name = from.readUTF();
      quantities.add(new Quantity(name, from.readUTF(), from.readInt(), Synonyms.weather(name)));
    }
    return quantities;
  }

  @Override
  public void set(String name, double value) {
    try {
      tell(
          GuestServer.SET,
          to -> {
            to.writeUTF(name);
            to.writeDouble(value);
          });
    } catch (SimulationException e) {
      throw new SimulationException("'" + name + "' cannot be set: " + e.getMessage());
    }
  }

  @Override
  public void connect(List<String> inputs, List<String> outputs) {
    tell(
        GuestServer.CONNECT,
        to -> {
          for (List<String> names : List.of(inputs, outputs)) {
            to.writeInt(names.size());
            for (String name : names) {
              to.writeUTF(name);
            }
          }
        });
  }

  @Override
  public void step(double[] inputs, int updates, double[] outputs) {
    ask(
        GuestServer.STEP,
        to -> {
          to.writeInt(updates);
          for (double input : inputs) {
            to.writeDouble(input);
          }
        },
        from -> {
          for (int i = 0; i < outputs.length; i++) {
            outputs[i] = from.readDouble();
          }
          return null;
        });
  }

  @Override
  public void close() {
    if (server != null) {
      server.end(library.patience());
      server = null;
    }
  }

  private void tell(int code, Order order) {
    ask(code, order, from -> null);
  }

  private <T> T ask(int code, Order order, Answer<T> answer) {
    if (server == null) {
      throw new SimulationException("the component has failed earlier in this run");
    }
    server.allow(library.patience());
    return exchange(
        to -> {
          to.write(code);
          order.write(to);
        },
        answer);
  }

  private <T> T exchange(Order order, Answer<T> answer) {
    WatchedProcess asked = server;
    String failure;
    try {
      order.write(asked.orders);
      asked.orders.flush();
      if (asked.answers.readBoolean()) {
        T result = answer.read(asked.answers);
        asked.rest();
        return result;
      }
      failure = asked.answers.readUTF();
      close();
    } catch (IOException e) {
      close();
      failure = asked.hung() ? ChildJava.hang(library.patience()) : ChildJava.death(asked.status());
    }
    throw new SimulationException(
        failure + asked.lastWords().map(words -> "; it last printed '" + words + "'").orElse(""));
  }
}
