package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.gridded.FittedMap;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.formula.Upscaling;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Spelling;

/** Gathers the rules that give rows of a cell type, chiefly from {@code cell.parameters}. */
final class CellRules {

  /** A function from the global parameters to a value for each level-1 cell. */
  interface Rule {
    double[] apply(double[] parameters);

    /** Adds to a gradient what follows from the derivatives by those values. */
    default void pullBack(double[] parameters, double[] cotangent, double[] gradient) {}
  }

  private final Map<Rule, int[]> rows = new LinkedHashMap<>();
  private final Map<String, Rule> learnt = new HashMap<>();
  private final List<FittedMap> fitted = new ArrayList<>();
  private final List<String> caveats = new ArrayList<>();

  /**
   * Returns the keys of {@code cell.parameters} by the rows that they address. A longer key, which
   * reaches fewer, wins.
   */
  static Map<Integer, String> keys(YamlNode block, List<Parameter> declared) {
    Map<Integer, String> keys = new TreeMap<>();
    Map<String, YamlNode> given = block.isPresent() ? block.map() : Map.of();
    for (String key :
        given.keySet().stream().sorted(Comparator.comparing(String::length)).toList()) {
      int[] meant = Parameter.matching(declared, key);
      if (meant.length == 0) {
        List<String> names = declared.stream().map(Parameter::name).distinct().toList();
        throw given.get(key).error("the cell has no such parameter", Spelling.advice(key, names));
      }
      Arrays.stream(meant).forEach(row -> keys.put(row, key));
    }
    return keys;
  }

  /** Lets a rule give some rows, besides any that it gives already. */
  void put(Rule rule, int... more) {
    rows.merge(rule, more, (a, b) -> IntStream.concat(IntStream.of(a), IntStream.of(b)).toArray());
  }

  /**
   * Reads an entry: a formula, or a block with {@code formula}, {@code map} or {@code network}, and
   * {@code upscale}. All parameters that one key addresses share its network.
   *
   * @param own the parameter's rows
   */
  void read(String key, YamlNode entry, Parameter parameter, int[] own, Draft draft) {
    Ground ground = draft.ground();
    YamlNode text = entry;
    Upscaling operator = Upscaling.ARITHMETIC;
    boolean network = entry.isMap() && entry.get(LearntTransfer.KEY).isPresent();
    if (network) {
      entry.allowOnly(LearntTransfer.KEY, "upscale", "calibrate");
    } else if (entry.isMap()) {
      YamlNode map = entry.get("map");
      text = map.isPresent() ? map : entry.get("formula");
      entry.allowOnly(map.isPresent() ? "map" : "formula", "upscale");
      map.optional().ifPresent(name -> name.oneOf(ground.names()));
    }
    if (entry.isMap()) {
      operator = entry.get("upscale").optional().map(CellRules::operator).orElse(operator);
    }
    draft.identity().add(parameter.name()).add(operator.key());
    if (!network) {
      Field field = new Field(text, ground.names(), ground::map, draft.parameters());
      field.identify(draft.identity());
      if (operator == Upscaling.MAJORITY && field.positions().length > 0) {
        caveats.add("the majority that gives " + key + " has no derivative, and is differenced");
      }
      put(new Regionalised(field, operator, parameter.range(), draft.cells()), own);
      return;
    }
    if (operator == Upscaling.MAJORITY) {
      throw entry.get("upscale").error("a network's values have no majority", "take a mean");
    }
    if (!learnt.containsKey(key)) {
      LearntTransfer transfer = new LearntTransfer(key, entry, own, parameter, draft);
      fitted.add(transfer);
      learnt.put(key, new Regionalised(transfer, operator, parameter.range(), draft.cells()));
    }
    put(learnt.get(key), own);
  }

  private static Upscaling operator(YamlNode name) {
    List<String> keys = Arrays.stream(Upscaling.values()).map(Upscaling::key).toList();
    return Upscaling.valueOf(name.oneOf(keys).toUpperCase(Locale.ROOT));
  }

  /** Returns a regionaliser of so many rows, in which the rules replace or add to another's. */
  Regionaliser over(Regionaliser base, int size) {
    return new Regionaliser() {
      @Override
      public double[][] apply(double[] parameters) {
        double[][] all = Arrays.copyOf(base.apply(parameters), size);
        rows.forEach(
            (rule, own) -> {
              double[] values = rule.apply(parameters);
              Arrays.stream(own).forEach(row -> all[row] = values);
            });
        return all;
      }

      @Override
      public void pullBack(double[] parameters, double[][] cotangent, double[] gradient) {
        double[][] rest = cotangent.clone();
        rows.forEach(
            (rule, own) -> {
              double[] sum = take(rest, own);
              if (sum != null) {
                rule.pullBack(parameters, sum, gradient);
              }
            });
        base.pullBack(parameters, rest, gradient);
      }

      @Override
      public List<String> caveats() {
        return Stream.concat(base.caveats().stream(), caveats.stream()).distinct().toList();
      }

      @Override
      public List<FittedMap> fitted() {
        return Stream.concat(base.fitted().stream(), fitted.stream()).toList();
      }
    };
  }

  /** Takes some rows out of a cotangent, and returns their sum, or null if all are. */
  private static double[] take(double[][] cotangent, int[] rows) {
    double[] sum = null;
    for (int row : rows) {
      for (int cell = 0; cotangent[row] != null && cell < cotangent[row].length; cell++) {
        sum = sum == null ? new double[cotangent[row].length] : sum;
        sum[cell] += cotangent[row][cell];
      }
      cotangent[row] = null;
    }
    return sum;
  }
}
