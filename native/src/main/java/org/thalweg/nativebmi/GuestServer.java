package org.thalweg.nativebmi;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.model.InputException;

/**
 * The process in which a foreign component runs. It reads orders from one descriptor and answers on
 * another, as the standard streams are the component's. It ends at its first failure.
 */
final class GuestServer {
  static final int ORDERS = 4;
  static final int ANSWERS = 3;

  static final int INITIALIZE = 0;
  static final int DESCRIBE = 1;
  static final int SET = 2;
  static final int CONNECT = 3;
  static final int STEP = 4;

  private static final int LONGEST_MESSAGE = 4000;

  private final NativeBmi bmi;
  private final DataInputStream orders;
  private final List<Terminal> inputs = new ArrayList<>();
  private final List<Terminal> outputs = new ArrayList<>();

  private GuestServer(NativeBmi bmi, DataInputStream orders) {
    this.bmi = bmi;
    this.orders = orders;
  }

  /** Takes a library and its registration function. */
  public static void main(String[] args) throws IOException {
    ChildJava.endWithParent();
    try (var orders =
            new DataInputStream(new BufferedInputStream(new FileInputStream("/dev/fd/" + ORDERS)));
        var answers =
            new DataOutputStream(
                new BufferedOutputStream(new FileOutputStream("/dev/fd/" + ANSWERS)))) {
      try {
        new GuestServer(new NativeBmi(Path.of(args[0]), args[1]), orders).serve(answers);
      } catch (RuntimeException e) {
        String message =
            e instanceof InputException fault
                ? fault.problems().get(0).cause()
                : String.valueOf(e.getMessage());
        answers.writeBoolean(false);
        answers.writeUTF(message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)));
      }
    }
  }

  private void serve(DataOutputStream answers) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream answer = new DataOutputStream(bytes);
    do {
      answers.writeBoolean(true);
      bytes.writeTo(answers);
      answers.flush();
      bytes.reset();
    } while (obey(orders.read(), answer));
    bmi.finalize();
  }

  private boolean obey(int order, DataOutputStream answer) throws IOException {
    switch (order) {
      case INITIALIZE -> {
        bmi.finalize();
        bmi.initialize(orders.readUTF());
      }
      case DESCRIBE -> {
        answer.writeDouble(bmi.getTimeStep());
        answer.writeUTF(bmi.getTimeUnits());
        describe(bmi.getInputVarNames(), answer);
        describe(bmi.getOutputVarNames(), answer);
      }
      case SET -> {
        try (Terminal terminal = bmi.terminal(orders.readUTF())) {
          terminal.set(orders.readDouble());
        }
      }
      case CONNECT -> {
        connect(inputs);
        connect(outputs);
      }
      case STEP -> step(answer);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void describe(String[] names, DataOutputStream answer) throws IOException {
    answer.writeInt(names.length);
    for (String name : names) {
      answer.writeUTF(name);
      answer.writeUTF(bmi.getVarUnits(name));
      answer.writeInt(bmi.getVarNbytes(name) / Math.max(bmi.getVarItemsize(name), 1));
    }
  }

  private void connect(List<Terminal> terminals) throws IOException {
    terminals.forEach(Terminal::close);
    terminals.clear();
    for (int left = orders.readInt(); left > 0; left--) {
      terminals.add(bmi.terminal(orders.readUTF()));
    }
  }

  private void step(DataOutputStream answer) throws IOException {
    int updates = orders.readInt();
    double[] given = new double[inputs.size()];
    for (int i = 0; i < given.length; i++) {
      given[i] = orders.readDouble();
    }
    double[] sums = new double[outputs.size()];
    for (int update = 0; update < updates; update++) {
      // Each time, as some components use their inputs up.
      for (int i = 0; i < given.length; i++) {
        inputs.get(i).set(given[i]);
      }
      bmi.update();
      for (int i = 0; i < sums.length; i++) {
        sums[i] += outputs.get(i).get();
      }
    }
    for (double sum : sums) {
      answer.writeDouble(sum / updates);
    }
  }
}
