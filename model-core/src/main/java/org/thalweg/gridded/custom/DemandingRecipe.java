package org.thalweg.gridded.custom;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.forcing.Measure;
import org.thalweg.gridded.DemandingCells;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Parameter;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;

/** Any kind of cell under a {@code pet} block. Latitudes and elevations come from the maps. */
final class DemandingRecipe implements Recipe {
  private static final Map<String, String> MAPS =
      Map.of(Demand.LATITUDE, Ground.LATITUDE, Demand.ELEVATION, Ground.DEM);

  private final Recipe inner;
  private final CellType type;

  /** Those of the method's parameters, whose rows follow the cell's own. */
  private final CellRules rules = new CellRules();

  DemandingRecipe(YamlNode root, Recipe inner, Draft draft) {
    this.inner = inner;
    YamlNode block = root.get("pet");
    if (!inner.petDrivers().isEmpty()) {
      throw block.error("the cell's own 'pet' computes it too", "remove one of the two");
    } else if (!inner.type().inputs().contains(Weather.POTENTIAL_EVAPOTRANSPIRATION)) {
      throw block.error("the cell takes no PET", "remove this");
    }
    YamlNode forcing = root.get("forcing");
    List<Measure> entries =
        forcing.isMap() ? forcing.map().keySet().stream().map(Measure::named).toList() : List.of();
    if (entries.contains(Measure.EVAPORATION)) {
      throw block.error("'forcing' gives PET too", "remove one of the two");
    }
    Demand demand =
        Demand.read(block)
            .from(
                name ->
                    Demand.isUsual(name)
                        && (WeatherBlock.isCoupled(forcing)
                            || entries.contains(Measure.named(name))));
    demand.announce(draft.notices());
    draft.identity().add(demand.method());
    int row = inner.type().parameters().size();
    for (Parameter own : demand.parameters()) {
      double[] values = new double[draft.cells().size()];
      Arrays.fill(values, own.value());
      if (Double.isNaN(own.value()) && !MAPS.containsKey(own.name())) {
        throw block.error("the method needs '" + own.name() + "'", "add it: " + own.description());
      }
      double[] field =
          Double.isNaN(own.value())
              ? draft.cells().mean(draft.ground().map(MAPS.get(own.name()))::get)
              : values;
      rules.put(unused -> field, row++);
    }
    Map<String, Weather> kinds = new HashMap<>();
    demand.forcings().forEach(name -> kinds.put(name, Measure.named(name).weather().orElseThrow()));
    this.type = new DemandingCells.Type(inner.type(), demand, kinds);
  }

  @Override
  public CellType type() {
    return type;
  }

  @Override
  public Regionaliser regionaliser(List<Parameter> parameters) {
    return rules.over(inner.regionaliser(parameters), type.parameters().size());
  }

  @Override
  public Scenes scenes() {
    return inner.scenes();
  }

  @Override
  public List<BitSet> sealed() {
    return inner.sealed();
  }
}
