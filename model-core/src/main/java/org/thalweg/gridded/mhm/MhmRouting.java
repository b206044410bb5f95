package org.thalweg.gridded.mhm;

import java.util.List;
import java.util.function.Function;
import org.thalweg.equations.Expr;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.model.Clock;
import org.thalweg.model.Parameter;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.reach.MuskingumRouter;
import org.thalweg.routing.reach.ReachValues;
import org.thalweg.routing.river.RiverNetwork;

/** Connects mHM's routing options to their parameters. */
public final class MhmRouting {
  private MhmRouting() {}

  /**
   * Returns the Muskingum routers of option 1, 2 or 3.
   *
   * @param parameters those of the vectors to come; the option's own must be among them
   */
  public static MuskingumRouter.Scheme scheme(
      int option, RiverNetwork network, List<Parameter> parameters, Scenes scenes, Clock clock) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    double least = option == 1 ? 0 : Muskingum.leastLength(network);
    double[] lengths = network.each(link -> Math.max(link.length(), least));
    double[] relative = network.each(RiverNetwork.Link::relativeCelerity);
    return scheme(
        network,
        values -> {
          Function<String, Expr> p = name -> values.parameter(names.indexOf(name));
          return switch (option) {
            case 1 ->
                Muskingum.regional(
                    values, network, scenes.count(), regional(p), clock.stepSeconds());
            case 2 -> Muskingum.adaptive(values, lengths, p.apply("streamflow_celerity"));
            default ->
                Muskingum.adaptive(
                    values, lengths, p.apply("slope_factor").times(values.given(relative)));
          };
        },
        scenes,
        clock);
  }

  static MuskingumRouter.Scheme scheme(
      RiverNetwork network,
      Function<ReachValues, Muskingum.Stated> rule,
      Scenes scenes,
      Clock clock) {
    return new MuskingumRouter.Scheme(
        rule,
        network.links().size(),
        step -> scenes.ofYear(clock.at(step).getYear()),
        clock.stepSeconds());
  }

  private static Muskingum.Regional regional(Function<String, Expr> p) {
    return new Muskingum.Regional(
        p.apply("muskingumTravelTime_constant"),
        p.apply("muskingumTravelTime_riverLength"),
        p.apply("muskingumTravelTime_riverSlope"),
        p.apply("muskingumTravelTime_impervious"),
        p.apply("muskingumAttenuation_riverSlope"));
  }
}
