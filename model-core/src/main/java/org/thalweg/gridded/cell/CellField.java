package org.thalweg.gridded.cell;

import org.thalweg.model.Range;

/** The effective parameters of a cell, under the names that mHM's restart files give them. */
public enum CellField {
  SEALED_SHARE("fSealed", Axes.SCENE, "1", "sealed share of the cell"),
  CANOPY_CAPACITY("maxInter", Axes.LEAF, "mm", "capacity of the canopy"),
  MELT_TEMPERATURE("tempThresh", Axes.SCENE, "degC", "temperature above which snow melts"),
  DRY_MELT_FACTOR("degDayNoPre", Axes.SCENE, "mm K-1 d-1", "degree-day factor without rain"),
  LARGEST_MELT_FACTOR("degDayMax", Axes.SCENE, "mm K-1 d-1", "largest degree-day factor"),
  RAIN_MELT_FACTOR(
      "degDayInc", Axes.SCENE, "K-1", "rise of the degree-day factor with precipitation"),
  SEALED_CAPACITY("sealedThresh", Axes.NONE, "mm", "capacity of the sealed store"),
  SATURATION("soilMoistSat", Axes.HORIZON, "mm", "soil water at saturation"),
  FIELD_CAPACITY("soilMoistFC", Axes.HORIZON, "mm", "soil water at field capacity"),
  WILTING_POINT("wiltingPoint", Axes.HORIZON, "mm", "soil water at the wilting point"),
  DRAINAGE_EXPONENT("soilMoistExp", Axes.HORIZON, "1", "exponent of the soil's drainage"),
  ROOT_SHARE("fRoots", Axes.HORIZON, "1", "share of the roots"),
  JARVIS_THRESHOLD(
      "jarvis_thresh_c1", Axes.NONE, "1", "relative moisture below which roots are stressed"),
  FAST_FLOW_THRESHOLD("unsatThresh", Axes.NONE, "mm", "storage above which fast interflow starts"),
  FAST_FLOW_TIME("kfastFlow", Axes.SCENE, "d", "time constant of fast interflow"),
  SLOW_FLOW_TIME("kSlowFlow", Axes.SCENE, "d", "time constant of slow interflow"),
  SLOW_FLOW_EXPONENT("alpha", Axes.SCENE, "1", "exponent of slow interflow, less one"),
  PERCOLATION_TIME("kPerco", Axes.SCENE, "d", "time constant of percolation"),
  BASEFLOW_TIME("kBaseFlow", Axes.SCENE, "d", "time constant of baseflow"),
  KARST_FACTOR("karstLoss", Axes.NONE, "1", "share of percolation that reaches the groundwater"),
  LEAF_PET_FACTOR("petLAIcorFactor", Axes.SCENE_LEAF, "1", "correction of PET for leaf area"),
  ASPECT_PET_FACTOR("fAsp", Axes.NONE, "1", "correction of PET for aspect"),
  HARGREAVES_COEFFICIENT("HarSamCoeff", Axes.NONE, "1", "Hargreaves-Samani coefficient"),
  LATITUDE("domain_lat", Axes.NONE, "degrees_north", "latitude"),
  PRIESTLEY_TAYLOR_COEFFICIENT("PrieTayAlpha", Axes.LEAF, "1", "Priestley-Taylor coefficient"),
  AERODYNAMIC_RESISTANCE(
      "aeroResist", Axes.SCENE_LEAF, "s m-1", "aerodynamic resistance in a wind of 1 m/s"),
  SURFACE_RESISTANCE("surfResist", Axes.LEAF, "s m-1", "bulk surface resistance"),
  DRY_NEUTRON_COUNT("No_Count", Axes.NONE, "h-1", "neutron count over dry soil"),
  BULK_DENSITY("bulkDens", Axes.HORIZON, "g cm-3", "bulk density of the soil"),
  LATTICE_WATER("latticeWater", Axes.HORIZON, "mm", "water bound in minerals"),
  ATTENUATION_LENGTH(
      "COSMICL3", Axes.HORIZON, "g cm-2", "attenuation length of fast neutrons in soil");

  /** What a field varies with, besides the cell. A field of horizons varies with the scene too. */
  public enum Axes {
    NONE,
    SCENE,
    LEAF,
    SCENE_LEAF,
    HORIZON;

    public boolean hasScenes() {
      return this != NONE && this != LEAF;
    }

    public boolean hasLeaves() {
      return this == LEAF || this == SCENE_LEAF;
    }
  }

  private final String key;
  private final Axes axes;
  private final String units;
  private final String description;

  CellField(String key, Axes axes, String units, String description) {
    this.key = key;
    this.axes = axes;
    this.units = units;
    this.description = description;
  }

  /** Returns the name in a restart file, less its prefix {@code L1_}. */
  public String key() {
    return key;
  }

  public Axes axes() {
    return axes;
  }

  public String units() {
    return units;
  }

  public String description() {
    return description;
  }

  /** Returns the values that a user may give it in place of mHM's. */
  public Range range() {
    return switch (this) {
      case SEALED_SHARE, ROOT_SHARE, JARVIS_THRESHOLD -> Range.FRACTION;
      case MELT_TEMPERATURE, KARST_FACTOR, LATITUDE -> Range.FINITE;
      case CANOPY_CAPACITY,
          SEALED_CAPACITY,
          FAST_FLOW_THRESHOLD,
          SLOW_FLOW_EXPONENT,
          WILTING_POINT ->
          Range.NON_NEGATIVE;
      default -> Range.POSITIVE;
    };
  }
}
