package org.thalweg.gridded.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.thalweg.gridded.FittedMap;
import org.thalweg.gridded.FittedMap.Departures;
import org.thalweg.gridded.Plan;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;

/** Those of a plan's {@link FittedMap}s that a calibration may change, with their one penalty. */
public final class FittedMaps implements Penalty {
  private final Plan plan;
  private final List<FittedMap> maps;

  public FittedMaps(Plan plan) {
    this.plan = plan;
    this.maps =
        plan.regionaliser().fitted().stream().filter(map -> map.departures().count() > 0).toList();
  }

  /** Returns the number of all departures. */
  public int size() {
    return maps.stream().mapToInt(map -> map.departures().count()).sum();
  }

  /** Tells whether there are departures, and the plan has them among its parameters. */
  public boolean areSearched() {
    return !maps.isEmpty() && plan.parameters().size() > maps.get(0).departures().first();
  }

  /** Returns the plan with the departures among its parameters. */
  public Plan searched() {
    if (maps.isEmpty() || areSearched()) {
      return plan;
    }
    List<Parameter> all = new ArrayList<>(plan.parameters());
    for (FittedMap map : maps) {
      Departures own = map.departures();
      Range range = new Range(-own.limit(), own.limit());
      String description = "a departure from the map of " + map.name();
      for (int i = 0; i < own.count(); i++) {
        all.add(new Parameter(map.name() + "#" + all.size(), "1", description, 0, range, true));
      }
    }
    return plan.with(List.copyOf(all), plan.regionaliser());
  }

  @Override
  public int[] parameters() {
    int first = maps.get(0).departures().first();
    return IntStream.range(first, first + size()).toArray();
  }

  @Override
  public double of(double[] parameters, double[] gradient) {
    double sum = 0;
    for (FittedMap map : maps) {
      sum += map.penalty(parameters, gradient);
    }
    return sum;
  }

  /**
   * Returns by their names the files that hold a vector's maps, and a grid of each parameter that
   * comes of them, unless that has several layers.
   *
   * @param naming is told the path to each key of the config that must name a file, and that name
   */
  public Map<String, String> files(double[] vector, BiConsumer<List<String>, String> naming) {
    double[][] rows = plan.regionaliser().apply(vector);
    Raster cells = plan.cells().raster();
    Map<String, String> files = new LinkedHashMap<>();
    for (FittedMap map : maps) {
      String stem = map.name().replaceAll("[^\\p{L}\\d_.-]", "_") + ".";
      FittedMap.Stored stored = map.store(vector);
      files.put(stem + stored.suffix(), stored.text());
      naming.accept(stored.keys(), stem + stored.suffix());
      double[] values = rows[map.rows()[0]];
      if (Arrays.stream(map.rows()).allMatch(row -> Arrays.equals(rows[row], values))) {
        files.put(
            stem + "value.asc",
            new AsciiGrid(cells.extent(), cells.unpack(values, Double.NaN)).text());
      }
    }
    return files;
  }
}
