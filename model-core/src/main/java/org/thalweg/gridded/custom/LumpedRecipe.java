package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;

/**
 * A flex or buckets cell. Each of its parameters comes from a formula, or else is a global
 * parameter of the same name.
 */
final class LumpedRecipe implements Recipe {
  private final CellType type;
  private final List<UnaryOperator<double[]>> sources = new ArrayList<>();

  LumpedRecipe(YamlNode cell, Structure structure, Draft draft) {
    this.type = structure.type();
    draft.identity().add(structure.identity());
    List<Parameter> declared = type.parameters();
    Map<Integer, YamlNode> entries = Regionalised.entries(cell.get("parameters"), declared);
    Problems problems = new Problems();
    for (int i = 0; i < declared.size(); i++) {
      Parameter parameter = declared.get(i);
      YamlNode entry = entries.get(i);
      problems.check(() -> sources.add(source(parameter, entry, draft)));
    }
    problems.throwIfAny();
  }

  private static UnaryOperator<double[]> source(Parameter parameter, YamlNode entry, Draft draft) {
    if (entry != null && !entry.isNumber()) {
      return Regionalised.read(entry, parameter, draft);
    }
    int position =
        draft
            .parameters()
            .add(entry == null ? parameter : GatheredParameters.set(parameter, entry));
    int size = draft.cells().size();
    return global -> {
      double[] values = new double[size];
      Arrays.fill(values, global[position]);
      return values;
    };
  }

  @Override
  public CellType type() {
    return type;
  }

  @Override
  public Function<double[], double[][]> regionaliser(List<Parameter> parameters) {
    return global -> sources.stream().map(source -> source.apply(global)).toArray(double[][]::new);
  }
}
