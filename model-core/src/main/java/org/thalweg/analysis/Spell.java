package org.thalweg.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Consecutive steps of a record, from one to just before another. */
record Spell(int from, int to) {
  /** Returns the unbroken runs of at least that length among the steps before {@code end}. */
  static List<Spell> find(int end, IntPredicate member, int shortest) {
    List<Spell> spells = new ArrayList<>();
    int from = 0;
    for (int t = 0; t <= end; t++) {
      if (t == end || !member.test(t)) {
        if (t - from >= shortest) {
          spells.add(new Spell(from, t));
        }
        from = t + 1;
      }
    }
    return spells;
  }

  IntStream steps() {
    return IntStream.range(from, to);
  }
}
