package org.thalweg.gridded;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.thalweg.model.Grid;
import org.thalweg.model.Raster;
import org.thalweg.model.Variable;

/**
 * Presents the variables of all tiles as variables of the grid, in the order of its cells, so that
 * neither couplers nor checkpoints see how the grid is tiled.
 *
 * <p>An internal variable may have several rows, {@code [row][lane]}, and more in one tile than in
 * another. The grid's has the most rows of any, with zeros where a tile has fewer.
 */
final class TiledVariables {
  private final List<Tile> tiles;
  private final Raster raster;
  private final Map<String, Variable> joined = new LinkedHashMap<>();

  /** For each name, every tile's variable. */
  private final Map<String, Variable[]> parts = new LinkedHashMap<>();

  TiledVariables(List<Tile> tiles, Raster raster) {
    this.tiles = tiles;
    this.raster = raster;
    refresh();
  }

  /**
   * Follows the tiles' cells after they were replaced. A variable of unchanged size stays the same
   * object.
   */
  void refresh() {
    parts.clear();
    for (int tile = 0; tile < tiles.size(); tile++) {
      for (Variable variable : tiles.get(tile).variables()) {
        parts.computeIfAbsent(variable.name(), name -> new Variable[tiles.size()])[tile] = variable;
      }
    }
    parts.forEach(
        (name, variables) -> {
          int rows = rows(variables);
          Variable known = joined.get(name);
          if (known == null || known.grid().size() != rows * raster.size()) {
            joined.put(name, join(() -> parts.get(name)));
          }
        });
  }

  List<Variable> all() {
    return List.copyOf(joined.values());
  }

  private int rows(Variable[] ofTiles) {
    return IntStream.range(0, tiles.size())
        .map(tile -> ofTiles[tile].grid().size() / tiles.get(tile).cells.length)
        .max()
        .orElse(0);
  }

  private Variable join(Supplier<Variable[]> ofTiles) {
    Variable first = ofTiles.get()[0];
    int rows = rows(ofTiles.get());
    Variable.Builder builder =
        first
            .redeclare()
            .on(rows == 1 ? raster : Grid.lanes(rows * raster.size()))
            .briefly(
                () -> {
                  Variable[] brief =
                      Arrays.stream(ofTiles.get()).map(Variable::brief).toArray(Variable[]::new);
                  return join(() -> brief);
                });
    Consumer<double[]> reader = into -> read(ofTiles.get(), rows, into);
    return first.stored()
        ? builder.stored(reader, from -> restore(ofTiles.get(), from))
        : builder.computedBy(reader);
  }

  private void read(Variable[] ofTiles, int rows, double[] into) {
    if (rows > 1) {
      Arrays.fill(into, 0, rows * raster.size(), 0);
    }
    for (int tile = 0; tile < tiles.size(); tile++) {
      int[] cells = tiles.get(tile).cells;
      double[] lanes = ofTiles[tile].values();
      for (int row = 0; row < lanes.length / cells.length; row++) {
        for (int lane = 0; lane < cells.length; lane++) {
          into[row * raster.size() + cells[lane]] = lanes[row * cells.length + lane];
        }
      }
    }
  }

  private void restore(Variable[] ofTiles, double[] from) {
    for (int tile = 0; tile < tiles.size(); tile++) {
      int[] cells = tiles.get(tile).cells;
      double[] lanes = new double[ofTiles[tile].grid().size()];
      for (int row = 0; row < lanes.length / cells.length; row++) {
        for (int lane = 0; lane < cells.length; lane++) {
          lanes[row * cells.length + lane] = from[row * raster.size() + cells[lane]];
        }
      }
      ofTiles[tile].restore(lanes);
    }
  }
}
