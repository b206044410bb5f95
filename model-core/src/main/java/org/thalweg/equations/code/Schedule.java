package org.thalweg.equations.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Expr.Pace;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.equations.code.Code.Compute;
import org.thalweg.equations.code.Code.Instruction;
import org.thalweg.equations.code.Code.Merge;
import org.thalweg.equations.code.Code.Move;
import org.thalweg.equations.code.Code.RowPort;
import org.thalweg.model.Precision;

/**
 * Puts a step's operations in order, each as far out as it can go: fixed values into derived rows,
 * those of the inputs before the steps of a run, and what a loop does not change before the loop.
 * The costly side of a choice is skipped where no lane takes it, which changes no lane's bits.
 */
final class Schedule {
  /** From this {@link #cost} on, work is worth a branch to skip it. */
  private static final int WORTH_SKIPPING = 8;

  private static final int NONE = -1;

  private final Program program;
  private final Graph graph;
  private final Step step;
  private final Map<Expr, Step.Loop> loopOf = new HashMap<>();

  /** For each node, the register that holds it at the present place in the code. */
  private final int[] held;

  private final Deque<Expr> holding = new ArrayDeque<>();
  private final BitSet masks = new BitSet();
  private final Map<Integer, Double> constants = new HashMap<>();
  private final List<Expr> derived = new ArrayList<>();
  private final List<RowPort> loads = new ArrayList<>();
  private final List<RowPort> stores = new ArrayList<>();
  private List<Instruction> code = new ArrayList<>();
  private int registers;

  Schedule(Program program, Step step) {
    this.program = program;
    this.graph = program.graph();
    this.step = step;
    graph.constant(0);
    graph.constant(1);
    this.held = new int[graph.size()];
    Arrays.fill(held, NONE);
    step.loops().forEach(loop -> loop.carried().forEach(leaf -> loopOf.put(leaf, loop)));
  }

  Code code(Precision precision) {
    int[] inputs = program.inputs().stream().mapToInt(this::hold).toArray();
    int[] due = program.lags().stream().mapToInt(lag -> hold(lag.due())).toArray();
    int[] seeds = program.seeds().stream().mapToInt(this::hold).toArray();
    boolean backwards = program.isBackwards();
    int[] recalled = backwards ? program.taped().stream().mapToInt(this::hold).toArray() : null;
    holdConstant(graph.constant(0));
    List<Expr> all = graph.reach(step.roots(), node -> !node.isFixed());
    List<Instruction> perLane = nested(() -> all.forEach(this::bringIn));
    List<Expr> ofRuns = new ArrayList<>(step.roots());
    all.stream().filter(node -> node.pace() == Pace.STEP).forEach(e -> ofRuns.addAll(e.operands()));
    compute(ofRuns.stream().filter(node -> node.pace() == Pace.RUN).toList());
    List<Instruction> perRun = code;

    code = new ArrayList<>();
    int outputs = program.outputs().size();
    int fed = outputs + due.length;
    int series = fed + (backwards ? 0 : program.taped().size());
    List<Move> changes = new ArrayList<>();
    int[] leaving = finish(series, changes);
    Coalescing last = new Coalescing(code, registers);
    changes.forEach(change -> last.move(change.target(), change.source()));
    Code.Ports ports =
        new Code.Ports(
            loads,
            stores.stream()
                .map(own -> new RowPort(own.row(), last.register(own.register())))
                .toList(),
            inputs,
            last.registers(Arrays.copyOf(leaving, outputs)),
            due,
            last.registers(Arrays.copyOfRange(leaving, outputs, fed)),
            seeds,
            backwards ? recalled : last.registers(Arrays.copyOfRange(leaving, fed, series)));
    return new Code(
        precision,
        backwards,
        registers,
        masks,
        constants,
        derived,
        ports,
        perLane,
        perRun,
        last.step());
  }

  /** Gives a register to a constant, a row, or a fixed value, which becomes a row. */
  private void bringIn(Expr node) {
    int row = program.rowOf(node);
    if (node.isConstant()) {
      holdConstant(node);
    } else if (row >= 0) {
      loads.add(new RowPort(row, hold(node)));
    } else if (node.isFixed()) {
      int number = node.operation().givesMask() ? registers++ : hold(node);
      loads.add(new RowPort(program.rows().size() + derived.size(), number));
      derived.add(node);
      if (node.operation().givesMask()) {
        int[] operands = {held[graph.constant(0).id()], number};
        code.add(new Compute(hold(node), Operation.IS_LESS, operands));
      }
    }
  }

