package org.thalweg.flex.process;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.thalweg.model.Notices;
import org.thalweg.model.SimulationException;

/** What all processes of one set of lanes share: the present step, and where trouble goes. */
public final class Conditions {
  /** Hears that a lane cannot be solved. If it returns, the other lanes carry on. */
  public interface Failures {
    void report(int lane, Supplier<String> message);
  }

  final int lanes;
  private final IntFunction<String> dates;
  private final Notices notices;
  private final Failures failures;
  private int step;
  private double dt;

  /** Makes conditions, given a function that labels a step with its date. */
  public Conditions(int lanes, IntFunction<String> dates, Notices notices, Failures failures) {
    this.lanes = lanes;
    this.dates = dates;
    this.notices = notices;
    this.failures = failures;
  }

  /** Makes conditions under which the first failure is a {@link SimulationException}. */
  public static Conditions strict(int lanes, IntFunction<String> dates, Notices notices) {
    return new Conditions(
        lanes,
        dates,
        notices,
        (lane, message) -> {
          throw new SimulationException(message.get());
        });
  }

  public int lanes() {
    return lanes;
  }

  /** Returns the length of the step in the model's unit of time. */
  public double dt() {
    return dt;
  }

  public void setDt(double dt) {
    this.dt = dt;
  }

  public void setStep(int step) {
    this.step = step;
  }

  /** Reports that a lane cannot be solved at some place in the model. */
  public void fail(int lane, String place, Supplier<String> cause) {
    failures.report(lane, () -> dated(place) + cause.get());
  }

  void warn(String text) {
    notices.warn(text);
  }

  String dated(String place) {
    return place + " on " + dates.apply(step) + ": ";
  }
}
