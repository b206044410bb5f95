package org.thalweg.study.sample.table;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Problems;
import org.thalweg.model.Spelling;

/** A config in whose values {@code {column}} stands for a basin's cell. */
public final class ConfigTemplate {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

  private final YamlNode root;
  private final String text;

  /** The table's column for each name in braces. */
  private final Map<String, String> columns = new TreeMap<>();

  /** Refuses names in braces that are no columns of the table. */
  public ConfigTemplate(YamlNode config, BasinTable table) {
    Problems problems = new Problems();
    this.root = config;
    this.text = YamlFile.text(root);
    check(root, table, problems);
    problems.throwIfAny();
  }

  /** Without quotation marks, YAML takes a name in braces for a map with one empty entry. */
  public static Optional<String> unquoted(YamlNode value, BasinTable table) {
    return value.isMap() && value.map().size() == 1
        ? value.map().entrySet().stream()
            .filter(
                entry -> !entry.getValue().isPresent() && table.column(entry.getKey()).isPresent())
            .map(entry -> "{" + entry.getKey() + "}")
            .findAny()
        : Optional.empty();
  }

  private void check(YamlNode value, BasinTable table, Problems problems) {
    if (value.isScalar()) {
      for (Matcher found = PLACEHOLDER.matcher(value.text()); found.find(); ) {
        String name = found.group(1);
        table
            .column(name)
            .ifPresentOrElse(
                column -> columns.put(name, column),
                () ->
                    problems.add(
                        value.error(
                            "the basins have no column '" + name + "'",
                            Spelling.advice(name, table.columns()))));
      }
    } else if (value.isPresent()) {
      (value.isMap() ? value.map().values() : value.list())
          .forEach(inner -> check(inner, table, problems));
    }
  }

  public YamlNode root() {
    return root;
  }

  /** Adds all that shapes a basin's config to a fingerprint. */
  public void describe(BasinRow basin, Fingerprint into) {
    into.add(text);
    columns.values().forEach(column -> into.add(basin.cells().getOrDefault(column, "")));
  }

  /** Returns a basin's config, whose faults have the lines of the template. */
  public YamlNode fill(BasinRow basin) {
    return root.replacing(
        value ->
            Optional.of(value)
                .filter(YamlNode::isScalar)
                .map(
                    scalar ->
                        PLACEHOLDER
                            .matcher(scalar.text())
                            .replaceAll(
                                found -> Matcher.quoteReplacement(cell(basin, found.group(1))))));
  }

  private String cell(BasinRow basin, String name) {
    String cell = basin.cells().get(columns.get(name));
    if (cell == null) {
      throw basin.error(
          "it has no value for '" + name + "', which its config needs",
          "fill that in, or leave the basin out");
    }
    return cell;
  }
}
