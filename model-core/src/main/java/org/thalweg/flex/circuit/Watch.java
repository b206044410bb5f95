package org.thalweg.flex.circuit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.model.Precision;

/**
 * Lets a program tell what has gone wrong in it. Each step makes one cheap test; only if that fails
 * does it note the first fault's step, kind and values in rows, which are read after the block.
 */
public final class Watch {
  /** The most changing values that a message shows. */
  private static final int SHOWN = 6;

  /**
   * What messages say about an element.
   *
   * @param changing the values of its inputs, by name
   * @param parameters the arrays of its constant parameters
   */
  public record Subject(Map<String, Expr> changing, Map<String, double[]> parameters) {}

  private record Message(
      String path, String cause, List<String> shown, Map<String, double[]> parameters) {}

  private record Fault(Expr mask, List<Expr> shown) {}

  /**
   * A store that must not go negative, and the step in the block, from 1, in which it first did.
   */
  private record Floor(String path, String advice, double[] broken) {}

  private final Segment segment;
  private final Conditions conditions;
  private final double rounding;
  private final List<Message> messages = new ArrayList<>();
  private final List<Floor> floors = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final List<Expr> unsolved = new ArrayList<>();
  private final List<Expr> finite = new ArrayList<>();
  private final Map<Expr, Expr> levels = new LinkedHashMap<>();

  private double[] clock;
  private double[] failedAt;
  private double[] kind;
  private final List<double[]> shown = new ArrayList<>();

  Watch(Segment segment, Conditions conditions, Precision precision) {
    this.segment = segment;
    this.conditions = conditions;
    this.rounding = precision == Precision.SINGLE ? 1e-4 : 1e-9;
  }

  /** Fails a lane on which a store's equation has no root. */
  public void requireSolved(String path, Expr solved, Expr start, int iterations, Subject subject) {
    unsolved.add(solved.not());
    Map<String, Expr> values = new LinkedHashMap<>(Map.of("S", start));
    values.putAll(subject.changing);
    add(
        path,
        "no storage solves the step within max_iter = "
            + iterations
            + "; check that its rates are defined and bounded, or take shorter steps",
        solved.not(),
        new Subject(values, subject.parameters));
  }

  /**
   * Fails a lane on which a value is not finite.
   *
   * @param tested false if the value shows in another that is tested, and only tells where
   */
  public void requireFinite(String path, String what, Expr value, Subject subject, boolean tested) {
    if (tested) {
      finite.add(value);
    }
    add(path, what + " is NaN or infinite", isWild(value), subject);
  }

  private static Expr isWild(Expr value) {
    return value.abs().isBelow(Double.POSITIVE_INFINITY).not();
  }

  private void add(String path, String cause, Expr mask, Subject subject) {
    List<String> names = subject.changing.keySet().stream().limit(SHOWN).toList();
    messages.add(new Message(path, cause, names, subject.parameters));
    faults.add(new Fault(mask, names.stream().map(subject.changing::get).toList()));
  }

  /** Warns once if a store ends a step below zero. */
  public void warnIfNegative(String path, Expr level, String advice) {
    Expr row = segment.program().state();
    levels.put(row, level);
    floors.add(new Floor(path, advice, segment.array(row)));
  }

  /** Adds the tests to the program, and lets go of its expressions. */
  void finish() {
    Program program = segment.program();
    Expr steps = program.state();
    Expr now = steps.plus(1);
    program.update(steps, now);
    clock = segment.array(steps);

    Expr failed = program.state();
    Expr alarm = unsolved.stream().reduce(isWild(program.graph().sum(finite)), Expr::or);
    Expr first = alarm.and(failed.isEqual(0));
    program.update(first, failed, now);
    failedAt = segment.array(failed);
    kind = note(first, fault -> program.constant(fault));
    int most = faults.stream().mapToInt(fault -> fault.shown.size()).max().orElse(0);
    for (int i = 0; i < most; i++) {
      int position = i;
      shown.add(
          note(
              first,
              fault -> {
                List<Expr> own = faults.get(fault).shown;
                return position < own.size() ? own.get(position) : program.constant(0);
              }));
    }

    Expr lowest = levels.values().stream().reduce(Expr::lesser).orElse(program.constant(0));
    levels.forEach(
        (row, level) ->
            program.update(
                lowest.isBelow(-rounding),
                row,
                level.isBelow(-rounding).and(row.isEqual(0)).select(now, row)));
    List.of(faults, unsolved, finite).forEach(List::clear);
    levels.clear();
  }

  /** Returns a row that takes a value of the first fault that holds. */
  private double[] note(Expr alarm, IntFunction<Expr> valueOfFault) {
    Program program = segment.program();
    Expr value = faults.isEmpty() ? program.constant(0) : valueOfFault.apply(faults.size() - 1);
    for (int fault = faults.size() - 2; fault >= 0; fault--) {
      value = value.patched(faults.get(fault).mask, valueOfFault.apply(fault));
    }
    Expr row = program.state();
    program.update(alarm, row, value);
    return segment.array(row);
  }

  /** Reports what the block has noted, and clears it. */
  void report(int firstStep) {
    for (int lane = 0; lane < clock.length; lane++) {
      clock[lane] = 0;
      if (failedAt[lane] > 0) {
        fail(lane, firstStep + (int) failedAt[lane] - 1);
        failedAt[lane] = 0;
      }
    }
    for (int i = floors.size() - 1; i >= 0; i--) {
      if (warns(floors.get(i), firstStep)) {
        floors.remove(i);
      }
    }
  }

  private boolean warns(Floor floor, int firstStep) {
    int first = -1;
    for (int lane = 0; lane < clock.length; lane++) {
      if (floor.broken[lane] > 0 && (first < 0 || floor.broken[lane] < floor.broken[first])) {
        first = lane;
      }
    }
    if (first >= 0) {
      conditions.warnOfNegative(
          first, firstStep + (int) floor.broken[first] - 1, floor.path, floor.advice);
    }
    return first >= 0;
  }

  private void fail(int lane, int step) {
    Message message = messages.get((int) kind[lane]);
    conditions.fail(
        lane,
        step,
        message.path,
        () -> {
          List<String> values = new ArrayList<>();
          for (int i = 0; i < message.shown.size(); i++) {
            values.add(message.shown.get(i) + " = " + shown.get(i)[lane]);
          }
          message.parameters.forEach((name, lanes) -> values.add(name + " = " + lanes[lane]));
          values.add("dt = " + conditions.dt());
          return message.cause + " (" + String.join(", ", values) + ")";
        });
  }
}
