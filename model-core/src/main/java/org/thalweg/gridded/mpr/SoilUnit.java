package org.thalweg.gridded.mpr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mpr.Pedotransfer.Properties;

/** One soil profile under one land cover, for one parameter set. */
final class SoilUnit {
  final int cover;

  // Indices of the whole profile. As in mHM, every layer counts alike, whatever its thickness.
  final double drainableShare;
  final double lateralConductivity;
  final double verticalConductivity;

  private final List<Properties> layers;
  private final MhmCellType.Options options;

  SoilUnit(
      List<Soils.Layer> profile, int cover, Pedotransfer transfer, MhmCellType.Options options) {
    this.cover = cover;
    this.options = options;
    layers = new ArrayList<>();
    double pores = 0;
    double held = 0;
    double conducting = 0;
    double resisting = 0;
    for (Soils.Layer slice : profile) {
      Properties layer = transfer.of(slice, cover);
      layers.add(layer);
      pores += layer.porosity();
      held += layer.fieldCapacity();
      conducting += layer.porosity() * layer.conductivity();
      resisting += layer.porosity() / layer.conductivity();
    }
    drainableShare = (pores - held) / pores;
    lateralConductivity = conducting / pores / transfer.conductivityScale;
    verticalConductivity = pores / resisting / transfer.conductivityScale;
  }

  /** The last horizon ends where the profile does. */
  private double bottom(int horizon) {
    return horizon < options.horizons() - 1
        ? options.top(horizon + 1)
        : layers.get(layers.size() - 1).layer().bottom();
  }

  /**
   * Returns the integral of a property over a horizon's depth: for a water content, its depth [mm].
   */
  double total(int horizon, ToDoubleFunction<Properties> property) {
    double total = 0;
    for (Properties layer : layers) {
      double overlap =
          Math.min(layer.layer().bottom(), bottom(horizon))
              - Math.max(layer.layer().top(), options.top(horizon));
      total += Math.max(overlap, 0) * property.applyAsDouble(layer);
    }
    return total;
  }

  double mean(int horizon, ToDoubleFunction<Properties> property) {
    return total(horizon, property) / (bottom(horizon) - options.top(horizon));
  }
}