  private void holdConstant(Expr node) {
    if (!isHeld(node)) {
      constants.put(hold(node), node.value());
    }
  }

  /**
   * Computes the step's results, and returns the registers of its series.
   *
   * @param changes takes the moves that must end the step, since new values may read old states
   */
  private int[] finish(int series, List<Move> changes) {
    List<Expr> results = step.results();
    List<Expr> needed = new ArrayList<>(results.subList(0, series));
    Map<Expr, Map<Expr, Expr>> byMask = new LinkedHashMap<>();
    int position = series;
    for (Program.Update update : program.updates()) {
      Expr mask = results.get(position++);
      Expr value = results.get(position++);
      needed.add(mask.is(1) ? value : mask);
      byMask.computeIfAbsent(mask, key -> new LinkedHashMap<>()).put(update.row(), value);
    }
    if (program.isBackwards()) {
      needed.subList(series, needed.size()).forEach(value -> compute(List.of(value)));
    }
    compute(needed);
    int[] leaving = results.stream().limit(series).mapToInt(this::lasting).toArray();
    byMask
        .getOrDefault(graph.constant(1), Map.of())
        .forEach(
            (row, value) -> {
              // A row that no step reads is stored straight from its value.
              int register = isHeld(row) ? register(row) : lasting(value);
              stores.add(new RowPort(program.rowOf(row), register));
              if (isHeld(row)) {
                changes.add(new Move(register, lasting(value)));
              }
            });
    byMask.forEach(this::changeRarely);
    return leaving;
  }

  /** Returns a register that still holds a value when the states have changed. */
  private int lasting(Expr value) {
    boolean recalled = program.isBackwards() && program.taped().contains(value);
    return value.isConstant() || program.rowOf(value) >= 0 || recalled
        ? copy(value)
        : register(value);
  }

  private void changeRarely(Expr mask, Map<Expr, Expr> values) {
    if (mask.isConstant()) {
      return;
    }
    for (Expr row : values.keySet()) {
      if (!isHeld(row)) {
        loads.add(new RowPort(program.rowOf(row), hold(row)));
      }
      stores.add(new RowPort(program.rowOf(row), register(row)));
    }
    int[] rows = values.keySet().stream().mapToInt(this::register).toArray();
    int where = register(mask);
    code.add(new Code.When(where, scope(() -> merge(rows, where, List.copyOf(values.values())))));
  }

  private void merge(int[] targets, int mask, List<Expr> values) {
    compute(values);
    int[] sources =
        values.stream()
            .mapToInt(
                value ->
                    value.operation() == Operation.LEAF && value.pace() == Pace.STEP
                        ? copy(value)
                        : register(value))
            .toArray();
    for (int i = 0; i < targets.length; i++) {
      code.add(new Merge(targets[i], mask, sources[i]));
    }
  }

