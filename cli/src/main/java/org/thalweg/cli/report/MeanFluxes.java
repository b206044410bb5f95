package org.thalweg.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Totals;
import org.thalweg.model.Variable;

/** The main fluxes of a gridded model, summed while it runs. */
final class MeanFluxes {
  private static final List<String> NAMES =
      List.of(
          "land_surface_water__runoff_volume_flux",
          "land_surface_water__evapotranspiration_volume_flux",
          "soil_phreatic-zone_top_water__recharge_volume_flux",
          "snowpack__melt_volume_flux");
  private static final Map<String, Double> PER_YEAR = Map.of("mm d-1", 365.25, "mm h-1", 8766.0);

  /** Beyond this many cells times steps, the sums would cost a noticeable time. */
  private static final double MOST_CELL_STEPS = 5e8;

  private final Model model;
  private final int firstStep;
  private final List<Variable> fluxes = new ArrayList<>();
  private final Totals totals;

  MeanFluxes(Model model) {
    this.model = model;
    this.firstStep = model.step();
    double steps = model.setup().clock().steps() - firstStep;
    for (Variable variable : model.variables()) {
      if (NAMES.contains(variable.name())
          && PER_YEAR.containsKey(variable.units())
          && variable.grid() instanceof Raster
          && steps * variable.grid().size() <= MOST_CELL_STEPS) {
        fluxes.add(variable);
      }
    }
    this.totals = fluxes.isEmpty() ? null : model.sum(fluxes);
  }

  /** Returns each flux's mean over the steps so far, as a depth per year. */
  List<Variable> drain() {
    List<Variable> means = new ArrayList<>();
    for (Variable flux : fluxes) {
      double[] values = new double[flux.grid().size()];
      totals.drain(means.size(), values);
      double factor = PER_YEAR.get(flux.units()) / (model.step() - firstStep);
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] *= factor;
      }
      means.add(
          Variable.declare(Role.OUTPUT, flux.name(), "mm yr-1", flux.description())
              .on(flux.grid())
              .backedBy(values));
    }
    return means;
  }
}
