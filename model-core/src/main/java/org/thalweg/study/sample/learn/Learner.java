package org.thalweg.study.sample.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.thalweg.analysis.Bootstrap;
import org.thalweg.calibration.descent.Adam;
import org.thalweg.equations.neural.Perceptron;
import org.thalweg.equations.neural.TrainedPerceptron;
import org.thalweg.study.sample.table.BasinRow;

/** One network in training. With no attributes, it learns one set of values for all basins. */
final class Learner {
  private static final double RATE = 0.003;
  private static final double UNIFORM_RATE = 0.05;

  /** The pull of each weight towards its start, against that of one basin. */
  private static final double RESTRAINT = 0.3;

  /** The most that one basin may pull, as the length of its gradient over the ranges. */
  private static final double STRONGEST_PULL = 5;

  private final List<Attribute> attributes;
  private final Set<String> seen;
  private final Perceptron network;
  private final double[] start;
  private final Adam descent;
  private final double[] gradient;
  private int heard;

  /** Starts from the medians of the examples' own values. */
  Learner(List<Attribute> attributes, List<Example> examples, LearnBlock block, int steps) {
    List<BasinRow> basins = examples.stream().map(Example::basin).toList();
    List<Perceptron.Output> outputs =
        examples.get(0).space().dimensions().stream()
            .map(each -> new Perceptron.Output(each.name(), each.range(), each.logarithmic()))
            .toList();
    boolean uniform = attributes.isEmpty();
    this.attributes = attributes;
    this.seen = basins.stream().map(BasinRow::id).collect(Collectors.toSet());
    this.network =
        uniform
            ? new Perceptron(List.of(new Perceptron.Input("", 0, 1)), List.of(), outputs)
            : new Perceptron(
                attributes.stream().map(each -> each.scale(basins)).toList(),
                block.hidden(),
                outputs);
    double[] medians = new double[outputs.size()];
    Arrays.setAll(
        medians,
        i -> Bootstrap.median(examples.stream().mapToDouble(own -> own.calibrated()[i]).toArray()));
    this.start = network.initialWeights(block.seed(), medians);
    double open = Double.POSITIVE_INFINITY;
    this.descent = new Adam(start, -open, open, uniform ? UNIFORM_RATE : RATE, steps);
    this.gradient = new double[start.length];
  }

  boolean learnsFrom(BasinRow basin) {
    return seen.contains(basin.id());
  }

  private double[][] sample(BasinRow basin) {
    return attributes.isEmpty() ? new double[1][1] : Attribute.sample(attributes, network, basin);
  }

  /** Returns its present value for each dimension. */
  double[] valuesIn(BasinRow basin) {
    return Arrays.stream(network.evaluate(descent.next(), sample(basin)))
        .mapToDouble(output -> output[0])
        .toArray();
  }

  /** Returns the squared distance of two basins in standardised attributes. */
  double distance(BasinRow one, BasinRow other) {
    double[][] here = sample(one);
    double[][] there = sample(other);
    double sum = 0;
    for (int i = 0; i < here.length; i++) {
      double apart = (here[i][0] - there[i][0]) / network.inputs().get(i).spread();
      sum += apart * apart;
    }
    return sum;
  }

  /** Takes the derivatives of a basin's loss by its present values. */
  void hear(BasinRow basin, double[] slopes) {
    double[] values = valuesIn(basin);
    double squares = 0;
    for (int i = 0; i < slopes.length; i++) {
      Perceptron.Output output = network.outputs().get(i);
      double overRange = slopes[i] * output.slopeAt(output.shareOf(values[i]));
      squares += overRange * overRange;
    }
    double share = Math.min(1, STRONGEST_PULL / Math.sqrt(squares));
    double[][] cotangent = new double[slopes.length][];
    Arrays.setAll(cotangent, i -> new double[] {share * slopes[i]});
    network.pullBack(descent.next(), sample(basin), cotangent, gradient);
    heard++;
  }

  /** Moves the weights by what it has heard since the last step. */
  void step() {
    if (heard > 0) {
      double[] weights = descent.next();
      double restraint = attributes.isEmpty() ? 0 : RESTRAINT / seen.size();
      double[] mean = new double[gradient.length];
      Arrays.setAll(mean, i -> gradient[i] / heard + restraint * (weights[i] - start[i]));
      descent.tell(0, mean);
      Arrays.fill(gradient, 0);
      heard = 0;
    }
  }

  TrainedPerceptron trained(Map<String, String> about) {
    return new TrainedPerceptron(network, descent.next(), about);
  }
}
