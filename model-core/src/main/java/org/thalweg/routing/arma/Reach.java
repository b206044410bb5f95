package org.thalweg.routing.arma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;

/**
 * A stretch of river whose inflow is cut into bands, each with its own response.
 *
 * @param responses in any order; kept sorted by threshold, of which the lowest must be 0
 * @param initial the steady inflow before the first step
 */
public record Reach(List<Response> responses, double initial) {
  /** The most responses of one reach. */
  public static final int MOST_RESPONSES = 100;

  public Reach {
    responses = responses.stream().sorted(Comparator.comparingDouble(Response::threshold)).toList();
    if (responses.isEmpty() || responses.size() > MOST_RESPONSES) {
      throw new IllegalArgumentException("a reach takes 1 to " + MOST_RESPONSES + " responses");
    }
    if (responses.get(0).threshold() != 0) {
      throw new IllegalArgumentException(
          "the lowest threshold is " + responses.get(0).threshold() + ", and must be 0");
    }
    for (int band = 1; band < responses.size(); band++) {
      double threshold = responses.get(band).threshold();
      if (!(threshold > responses.get(band - 1).threshold())) {
        throw new IllegalArgumentException("two responses have the threshold " + threshold);
      }
    }
    if (!Double.isFinite(initial)) {
      throw new IllegalArgumentException("the initial inflow must be a finite number");
    }
  }

  /** Returns the unit hydrographs' parameters, named like {@code response1_u}. */
  @Internal
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    for (int band = 0; band < responses.size(); band++) {
      for (Parameter own : responses.get(band).parameters()) {
        String name = "response" + (band + 1) + "_" + own.name();
        all.add(
            new Parameter(name, own.units(), own.description(), own.value(), own.range(), false));
      }
    }
    return all;
  }

  /** Returns this reach fitted to other values of {@link #parameters()}. */
  @Internal
  public Reach withParameters(double[] values) {
    List<Response> refitted = new ArrayList<>();
    int from = 0;
    for (Response response : responses) {
      int to = from + response.parameters().size();
      refitted.add(response.withParameters(Arrays.copyOfRange(values, from, to)));
      from = to;
    }
    return new Reach(refitted, initial);
  }

  /** Adds all that a checkpoint depends on to a fingerprint. */
  @Internal
  public void identify(Fingerprint print) {
    responses.forEach(response -> response.identify(print));
  }

  /** Returns the band that takes a further drop of an inflow. */
  int bandOf(double inflow) {
    int band = 0;
    while (band + 1 < responses.size() && inflow >= responses.get(band + 1).threshold()) {
      band++;
    }
    return band;
  }

  /** Returns one band's part of an inflow. A negative inflow goes wholly to the first band. */
  double share(int band, double inflow) {
    double capped =
        band + 1 < responses.size()
            ? Math.min(inflow, responses.get(band + 1).threshold())
            : inflow;
    return band == 0 ? capped : Math.max(capped - responses.get(band).threshold(), 0);
  }
}
