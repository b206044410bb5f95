package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.flex.process.Blend;
import org.thalweg.flex.process.Conditions;
import org.thalweg.flex.process.Ports;
import org.thalweg.flex.process.Split;
import org.thalweg.flex.process.Stage;
import org.thalweg.flex.process.Store;

/** The stages of a step in their order, on lanes, with the parameters that they read. */
final class Circuit {
  /** A parameter that follows a series. */
  private record Feed(double[] series, double[] lanes) {}

  final Conditions conditions;
  final Books books;

  private final int lanes;
  private final double[][] parameters;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Stage.Holder> holders = new ArrayList<>();
  private final List<Ports> elements = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final Map<String, double[]> named = new HashMap<>();
  private Stage[] sequence = {};
  private boolean splitsVary;

  Circuit(Conditions conditions, int parameterCount) {
    this.conditions = conditions;
    this.lanes = conditions.lanes();
    this.books = new Books(lanes);
    this.parameters = new double[parameterCount][lanes];
  }

  /** Returns an array that every step fills with a weighted sum. */
  double[] blend(List<Blend.Term> terms) {
    if (terms.size() == 1 && terms.get(0).weight() == 1) {
      return terms.get(0).flux();
    }
    double[] sum = new double[lanes];
    Blend blend = new Blend(terms);
    stages.add(() -> blend.into(sum));
    return sum;
  }

  /**
   * Appends an element and returns its outputs.
   *
   * @param weight the share of the whole area over which its water counts in the balance
   */
  double[][] add(Part part, String path, double[][] inputs, double weight) {
    Ports ports =
        new Ports(
            path,
            Stream.concat(
                    part.type().inputs.stream().map(Port::name),
                    part.slots().stream().map(ParameterTable.Slot::name))
                .toList(),
            inputs,
            part.slots().stream().map(this::array).toArray(double[][]::new),
            new double[part.outputs().size()][lanes],
            conditions);
    Stage stage = part.newStage(ports);
    stages.add(stage);
    elements.add(ports);
    splitsVary |=
        stage instanceof Split && part.slots().stream().anyMatch(slot -> slot.series().isPresent());
    if (stage instanceof Stage.Holder holder) {
      holders.add(holder);
      books.count(holder, weight);
    }
    if (stage instanceof Store store) {
      name(path + ".S", store.storage());
      store.residual().ifPresent(flux -> books.enter(Books.Account.SOLVER_RESIDUAL, flux, weight));
    }
    return ports.outputs();
  }

  private double[] array(ParameterTable.Slot slot) {
    if (slot.series().isEmpty()) {
      return parameters[slot.index()];
    }
    Feed feed = new Feed(slot.series().get(), new double[lanes]);
    feeds.add(feed);
    return feed.lanes;
  }

  /** Makes an array available to reports. */
  void name(String path, double[] values) {
    named.put(path, values);
  }

  Map<String, double[]> named() {
    return named;
  }

  List<Stage.Holder> holders() {
    return holders;
  }

  /** Ends the assembly. */
  void close() {
    sequence = stages.toArray(Stage[]::new);
    books.open();
  }

  /** Tells whether some parameter follows a series. */
  boolean varies() {
    return !feeds.isEmpty();
  }

  /** Gives the parameters that follow a series their values in a step. */
  void feed(int step) {
    for (Feed feed : feeds) {
      Arrays.fill(feed.lanes, feed.series[step]);
    }
  }

  /** Tells whether a split's fraction follows a series, so that its rest may fail in any step. */
  boolean splitsVary() {
    return splitsVary;
  }

  /** Returns a copy of one lane's parameter vector. */
  double[] parameters(int lane) {
    return Arrays.stream(parameters).mapToDouble(values -> values[lane]).toArray();
  }

  /** Gives a lane other parameters, to take effect at the next {@link #prepare}. */
  void write(int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      parameters[i][lane] = values[i];
    }
  }

  /** Throws {@link IllegalArgumentException} if a lane's parameters do not work together. */
  void check(int lane) {
    for (Stage stage : sequence) {
      stage.check(lane);
    }
  }

  void prepare() {
    for (Stage stage : sequence) {
      stage.prepare();
    }
  }

  void step() {
    for (Stage stage : sequence) {
      stage.step();
    }
  }

  /** Fails each lane on which a flux is not finite, naming the first element at fault. */
  void requireFinite(double[] flux, String place) {
    for (int lane = 0; lane < lanes; lane++) {
      if (!Double.isFinite(flux[lane])) {
        blame(lane, flux[lane], place);
      }
    }
  }

  private void blame(int lane, double value, String place) {
    for (Ports element : elements) {
      for (double[] output : element.outputs()) {
        if (!Double.isFinite(output[lane])) {
          element.fail(lane, () -> "an output is " + output[lane]);
          return;
        }
      }
    }
    conditions.fail(lane, place, () -> "the outflow is " + value);
  }
}
