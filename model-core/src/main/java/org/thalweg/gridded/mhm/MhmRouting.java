package org.thalweg.gridded.mhm;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.thalweg.gridded.Rivers;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mpr.ParameterValues;
import org.thalweg.model.Clock;
import org.thalweg.model.Parameter;
import org.thalweg.routing.river.Muskingum;
import org.thalweg.routing.river.MuskingumRouter;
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
      int option,
      RiverNetwork network,
      List<Parameter> parameters,
      Scenes scenes,
      Clock clock,
      List<Rivers.Inflow> inflows) {
    Function<ParameterValues, Muskingum> rule =
        switch (option) {
          case 1 ->
              p -> Muskingum.regional(network, scenes.count(), regional(p), clock.stepSeconds());
          case 2 -> p -> Muskingum.constantCelerity(network, p.get("streamflow_celerity"));
          default -> p -> Muskingum.slopeCelerity(network, p.get("slope_factor"));
        };
    return scheme(
        network, ParameterValues.naming(parameters).andThen(rule), scenes, clock, inflows);
  }

  static MuskingumRouter.Scheme scheme(
      RiverNetwork network,
      Function<double[], Muskingum> coefficients,
      Scenes scenes,
      Clock clock,
      List<Rivers.Inflow> inflows) {
    BitSet cutOff = new BitSet();
    inflows.stream().filter(Rivers.Inflow::replaces).forEach(inflow -> cutOff.set(inflow.node()));
    return new MuskingumRouter.Scheme(
        network,
        coefficients,
        step -> scenes.ofYear(clock.at(step).getYear()),
        cutOff,
        clock.stepSeconds());
  }

  private static Muskingum.Regional regional(ParameterValues p) {
    return new Muskingum.Regional(
        p.get("muskingumTravelTime_constant"),
        p.get("muskingumTravelTime_riverLength"),
        p.get("muskingumTravelTime_riverSlope"),
        p.get("muskingumTravelTime_impervious"),
        p.get("muskingumAttenuation_riverSlope"));
  }
}
