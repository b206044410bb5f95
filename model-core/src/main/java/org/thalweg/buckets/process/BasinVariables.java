package org.thalweg.buckets.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** Declares the stores and fluxes of lanes, under the names of MNiShed's BMI where it has them. */
public final class BasinVariables {
  public static final String RATE = "mm d-1";

  private static final String SNOW = "snowpack__liquid_equivalent_depth";

  private static final Field<LandZone> SNOW_DEPTH =
      new Field<>("snow", land -> land.snowpack.depth, (land, x) -> land.snowpack.depth = x);
  private static final Field<Bucket> DEPTH =
      new Field<>("depth", store -> store.depth, (store, x) -> store.depth = x);

  // The rest of what a checkpoint holds.
  private static final List<Field<Basin>> OF_BASIN =
      List.of(
          new Field<>("runoff", basin -> basin.runoff, (basin, x) -> basin.runoff = x),
          new Field<>("demand", b -> b.day.landDemand, (b, x) -> b.day.landDemand = x));
  private static final List<Field<LandZone>> OF_LAND =
      List.of(
          SNOW_DEPTH,
          new Field<>("frost", land -> land.frost.index, (land, x) -> land.frost.index = x),
          new Field<>("deficit", land -> land.flow.deficit, (land, x) -> land.flow.deficit = x),
          new Field<>("direct_runoff", l -> l.directRunoff, (l, x) -> l.directRunoff = x));
  private static final List<Field<Bucket>> OF_RESERVOIR =
      List.of(
          new Field<>("tile", store -> store.tileDepth, (store, x) -> store.tileDepth = x),
          new Field<>("tile_flow", store -> store.tileFlow, (store, x) -> store.tileFlow = x),
          new Field<>("multipath_flow", s -> s.multipathFlow, (s, x) -> s.multipathFlow = x));

  private record Field<T>(String name, ToDoubleFunction<T> get, ObjDoubleConsumer<T> set) {}

  private final Basin[] basins;
  private final Basin first;

  public BasinVariables(BasinLanes lanes) {
    basins = lanes.basins;
    first = basins[0];
  }

  public static String reservoirName(int index) {
    return "subsurface_water_reservoir_" + index + "__depth";
  }

  /** Returns the snow and each reservoir. Snow can be set only where the basin has one pack. */
  public List<Variable> stores() {
    List<Variable> stores = new ArrayList<>();
    String snow = "snow water equivalent";
    stores.add(
        first.snows && first.zones.size() == 1 && first.lands.length == 1
            ? stored(state(SNOW, snow), basin -> basin.lands[0], SNOW_DEPTH)
            : output(SNOW, "mm", snow, Basin::snow));
    for (int index = 0; index < first.reservoirs.length; index++) {
      String description = "water in reservoir " + index + ", over the area of its zone";
      stores.add(stored(state(reservoirName(index), description), reservoir(index), DEPTH));
    }
    return stores;
  }

  /** Returns the outputs that have a value even after a day that was skipped. */
  public List<Variable> levels() {
    return List.of(
        output("subsurface_water__depth", "mm", "reservoirs, tiles and lakes", Basin::storage),
        output(
            "land_surface__frozen_ground_index",
            "degC d",
            "frozen ground index",
            basin -> basin.overLand(land -> land.frost.index)),
        output(
            "land_surface_water__evapotranspiration_volume_flux",
            RATE,
            "the land's demand, scaled but not yet limited by the water at hand",
            basin -> basin.day.landDemand));
  }

  public List<Variable> fluxes() {
    return List.of(
        output(
            "land_surface_water__direct_runoff_volume_flux",
            RATE,
            "runoff that bypasses the reservoirs",
            basin -> basin.overLand(land -> land.directRunoff)),
        output(
            "land_surface_water__tile_drain_volume_flux",
            RATE,
            "flow from tile drains",
            basin -> basin.overReservoirs(store -> store.tileFlow)),
        output(
            "land_surface_water__multipath_drain_volume_flux",
            RATE,
            "flow from multipath drains",
            basin -> basin.overReservoirs(store -> store.multipathFlow)));
  }

  public Variable runoff(ToDoubleFunction<Basin> value) {
    return output("land_surface_water__runoff_volume_flux", RATE, "specific discharge", value);
  }

  /** Returns the rest of what a checkpoint needs. */
  public List<Variable> hidden() {
    List<Variable> hidden = new ArrayList<>();
    hide("", basin -> basin, OF_BASIN, hidden);
    for (int position = 0; position < first.lands.length; position++) {
      int land = position;
      hide("land_" + land + ".", basin -> basin.lands[land], OF_LAND, hidden);
    }
    for (int index = 0; index < first.reservoirs.length; index++) {
      hide("reservoir_" + index + ".", reservoir(index), OF_RESERVOIR, hidden);
    }
    return hidden;
  }

  public Variable output(
      String name, String units, String description, ToDoubleFunction<Basin> value) {
    return Variable.declare(Role.OUTPUT, name, units, description)
        .on(Grid.lanes(basins.length))
        .computedBy(into -> gather(value, into));
  }

  private static Function<Basin, Bucket> reservoir(int index) {
    return basin -> basin.reservoirs[index];
  }

  private static Variable.Builder state(String name, String description) {
    return Variable.declare(Role.STATE, name, "mm", description)
        .within(Range.NON_NEGATIVE)
        .water(true);
  }

  private <T> void hide(
      String prefix, Function<Basin, T> part, List<Field<T>> fields, List<Variable> into) {
    for (Field<T> field : fields) {
      String name = prefix + field.name();
      into.add(stored(Variable.declare(Role.INTERNAL, name, "1", name), part, field));
    }
  }

  private <T> Variable stored(Variable.Builder declared, Function<Basin, T> part, Field<T> field) {
    return declared
        .on(Grid.lanes(basins.length))
        .stored(
            into -> gather(basin -> field.get().applyAsDouble(part.apply(basin)), into),
            from -> {
              for (int lane = 0; lane < basins.length; lane++) {
                field.set().accept(part.apply(basins[lane]), from[lane]);
              }
            });
  }

  private void gather(ToDoubleFunction<Basin> value, double[] into) {
    for (int lane = 0; lane < basins.length; lane++) {
      into[lane] = value.applyAsDouble(basins[lane]);
    }
  }
}
