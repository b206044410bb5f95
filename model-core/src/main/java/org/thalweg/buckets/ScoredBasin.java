package org.thalweg.buckets;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.analysis.Metric;
import org.thalweg.buckets.design.Target;
import org.thalweg.buckets.run.BucketSetup;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;

/**
 * MNiShed's {@code params.yml}: a basin, a space of parameters, and windows to score. Immutable.
 */
@Internal
public final class ScoredBasin {
  /** Starts the name of a parameter whose values are logarithms to base 10. */
  private static final String LOGARITHMIC = "log__";

  private final Catchment catchment;
  private final Path template;
  private final Trial fixed;
  private final List<Entry> entries;
  private final List<Window> windows;
  private final Notices notices;

  /** An active parameter, in the file's own coordinates, and the values that it sets. */
  public record Entry(Parameter parameter, List<Target> targets) {
    public Entry without(Target lost) {
      return new Entry(parameter, targets.stream().filter(t -> !t.equals(lost)).toList());
    }
  }

  /**
   * Makes a parameter file.
   *
   * @param fixed the driver's choices, and the values of the parameters that are not active
   * @param notices takes the warnings of trials
   */
  public ScoredBasin(
      Catchment catchment,
      Path template,
      Trial fixed,
      List<Entry> entries,
      List<Window> windows,
      Notices notices) {
    this.catchment = catchment;
    this.template = template;
    this.fixed = fixed;
    this.entries = List.copyOf(entries);
    this.windows = List.copyOf(windows);
    this.notices = notices;
  }

  /** Returns the parameter file that a set-up was made from, if any. */
  public static Optional<ScoredBasin> of(Setup setup) {
    return setup instanceof BucketSetup buckets ? buckets.source() : Optional.empty();
  }

  /** Returns what a value of the parameter of that name gives its targets. */
  public static double decode(String name, double value) {
    return isLogarithmic(name) ? StrictMath.pow(10, value) : value;
  }

  public static boolean isLogarithmic(String name) {
    return name.startsWith(LOGARITHMIC);
  }

  /**
   * Returns the active parameters in file order, at their initial values, and then any corrections
   * of the weather.
   */
  public List<Parameter> parameters() {
    return Stream.concat(entries.stream().map(Entry::parameter), catchment.corrections().stream())
        .toList();
  }

  /** Tells whether there are active parameters, and none of them sets a value. */
  public boolean variesNothing() {
    return !entries.isEmpty() && entries.stream().allMatch(entry -> entry.targets().isEmpty());
  }

  public Metric metric() {
    return fixed.metric();
  }

  /** Returns the MNiShed config whose values the parameters replace. */
  public Path template() {
    return template;
  }

  public List<Window> windows() {
    return windows;
  }

  /** Returns this file with other initial values. */
  public ScoredBasin withInitial(double[] values) {
    List<Entry> changed = new ArrayList<>();
    for (Entry entry : entries) {
      Parameter old = entry.parameter();
      double value = values[changed.size()];
      changed.add(
          new Entry(
              new Parameter(old.name(), old.units(), old.description(), value, old.range(), true),
              entry.targets()));
    }
    return new ScoredBasin(catchment.under(values), template, fixed, changed, windows, notices);
  }

  /**
   * Returns the scored run of a window: its discharge is routed, and its clock covers the window.
   *
   * @throws IllegalArgumentException if the initial values do not fit the basin, or the window lies
   *     outside the record
   */
  public Setup setup(Window window) {
    BasinRecord climate = catchment.climate;
    int end = window.endDay(climate);
    if (end <= window.firstDay(climate) && catchment.options.coupled().isEmpty()) {
      throw new IllegalArgumentException(
          "the window from "
              + window
              + " lies outside the record, which runs from "
              + climate.forcing.date(0)
              + " to "
              + climate.forcing.date(climate.days() - 1));
    }
    if (end <= catchment.options.warmUpDays() && catchment.options.coupled().isEmpty()) {
      throw new IllegalArgumentException(
          "the window from "
              + window
              + " lies within the warm-up; shorten that, or remove the window");
    }
    new Planner(catchment, notices).planAndReview(trial(Parameter.values(parameters()), window));
    return new BucketSetup(
        catchment,
        parameters(),
        values -> {
          Trial trial = trial(values, window);
          return new Planner(catchment.under(values), notices).plan(trial).until(end);
        },
        Optional.of(this));
  }

  /** Returns the scored run from the earliest start of a window to the latest end. */
  public Setup span() {
    Optional<LocalDate> start =
        outermost(windows.stream().map(Window::start).toList(), Comparator.naturalOrder());
    Optional<LocalDate> end =
        outermost(windows.stream().map(Window::end).toList(), Comparator.reverseOrder());
    return setup(new Window(start, end));
  }

  private static Optional<LocalDate> outermost(
      List<Optional<LocalDate>> bounds, Comparator<LocalDate> order) {
    return bounds.stream().anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : bounds.stream().flatMap(Optional::stream).min(order);
  }

  /**
   * Returns the {@link #span} if each window's run is a part of it, bit for bit. That is so with
   * one pass of spin-up, which then simply leads into the window.
   */
  public Optional<Setup> sharedRun() {
    boolean continuous =
        fixed.spinUpCycles().equals(OptionalInt.of(1))
            && windows.stream().allMatch(window -> window.start().isPresent());
    return continuous || windows.size() == 1 ? Optional.of(span()) : Optional.empty();
  }

  List<Trial> initialTrials() {
    double[] initial = Parameter.values(parameters());
    return windows.stream().map(window -> trial(initial, window)).toList();
  }

  private Trial trial(double[] values, Window window) {
    int count = entries.size() + catchment.corrections().size();
    if (values.length != count) {
      throw new IllegalArgumentException(
          "the model has " + count + " parameters, not " + values.length);
    }
    Trial.Builder trial = fixed.toBuilder().window(window);
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      for (Target target : entry.targets()) {
        trial.set(target, decode(entry.parameter().name(), values[i]));
      }
    }
    return trial.build();
  }
}
