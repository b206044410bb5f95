package org.thalweg.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.thalweg.model.Extent;
import org.thalweg.model.Grid;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.python.wire.DatasetReply;

/** Gathers one variable's mean over the steps of each line of results. */
final class Sampler {
  private final Variable variable;
  private final double[] present;
  private final double[] sum;
  private int steps;

  Sampler(Variable variable) {
    this.variable = variable;
    this.present = new double[variable.grid().size()];
    this.sum = new double[present.length];
  }

  static String word(Variable variable) {
    return variable.role().name().toLowerCase(Locale.ROOT);
  }

  /** Reads an input before a step, and anything else after it. */
  void read(boolean beforeStep) {
    if (beforeStep == (variable.role() == Role.INPUT)) {
      variable.read(present);
      for (int i = 0; i < sum.length; i++) {
        sum[i] = steps == 0 ? present[i] : sum[i] + present[i];
      }
      steps++;
    }
  }

  /** Returns the mean since the last call: on a grid as a map, with NaN outside the basin. */
  double[] drain() {
    Arrays.setAll(sum, i -> steps == 0 ? Double.NaN : sum[i] / steps);
    steps = 0;
    return variable.grid() instanceof Raster cells ? cells.unpack(sum, Double.NaN) : sum;
  }

  /** Returns the shape of what {@link #drain} gives. */
  static LongStream shape(Grid grid) {
    if (grid instanceof Raster cells) {
      return LongStream.of(cells.extent().rows(), cells.extent().columns());
    }
    return grid.size() == 1 ? LongStream.empty() : LongStream.of(grid.size());
  }

  /** Names the dimensions of grids. A second grid of one kind has {@code y_2} and {@code x_2}. */
  static final class Axes {
    private final DatasetReply reply;
    private final Map<String, List<Object>> seen = new HashMap<>();

    Axes(DatasetReply reply) {
      this.reply = reply;
    }

    /** Returns the dimensions of a grid, whose coordinates it adds to the reply. */
    List<String> of(Grid grid) {
      if (grid instanceof Raster cells) {
        Extent extent = cells.extent();
        String suffix = suffix("map", extent);
        String y = (extent.geographic() ? "lat" : "y") + suffix;
        String x = (extent.geographic() ? "lon" : "x") + suffix;
        double[] north = IntStream.range(0, extent.rows()).mapToDouble(extent::y).toArray();
        double[] east = IntStream.range(0, extent.columns()).mapToDouble(extent::x).toArray();
        reply.coordinate(y, axis("Y", extent, "degrees_north"), north, List.of(y));
        reply.coordinate(x, axis("X", extent, "degrees_east"), east, List.of(x));
        return List.of(y, x);
      } else if (grid.size() == 1) {
        return List.of();
      } else if (grid instanceof Grid.Sites sites) {
        String name = "site" + suffix("site", sites);
        reply.coordinate(name, sites.names());
        return List.of(name);
      }
      return List.of("index" + suffix("index", grid));
    }

    private static Map<String, String> axis(String letter, Extent extent, String degrees) {
      return extent.geographic()
          ? Map.of("axis", letter, "units", degrees)
          : Map.of("axis", letter);
    }

    private String suffix(String kind, Object grid) {
      List<Object> known = seen.computeIfAbsent(kind, unused -> new ArrayList<>());
      if (!known.contains(grid)) {
        known.add(grid);
      }
      return known.indexOf(grid) == 0 ? "" : "_" + (known.indexOf(grid) + 1);
    }
  }
}
