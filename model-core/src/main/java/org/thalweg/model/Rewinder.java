package org.thalweg.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.Internal;

/**
 * Takes a run forwards in blocks of steps, and then backwards, block by block. It keeps the state
 * before every block while that takes little memory. Beyond that it keeps about the square root of
 * their number, and runs again from those to find the others.
 */
@Internal
public final class Rewinder {
  /** So many values may be kept in any case: 512 MB, or an eighth of what Java may use. */
  private static final long FREE_VALUES =
      Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 64);

  /** A block, with the state before it: some arrays for each part of the model. */
  public record Mark(int firstStep, int steps, double[][][] state) {
    long values() {
      return Arrays.stream(state).flatMap(Arrays::stream).mapToLong(own -> own.length).sum();
    }
  }

  /** A run that can be taken up again at its marks. */
  public interface Course {
    /** Takes the block that begins at a step and ends at another or before it. */
    Mark advance(int firstStep, int endStep);

    void restore(Mark mark);

    /** Goes back over a block, from whatever state. */
    void back(Mark mark);
  }

  private final Course course;
  private final long freeValues;
  private final List<Mark> kept = new ArrayList<>();
  private int end;

  public Rewinder(Course course) {
    this(course, FREE_VALUES);
  }

  Rewinder(Course course, long freeValues) {
    this.course = course;
    this.freeValues = freeValues;
  }

  /** Takes that many steps from the start. */
  public void forwards(int steps) {
    kept.clear();
    end = steps;
    int stride = 1;
    long values = 0;
    for (int step = 0, block = 0; step < end; block++) {
      Mark mark = course.advance(step, end);
      step += mark.steps();
      if (block % stride == 0) {
        kept.add(mark);
        values += mark.values();
      }
      if (values > freeValues && kept.size() > 2 * stride) {
        List<Mark> all = List.copyOf(kept);
        kept.clear();
        IntStream.range(0, all.size()).filter(i -> i % 2 == 0).forEach(i -> kept.add(all.get(i)));
        values = kept.stream().mapToLong(Mark::values).sum();
        stride *= 2;
      }
    }
  }

  /** Goes back over all steps. */
  public void backwards() {
    for (int stop = end; !kept.isEmpty(); ) {
      Mark first = kept.remove(kept.size() - 1);
      Deque<Mark> stretch = new ArrayDeque<>();
      if (first.firstStep() + first.steps() == stop) {
        stretch.push(first);
      } else {
        course.restore(first);
        for (int step = first.firstStep(); step < stop; step += stretch.peek().steps()) {
          stretch.push(course.advance(step, end));
        }
      }
      stretch.forEach(course::back);
      stop = first.firstStep();
    }
  }
}
