package org.thalweg.buckets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** Declares a basin's stores and fluxes, under the names of MNiShed's BMI where it has them. */
final class BasinVariables {
  static final String RATE = "mm d-1";

  private static final String SNOW = "snowpack__liquid_equivalent_depth";

  private final Basin basin;

  BasinVariables(Basin basin) {
    this.basin = basin;
  }

  static String reservoirName(int index) {
    return "subsurface_water_reservoir_" + index + "__depth";
  }

  /** Returns the snow and each reservoir. Snow can be set only where the basin has one pack. */
  List<Variable> stores() {
    List<Variable> stores = new ArrayList<>();
    String snow = "snow water equivalent";
    stores.add(
        basin.snows && basin.zones.size() == 1 && basin.lands.length == 1
            ? state(SNOW, snow, basin.lands[0].snowpack.depth)
            : output(SNOW, "mm", snow, basin::snow));
    for (int index = 0; index < basin.reservoirs.length; index++) {
      String description = "water in reservoir " + index + ", over the area of its zone";
      stores.add(state(reservoirName(index), description, basin.reservoirs[index].depth));
    }
    return stores;
  }

  /** Returns the outputs that have a value even after a day that was skipped. */
  List<Variable> levels() {
    return List.of(
        output("subsurface_water__depth", "mm", "reservoirs, tiles and lakes", basin::storage),
        output(
            "land_surface__frozen_ground_index",
            "degC d",
            "frozen ground index",
            i -> basin.overLand(i, land -> land.frost.index)),
        output(
            "land_surface_water__evapotranspiration_volume_flux",
            RATE,
            "the land's demand, scaled but not yet limited by the water at hand",
            i -> basin.day.landDemand[i]));
  }

  List<Variable> fluxes() {
    return List.of(
        output(
            "land_surface_water__direct_runoff_volume_flux",
            RATE,
            "runoff that bypasses the reservoirs",
            i -> basin.overLand(i, land -> land.directRunoff)),
        output(
            "land_surface_water__tile_drain_volume_flux",
            RATE,
            "flow from tile drains",
            i -> basin.overReservoirs(i, store -> store.tileFlow)),
        output(
            "land_surface_water__multipath_drain_volume_flux",
            RATE,
            "flow from multipath drains",
            i -> basin.overReservoirs(i, store -> store.multipathFlow)));
  }

  Variable runoff(IntToDoubleFunction value) {
    return output("land_surface_water__runoff_volume_flux", RATE, "specific discharge", value);
  }

  /** Returns the rest of what a checkpoint needs. */
  List<Variable> hidden() {
    List<Variable> hidden = new ArrayList<>();
    hidden.add(Variable.hidden("runoff", basin.runoff));
    hidden.add(Variable.hidden("demand", basin.day.landDemand));
    for (Land land : basin.lands) {
      String zone = "zone_" + land.index + ".";
      hidden.add(Variable.hidden(zone + "snow", land.snowpack.depth));
      hidden.add(Variable.hidden(zone + "frost", land.frost.index));
      hidden.add(Variable.hidden(zone + "deficit", land.deficit));
      hidden.add(Variable.hidden(zone + "direct_runoff", land.directRunoff));
      for (int level = 0; level < land.cascade.length; level++) {
        Reservoir store = land.cascade[level];
        hidden.add(Variable.hidden(zone + "tile_" + level, store.tileDepth));
        hidden.add(Variable.hidden(zone + "tile_flow_" + level, store.tileFlow));
        hidden.add(Variable.hidden(zone + "multipath_flow_" + level, store.multipathFlow));
      }
    }
    return hidden;
  }

  Variable output(String name, String units, String description, IntToDoubleFunction value) {
    return Variable.declare(Role.OUTPUT, name, units, description)
        .on(Grid.lanes(basin.lanes))
        .computedBy(
            into -> {
              for (int i = 0; i < basin.lanes; i++) {
                into[i] = value.applyAsDouble(i);
              }
            });
  }

  private Variable state(String name, String description, double[] depth) {
    return Variable.declare(Role.STATE, name, "mm", description)
        .on(Grid.lanes(basin.lanes))
        .within(Range.NON_NEGATIVE)
        .backedBy(depth);
  }
}
