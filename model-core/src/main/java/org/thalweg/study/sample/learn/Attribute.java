package org.thalweg.study.sample.learn;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.equations.neural.Perceptron;
import org.thalweg.model.InputException;
import org.thalweg.model.Spelling;
import org.thalweg.study.sample.table.BasinRow;
import org.thalweg.study.sample.table.BasinTable;

/**
 * A numeric column of the basins' table, or its logarithm.
 *
 * @param name the column's, or {@code log(NAME)}
 */
public record Attribute(String name, String column, boolean logarithmic) {
  private static final Pattern LOG = Pattern.compile("log\\((.+)\\)");

  /**
   * Finds a column, and checks its cells.
   *
   * @param refusal makes the error from a cause and a remedy
   */
  static Attribute of(
      String name, BasinTable table, BiFunction<String, String, InputException> refusal) {
    Matcher log = LOG.matcher(name);
    boolean logarithmic = table.column(name).isEmpty() && log.matches();
    String wanted = logarithmic ? log.group(1).strip() : name;
    String column =
        table
            .column(wanted)
            .orElseThrow(
                () ->
                    refusal.apply(
                        "the basins have no column '" + wanted + "'",
                        Spelling.advice(wanted, table.columns())));
    Attribute attribute = new Attribute(name, column, logarithmic);
    for (BasinRow basin : table.rows()) {
      if (basin.cells().containsKey(column) && !Double.isFinite(attribute.in(basin))) {
        throw refusal.apply(
            "'%s' is '%s' in the basin '%s'"
                .formatted(column, basin.cells().get(column), basin.id()),
            logarithmic
                ? "take the logarithm only of numbers above 0"
                : "use columns of numbers, with empty cells where one is missing");
      }
    }
    return attribute;
  }

  /** Returns a basin's value, or NaN if it is missing. */
  double in(BasinRow basin) {
    return logarithmic ? StrictMath.log(basin.number(column)) : basin.number(column);
  }

  /** Returns its mean and spread in those of some basins that have it. */
  Perceptron.Input scale(List<BasinRow> basins) {
    double[] present = basins.stream().mapToDouble(this::in).filter(Double::isFinite).toArray();
    return Perceptron.Input.of(name, present.length == 0 ? new double[1] : present);
  }

  /** Returns a basin as one sample for a network, with the mean for each missing value. */
  static double[][] sample(List<Attribute> attributes, Perceptron network, BasinRow basin) {
    double[][] sample = new double[attributes.size()][1];
    for (int i = 0; i < sample.length; i++) {
      double value = attributes.get(i).in(basin);
      sample[i][0] = Double.isNaN(value) ? network.inputs().get(i).mean() : value;
    }
    return sample;
  }
}
