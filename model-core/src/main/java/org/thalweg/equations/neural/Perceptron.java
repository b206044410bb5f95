package org.thalweg.equations.neural;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.thalweg.model.Range;
import org.thalweg.numerics.Elementary;

/**
 * The shape of a multilayer perceptron. Inputs are standardised, hidden units apply tanh, and a
 * logistic function puts each output within its range. It has the same bits everywhere, and a
 * sample's outputs do not depend on the other samples.
 *
 * <p>The weights are a flat vector that the caller holds: layer by layer and unit by unit, first
 * the unit's bias, then a weight for each unit of the layer before.
 *
 * @param hidden the number of units in each hidden layer; with none it is a logistic regression
 */
public record Perceptron(List<Input> inputs, List<Integer> hidden, List<Output> outputs) {
  /** So many samples go through the layers together, and stay in the cache. */
  private static final int BATCH = 256;

  /** A start keeps this share of the range from its ends, where nothing could be learnt. */
  private static final double MARGIN = 0.01;

  /** A quantity that enters as {@code (value - mean) / spread}. */
  public record Input(String name, double mean, double spread) {

    /** Standardises by the mean and the standard deviation of some values. */
    public static Input of(String name, double[] values) {
      double sum = 0;
      for (double value : values) {
        sum += value;
      }
      double mean = sum / values.length;
      double squares = 0;
      for (double value : values) {
        squares += (value - mean) * (value - mean);
      }
      double spread = Math.sqrt(squares / values.length);
      return new Input(name, mean, spread > 1e-12 * Math.abs(mean) ? spread : 1);
    }
  }

  /** A quantity within a finite range, which is above 0 if its scale is logarithmic. */
  public record Output(String name, Range range, boolean logarithmic) {

    private double span() {
      return logarithmic
          ? Elementary.log(range.upper() / range.lower())
          : range.upper() - range.lower();
    }

    /** Returns the value at a share of the range. */
    public double at(double share) {
      double value =
          logarithmic
              ? range.lower() * Elementary.exp(share * span())
              : range.lower() + share * span();
      return Math.min(value, range.upper());
    }

    /** Returns the derivative of {@link #at}. */
    public double slopeAt(double share) {
      return logarithmic ? at(share) * span() : span();
    }

    /** Returns the share of the range at which a value lies. */
    public double shareOf(double value) {
      return (logarithmic ? Elementary.log(value / range.lower()) : value - range.lower()) / span();
    }
  }

  public Perceptron {
    inputs = List.copyOf(inputs);
    hidden = List.copyOf(hidden);
    outputs = List.copyOf(outputs);
  }

  /** Returns the number of units in each layer, from the inputs to the outputs. */
  int[] widths() {
    int[] widths = new int[hidden.size() + 2];
    widths[0] = inputs.size();
    for (int i = 0; i < hidden.size(); i++) {
      widths[i + 1] = hidden.get(i);
    }
    widths[widths.length - 1] = outputs.size();
    return widths;
  }

  /** Returns the number of weights, biases included. */
  public int size() {
    int[] widths = widths();
    int size = 0;
    for (int layer = 1; layer < widths.length; layer++) {
      size += widths[layer] * (1 + widths[layer - 1]);
    }
    return size;
  }

  /** Returns the number of weights that follow each output's bias. */
  public int lastFanIn() {
    return hidden.isEmpty() ? inputs.size() : hidden.get(hidden.size() - 1);
  }

  /**
   * Returns weights with which every sample gets the same outputs. The hidden layers' are random,
   * after Glorot and Bengio (2010), and the last layer has only biases.
   *
   * @param start a value for each output
   */
  public double[] initialWeights(long seed, double[] start) {
    // Random's sequence is specified, so every release of Java gives the same.
    Random random = new Random(seed);
    int[] widths = widths();
    double[] weights = new double[size()];
    int at = 0;
    for (int layer = 1; layer < widths.length - 1; layer++) {
      double limit = Math.sqrt(6.0 / (widths[layer - 1] + widths[layer]));
      for (int end = at + widths[layer] * (1 + widths[layer - 1]); at < end; at++) {
        weights[at] = limit * (2 * random.nextDouble() - 1);
      }
    }
    for (int k = 0; k < outputs.size(); k++, at += 1 + lastFanIn()) {
      double share = Math.max(MARGIN, Math.min(outputs.get(k).shareOf(start[k]), 1 - MARGIN));
      weights[at] = Elementary.log(share / (1 - share));
    }
    return weights;
  }

