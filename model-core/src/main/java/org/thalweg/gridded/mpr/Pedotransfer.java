package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.mpr.Traced.given;
import static org.thalweg.gridded.mpr.Traced.select;
import static org.thalweg.numerics.Elementary.pow;

import java.util.List;
import org.thalweg.gridded.mpr.Soils.Layer;

/**
 * Soil layers' hydraulic properties from their texture: conductivity after Cosby et al. (1984),
 * retention after Zacharias and Wessolek (2007), and field capacity after Twarakavi et al. (2009).
 */
final class Pedotransfer {
  private static final double ORGANIC_DENSITY = 0.224; // g cm-3
  private static final double SANDY = 66.5; // %
  private static final double WILTING_SUCTION = 15_000; // cm
  private static final double LEAST_CONDUCTIVITY = 1.1; // cm d-1
  private static final double LN_10 = StrictMath.log(10);

  /**
   * The properties of each layer. Water contents are shares of the volume.
   *
   * @param clay [%]
   * @param density [g cm-3]
   * @param conductivity at saturation [cm d-1]
   * @param conductivityScale the one scale of all [cm d-1]
   */
  record Properties(
      Traced clay,
      Traced density,
      Traced conductivity,
      Traced conductivityScale,
      Traced porosity,
      Traced fieldCapacity,
      Traced wiltingPoint) {}

  private final int[] covers;
  private final boolean rootsFollowSoil;
  private final double[] clay;
  private final double[] sand;
  private final double[] mineral;
  private final boolean[] tilled;
  private final boolean[] sandy;

  /** With database 1, mHM lets the tillage of all earlier covers act on conductivity as well. */
  private final boolean[][] tilledEarlier;

  // van Genuchten's n, and the logarithm of his alpha as a line in the density.
  private final double[] n;
  private final double[] logAlphaIntercept;
  private final double[] logAlphaSlope;

  /** Prepares for some layers, each under its cover. */
  Pedotransfer(List<Layer> layers, int[] covers, Processes processes, boolean layersAreHorizons) {
    int size = covers.length;
    this.covers = covers;
    rootsFollowSoil = processes.rootsFollowSoil();
    clay = layers.stream().mapToDouble(layer -> layer.texture().clay()).toArray();
    sand = layers.stream().mapToDouble(layer -> layer.texture().sand()).toArray();
    mineral = layers.stream().mapToDouble(layer -> layer.texture().density()).toArray();
    tilled = new boolean[size];
    sandy = new boolean[size];
    tilledEarlier = new boolean[layersAreHorizons ? Cover.COUNT - 1 : 0][size];
    n = new double[size];
    logAlphaIntercept = new double[size];
    logAlphaSlope = new double[size];
    for (int i = 0; i < size; i++) {
      tilled[i] = layers.get(i).tilled();
      for (int cover = 0; cover < tilledEarlier.length; cover++) {
        tilledEarlier[cover][i] = tilled[i] && cover < covers[i];
      }
      sandy[i] = sand[i] >= SANDY;
      if (sandy[i]) {
        n[i] = -2.562 + 7e-9 * pow(sand[i], 4.004) + 3.75 * pow(clay[i], -0.016);
        logAlphaIntercept[i] = -4.197 + 0.013 * sand[i] + 0.076 * clay[i];
        logAlphaSlope[i] = -0.276;
      } else {
        n[i] = 1.392 - 0.418 * pow(sand[i], -0.024) + 1.212 * pow(clay[i], -0.704);
        logAlphaIntercept[i] = -0.648 + 0.023 * sand[i] + 0.044 * clay[i];
        logAlphaSlope[i] = -3.168;
      }
      n[i] = Math.max(n[i], 1.01);
    }
  }

  Properties apply(FieldTable table) {
    Traced[] organic = table.byCover("orgMatterContent");
    if (!rootsFollowSoil) {
      organic[Cover.FOREST] = organic[Cover.FOREST].plus(organic[Cover.PERVIOUS]);
    }
    Traced density = density(tilled, Traced.join(organic).pick(covers));

    Traced scale = table.parameter("PTF_Ks_curveSlope");
    Traced exponent =
        table
            .parameter("PTF_Ks_constant")
            .plus(table.parameter("PTF_Ks_sand").times(given(sand)))
            .minus(table.parameter("PTF_Ks_clay").times(given(clay)));
    Traced conductivity = scale.times(exponent.times(LN_10).exp()).atLeast(LEAST_CONDUCTIVITY);
    for (int cover = 0; cover < tilledEarlier.length; cover++) {
      conductivity =
          conductivity.times(given(mineral).over(density(tilledEarlier[cover], organic[cover])));
    }
    conductivity = conductivity.times(given(mineral).over(density));

    Traced porosity =
        porosityTerm(table, "constant")
            .plus(porosityTerm(table, "clay").times(given(clay)))
            .plus(porosityTerm(table, "Db").times(density))
            .atMost(1)
            .atLeast(0.01);
    Traced fieldCapacity =
        porosity.times(given(n).toThe(conductivity.log().over(LN_10).plus(2).times(-0.6)));
    Traced alpha =
        given(logAlphaIntercept).plus(given(logAlphaSlope).times(density)).exp().atLeast(1e-5);
    Traced m = given(1).over(given(n)).complement();
    Traced wiltingPoint =
        porosity.over(alpha.times(WILTING_SUCTION).toThe(given(n)).plus(1).toThe(m).atLeast(1));
    return new Properties(
        given(clay), density, conductivity, scale, porosity, fieldCapacity, wiltingPoint);
  }

  private Traced porosityTerm(FieldTable table, String name) {
    return select(
        sandy, table.parameter("PTF_higher66_5_" + name), table.parameter("PTF_lower66_5_" + name));
  }

  /** Some layers hold organic matter [%], after Rawls (1983). */
  private Traced density(boolean[] mixed, Traced organic) {
    Traced volume =
        organic.over(ORGANIC_DENSITY).plus(given(100).minus(organic).over(given(mineral)));
    return select(mixed, given(100).over(volume), given(mineral));
  }
}
