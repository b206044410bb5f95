package org.thalweg.gridded.custom;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.gridded.terrain.FlowPaths;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.Direction;

/**
 * A map of flow directions, checked against the DEM. Programs number the directions differently.
 */
final class GivenDirections {
  /** Directions on coarse or conditioned maps lead uphill in up to this share of the cells. */
  private static final double USUAL_UPHILL = 0.25;

  /** No more cells are needed to tell. */
  private static final int SAMPLE = 200_000;

  /** A program's codes, clockwise from the east. */
  private record Coding(String owner, List<Integer> codes) {
    String table() {
      return IntStream.range(0, codes.size())
          .mapToObj(way -> codes.get(way) + ": " + (1 << way))
          .collect(Collectors.joining(", ", "{", owner.startsWith("PCR") ? ", 5: 0}" : ", 0: 0}"));
    }
  }

  private static final Coding ESRI = new Coding("ESRI's", List.of(1, 2, 4, 8, 16, 32, 64, 128));

  private static final List<Coding> OTHERS =
      List.of(
          new Coding("PCRaster's", List.of(6, 3, 2, 1, 4, 7, 8, 9)),
          new Coding("TauDEM's", List.of(1, 8, 7, 6, 5, 4, 3, 2)),
          new Coding("GRASS's", List.of(8, 7, 6, 5, 4, 3, 2, 1)),
          new Coding("Whitebox's", List.of(2, 4, 8, 16, 32, 64, 128, 1)),
          new Coding("SAGA's", List.of(2, 3, 4, 5, 6, 7, 0, 1)),
          new Coding("those of smash and VIC", List.of(3, 4, 5, 6, 7, 8, 1, 2)),
          new Coding("ESRI's with north and south swapped", List.of(1, 128, 64, 32, 16, 8, 4, 2)));

  private final YamlNode entry;
  private final Raster cells;
  private final CellMap codes;
  private final Optional<IntToDoubleFunction> elevation;

  /** Reads the map. The elevation is that of a cell. */
  GivenDirections(
      YamlNode entry, Raster cells, Optional<IntToDoubleFunction> elevation, MapSource maps) {
    this.entry = entry;
    this.cells = cells;
    this.codes = maps.directions(entry, cells);
    this.elevation = elevation;
  }

  FlowPaths drainage(Notices notices) {
    double uphill = elevation.isPresent() ? misfit(ESRI) : 0;
    Optional<Coding> better =
        uphill < USUAL_UPHILL / 5
            ? Optional.empty()
            : OTHERS.stream()
                .min(Comparator.comparingDouble(this::misfit))
                .filter(other -> misfit(other) < uphill / 2);
    String remedy =
        better
            .map(
                other ->
                    "the codes seem to be "
                        + other.owner
                        + "; add 'table: "
                        + other.table()
                        + "' to its entry")
            .orElse(
                "use ESRI's codes (1 east, 2 south-east ... 128) or translate others by a 'table'"
                    + (elevation.isPresent() ? ", or remove the map to have it derived" : ""));
    FlowPaths drainage;
    try {
      drainage = new FlowPaths(cells, codes);
    } catch (IllegalArgumentException e) {
      throw entry.error(e.getMessage(), remedy);
    }
    String cause =
        String.format(
            Locale.ROOT, "%.0f %% of the flow directions lead uphill on the DEM", 100 * uphill);
    if (uphill > 2 * USUAL_UPHILL || (better.isPresent() && uphill > USUAL_UPHILL)) {
      throw entry.error(cause, remedy);
    } else if (uphill > USUAL_UPHILL || better.isPresent()) {
      notices.warn(cause + "; " + remedy);
    }
    return drainage;
  }

  /** Returns the share of the directions that lead uphill, or that a coding does not have. */
  private double misfit(Coding coding) {
    IntToDoubleFunction height = elevation.orElseThrow();
    Direction[] ways = Direction.values();
    int wrong = 0;
    int judged = 0;
    for (int cell = 0; cell < codes.size(); cell += codes.size() / SAMPLE + 1) {
      int way = coding.codes.indexOf(codes.whole(cell));
      int next = way < 0 ? -1 : ways[way].neighbour(cells, cell);
      if (next >= 0 || (way < 0 && codes.whole(cell) != 0)) {
        judged++;
        wrong += way < 0 || height.applyAsDouble(next) > height.applyAsDouble(cell) ? 1 : 0;
      }
    }
    return wrong / (double) Math.max(1, judged);
  }
}
