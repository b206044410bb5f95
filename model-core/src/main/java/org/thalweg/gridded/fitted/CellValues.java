package org.thalweg.gridded.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.gridded.FittedMap;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * The {@code per_cell} block: a value for each cell, on top of any regionaliser. One that the cell
 * cannot take stops at the nearest that it can.
 */
public final class CellValues implements Regionaliser {
  public static final String KEY = "per_cell";

  private final Regionaliser inner;
  private final List<Parameter> declared;
  private final List<Adjustment> adjustments = new ArrayList<>();

  private CellValues(YamlNode block, Plan plan) {
    inner = plan.regionaliser();
    declared = plan.cellType().parameters();
    int first = plan.parameters().size() + new FittedMaps(plan).size();
    String[] keyOfRow = new String[declared.size()];
    for (Map.Entry<String, YamlNode> entry : block.map().entrySet()) {
      String key = entry.getKey();
      int[] rows = Parameter.matching(declared, key);
      if (rows.length == 0) {
        List<String> names = declared.stream().map(Parameter::name).distinct().toList();
        throw entry.getValue().error("the cell has no such parameter", Spelling.advice(key, names));
      }
      for (int row : rows) {
        if (keyOfRow[row] != null) {
          throw entry
              .getValue()
              .error(
                  "'" + keyOfRow[row] + "' also stands for " + declared.get(row).name(),
                  "keep one of the two");
        }
        keyOfRow[row] = key;
      }
      adjustments.add(new Adjustment(key, entry.getValue(), rows, plan.cells().raster(), first));
      first += adjustments.get(adjustments.size() - 1).departures().count();
    }
  }

  /** Returns a finished plan with the block of a config, if that has one. */
  public static Plan over(Plan plan, YamlNode root) {
    YamlNode block = root.get(KEY);
    return block.isPresent() ? plan.with(plan.parameters(), new CellValues(block, plan)) : plan;
  }

  @Override
  public double[][] apply(double[] parameters) {
    double[][] rows = inner.apply(parameters).clone();
    for (Adjustment adjustment : adjustments) {
      double[] amounts = adjustment.amounts(parameters);
      for (int row : adjustment.rows()) {
        double[] values = rows[row];
        Range range = rangeOf(row);
        rows[row] = new double[values.length];
        Arrays.setAll(
            rows[row],
            cell ->
                range.contains(values[cell])
                    ? range.clamp(adjustment.adjust(values[cell], amounts[cell]))
                    : adjustment.adjust(values[cell], amounts[cell]));
      }
    }
    return rows;
  }

  private Range rangeOf(int row) {
    return declared.get(row).range();
  }

  @Override
  public void pullBack(double[] parameters, double[][] cotangent, double[] gradient) {
    double[][] rows = inner.apply(parameters);
    double[][] byInner = cotangent.clone();
    for (Adjustment adjustment : adjustments) {
      double[] amounts = adjustment.amounts(parameters);
      double[] byAmount = new double[amounts.length];
      for (int row : adjustment.rows()) {
        byInner[row] = cotangent[row] == null ? null : new double[amounts.length];
        for (int cell = 0; cotangent[row] != null && cell < amounts.length; cell++) {
          double value = rows[row][cell];
          if (Double.isFinite(value)
              && (!rangeOf(row).contains(value)
                  || rangeOf(row).contains(adjustment.adjust(value, amounts[cell])))) {
            byInner[row][cell] = cotangent[row][cell] * adjustment.byValue(amounts[cell]);
            byAmount[cell] += cotangent[row][cell] * adjustment.byAmount(value);
          }
        }
      }
      adjustment.pullBack(parameters, byAmount, gradient);
    }
    inner.pullBack(parameters, byInner, gradient);
  }

  @Override
  public List<String> caveats() {
    return inner.caveats();
  }

  @Override
  public List<FittedMap> fitted() {
    return Stream.concat(inner.fitted().stream(), adjustments.stream()).toList();
  }
}
