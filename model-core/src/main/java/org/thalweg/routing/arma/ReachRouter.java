package org.thalweg.routing.arma;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.thalweg.Internal;
import org.thalweg.model.Grid;
import org.thalweg.model.Parameter;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.Trail;

/** The state of one {@link Reach}: a filter for each band. */
@Internal
public final class ReachRouter {
  /** A checkpoint has room for this many logged flows per band, or four times the configured. */
  private static final int LEAST_ROOM = 1024;

  private final Reach reach;
  private final ArmaFilter[] filters;
  private final double[] outflows;
  private Tuning tuning;
  private double gain;

  /** Values of {@link Reach#parameters()}, and the reach that is fitted to them. */
  public record Tuning(double[] values, Reach fitted) {}

  /** Makes a router with the configured parameters, in its initial state. */
  public ReachRouter(Reach reach) {
    this.reach = reach;
    this.filters = new ArmaFilter[reach.responses().size()];
    this.outflows = new double[filters.length];
    this.tuning = new Tuning(Parameter.values(reach.parameters()), reach);
    reset();
  }

  /**
   * Fits the responses to other parameters, changing nothing.
   *
   * @throws IllegalArgumentException if a unit hydrograph becomes too long
   */
  public Tuning fit(double[] values, Consumer<String> warnings) {
    if (Arrays.equals(values, tuning.values)) {
      return tuning;
    }
    Reach fitted = reach.withParameters(values);
    for (int band = 0; band < filters.length; band++) {
      String place = "response " + (band + 1) + ": ";
      Response response = fitted.responses().get(band);
      Response configured = reach.responses().get(band);
      if (logLength(response.coefficients()) > room(configured)) {
        throw new IllegalArgumentException(
            place
                + "it would remember over "
                + room(configured)
                + " flows; configure a slower one");
      }
      if (!response.equals(configured)) {
        response.warnings().forEach(text -> warnings.accept(place + text));
      }
    }
    return new Tuning(values.clone(), fitted);
  }

  /** Takes other coefficients and keeps the logs, which changes the water {@link #held()}. */
  public void retune(Tuning next) {
    if (!Arrays.equals(next.values, tuning.values)) {
      tuning = next;
      for (int band = 0; band < filters.length; band++) {
        filters[band].retune(next.fitted.responses().get(band).coefficients());
      }
    }
  }

  /** Returns the logs to their initial state. */
  public void reset() {
    for (int band = 0; band < filters.length; band++) {
      double steady = reach.share(band, reach.initial());
      filters[band] = tuning.fitted.responses().get(band).start(steady);
    }
  }

  /** Routes one step's inflow and returns its outflow. */
  public double step(double inflow) {
    double outflow = 0;
    gain = 0;
    for (int band = 0; band < filters.length; band++) {
      double share = reach.share(band, inflow);
      outflows[band] = filters[band].step(share);
      outflow += outflows[band];
      gain += filters[band].gain(share, outflows[band]);
    }
    return outflow;
  }

  /** Returns the state between two steps. */
  public double[] save() {
    Trail trail = new Trail();
    Arrays.stream(filters).forEach(filter -> filter.save(trail));
    return trail.toArray();
  }

  /** Returns to a state that was saved under the same parameters. */
  public void restore(double[] saved) {
    Trail trail = Trail.of(saved);
    for (int band = filters.length - 1; band >= 0; band--) {
      filters[band].restore(trail);
    }
  }

  /** Forgets what earlier passes backwards have found. */
  public void startBack() {
    Arrays.stream(filters).forEach(ArmaFilter::startBack);
  }

  /**
   * Turns the derivatives of one number by a block's outflows into those by its inflows. Blocks
   * come last first, each with the state of its start.
   */
  public void back(int steps, double[] inflow, double[] byOutflow, double[] byInflow) {
    Trail trail = new Trail();
    for (int band = 0; band < filters.length; band++) {
      for (int step = 0; step < steps; step++) {
        filters[band].step(reach.share(band, inflow[step]), trail);
      }
      for (int step = steps - 1; step >= 0; step--) {
        double byShare = filters[band].back(byOutflow[step], trail);
        byInflow[step] = reach.bandOf(inflow[step]) == band ? byShare : byInflow[step];
      }
    }
  }

  /** Returns what all blocks have found for each of {@link Reach#parameters()}. */
  public double[] gradient() {
    return IntStream.range(0, filters.length)
        .boxed()
        .flatMapToDouble(
            band ->
                tuning.fitted.responses().get(band).slopes().stream()
                    .mapToDouble(filters[band]::derivativeAlong))
        .toArray();
  }

  /** Returns one band's outflow in the last step. */
  double outflow(int band) {
    return outflows[band];
  }

  /** Returns the part of that which its inflows gave, and not its earlier outflows. */
  double movingAverage(int band) {
    return filters[band].movingAverage();
  }

  /** Returns the water that the last step created [flow x steps]. */
  public double gain() {
    return gain;
  }

  /** Returns the water in transit [flow x steps]. */
  public double held() {
    double held = 0;
    for (ArmaFilter filter : filters) {
      held += filter.held();
    }
    return held;
  }

  /** Returns the logs for checkpoints, in a size that does not depend on the parameters. */
  public Variable logs(String name) {
    int size = reach.responses().stream().mapToInt(ReachRouter::room).sum();
    return Variable.declare(Role.INTERNAL, name, "1", "past flows of each response")
        .on(Grid.lanes(size))
        .water(true)
        .briefly(() -> ArmaFilter.logs(Variable.declare(Role.INTERNAL, name, "1", name), filters))
        .stored(
            into -> {
              Arrays.fill(into, 0, size, 0);
              eachFilter((filter, at) -> filter.save(into, at));
            },
            from -> eachFilter((filter, at) -> filter.restore(from, at)));
  }

  private void eachFilter(ObjIntConsumer<ArmaFilter> action) {
    int at = 0;
    for (int band = 0; band < filters.length; band++) {
      action.accept(filters[band], at);
      at += room(reach.responses().get(band));
    }
  }

  private static int room(Response response) {
    return Math.max(LEAST_ROOM, 4 * logLength(response.coefficients()));
  }

  private static int logLength(Coefficients coefficients) {
    return coefficients.ar().length + coefficients.ma().length - 1;
  }
}
