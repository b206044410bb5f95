package org.thalweg.gridded.custom;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;

/**
 * A flex or buckets cell. Each of its parameters comes from a transfer function, or else is a
 * global parameter of the same name.
 */
final class LumpedRecipe implements Recipe {
  private final CellType type;
  private final CellRules rules = new CellRules();

  /** Gives so many cells the value at a position of the vector. */
  private record Uniform(int position, int cells) implements CellRules.Rule {
    @Override
    public double[] apply(double[] parameters) {
      double[] values = new double[cells];
      Arrays.fill(values, parameters[position]);
      return values;
    }

    @Override
    public void pullBack(double[] parameters, double[] cotangent, double[] gradient) {
      for (double share : cotangent) {
        gradient[position] += share;
      }
    }
  }

  LumpedRecipe(YamlNode cell, Structure structure, Draft draft) {
    this.type = structure.type();
    draft.identity().add(structure.identity());
    YamlNode block = cell.get("parameters");
    Map<Integer, String> keys = CellRules.keys(block, type.parameters());
    Problems problems = new Problems();
    IntStream.range(0, type.parameters().size())
        .forEach(row -> problems.check(() -> add(row, keys.get(row), block, draft)));
    problems.throwIfAny();
  }

  private void add(int row, String key, YamlNode block, Draft draft) {
    Parameter parameter = type.parameters().get(row);
    if (key != null && !block.get(key).isNumber()) {
      rules.read(key, block.get(key), parameter, new int[] {row}, draft);
      return;
    }
    Parameter global = key == null ? parameter : GatheredParameters.set(parameter, block.get(key));
    rules.put(new Uniform(draft.parameters().add(global), draft.cells().size()), row);
  }

  @Override
  public CellType type() {
    return type;
  }

  @Override
  public Regionaliser regionaliser(List<Parameter> parameters) {
    return rules.over(Regionaliser.fixed(new double[0][]), type.parameters().size());
  }
}
