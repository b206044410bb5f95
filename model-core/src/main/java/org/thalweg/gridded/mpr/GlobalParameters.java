package org.thalweg.gridded.mpr;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.cell.PetMethod;

/** mHM's global parameters: their groups, order and spellings. */
public final class GlobalParameters {

  /** The stem of the names of the baseflow time constants. */
  public static final String GEOLOGY = "GeoParam";

  /** One parameter. */
  public record Definition(String name, String units, String description) {}

  /** The parameters of one namelist group, which belongs to mHM's process of that number. */
  public record Section(int process, String group, List<Definition> parameters) {}

  private static final List<String> COVERS = List.of("forest", "impervious", "pervious");

  private GlobalParameters() {}

  /** Returns the groups of the chosen options, in the order of the parameter vector. */
  public static List<Section> of(Processes processes) {
    return Stream.of(
            new Builder(1, "interception1")
                .add("canopyInterceptionFactor", "mm", "canopy capacity per unit of leaf area"),
            snow(),
            soil(processes),
            new Builder(4, "directRunoff1")
                .add("imperviousStorageCapacity", "mm", "capacity of the sealed store"),
            pet(processes.pet()),
            new Builder(6, "interflow1")
                .add(
                    "interflowStorageCapacityFactor",
                    "mm",
                    "threshold of fast interflow per unit of drainable share")
                .add(
                    "interflowRecession_slope",
                    "d",
                    "interflow's time constant on the steepest land")
                .add("fastInterflowRecession_forest", "1", "slowing of fast interflow in forest")
                .add(
                    "slowInterflowRecession_Ks",
                    "d",
                    "slow interflow's time constant from conductivity")
                .add("exponentSlowInterflow", "1", "non-linearity of slow interflow"),
            new Builder(7, "percolation1")
                .add("rechargeCoefficient", "d", "scale of percolation's time constant")
                .add(
                    "rechargeFactor_karstic",
                    "1",
                    "share of percolation lost in karst; negative for a gain")
                .add("gain_loss_GWreservoir_karstic", "1", "has no effect"),
            routing(processes.routing()),
            geology(processes.geologicalUnits()),
            neutrons(processes.neutrons()))
        .filter(builder -> !builder.parameters.isEmpty())
        .map(
            builder -> new Section(builder.process, builder.group, List.copyOf(builder.parameters)))
        .toList();
  }

  /**
   * Returns the name of the baseflow time constant of a row of the geology table, counted from 1.
   */
  public static String geologyName(int row) {
    return GEOLOGY + "(" + row + ",:)";
  }

  private static Builder snow() {
    return new Builder(2, "snow1")
        .add("snowTreshholdTemperature", "degC", "temperature above which snow melts")
        .byCover(
            "degreeDayFactor",
            "mm K-1 d-1",
            "dry melt factor; pervious adds to forest, impervious to both")
        .add("increaseDegreeDayFactorByPrecip", "K-1", "rise of the melt factor with precipitation")
        .byCover(
            "maxDegreeDayFactor", "mm K-1 d-1", "most that precipitation adds to the melt factor");
  }

  private static Builder soil(Processes processes) {
    Builder soil =
        new Builder(3, "soilmoisture" + processes.soil())
            .byCover("orgMatterContent", "%", "organic matter of tilled soil");
    for (String sand : List.of("lower", "higher")) {
      String what = "porosity where sand is " + sand + " than 66.5 %: ";
      soil.add("PTF_" + sand + "66_5_constant", "1", what + "constant")
          .add("PTF_" + sand + "66_5_clay", "1", what + "per % of clay")
          .add("PTF_" + sand + "66_5_Db", "cm3 g-1", what + "per bulk density");
    }
    soil.add("PTF_Ks_constant", "1", "log10 of conductivity: constant")
        .add("PTF_Ks_sand", "1", "log10 of conductivity: rise per % of sand")
        .add("PTF_Ks_clay", "1", "log10 of conductivity: fall per % of clay")
        .add("PTF_Ks_curveSlope", "cm d-1", "scale of conductivity")
        .byCover(
            "rootFractionCoefficient", "1", "decay of roots per cm; pervious is taken from forest")
        .add("infiltrationShapeFactor", "cm3 g-1", "drainage exponent per bulk density");
    if (processes.rootsFollowSoil()) {
      soil.add("rootFractionCoefficient_sand", "1", "root decay in sand, taken from that in clay")
          .add("rootFractionCoefficient_clay", "1", "decay of roots per cm in clay")
          .add("FCmin_glob", "1", "field capacity at which roots are as in sand")
          .add("FCdelta_glob", "1", "further field capacity at which they are as in clay");
    }
    return processes.jarvis()
        ? soil.add(
            "jarvis_sm_threshold_c1", "1", "relative moisture below which roots are stressed")
        : soil;
  }

