package org.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RewinderTest {
  private static final int STEPS = 30_000;

  /** A run whose state is its step, in blocks of 1 to 5 steps. */
  private static final class Counter implements Rewinder.Course {
    int step;
    int taken;
    int stop = STEPS;

    /** The blocks that have been taken before the first was gone back over, or since the last. */
    int sinceBack;

    int longestStretch;

    @Override
    public Rewinder.Mark advance(int firstStep, int endStep) {
      assertThat(step).isEqualTo(firstStep);
      int steps = Math.min(1 + firstStep % 5, endStep - firstStep);
      step += steps;
      taken += steps;
      sinceBack++;
      return new Rewinder.Mark(firstStep, steps, new double[][][] {{{firstStep}}});
    }

    @Override
    public void restore(Rewinder.Mark mark) {
      step = (int) mark.state()[0][0][0];
      sinceBack = 0;
    }

    @Override
    public void back(Rewinder.Mark mark) {
      assertThat(mark.firstStep() + mark.steps()).isEqualTo(stop);
      stop = mark.firstStep();
      longestStretch = Math.max(longestStretch, sinceBack);
      step = -1;
    }
  }

  private static Counter rewound(long freeValues) {
    Counter counter = new Counter();
    Rewinder rewinder = new Rewinder(counter, freeValues);
    rewinder.forwards(STEPS);
    counter.sinceBack = 0;
    rewinder.backwards();
    assertThat(counter.stop).isZero();
    return counter;
  }

  @Test
  void withRoomForAllMarksNoBlockIsTakenAgain() {
    assertThat(rewound(STEPS).taken).isEqualTo(STEPS);
  }

  @Test
  void withoutRoomStretchesAreAsLongAsTheRootOfTheBlocksAndTakenOnceMore() {
    Counter counter = rewound(0);
    double root = Math.sqrt(STEPS / 2.5);
    assertThat(counter.taken).isLessThanOrEqualTo(2 * STEPS);
    assertThat((double) counter.longestStretch).isBetween(root / 2, root * 2);
  }
}