  /** Emits whatever is not held yet and is needed on every lane, in the order of the graph. */
  private void compute(List<Expr> roots) {
    BitSet needed = new BitSet();
    roots.forEach(root -> needed.set(root.id()));
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      Expr node = graph.node(id);
      for (int k = 0; held[id] == NONE && k < node.operands().size(); k++) {
        boolean maySkip =
            node.operation() == Operation.SELECT
                ? k > 0
                : node.operation() == Operation.PATCH && k == 1;
        if (!maySkip) {
          needed.set(node.operand(k).id());
        }
      }
    }
    for (int id = needed.nextSetBit(0); id >= 0; id = needed.nextSetBit(id + 1)) {
      if (held[id] == NONE) {
        emit(graph.node(id));
      }
    }
  }

  private void emit(Expr node) {
    switch (node.operation()) {
      case LEAF -> repeat(loopOf.get(node));
      case SELECT, PATCH -> choose(node);
      default -> instruct(node, node.operation());
    }
  }

  private void instruct(Expr node, Operation operation) {
    int[] operands = node.operands().stream().mapToInt(this::register).toArray();
    code.add(new Compute(hold(node), operation, operands));
  }

  private void choose(Expr node) {
    Expr yes = node.operand(1);
    Expr no = node.operand(2);
    boolean skipYes = cost(yes) >= WORTH_SKIPPING;
    boolean skipNo = cost(no) >= WORTH_SKIPPING;
    Expr zero = graph.constant(0);
    compute(List.of(skipYes ? zero : yes, skipNo ? zero : no));
    if (!skipYes && !skipNo) {
      instruct(node, Operation.SELECT);
      return;
    }
    int mask = register(node.operand(0));
    int[] result = {copy(!skipYes ? yes : !skipNo ? no : zero)};
    if (skipYes) {
      code.add(new Code.When(mask, scope(() -> merge(result, mask, List.of(yes)))));
    }
    if (skipNo) {
      int opposite = registers++;
      masks.set(opposite);
      code.add(new Compute(opposite, Operation.NOT, new int[] {mask}));
      code.add(new Code.When(opposite, scope(() -> merge(result, opposite, List.of(no)))));
    }
    held[node.id()] = result[0];
    holding.push(node);
  }

  /** Returns roughly how many simple instructions it would take to get a value from here. */
  private int cost(Expr value) {
    int cost = 0;
    for (Expr node : graph.reach(List.of(value), each -> !isHeld(each))) {
      cost += isHeld(node) ? 0 : cost(node.operation());
    }
    return cost;
  }

  private static int cost(Operation operation) {
    return switch (operation) {
      case DIVIDE -> 5;
      case SQRT -> 8;
      case LEAF, NORMAL_EXP, NORMAL_LOG, TWO_THIRDS_POWER -> 20;
      default -> 1;
    };
  }

  /** What the head computes is still held afterwards: a lane that has stopped repeats it alike. */
  private void repeat(Step.Loop loop) {
    compute(loop.first());
    compute(invariants(loop));
    int[] carried = new int[loop.carried().size()];
    for (int i = 0; i < carried.length; i++) {
      carried[i] = hold(loop.carried().get(i));
      code.add(new Move(carried[i], register(loop.first().get(i))));
    }
    List<Instruction> head = nested(() -> compute(List.of(loop.again())));
    int again = register(loop.again());
    code.add(new Code.Repeat(head, again, scope(() -> merge(carried, again, loop.next()))));
  }

  /** Returns the values that a loop reads but does not change. */
  private List<Expr> invariants(Step.Loop loop) {
    Map<Expr, List<Expr>> readers = new HashMap<>();
    Deque<Expr> open = new ArrayDeque<>(loop.body());
    loop.body().forEach(root -> readers.put(root, new ArrayList<>()));
    while (!open.isEmpty()) {
      Expr node = open.pop();
      if (!isHeld(node) && !loop.carried().contains(node)) {
        forEachSource(
            node,
            source -> {
              if (readers.putIfAbsent(source, new ArrayList<>()) == null) {
                open.push(source);
              }
              readers.get(source).add(node);
            });
      }
    }
    BitSet changing = new BitSet();
    open.addAll(loop.carried());
    while (!open.isEmpty()) {
      Expr node = open.pop();
      if (!changing.get(node.id())) {
        changing.set(node.id());
        open.addAll(readers.getOrDefault(node, List.of()));
      }
    }
    return readers.keySet().stream()
        .filter(node -> !changing.get(node.id()))
        .filter(node -> readers.get(node).stream().anyMatch(reader -> changing.get(reader.id())))
        .toList();
  }

  private void forEachSource(Expr node, Consumer<Expr> visitor) {
    node.operands().forEach(visitor);
    Step.Loop inner = loopOf.get(node);
    if (inner != null) {
      inner.first().forEach(visitor);
      inner.body().forEach(visitor);
    }
  }

  /** Returns the code that some work emits, and forgets the values that it computes. */
  private List<Instruction> scope(Runnable work) {
    int before = holding.size();
    List<Instruction> inner = nested(work);
    while (holding.size() > before) {
      held[holding.pop().id()] = NONE;
    }
    return inner;
  }

  private List<Instruction> nested(Runnable work) {
    List<Instruction> outer = code;
    List<Instruction> inner = new ArrayList<>();
    code = inner;
    work.run();
    code = outer;
    return inner;
  }

  private int hold(Expr node) {
    masks.set(registers, node.operation().givesMask());
    holding.push(node);
    held[node.id()] = registers;
    return registers++;
  }

  private int copy(Expr node) {
    code.add(new Move(registers, register(node)));
    return registers++;
  }

  private boolean isHeld(Expr node) {
    return held[node.id()] != NONE;
  }

  private int register(Expr node) {
    return held[node.id()];
  }
}
