package org.thalweg.equations.c;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.thalweg.equations.Operation;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Code.Instruction;
import org.thalweg.model.Precision;

/**
 * Writes code as C: {@code lanes.h}, then macros for the parts of a step, then {@code driver.h},
 * which uses them. Each statement stands once for every vector of a pack, whose number replaces the
 * {@code #} in it.
 */
final class Source {
  private static final String LANES = resource("lanes.h");
  private static final String DRIVER = resource("driver.h");

  private final Code code;
  private final StringBuilder text = new StringBuilder();

  private Source(Code code) {
    this.code = code;
  }

  static String of(Code code) {
    return new Source(code).write();
  }

  private static String resource(String name) {
    try (InputStream in = Source.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String write() {
    Code.Ports ports = code.ports();
    define("SINGLE " + (code.precision() == Precision.SINGLE ? 1 : 0));
    define("VECTORS " + Target.VECTORS);
    define("INPUTS " + ports.inputs().length);
    define("OUTPUTS " + ports.outputs().length);
    text.append("\n\n").append(LANES);

    define("START_LANES");
    for (int register = 0; register < code.registers(); register++) {
      if (!code.constants().containsKey(register)) {
        each((code.masks().get(register) ? "mask " : "vec ") + name(register));
      }
    }
    ports.loads().forEach(load -> set(load.register(), "LOAD(ROW(" + load.row() + ", #))"));
    define("START_RUN");
    for (int k = 0; k < ports.inputs().length; k++) {
      set(ports.inputs()[k], "INPUT(" + k + ", #)");
    }
    write(code.perRun());
    define("STEP");
    for (int k = 0; k < ports.lagsDue().length; k++) {
      set(ports.lagsDue()[k], "DUE(" + k + ", #)");
    }
    write(code.perStep());
    for (int k = 0; k < ports.outputs().length; k++) {
      each("STORE(OUTPUT(" + k + ", #), " + name(ports.outputs()[k]) + ")");
    }
    for (int k = 0; k < ports.lagInflows().length; k++) {
      each("FEED(" + k + ", #, " + name(ports.lagInflows()[k]) + ")");
    }
    define("END_LANES");
    for (Code.RowPort store : ports.stores()) {
      each("STORE(ROW(" + store.row() + ", #), " + name(store.register()) + ")");
    }
    return text.append("\n\n").append(DRIVER).toString();
  }

  private void write(List<Instruction> instructions) {
    for (Instruction instruction : instructions) {
      if (instruction instanceof Code.Compute compute) {
        set(compute.target(), expression(compute.operation(), compute.operands()));
      } else if (instruction instanceof Code.Move move) {
        set(move.target(), name(move.source()));
      } else if (instruction instanceof Code.Merge merge) {
        set(merge.target(), call("choose", merge.mask(), merge.source(), merge.target()));
      } else if (instruction instanceof Code.When when) {
        line("if (" + any(when.mask()) + ") {");
        write(when.body());
        line("}");
      } else if (instruction instanceof Code.Repeat loop) {
        line("for (;;) {");
        write(loop.head());
        line("if (!" + any(loop.mask()) + ") break;");
        write(loop.tail());
        line("}");
      }
    }
  }

  private String expression(Operation operation, int[] operands) {
    String first = name(operands[0]);
    return switch (operation) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
          first + " " + operation.symbol() + " " + name(operands[1]);
      case AND -> first + " & " + name(operands[1]);
      case OR -> first + " | " + name(operands[1]);
      case NEGATE -> "-" + first;
      case NOT -> "~" + first;
      case ABS -> call("absolute", operands);
      case SQRT -> call("square_root", operands);
      case IS_LESS -> call("is_less", operands);
      case IS_AT_MOST -> call("is_at_most", operands);
      case IS_EQUAL -> call("is_equal", operands);
      case IS_UNORDERED -> call("is_unordered", operands);
      case SELECT -> call("choose", operands);
      case LESSER -> call("lesser", operands);
      case GREATER -> call("greater", operands);
      case FMA -> call("fused", operands);
      case NORMAL_EXP -> call("normal_exp", operands);
      case NORMAL_LOG -> call("normal_log", operands);
      case TWO_THIRDS_POWER -> call("two_thirds_power", operands);
      default -> throw new IllegalArgumentException(operation + " is not the machine's");
    };
  }

  private String call(String function, int... arguments) {
    StringJoiner call = new StringJoiner(", ", function + "(", ")");
    for (int argument : arguments) {
      call.add(name(argument));
    }
    return call.toString();
  }

  private String any(int mask) {
    StringJoiner any = new StringJoiner(" | ", "any(", ")");
    for (int vector = 0; vector < Target.VECTORS; vector++) {
      any.add(name(mask).replace('#', (char) ('0' + vector)));
    }
    return any.toString();
  }

  private String name(int register) {
    Double constant = code.constants().get(register);
    if (constant == null) {
      return "r" + register + "_#";
    }
    double value = code.precision().round(constant);
    if (Double.isFinite(value)) {
      return "all(" + Double.toHexString(value) + ")";
    }
    return Double.isNaN(value)
        ? "all(__builtin_nan(\"\"))"
        : value > 0 ? "all(__builtin_inf())" : "all(-__builtin_inf())";
  }

  private void set(int register, String value) {
    each(name(register) + " = " + value);
  }

  private void each(String statement) {
    for (int vector = 0; vector < Target.VECTORS; vector++) {
      line(statement.replace('#', (char) ('0' + vector)) + ";");
    }
  }

  private void define(String macro) {
    text.append("\n#define ").append(macro);
  }

  private void line(String line) {
    text.append(" \\\n").append(line);
  }
}