  private static Builder pet(PetMethod method) {
    return switch (method) {
      case LEAF_CORRECTED ->
          new Builder(5, "PETminus1")
              .byCover("PET_a", "1", "correction of PET without leaves")
              .add("PET_b", "1", "most that leaves add to the correction")
              .add("PET_c", "1", "how fast leaves do so");
      case ASPECT_CORRECTED -> aspect("PET0");
      case HARGREAVES_SAMANI ->
          aspect("PET1").add("HargreavesSamaniCoeff", "1", "Hargreaves-Samani coefficient");
      case PRIESTLEY_TAYLOR ->
          new Builder(5, "PET2")
              .add("PriestleyTaylorCoeff", "1", "Priestley-Taylor coefficient without leaves")
              .add("PriestleyTaylorLAIcorr", "1", "its change per unit of leaf area");
      case PENMAN_MONTEITH ->
          new Builder(5, "PET3")
              .byCover("canopyheigth", "m", "height of the canopy")
              .add("displacementheight_coeff", "1", "displacement height over canopy height")
              .add(
                  "roughnesslength_momentum_coeff",
                  "1",
                  "roughness for momentum over canopy height")
              .add("roughnesslength_heat_coeff", "1", "roughness for heat over that for momentum")
              .add("stomatal_resistance", "s m-1", "resistance of a leaf");
    };
  }

  private static Builder aspect(String group) {
    return new Builder(5, group)
        .add("minCorrectionFactorPET", "1", "correction of PET on slopes that face north")
        .add("maxCorrectionFactorPET", "1", "most that aspect adds to the correction")
        .add("aspectTresholdPET", "degree", "aspect of the largest correction");
  }

  private static Builder routing(int option) {
    Builder routing = new Builder(8, "routing" + option);
    return switch (option) {
      case 1 ->
          routing
              .add("muskingumTravelTime_constant", "h", "travel time: constant")
              .add("muskingumTravelTime_riverLength", "h km-1", "travel time per length")
              .add("muskingumTravelTime_riverSlope", "h", "travel time per slope")
              .add(
                  "muskingumTravelTime_impervious",
                  "h",
                  "travel time per sealed share of the floodplain")
              .add("muskingumAttenuation_riverSlope", "1", "Muskingum weight of a flat reach");
      case 2 -> routing.add("streamflow_celerity", "m s-1", "celerity of flood waves");
      case 3 -> routing.add("slope_factor", "m s-1", "celerity over the square root of slope");
      default -> routing;
    };
  }

  private static Builder geology(int units) {
    Builder geology = new Builder(9, "geoparameter");
    for (int row = 1; row <= units; row++) {
      geology.add(geologyName(row), "d", "baseflow's time constant in geological unit " + row);
    }
    return geology;
  }

  private static Builder neutrons(NeutronMethod method) {
    if (method == NeutronMethod.NONE) {
      return new Builder(10, "");
    }
    boolean cosmic = method == NeutronMethod.COSMIC;
    String stem = neutronStem(method);
    Builder neutrons =
        new Builder(10, cosmic ? "neutrons2" : "neutrons1")
            .add(stem + "N0", "h-1", "neutron count over dry soil");
    if (cosmic) {
      Stream.of("N1", "N2", "alpha0", "alpha1")
          .forEach(name -> neutrons.add(stem + name, "1", "has no effect"));
      neutrons
          .add(stem + "L30", "cm", "attenuation length per bulk density")
          .add(stem + "L31", "g cm-2", "constant taken from the attenuation length");
    }
    return neutrons
        .add(stem + "LW0", "1", "lattice water of pure clay")
        .add(stem + "LW1", "1", "lattice water of any soil");
  }

  static String neutronStem(NeutronMethod method) {
    return method == NeutronMethod.COSMIC ? "COSMIC_" : "Desilets_";
  }

  private static final class Builder {
    private final int process;
    private final String group;
    private final List<Definition> parameters = new ArrayList<>();

    Builder(int process, String group) {
      this.process = process;
      this.group = group;
    }

    Builder add(String name, String units, String description) {
      parameters.add(new Definition(name, units, description));
      return this;
    }

    Builder byCover(String stem, String units, String description) {
      COVERS.forEach(cover -> add(stem + "_" + cover, units, description));
      return this;
    }
  }
}
