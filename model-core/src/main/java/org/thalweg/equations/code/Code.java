package org.thalweg.equations.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.model.Precision;

/**
 * A step as instructions on numbered registers. For each lane, a back end loads rows and does
 * {@code perLane}; then for each run of steps it loads the inputs and does {@code perRun}; for each
 * step it loads what is due in the lags, does {@code perStep}, writes the outputs and feeds the
 * lags; and at last it stores rows. Code that runs backwards takes the runs and steps from the
 * last, and loads its seeds and the tape before each step; other code writes the tape after it.
 *
 * @param masks the registers that hold masks
 * @param constants the registers that stand for numbers, which no instruction sets
 * @param derived fixed values that must be put in the rows after the program's own
 */
public record Code(
    Precision precision,
    boolean backwards,
    int registers,
    BitSet masks,
    Map<Integer, Double> constants,
    List<Expr> derived,
    Ports ports,
    List<Instruction> perLane,
    List<Instruction> perRun,
    List<Instruction> perStep) {

  /** Translates a program, which must not change afterwards. */
  public static Code of(Program program, Precision precision) {
    Step solved = new Solving(program, precision).solve();
    return new Schedule(program, new Lowering(program, precision).lower(solved)).code(precision);
  }

  /** The registers through which values enter and leave. */
  public record Ports(
      List<RowPort> loads,
      List<RowPort> stores,
      int[] inputs,
      int[] outputs,
      int[] lagsDue,
      int[] lagInflows,
      int[] seeds,
      int[] tape) {
    public void forEachRegister(IntConsumer action) {
      Stream.concat(loads.stream(), stores.stream())
          .forEach(port -> action.accept(port.register()));
      Stream.of(inputs, outputs, lagsDue, lagInflows, seeds, tape)
          .flatMapToInt(Arrays::stream)
          .forEach(action);
    }
  }

  /** A row and its register. */
  public record RowPort(int row, int register) {}

  /** What a lane does next. */
  public sealed interface Instruction {
    /** Hands over the registers that it and its body set, and those that they read. */
    default void visit(IntConsumer targets, IntConsumer sources) {
      if (this instanceof Compute compute) {
        Arrays.stream(compute.operands).forEach(sources);
        targets.accept(compute.target);
      } else if (this instanceof Move move) {
        sources.accept(move.source);
        targets.accept(move.target);
      } else if (this instanceof Merge merge) {
        IntStream.of(merge.mask, merge.source, merge.target).forEach(sources);
        targets.accept(merge.target);
      } else if (this instanceof When when) {
        sources.accept(when.mask);
        when.body.forEach(inner -> inner.visit(targets, sources));
      } else if (this instanceof Repeat loop) {
        sources.accept(loop.mask);
        loop.head.forEach(inner -> inner.visit(targets, sources));
        loop.tail.forEach(inner -> inner.visit(targets, sources));
      }
    }
  }

  /** Sets a register to an operation of the machine on others. */
  public record Compute(int target, Operation operation, int[] operands) implements Instruction {}

  /** Copies a register. */
  public record Move(int target, int source) implements Instruction {}

  /** Copies a register where the mask of the enclosing {@link When} or {@link Repeat} is set. */
  public record Merge(int target, int mask, int source) implements Instruction {}

  /** Does something if a mask is set. Other lanes may do it too: only merges are seen outside. */
  public record When(int mask, List<Instruction> body) implements Instruction {}

  /** Does the head, and as long as that sets the mask, the tail and the head again. */
  public record Repeat(List<Instruction> head, int mask, List<Instruction> tail)
      implements Instruction {}
}
