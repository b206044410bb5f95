package org.thalweg.gridded.custom;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.thalweg.gridded.formula.Upscaling;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * A cell parameter that a formula gives on level 0 and an operator upscales: a function from the
 * global parameters to a value for each level-1 cell.
 *
 * @param members the level-0 cells of each level-1 cell
 */
record Regionalised(Field field, Upscaling operator, Range range, Level level, int[][] members)
    implements UnaryOperator<double[]> {

  /**
   * Returns the entries of {@code cell.parameters} by the position of the parameters they address.
   * A longer key, which reaches fewer, wins.
   */
  static Map<Integer, YamlNode> entries(YamlNode block, List<Parameter> declared) {
    Map<Integer, YamlNode> entries = new TreeMap<>();
    Map<String, YamlNode> given = block.isPresent() ? block.map() : Map.of();
    for (String key :
        given.keySet().stream().sorted(Comparator.comparing(String::length)).toList()) {
      int[] meant = Parameter.matching(declared, key);
      if (meant.length == 0) {
        List<String> names = declared.stream().map(Parameter::name).distinct().toList();
        throw given.get(key).error("the cell has no such parameter", Spelling.advice(key, names));
      }
      Arrays.stream(meant).forEach(position -> entries.put(position, given.get(key)));
    }
    return entries;
  }

  /** Reads a formula, or a block with {@code formula} or {@code map}, and {@code upscale}. */
  static Regionalised read(YamlNode entry, Parameter parameter, Draft draft) {
    Ground ground = draft.ground();
    YamlNode text = entry;
    Upscaling operator = Upscaling.ARITHMETIC;
    if (entry.isMap()) {
      YamlNode map = entry.get("map");
      text = map.isPresent() ? map : entry.get("formula");
      entry.allowOnly(map.isPresent() ? "map" : "formula", "upscale");
      map.optional().ifPresent(name -> name.oneOf(ground.names()));
      operator = entry.get("upscale").optional().map(Regionalised::operator).orElse(operator);
    }
    Field field =
        new Field(text, ground.names(), ground::map, ground.cells().size(), draft.parameters());
    field.identify(draft.identity().add(parameter.name()).add(operator.key()));
    return new Regionalised(
        field, operator, parameter.range(), draft.cells(), members(draft.cells()));
  }

  private static Upscaling operator(YamlNode name) {
    List<String> keys = Arrays.stream(Upscaling.values()).map(Upscaling::key).toList();
    return Upscaling.valueOf(name.oneOf(keys).toUpperCase(Locale.ROOT));
  }

  private static int[][] members(Level level) {
    int[][] members = new int[level.size()][];
    Arrays.setAll(members, cell -> new int[level.count(cell)]);
    int[] filled = new int[level.size()];
    for (int fine = 0; fine < level.fine().size(); fine++) {
      int cell = level.cellOf(fine);
      members[cell][filled[cell]++] = fine;
    }
    return members;
  }

  /** Throws {@link Field.OutOfRange} if a value cannot be upscaled, or the cell cannot take it. */
  @Override
  public double[] apply(double[] parameters) {
    double[] fine = field.values(parameters);
    field.check(
        fine,
        operator.domain(),
        cell ->
            level.fine().describe(cell) + " of the DEM, before " + operator.key() + " upscaling");
    double[] coarse = operator.apply(fine, members);
    field.check(coarse, range, cell -> level.raster().describe(cell) + " of level 1");
    return coarse;
  }
}
