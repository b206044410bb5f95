package org.thalweg.gridded.mpr;

import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.cell.PetMethod;

/**
 * The options that decide which global parameters a set-up has.
 *
 * @param soil mHM's soil moisture option, 1 to 4
 * @param routing mHM's routing option, 0 to 3
 * @param geologicalUnits the number of rows in the geology table
 */
public record Processes(
    int soil, PetMethod pet, int routing, NeutronMethod neutrons, int geologicalUnits) {

  /** Tells whether root stress follows Jarvis. */
  public boolean jarvis() {
    return soil == 2 || soil == 3;
  }

  /** Tells whether the depth of roots depends on the field capacity. */
  public boolean rootsFollowSoil() {
    return soil >= 3;
  }
}
