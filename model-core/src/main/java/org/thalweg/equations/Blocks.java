package org.thalweg.equations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.thalweg.equations.Program.Equation;

/** Sorts equations into the smallest blocks that can be solved one after another. */
public final class Blocks {
  private Blocks() {}

  /** Returns the blocks, each after all that it needs. */
  public static List<List<Equation>> of(List<Equation> equations) {
    int count = equations.size();
    BitSet[] needs = new BitSet[count];
    for (int i = 0; i < count; i++) {
      needs[i] = unknownsIn(equations.get(i), equations);
      needs[i].set(i);
    }
    for (int through = 0; through < count; through++) {
      for (BitSet own : needs) {
        if (own.get(through)) {
          own.or(needs[through]);
        }
      }
    }
    // Equations that need each other need the same, and more than any block before them does.
    List<BitSet> distinct = new ArrayList<>();
    for (BitSet own : needs) {
      if (!distinct.contains(own)) {
        distinct.add(own);
      }
    }
    distinct.sort(Comparator.comparingInt(BitSet::cardinality));
    List<List<Equation>> blocks = new ArrayList<>();
    for (BitSet needed : distinct) {
      blocks.add(
          needed.stream().filter(i -> needs[i].equals(needed)).mapToObj(equations::get).toList());
    }
    return blocks;
  }

  private static BitSet unknownsIn(Equation equation, List<Equation> all) {
    BitSet reached = new BitSet();
    Graph graph = equation.unknown().graph();
    graph.reach(List.of(equation.residual(), equation.start())).forEach(e -> reached.set(e.id()));
    BitSet unknowns = new BitSet();
    for (int i = 0; i < all.size(); i++) {
      unknowns.set(i, reached.get(all.get(i).unknown().id()));
    }
    return unknowns;
  }
}
