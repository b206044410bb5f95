package org.thalweg.gridded.mpr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mpr.Soils.Layer;

/** A scene's pairs of a soil profile and a land cover, with all their layers in one row. */
final class SoilUnits {
  final Census census;
  final Pedotransfer transfer;

  /** Each unit's cover. */
  final int[] covers;

  /** Where each unit's layers begin, and at the end their number. */
  private final int[] start;

  /** How much of each layer lies in a horizon, {@code [horizon][layer]} [mm]. */
  private final double[][] overlaps;

  /** {@code [horizon][unit]} [mm]. The last horizon ends where the profile does. */
  private final double[][] thicknesses;

  SoilUnits(Census census, Soils soils, Processes processes, MhmCellType.Options options) {
    this.census = census;
    covers = census.covers();
    start = new int[covers.length + 1];
    List<Layer> layers = new ArrayList<>();
    IntStream.Builder coverOfLayer = IntStream.builder();
    int[] profiles = census.classes();
    for (int unit = 0; unit < covers.length; unit++) {
      for (Layer layer : soils.profiles().get(profiles[unit])) {
        layers.add(layer);
        coverOfLayer.add(covers[unit]);
      }
      start[unit + 1] = layers.size();
    }
    transfer =
        new Pedotransfer(
            layers, coverOfLayer.build().toArray(), processes, soils.layersAreHorizons());
    overlaps = new double[options.horizons()][layers.size()];
    thicknesses = new double[options.horizons()][covers.length];
    for (int k = 0; k < overlaps.length; k++) {
      for (int unit = 0; unit < covers.length; unit++) {
        double top = options.top(k);
        double bottom = k < overlaps.length - 1 ? options.top(k + 1) : soils.depth(profiles[unit]);
        thicknesses[k][unit] = bottom - top;
        for (int i = start[unit]; i < start[unit + 1]; i++) {
          Layer layer = layers.get(i);
          overlaps[k][i] =
              Math.max(Math.min(layer.bottom(), bottom) - Math.max(layer.top(), top), 0);
        }
      }
    }
  }

  /** Returns each unit's sum of a property over its layers, whatever their thickness. */
  Traced sum(Traced property) {
    double[] sums = new double[covers.length];
    for (int unit = 0; unit < sums.length; unit++) {
      for (int layer = start[unit]; layer < start[unit + 1]; layer++) {
        sums[unit] += property.values[layer];
      }
    }
    return property.mappedTo(
        sums,
        by -> {
          double[] byLayer = new double[property.values.length];
          for (int unit = 0; unit < by.length; unit++) {
            Arrays.fill(byLayer, start[unit], start[unit + 1], by[unit]);
          }
          return byLayer;
        });
  }

  /**
   * Returns the integral of a property over a horizon's depth: for a water content, its depth [mm].
   */
  Traced total(int horizon, Traced property) {
    return sum(Traced.given(overlaps[horizon]).times(property));
  }

  Traced mean(int horizon, Traced property) {
    return total(horizon, property).over(Traced.given(thicknesses[horizon]));
  }
}
