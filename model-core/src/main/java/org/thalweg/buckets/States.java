package org.thalweg.buckets;

import java.util.List;

/**
 * The stores that pass from one scored run to the next. As in MNiShed, tiles and routing are not
 * among them. NaN stands for a value that is not given.
 *
 * @param zones one entry per zone. A single entry may also stand for a basin of several: its depths
 *     then address all reservoirs, its snow the first land zone, and the rest every land zone
 */
public record States(List<ZoneState> zones) {

  /**
   * The stores of one zone.
   *
   * @param reservoirs depths from the top down [mm]
   * @param snowpack snow water equivalent [mm]
   * @param frozenGroundIndex [K d]
   * @param deficit evapotranspiration still owed, zero or negative [mm]
   */
  public record ZoneState(
      List<Double> reservoirs, double snowpack, double frozenGroundIndex, double deficit) {
    public ZoneState {
      reservoirs = List.copyOf(reservoirs);
    }
  }

  public States {
    zones = List.copyOf(zones);
  }
}
