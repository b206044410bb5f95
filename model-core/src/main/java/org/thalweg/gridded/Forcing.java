package org.thalweg.gridded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/** The weather of a block of steps, from the feeds and from what a coupler has set. */
final class Forcing {
  private final Clock clock;
  private final Raster raster;
  private final List<FeedReader> readers;
  private final int[] months;
  private final int[] hours;
  private final boolean takesRuns;

  /** For each step, how many from there on have its weather and its date. */
  private final int[] runs;

  private int firstStep;

  /** {@code [input][cell]}: what a coupler has set, and NaN elsewhere. */
  private final double[][] overrides;

  private final boolean[] overridden;

  Forcing(Plan plan, int blockSteps) {
    clock = plan.clock();
    raster = plan.cells().raster();
    readers = plan.feeds().stream().map(feed -> new FeedReader(feed, clock, blockSteps)).toList();
    months = new int[blockSteps];
    hours = new int[blockSteps];
    runs = new int[blockSteps];
    takesRuns = plan.cellType().takesRuns();
    overrides = new double[readers.size()][raster.size()];
    overridden = new boolean[readers.size()];
    for (double[] cells : overrides) {
      Arrays.fill(cells, Double.NaN);
    }
  }

  int inputs() {
    return readers.size();
  }

  FeedReader reader(int input) {
    return readers.get(input);
  }

  /** Reads what a block of steps needs. */
  void load(int step, int steps) {
    for (FeedReader reader : readers) {
      reader.load(step, steps);
    }
    firstStep = step;
    long startSecond = clock.start().toLocalTime().toSecondOfDay();
    for (int i = 0; i < steps; i++) {
      long second = startSecond + (long) (step + i) * clock.stepSeconds();
      hours[i] = (int) (second % Clock.SECONDS_PER_DAY / 3600);
      boolean sameDay =
          i > 0 && hours[i] > hours[i - 1] && clock.stepSeconds() < Clock.SECONDS_PER_DAY;
      months[i] = sameDay ? months[i - 1] : clock.at(step + i).getMonthValue() - 1;
      runs[i] = takesRuns && sameDay && repeats(step + i) ? 0 : 1;
    }
    int length = 0;
    for (int i = steps - 1; i >= 0; i--) {
      boolean startsRun = runs[i] == 1;
      runs[i] = ++length;
      length = startsRun ? 0 : length;
    }
  }

  private boolean repeats(int step) {
    for (int input = 0; input < readers.size(); input++) {
      FeedReader reader = readers.get(input);
      DayCycle cycle = reader.feed().cycle();
      if (reader.record(step) != reader.record(step - 1)
          || cycle.phase(month(step), hour(step)) != cycle.phase(month(step - 1), hour(step - 1))) {
        return false;
      }
    }
    return true;
  }

  /** Returns how many loaded steps from one on have the same weather, and may be one run. */
  int runFrom(int step) {
    return runs[step - firstStep];
  }

  int month(int step) {
    return months[step - firstStep];
  }

  int hour(int step) {
    return hours[step - firstStep];
  }

  /** Returns the values that replace an input's, NaN where none does, or null if none is set. */
  double[] override(int input) {
    return overridden[input] ? overrides[input] : null;
  }

  /** Tells whether a value is set that holds for the next step only. */
  boolean hasPassingOverride() {
    for (int input = 0; input < overridden.length; input++) {
      if (overridden[input] && !reader(input).feed().needsCoupler()) {
        return true;
      }
    }
    return false;
  }

  /** Lets the files take over again. */
  void dropPassingOverrides() {
    for (int input = 0; input < overridden.length; input++) {
      if (overridden[input] && !reader(input).feed().needsCoupler()) {
        Arrays.fill(overrides[input], Double.NaN);
        overridden[input] = false;
      }
    }
  }

  /** Refuses to go on if a coupler owes an input. */
  void checkSupplied(Path config) {
    for (int input = 0; input < overridden.length; input++) {
      Feed feed = reader(input).feed();
      if (feed.needsCoupler() && !overridden[input]) {
        throw new InputException(
            config,
            "key 'forcing'",
            "the forcing comes from a coupler, but '"
                + feed.kind().standardName()
                + "' has not been set",
            "set every input before the first step, or name forcing files");
      }
    }
  }

  /** Declares the inputs, whose depths are rates, and the values that were set. */
  List<Variable> variables(IntSupplier nextStep) {
    List<Variable> variables = new ArrayList<>();
    Rate rate = Rate.of(clock);
    for (int i = 0; i < inputs(); i++) {
      int input = i;
      Feed feed = reader(input).feed();
      Weather kind = feed.kind();
      if (feed.offered()) {
        variables.add(
            Variable.declare(
                    Role.INPUT,
                    kind.standardName(),
                    kind.isDepth() ? rate.units() : kind.units(),
                    kind.description())
                .on(raster)
                .within(kind.isDepth() ? Range.NON_NEGATIVE : kind.plausible())
                .computedBy(into -> read(input, nextStep.getAsInt(), into)));
        variables.add(
            Variable.declare(
                    Role.INTERNAL, "set." + kind.standardName(), kind.units(), "set by a coupler")
                .on(raster)
                .stored(
                    into -> System.arraycopy(overrides[input], 0, into, 0, raster.size()),
                    from -> {
                      System.arraycopy(from, 0, overrides[input], 0, raster.size());
                      overridden[input] =
                          Arrays.stream(overrides[input]).anyMatch(Double::isFinite);
                    }));
      }
    }
    return variables;
  }

  /** Sets an input. Cells whose value is the one just read keep their bits. */
  void set(String name, int nextStep, double[] values) {
    int input = 0;
    while (!reader(input).feed().kind().standardName().equals(name)) {
      input++;
    }
    double[] present = new double[values.length];
    read(input, nextStep, present);
    double perStep = toRate(input);
    for (int cell = 0; cell < values.length; cell++) {
      if (values[cell] != present[cell]) {
        overrides[input][cell] = values[cell] / perStep;
        overridden[input] = true;
      }
    }
  }

  /** Once the run has ended, the inputs stay those of its last step. */
  private void read(int input, int nextStep, double[] into) {
    int step = Math.min(nextStep, clock.steps() - 1);
    load(step, 1);
    double[] values =
        new TileWeather(this, IntStream.range(0, raster.size()).toArray()).prepare(input, step);
    double factor = toRate(input);
    for (int cell = 0; cell < values.length; cell++) {
      into[cell] = values[cell] * factor;
    }
  }

  private double toRate(int input) {
    return reader(input).feed().kind().isDepth() ? Rate.of(clock).perStep() : 1;
  }
}
