package org.thalweg.study.batch;

import java.util.List;
import java.util.stream.IntStream;

/** Every {@code count}-th job. Shard 0 is shard {@code count}, so arrays may start at 0 or 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  public List<Integer> jobs(int total) {
    int first = Math.floorMod(index - 1, count);
    return IntStream.range(0, total).filter(job -> job % count == first).boxed().toList();
  }
}
