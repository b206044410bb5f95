package org.thalweg.flex.circuit;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.thalweg.model.Notices;

/** What all parts of one circuit share: its lanes, the present step, and where trouble goes. */
public final class Conditions {
  /** The first step that a lane could not take, and why. */
  public record Failure(int step, String message) {}

  private final int lanes;
  private final IntFunction<String> dates;
  private final Map<Integer, Failure> failures = new TreeMap<>();
  private Notices notices;
  private IntFunction<String> places = lane -> "";
  private int step;
  private double dt;

  /** Makes conditions, given a function that labels a step with its date. */
  public Conditions(int lanes, IntFunction<String> dates, Notices notices) {
    this.lanes = lanes;
    this.dates = dates;
    this.notices = notices;
  }

  public int lanes() {
    return lanes;
  }

  /** Returns the length of the step in the model's unit of time. */
  public double dt() {
    return dt;
  }

  void setDt(double dt) {
    this.dt = dt;
  }

  /** Returns the step that a stage is taking. */
  public int step() {
    return step;
  }

  void setStep(int step) {
    this.step = step;
  }

  /** Says where notices go, and what words tell where a lane is. */
  public void reportTo(Notices log, IntFunction<String> lanePlaces) {
    notices = log;
    places = lanePlaces;
  }

  public Notices notices() {
    return notices;
  }

  /** Reports that a lane cannot be solved. Parts report in the order of the water. */
  void fail(int lane, int when, String path, Supplier<String> cause) {
    if (!failures.containsKey(lane) || when < failures.get(lane).step) {
      failures.put(lane, new Failure(when, located(lane, when, path) + cause.get()));
    }
  }

  void warnOfNegative(int lane, int when, String path, String advice) {
    notices.warn(located(lane, when, path) + "the storage becomes negative; " + advice);
  }

  private String located(int lane, int when, String path) {
    return path + " on " + dates.apply(when) + places.apply(lane) + ": ";
  }

  /** Returns the failures by lane, which the caller may clear. */
  public Map<Integer, Failure> failures() {
    return failures;
  }

  /** Returns the earliest failure of any lane. */
  public Optional<Failure> firstFailure() {
    return failures.isEmpty()
        ? Optional.empty()
        : failures.values().stream().min(Comparator.comparingInt(Failure::step));
  }
}
