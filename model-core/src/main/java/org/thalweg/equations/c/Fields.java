package org.thalweg.equations.c;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Homes;

/**
 * Gives the registers that several passes use their fields in a vector's frame. Those that live
 * only within a step take turns in a field, so that the frames of a pack stay in the fastest cache.
 */
final class Fields {
  private static final int NEVER = -1;

  private final Homes homes;
  private final int[] fields;

  /** For each register, the first and the last part of the step that uses it. */
  private final int[] first;

  private final int[] last;

  Fields(Code code, Homes homes, List<Passes.Part> step) {
    this.homes = homes;
    fields = IntStream.range(0, code.registers()).toArray();
    first = new int[fields.length];
    last = new int[fields.length];
    Arrays.fill(first, NEVER);
    for (int place = 0; place < step.size(); place++) {
      visit(step.get(place), place);
    }
    IntConsumer lasting = register -> first[register] = NEVER;
    code.ports().forEachRegister(lasting);
    Stream.of(code.perLane(), code.perRun())
        .flatMap(List::stream)
        .forEach(instruction -> instruction.visit(lasting, lasting));
    share(code.masks()::get);
    share(register -> !code.masks().get(register));
  }

  private void visit(Passes.Part part, int place) {
    IntConsumer use =
        register -> {
          first[register] = first[register] == NEVER ? place : first[register];
          last[register] = place;
        };
    if (part instanceof Passes.Pass pass) {
      pass.instructions().forEach(instruction -> instruction.visit(use, use));
    } else if (part instanceof Passes.Guard guard) {
      use.accept(guard.mask());
      guard.body().forEach(inner -> visit(inner, place));
    } else if (part instanceof Passes.Loop loop) {
      use.accept(loop.mask());
      Stream.of(loop.head(), loop.tail())
          .flatMap(List::stream)
          .forEach(inner -> visit(inner, place));
    }
  }

  private void share(IntPredicate ofKind) {
    PriorityQueue<Integer> living = new PriorityQueue<>(Comparator.comparingInt(own -> last[own]));
    Deque<Integer> free = new ArrayDeque<>();
    List<Integer> passing =
        IntStream.range(0, fields.length)
            .filter(register -> first[register] != NEVER && homes.isShared(register))
            .filter(ofKind)
            .boxed()
            .sorted(Comparator.comparingInt(register -> first[register]))
            .toList();
    for (int register : passing) {
      while (!living.isEmpty() && last[living.peek()] < first[register]) {
        free.push(fields[living.poll()]);
      }
      fields[register] = free.isEmpty() ? register : free.pop();
      living.add(register);
    }
  }

  /** Returns the register after which a register's field is named. */
  int of(int register) {
    return fields[register];
  }

  boolean isOwn(int register) {
    return homes.isShared(register) && fields[register] == register;
  }
}
