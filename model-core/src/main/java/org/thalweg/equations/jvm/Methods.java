package org.thalweg.equations.jvm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Code.Instruction;
import org.thalweg.equations.code.Homes;

/**
 * Cuts code into methods, since HotSpot compiles none of over 8,000 bytes, and decides which
 * registers are local to one. The others get a slot in the frame.
 */
final class Methods {
  /** The most instructions of a method. */
  private static final int LONGEST = 220;

  /** What a method does next. */
  sealed interface Part {}

  /** An instruction without a body. */
  record Plain(Instruction instruction) implements Part {}

  record Call(int method) implements Part {}

  record When(int mask, List<Part> body) implements Part {}

  record Repeat(List<Part> head, int mask, List<Part> tail) implements Part {}

  /** The last three are those of a {@link JvmKernel.Body}. */
  private final List<List<Part>> bodies = new ArrayList<>();

  private final Homes homes;
  private final int[] slots;
  private int frameSize;

  Methods(Code code) {
    List<Part> perLane = parts(code.perLane(), LONGEST);
    List<Part> perRun = parts(code.perRun(), LONGEST);
    List<Part> perStep = parts(code.perStep(), LONGEST);
    bodies.add(perLane);
    bodies.add(perRun);
    bodies.add(perStep);
    homes = new Homes(code);
    for (int method = 0; method < bodies.size(); method++) {
      visit(bodies.get(method), method);
    }
    slots = new int[code.registers()];
    Arrays.setAll(slots, register -> homes.isShared(register) ? frameSize++ : -1);
  }

  private List<Part> parts(List<Instruction> instructions, int longest) {
    List<Part> parts = new ArrayList<>();
    for (Instruction instruction : instructions) {
      if (instruction instanceof Code.When when) {
        parts.add(new When(when.mask(), parts(when.body(), LONGEST - 1)));
      } else if (instruction instanceof Code.Repeat loop) {
        int half = (LONGEST - 1) / 2;
        parts.add(new Repeat(parts(loop.head(), half), loop.mask(), parts(loop.tail(), half)));
      } else {
        parts.add(new Plain(instruction));
      }
    }
    while (size(parts) > longest) {
      parts = calls(parts);
    }
    return parts;
  }

  private List<Part> calls(List<Part> parts) {
    List<Part> calls = new ArrayList<>();
    int room = -1;
    for (Part part : parts) {
      int size = size(List.of(part));
      if (size > room) {
        calls.add(new Call(bodies.size()));
        bodies.add(new ArrayList<>());
        room = LONGEST;
      }
      bodies.get(bodies.size() - 1).add(part);
      room -= size;
    }
    return calls;
  }

  private static int size(List<Part> parts) {
    int size = parts.size();
    for (Part part : parts) {
      if (part instanceof When when) {
        size += size(when.body);
      } else if (part instanceof Repeat loop) {
        size += size(loop.head) + size(loop.tail);
      }
    }
    return size;
  }

  private void visit(List<Part> parts, int method) {
    for (Part part : parts) {
      if (part instanceof When when) {
        homes.use(when.mask, method);
        visit(when.body, method);
      } else if (part instanceof Repeat loop) {
        homes.use(loop.mask, method);
        visit(loop.head, method);
        visit(loop.tail, method);
      } else if (part instanceof Plain plain) {
        homes.use(plain.instruction, method);
      }
    }
  }

  List<List<Part>> bodies() {
    return bodies;
  }

  int frameSize() {
    return frameSize;
  }

  /** Returns a register's place in the frame, or -1 if it has none. */
  int slot(int register) {
    return slots[register];
  }

  int[] slots(int[] registers) {
    return Arrays.stream(registers).map(this::slot).toArray();
  }
}
