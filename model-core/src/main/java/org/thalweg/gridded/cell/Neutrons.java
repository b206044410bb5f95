package org.thalweg.gridded.cell;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.thalweg.numerics.Elementary;

/** Counts of cosmic-ray neutrons above the cell [h-1]. They see all soil horizons but the last. */
final class Neutrons {
  // Attenuation lengths [g cm-2] and the soil's efficiency, of Shuttleworth et al. (2013).
  private static final double HIGH_ENERGY_IN_SOIL = 161.98621864;
  private static final double HIGH_ENERGY_IN_WATER = 129.14558985;
  private static final double FAST_IN_WATER = 3.1627190566;
  private static final double SOIL_EFFICIENCY = 0.2392421548;

  private static final double MM_PER_CM = 10;

  /** Desilets' weights are summed at depths this far apart [mm]. */
  private static final double SAMPLE_SPACING = 10;

  private static final double RADIAL_TERM = 0.96655 + StrictMath.exp(-0.01);

  private final MhmCells cells;
  private final MhmCellType.Options options;
  private final int seen;
  private final double[][] soil;
  private final double[] snow;
  private final double[] canopy;

  Neutrons(MhmCells cells, MhmCellType.Options options) {
    this.cells = cells;
    this.options = options;
    this.seen = options.horizons() - 1;
    this.soil = new double[seen][];
    Arrays.setAll(soil, horizon -> cells.store(CellProgram.soil(horizon, "water")));
    this.snow = cells.store("snow.pack");
    this.canopy = cells.store("canopy.water");
  }

  void count(double[] into) {
    double[] dry = cells.field(CellField.DRY_NEUTRON_COUNT, 0);
    double[][] density = horizons(CellField.BULK_DENSITY);
    double[][] lattice = horizons(CellField.LATTICE_WATER);
    double[][] lengths =
        options.neutrons() == NeutronMethod.COSMIC ? horizons(CellField.ATTENUATION_LENGTH) : null;
    for (int lane = 0; lane < dry.length; lane++) {
      into[lane] =
          dry[lane]
              * (lengths == null
                  ? desilets(lane, density, lattice)
                  : cosmic(lane, density, lattice, lengths));
    }
  }

  private double[][] horizons(CellField field) {
    return IntStream.range(0, seen)
        .mapToObj(horizon -> cells.field(field, horizon))
        .toArray(double[][]::new);
  }

  private double thickness(int horizon) {
    return options.top(horizon + 1) - options.top(horizon);
  }

  /** Desilets et al. (2010), with the depth weights of Schroen et al. (2017). */
  private double desilets(int lane, double[][] density, double[][] lattice) {
    double moisture = 0;
    double meanDensity = 0;
    for (int k = 0; k < seen; k++) {
      moisture += soil[k][lane] / thickness(k) / seen;
      meanDensity += density[k][lane] / seen;
    }
    double sensingDepth =
        MM_PER_CM
            / meanDensity
            * (8.321 + 0.14249 * RADIAL_TERM * (20 + moisture) / (0.0429 + moisture));
    // The weights exp(-2z / depth) form a geometric series, whose common factor cancels.
    double decay = -2 * SAMPLE_SPACING / sensingDepth;
    double samples = (double) Math.round(options.top(seen) / SAMPLE_SPACING);
    double above = 1;
    double weighted = 0;
    for (int k = 0; k < seen; k++) {
      double below =
          Elementary.exp(decay * Math.min(Math.ceil(options.top(k + 1) / SAMPLE_SPACING), samples));
      weighted +=
          (above - below) * (soil[k][lane] + lattice[k][lane]) / (thickness(k) * density[k][lane]);
      above = below;
    }
    return 0.372 + 0.0808 / (weighted / (1 - above) + 0.115);
  }

  /**
   * COSMIC (Shuttleworth et al. 2013). As in mHM, half of the snow and canopy water counts as dry
   * soil.
   */
  private double cosmic(int lane, double[][] density, double[][] lattice, double[][] lengths) {
    double layerAbove = (snow[lane] + canopy[lane]) / MM_PER_CM;
    double waterAbove = 0;
    double soilMass = 0;
    double waterMass = 0;
    double count = 0;
    for (int k = 0; k < seen; k++) {
      double layer = thickness(k) / MM_PER_CM;
      double moisture = (soil[k][lane] + lattice[k][lane]) / thickness(k);
      soilMass += density[k][lane] * (layer + layerAbove) / 2;
      waterMass += (moisture * layer + waterAbove) / 2;
      double arriving =
          Elementary.exp(-soilMass / HIGH_ENERGY_IN_SOIL - waterMass / HIGH_ENERGY_IN_WATER);
      double escaping =
          EscapeIntegral.at(soilMass / lengths[k][lane] + waterMass / FAST_IN_WATER) * 2 / Math.PI;
      count += arriving * layer * (SOIL_EFFICIENCY * density[k][lane] + moisture) * escaping;
      layerAbove = layer;
      waterAbove = moisture * layer;
    }
    return count;
  }
}
