package org.thalweg.study.sample.learn;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.thalweg.analysis.Metric;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Spelling;
import org.thalweg.study.sample.table.BasinRow;
import org.thalweg.study.sample.table.BasinTable;

/**
 * The {@code learn} block of a study.
 *
 * @param folds the fold of each basin, by its id
 * @param objective the metrics whose mean is maximised; none stands for that of the calibration
 * @param hidden the number of units in each hidden layer
 */
public record LearnBlock(
    List<Attribute> attributes,
    List<String> structures,
    Map<String, String> folds,
    int seed,
    List<Metric> objective,
    int epochs,
    List<Integer> hidden) {
  private static final int USUAL_FOLDS = 5;
  private static final int MOST_FOLDS = 50;
  private static final int USUAL_EPOCHS = 20;
  private static final int MOST_UNITS = 1024;

  public static LearnBlock read(
      YamlNode block, BasinTable basins, Collection<String> structures, Notices notices) {
    block.allowOnly("attributes", "structures", "folds", "seed", "objective", "epochs", "hidden");
    int seed = block.get("seed").integer(0, Integer.MAX_VALUE, 1);
    return new LearnBlock(
        attributes(block.get("attributes"), basins, notices),
        each(block.get("structures"), name -> name.oneOf(structures), List.copyOf(structures))
            .stream()
            .distinct()
            .toList(),
        folds(block.get("folds"), basins, seed),
        seed,
        each(block.get("objective"), LearnBlock::metric, List.of()),
        block.get("epochs").integer(1, 100_000, USUAL_EPOCHS),
        block.get("hidden").isPresent()
            ? each(block.get("hidden"), units -> units.integer(1, MOST_UNITS), List.of())
            : List.of(32));
  }

  private static <T> List<T> each(YamlNode items, Function<YamlNode, T> reader, List<T> usual) {
    return items.oneOrMany().isEmpty() ? usual : items.oneOrMany().stream().map(reader).toList();
  }

  private static Metric metric(YamlNode name) {
    return Metric.named(name.text())
        .orElseThrow(
            () ->
                name.error(
                    "there is no metric '" + name.text() + "'",
                    Spelling.advice(name.text(), Metric.labels())));
  }

  private static List<Attribute> attributes(YamlNode names, BasinTable basins, Notices notices) {
    if (names.oneOrMany().isEmpty()) {
      throw names.error(
          "there is nothing to learn from", "list columns of the basins, such as [aridity, slope]");
    }
    Problems problems = new Problems();
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (YamlNode name : names.oneOrMany()) {
      problems.check(
          () -> {
            Attribute attribute = Attribute.of(name.text(), basins, name::error);
            long missing =
                basins.rows().stream().filter(row -> Double.isNaN(attribute.in(row))).count();
            if (missing == basins.rows().size()) {
              throw name.error("no basin has a value for '" + name.text() + "'", "leave it out");
            } else if (missing > 0) {
              notices.warn(
                  "'%s' is missing in %s of the basins, which get the mean of the others"
                      .formatted(name.text(), missing));
            }
            attributes.put(name.text(), attribute);
          });
    }
    problems.throwIfAny();
    return List.copyOf(attributes.values());
  }

  /** Deals the basins out at random, or takes the folds from a column such as their region. */
  private static Map<String, String> folds(YamlNode entry, BasinTable basins, int seed) {
    Map<String, String> folds = new TreeMap<>();
    if (entry.isPresent() && !entry.isNumber()) {
      String column = basins.column(entry.text()).orElseGet(() -> entry.oneOf(basins.columns()));
      basins.rows().forEach(row -> folds.put(row.id(), row.cells().getOrDefault(column, "")));
    } else {
      int count = entry.integer(2, MOST_FOLDS, USUAL_FOLDS);
      List<String> ids =
          new ArrayList<>(basins.rows().stream().map(BasinRow::id).sorted().toList());
      Collections.shuffle(ids, new Random(seed));
      ids.forEach(id -> folds.put(id, Integer.toString(1 + folds.size() % count)));
    }
    long count = folds.values().stream().distinct().count();
    if (count < 2 || count > MOST_FOLDS) {
      throw entry.error(
          "the number of folds comes to " + count + ", and must be from 2 to " + MOST_FOLDS,
          "use more basins, or give 'folds' a number");
    }
    return folds;
  }

  /** Adds all that shapes the training in a basin to a fingerprint, but for its config. */
  public void describe(BasinRow basin, Fingerprint into) {
    into.add(basin.id()).add(folds.get(basin.id())).add(seed, epochs, hidden.size());
    hidden.forEach(units -> into.add((double) units));
    objective.forEach(metric -> into.add(metric.label()));
    attributes.forEach(attribute -> into.add(attribute.name()).add(attribute.in(basin)));
  }
}
