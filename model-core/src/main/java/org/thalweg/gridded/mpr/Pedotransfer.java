package org.thalweg.gridded.mpr;

import static org.thalweg.numerics.Elementary.exp;
import static org.thalweg.numerics.Elementary.log;
import static org.thalweg.numerics.Elementary.pow;

import java.util.stream.Stream;
import org.thalweg.gridded.mpr.Soils.Layer;

/**
 * A soil layer's hydraulic properties from its texture: conductivity after Cosby et al. (1984),
 * retention after Zacharias and Wessolek (2007), and field capacity after Twarakavi et al. (2009).
 */
final class Pedotransfer {
  private static final double ORGANIC_DENSITY = 0.224; // g cm-3
  private static final double SANDY = 66.5; // %
  private static final double WILTING_SUCTION = 15_000; // cm
  private static final double LEAST_CONDUCTIVITY = 1.1; // cm d-1
  private static final double LN_10 = StrictMath.log(10);

  /**
   * A layer's properties. Water contents are shares of the volume.
   *
   * @param density [g cm-3]
   * @param conductivity at saturation [cm d-1]
   */
  record Properties(
      Layer layer,
      double density,
      double conductivity,
      double porosity,
      double fieldCapacity,
      double wiltingPoint) {}

  /** The scale of conductivity [cm d-1]. */
  final double conductivityScale;

  private final double[] organicMatter;
  private final double[] finePorosity;
  private final double[] sandyPorosity;
  private final double[] logConductivity;
  private final boolean compounding;

  Pedotransfer(ParameterValues p, Processes processes, boolean layersAreHorizons) {
    organicMatter = p.byCover("orgMatterContent");
    if (!processes.rootsFollowSoil()) {
      organicMatter[Cover.FOREST] += organicMatter[Cover.PERVIOUS];
    }
    finePorosity = values(p, "PTF_lower66_5_", "constant", "clay", "Db");
    sandyPorosity = values(p, "PTF_higher66_5_", "constant", "clay", "Db");
    logConductivity = values(p, "PTF_Ks_", "constant", "sand", "clay");
    conductivityScale = p.get("PTF_Ks_curveSlope");
    compounding = layersAreHorizons;
  }

  private static double[] values(ParameterValues p, String stem, String... names) {
    return Stream.of(names).mapToDouble(name -> p.get(stem + name)).toArray();
  }

  Properties of(Layer layer, int cover) {
    double clay = layer.texture().clay();
    double sand = layer.texture().sand();
    double mineral = layer.texture().density();
    double exponent = logConductivity[0] + logConductivity[1] * sand - logConductivity[2] * clay;
    double conductivity = Math.max(LEAST_CONDUCTIVITY, conductivityScale * exp(LN_10 * exponent));
    double density = layer.tilled() ? tilledDensity(mineral, cover) : mineral;
    if (layer.tilled()) {
      // With database 1, mHM applies the factors of all earlier cover classes as well.
      for (int applied = compounding ? 0 : cover; applied <= cover; applied++) {
        conductivity *= mineral / tilledDensity(mineral, applied);
      }
    }
    boolean sandy = sand >= SANDY;
    double[] terms = sandy ? sandyPorosity : finePorosity;
    double porosity = Math.max(0.01, Math.min(terms[0] + terms[1] * clay + terms[2] * density, 1));
    // van Genuchten's n and alpha.
    double n =
        sandy
            ? -2.562 + 7e-9 * pow(sand, 4.004) + 3.75 * pow(clay, -0.016)
            : 1.392 - 0.418 * pow(sand, -0.024) + 1.212 * pow(clay, -0.704);
    double logAlpha =
        sandy
            ? -4.197 + 0.013 * sand + 0.076 * clay - 0.276 * density
            : -0.648 + 0.023 * sand + 0.044 * clay - 3.168 * density;
    n = Math.max(n, 1.01);
    double alpha = Math.max(exp(logAlpha), 1e-5);
    double fieldCapacity = porosity * pow(n, -0.6 * (2 + log(conductivity) / LN_10));
    double wiltingPoint =
        porosity / Math.max(1, pow(1 + pow(WILTING_SUCTION * alpha, n), 1 - 1 / n));
    return new Properties(layer, density, conductivity, porosity, fieldCapacity, wiltingPoint);
  }

  /** Rawls (1983). */
  private double tilledDensity(double mineral, int cover) {
    return 100 / (organicMatter[cover] / ORGANIC_DENSITY + (100 - organicMatter[cover]) / mineral);
  }
}
