package org.thalweg.equations.code;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.equations.code.Code.Compute;
import org.thalweg.equations.code.Code.Instruction;
import org.thalweg.equations.code.Code.Merge;
import org.thalweg.equations.code.Code.Move;

/**
 * Computes a state's new value in the state's own register, where nothing needs the old one later.
 */
final class Coalescing {
  private final List<Instruction> step;

  /** For each register: where in the step it is first set, and last read. */
  private final int[] firstSet;

  private final int[] lastRead;
  private final int[] renamed;

  Coalescing(List<Instruction> step, int registers) {
    this.step = step;
    firstSet = new int[registers];
    lastRead = new int[registers];
    renamed = IntStream.range(0, registers).toArray();
    Arrays.fill(firstSet, -1);
    for (int place = step.size() - 1; place >= 0; place--) {
      int here = place;
      step.get(place)
          .visit(
              target -> firstSet[target] = here,
              source -> lastRead[source] = Math.max(lastRead[source], here));
    }
  }

  /** Adds the last move of a state, or makes it needless. */
  void move(int state, int value) {
    int place = firstSet[value];
    boolean inPlace =
        place >= 0
            && renamed[value] == value
            && (lastRead[state] < place
                || (lastRead[state] == place && step.get(place) instanceof Compute));
    if (inPlace) {
      renamed[value] = state;
    } else {
      step.add(new Move(state, value));
    }
  }

  int register(int old) {
    return renamed[old];
  }

  int[] registers(int[] old) {
    return Arrays.stream(old).map(this::register).toArray();
  }

  List<Instruction> step() {
    return rename(step);
  }

  private List<Instruction> rename(List<Instruction> instructions) {
    return instructions.stream().map(this::rename).toList();
  }

  private Instruction rename(Instruction instruction) {
    if (instruction instanceof Compute compute) {
      return new Compute(
          register(compute.target()), compute.operation(), registers(compute.operands()));
    }
    if (instruction instanceof Move move) {
      return new Move(register(move.target()), register(move.source()));
    }
    if (instruction instanceof Merge merge) {
      return new Merge(register(merge.target()), merge.mask(), register(merge.source()));
    }
    if (instruction instanceof Code.When when) {
      return new Code.When(when.mask(), rename(when.body()));
    }
    Code.Repeat loop = (Code.Repeat) instruction;
    return new Code.Repeat(rename(loop.head()), loop.mask(), rename(loop.tail()));
  }
}
