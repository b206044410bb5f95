package org.thalweg.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Grid;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.cohort.Cohort;

/**
 * The water of all members while it is perturbed and corrected, and the bounds that it keeps.
 *
 * <p>Most structures do not declare a store's capacity. So a store is never put above the highest
 * level to which the model's own steps have brought it, nor a signed one below the lowest. Since a
 * step respects the capacity, so does every level that is set. Snow has no capacity.
 */
final class Waters {
  /** A pool, and where it begins in a member's array. */
  record Stretch(Variable variable, int from, int to) {
    boolean isStore() {
      return variable.role() == Role.STATE;
    }
  }

  private record Store(Stretch stretch, Noise noise, NoiseField field, int firstBound) {}

  /** {@code [member][value]}. */
  final double[][] values;

  final List<Stretch> stretches = new ArrayList<>();

  private final List<Store> stores = new ArrayList<>();
  private final double spread;

  /** {@code [member][value of a store]}, or one row for all if they share their parameters. */
  private final double[][] lowest;

  private final double[][] highest;

  Waters(List<Cohort.Pool> pools, ForecastSettings settings, Rows rows) {
    Map<Grid, NoiseField> fields = new HashMap<>();
    double distance = settings.get(Uncertainty.DISTANCE);
    int size = 0;
    int bounds = 0;
    for (Cohort.Pool pool : pools) {
      Variable variable = pool.variable();
      Stretch stretch = new Stretch(variable, size, size + pool.size());
      stretches.add(stretch);
      size += pool.size();
      if (stretch.isStore()) {
        NoiseField field =
            fields.computeIfAbsent(variable.grid(), grid -> new NoiseField(grid, distance));
        stores.add(new Store(stretch, Noise.of(settings.seed(), variable.name()), field, bounds));
        bounds += pool.size();
      }
    }
    spread = settings.get(Uncertainty.STORES) * Math.sqrt(Math.min(rows.days(), 1));
    values = new double[settings.members()][size];
    lowest = new double[settings.varied.isEmpty() ? 1 : values.length][bounds];
    highest = new double[lowest.length][bounds];
    for (int row = 0; row < lowest.length; row++) {
      for (Store store : stores) {
        Variable variable = store.stretch.variable;
        int end = store.firstBound + store.stretch.to - store.stretch.from;
        Arrays.fill(lowest[row], store.firstBound, end, Math.max(0, variable.range().lower()));
        double most = variable.name().contains("snow") ? 1 : -1;
        Arrays.fill(highest[row], store.firstBound, end, most * Double.MAX_VALUE);
      }
    }
  }

  boolean isPerturbed() {
    return spread > 0 && !stores.isEmpty();
  }

  /** Takes the water as a step has left it, and lets the stores wander. */
  void takeFrom(Cohort cohort, long time) {
    cohort.readWater(values);
    for (Store store : stores) {
      int offset = store.firstBound - store.stretch.from;
      int[] patchOf = store.field.patchOf;
      double[] errors = new double[store.field.patches()];
      for (int member = 0; member < values.length; member++) {
        double[] own = values[member];
        double[] low = lowest[member % lowest.length];
        double[] high = highest[member % lowest.length];
        store.field.fill(store.noise, member, time, 0, errors);
        for (int i = store.stretch.from; i < store.stretch.to; i++) {
          low[offset + i] = own[i] < low[offset + i] ? own[i] : low[offset + i];
          high[offset + i] = own[i] > high[offset + i] ? own[i] : high[offset + i];
          own[i] *= 1 + spread * errors[patchOf[i - store.stretch.from]];
        }
      }
    }
  }

  /** Puts the stores within their bounds, and all water back into the members. */
  void giveTo(Cohort cohort) {
    for (Store store : stores) {
      int offset = store.firstBound - store.stretch.from;
      for (int member = 0; member < values.length; member++) {
        double[] own = values[member];
        double[] low = lowest[member % lowest.length];
        double[] high = highest[member % lowest.length];
        for (int i = store.stretch.from; i < store.stretch.to; i++) {
          double capped = own[i] > high[offset + i] ? high[offset + i] : own[i];
          own[i] = capped < low[offset + i] ? low[offset + i] : capped;
        }
      }
    }
    cohort.writeWater(values);
  }

  /** Takes on the bounds of others, or of these, as {@link Cohort#copy} does the states. */
  void copyBounds(Waters from, int[] ancestors) {
    for (int row = 0; row < lowest.length; row++) {
      int source = ancestors[row] % lowest.length;
      System.arraycopy(from.lowest[source], 0, lowest[row], 0, lowest[row].length);
      System.arraycopy(from.highest[source], 0, highest[row], 0, highest[row].length);
    }
  }

  /** Adds the arrays that a saved ensemble holds. */
  void remember(Map<String, double[]> memory) {
    for (int row = 0; row < lowest.length; row++) {
      memory.put("bounds/lowest/" + (row + 1), lowest[row]);
      memory.put("bounds/highest/" + (row + 1), highest[row]);
    }
  }
}
