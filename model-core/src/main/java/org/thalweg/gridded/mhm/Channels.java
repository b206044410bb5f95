package org.thalweg.gridded.mhm;

import java.util.Map;
import java.util.Optional;
import org.thalweg.model.Level;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.river.FlowMap;
import org.thalweg.routing.river.RiverNetwork;

/**
 * A domain's river network, from its maps or from a restart file.
 *
 * @param source what the network was derived from; a restart file keeps it only for routing option
 *     3
 * @param gaugeNodes with -1 for a gauge in another part of a cut domain, as have {@code
 *     inflowNodes}
 * @param storedCoefficients those of a restart file or a cut, if they replace the parameters
 * @param state the stored flows, by their variables' names
 */
record Channels(
    RiverNetwork network,
    Optional<Source> source,
    int[] gaugeNodes,
    int[] inflowNodes,
    Optional<Muskingum> storedCoefficients,
    Map<String, double[]> state) {

  /** The maps of a network, and the level whose links marked the streams on them. */
  record Source(FlowMap map, Level surveyed) {}

  /** mHM's restart files hold a grid turned on its side, so their codes run the other way round. */
  static int restartCode(int code) {
    return code <= 0 ? code : 1 << Math.floorMod(2 - Integer.numberOfTrailingZeros(code), 8);
  }
}
