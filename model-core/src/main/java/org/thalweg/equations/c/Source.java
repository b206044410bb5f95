package org.thalweg.equations.c;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.thalweg.equations.Operation;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Code.Instruction;
import org.thalweg.model.Precision;

/**
 * Writes code as C: {@code lanes.h}, then macros for the parts of a step, then {@code driver.h},
 * which uses them. A register that several passes use is a field of each vector's frame.
 */
final class Source {
  private static final String LANES = resource("lanes.h");
  private static final String DRIVER = resource("driver.h");

  private final Code code;
  private final Passes passes;
  private final StringBuilder text = new StringBuilder();
  private Fields fields;

  private Source(Code code) {
    this.code = code;
    this.passes = new Passes(code);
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
    define("SEEDS " + ports.seeds().length);
    define("TAPED " + ports.tape().length);
    define("BACKWARDS " + (code.backwards() ? 1 : 0));
    text.append("\n\n").append(LANES);

    List<Passes.Part> perLane = passes.of(code.perLane());
    List<Passes.Part> perRun = passes.of(code.perRun());
    List<Passes.Part> perStep = passes.of(code.perStep());

    fields = new Fields(code, passes.homes, perStep);
    define("SHARED_REGISTERS");
    declare(register -> fields.isOwn(register) && !code.masks().get(register));
    declare(register -> fields.isOwn(register) && code.masks().get(register));
    define("START_LANES");
    declare(passes.homes::isLocal);
    ports.loads().forEach(load -> line("LOAD_ROW(" + load.row() + ", r" + load.register() + ");"));
    writeParts(perLane);
    define("START_RUN");
    ports(ports.inputs(), "INPUT");
    writeParts(perRun);
    define("STEP");
    ports(ports.lagsDue(), "DUE");
    ports(ports.seeds(), "SEED");
    writeParts(perStep);
    ports(code.backwards() ? new int[0] : ports.tape(), "NOTE");
    ports(ports.outputs(), "OUTPUT");
    ports(ports.lagInflows(), "FEED");
    define("END_LANES");
    ports
        .stores()
        .forEach(store -> line("STORE_ROW(" + store.row() + ", r" + store.register() + ");"));
    return text.append("\n\n").append(DRIVER).toString();
  }

  private void declare(IntPredicate chosen) {
    IntStream.range(0, code.registers())
        .filter(chosen)
        .forEach(
            register -> line((code.masks().get(register) ? "mask r" : "vec r") + register + ";"));
  }

  private void ports(int[] registers, String macro) {
    for (int k = 0; k < registers.length; k++) {
      line(macro + "(" + k + ", r" + registers[k] + ");");
    }
  }

  private void writeParts(List<Passes.Part> parts) {
    for (Passes.Part part : parts) {
      if (part instanceof Passes.Pass pass) {
        line("EACH {");
        write(pass.instructions());
      } else if (part instanceof Passes.Guard guard) {
        line("if (SOME(r" + fields.of(guard.mask()) + ")) {");
        writeParts(guard.body());
      } else if (part instanceof Passes.Loop loop) {
        line("for (;;) {");
        writeParts(loop.head());
        line("if (!SOME(r" + fields.of(loop.mask()) + ")) break;");
        writeParts(loop.tail());
      }
      line("}");
    }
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
        line("if (RARELY(any(" + name(when.mask()) + "))) {");
        write(when.body());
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

  private String name(int register) {
    Double constant = code.constants().get(register);
    if (constant == null) {
      int place = Arrays.stream(code.ports().tape()).boxed().toList().indexOf(register);
      return code.backwards() && place >= 0
          ? "RECALLED(" + place + ")"
          : (passes.homes.isShared(register) ? "f->r" : "r") + fields.of(register);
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
    line(name(register) + " = " + value + ";");
  }

  private void define(String macro) {
    text.append("\n#define ").append(macro);
  }

  private void line(String line) {
    text.append(" \\\n").append(line);
  }
}