  /** Returns {@code [output][sample]} for {@code [input][sample]}. */
  public double[][] evaluate(double[] weights, double[][] samples) {
    int count = samples[0].length;
    double[][] results = new double[outputs.size()][count];
    double[][][] units = room(count);
    for (int first = 0; first < count; first += BATCH) {
      int size = Math.min(BATCH, count - first);
      forward(weights, samples, first, size, units);
      for (int k = 0; k < results.length; k++) {
        for (int i = 0; i < size; i++) {
          results[k][first + i] = outputs.get(k).at(units[units.length - 1][k][i]);
        }
      }
    }
    return results;
  }

  /**
   * Adds the derivatives of a number by the weights to a gradient.
   *
   * @param cotangent its derivatives by what {@link #evaluate} returns; a null row is zero
   */
  public void pullBack(
      double[] weights, double[][] samples, double[][] cotangent, double[] gradient) {
    int count = samples[0].length;
    double[][][] units = room(count);
    double[][][] bySum = room(count);
    int last = units.length - 1;
    for (int first = 0; first < count; first += BATCH) {
      int size = Math.min(BATCH, count - first);
      forward(weights, samples, first, size, units);
      for (int k = 0; k < outputs.size(); k++) {
        for (int i = 0; i < size; i++) {
          double share = units[last][k][i];
          bySum[last][k][i] =
              cotangent[k] == null
                  ? 0
                  : cotangent[k][first + i] * outputs.get(k).slopeAt(share) * share * (1 - share);
        }
      }
      backward(weights, size, units, bySum, gradient);
    }
  }

  /** Returns {@code [layer][unit][sample]} for one batch. */
  private double[][][] room(int samples) {
    return Arrays.stream(widths())
        .mapToObj(width -> new double[width][Math.min(samples, BATCH)])
        .toArray(double[][][]::new);
  }

  private void forward(
      double[] weights, double[][] samples, int first, int size, double[][][] units) {
    for (int k = 0; k < inputs.size(); k++) {
      Input input = inputs.get(k);
      for (int i = 0; i < size; i++) {
        units[0][k][i] = (samples[k][first + i] - input.mean) / input.spread;
      }
    }
    int at = 0;
    for (int layer = 1; layer < units.length; layer++) {
      boolean last = layer == units.length - 1;
      for (double[] unit : units[layer]) {
        Arrays.fill(unit, weights[at++]);
        for (double[] before : units[layer - 1]) {
          addMultiple(unit, weights[at++], before, size);
        }
        for (int i = 0; i < size; i++) {
          unit[i] = last ? logistic(unit[i]) : 2 * logistic(2 * unit[i]) - 1;
        }
      }
    }
  }

  /** Takes the derivatives by the last layer's weighted sums back through the layers. */
  private static void backward(
      double[] weights, int size, double[][][] units, double[][][] bySum, double[] gradient) {
    int end = weights.length;
    for (int layer = units.length - 1; layer > 0; layer--) {
      double[][] before = units[layer - 1];
      double[][] byBefore = bySum[layer - 1];
      Arrays.stream(byBefore).forEach(row -> Arrays.fill(row, 0));
      end -= units[layer].length * (1 + before.length);
      int at = end;
      for (double[] unit : bySum[layer]) {
        for (int i = 0; i < size; i++) {
          gradient[at] += unit[i];
        }
        at++;
        for (int k = 0; k < before.length; k++, at++) {
          gradient[at] += dot(unit, before[k], size);
          addMultiple(byBefore[k], weights[at], unit, size);
        }
      }
      for (int k = 0; k < before.length; k++) {
        for (int i = 0; i < size; i++) {
          byBefore[k][i] *= 1 - before[k][i] * before[k][i];
        }
      }
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] values, int size) {
    for (int i = 0; i < size; i++) {
      sum[i] += factor * values[i];
    }
  }

  private static double dot(double[] a, double[] b, int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double logistic(double x) {
    return 1 / (1 + Elementary.exp(-x));
  }
}
