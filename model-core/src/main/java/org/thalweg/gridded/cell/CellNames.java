package org.thalweg.gridded.cell;

/** The names of the variables of mHM's cell that other packages ask for. Horizons count from 1. */
public final class CellNames {
  public static final String CANOPY = "land_vegetation_canopy_water__depth";
  public static final String SNOW = "snowpack__liquid_equivalent_depth";
  public static final String SEALED = "land_surface~impervious_water__depth";
  public static final String UNSATURATED = "soil_vadose-zone_water__depth";
  public static final String GROUNDWATER = "soil_phreatic-zone_water__depth";

  /** The plain sum of all stores, which mHM compares with observed storage [mm]. */
  public static final String SUM_OF_STORES = "mhm.sum_of_stores";

  private CellNames() {}

  public static String soilWater(int horizon) {
    return "soil_layer_" + horizon + "_water__depth";
  }

  /** Returns the water in the top horizons over what they hold when saturated. */
  public static String saturationOfTop(int horizons) {
    return "mhm.saturation_of_top_" + horizons;
  }

  /**
   * Returns a flux of the last step as a restart file has it, such as {@code baseflow}: in mm over
   * the part of the cell where it flows. Those of a horizon end in its number.
   */
  public static String rawFlux(String restartName) {
    return "flux." + restartName;
  }

  /**
   * Returns a variable of {@code mHM_Fluxes_States.nc}, such as {@code aET} or {@code SWC_L01}, for
   * one step.
   */
  public static String output(String fileName) {
    return "mhm." + fileName;
  }

  /** Returns the name of a horizon's variable in that file. */
  public static String ofHorizon(String stem, int horizon) {
    return stem + (horizon < 10 ? "_L0" : "_L") + horizon;
  }
}
