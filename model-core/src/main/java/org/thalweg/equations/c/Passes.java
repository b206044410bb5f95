package org.thalweg.equations.c;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Code.Instruction;
import org.thalweg.equations.code.Homes;

/**
 * Cuts code into passes, each a loop over the vectors of a pack. A step is one long chain of
 * operations that wait for each other, and a processor looks only a hundred or so ahead. In a short
 * pass it sees several vectors at once, and so has something to do while it waits.
 */
final class Passes {
  /** A pass ends at about this many machine instructions. */
  private static final int LONGEST = 24;

  /** What a pack does next. */
  sealed interface Part {}

  /** Instructions that each vector takes in turn. Short branches are among them. */
  record Pass(List<Instruction> instructions) implements Part {}

  /** Passes that are skipped if no lane of the pack has the mask set. */
  record Guard(int mask, List<Part> body) implements Part {}

  record Loop(List<Part> head, int mask, List<Part> tail) implements Part {}

  final Homes homes;
  private int count;

  Passes(Code code) {
    homes = new Homes(code);
  }

  List<Part> of(List<Instruction> instructions) {
    List<Part> parts = new ArrayList<>();
    Pass open = null;
    int size = 0;
    for (Instruction instruction : instructions) {
      if (instruction instanceof Code.Repeat loop) {
        homes.share(loop.mask());
        parts.add(new Loop(of(loop.head()), loop.mask(), of(loop.tail())));
        open = null;
      } else if (instruction instanceof Code.When when && isSlow(when)) {
        homes.share(when.mask());
        parts.add(new Guard(when.mask(), of(when.body())));
        open = null;
      } else {
        if (open == null
            || (size >= LONGEST / 2
                && size + size(instruction) > LONGEST
                && size(instruction) > 0)) {
          open = new Pass(new ArrayList<>());
          parts.add(open);
          size = 0;
          count++;
        }
        open.instructions.add(instruction);
        homes.use(instruction, count);
        size += size(instruction);
      }
    }
    return parts;
  }

  private static boolean isSlow(Instruction instruction) {
    return instruction instanceof Code.When when
        ? when.body().stream().anyMatch(Passes::isSlow)
        : instruction instanceof Code.Repeat || size(instruction) > 8;
  }

  private static int size(Instruction instruction) {
    if (!(instruction instanceof Code.Compute compute)) {
      return 0;
    }
    return switch (compute.operation()) {
      case NORMAL_EXP, NORMAL_LOG, TWO_THIRDS_POWER -> 18;
      case DIVIDE, SQRT -> 4;
      case AND, OR, NOT -> 0;
      default -> 1;
    };
  }
}
