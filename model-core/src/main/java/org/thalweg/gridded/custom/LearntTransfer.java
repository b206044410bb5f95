package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.thalweg.equations.neural.Perceptron;
import org.thalweg.equations.neural.Perceptron.Input;
import org.thalweg.equations.neural.Perceptron.Output;
import org.thalweg.equations.neural.TrainedPerceptron;
import org.thalweg.gridded.FittedMap;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;

/** A transfer function that is a neural network of level-0 maps. */
final class LearntTransfer extends Transfer implements FittedMap {
  static final String KEY = "network";

  private static final List<Integer> USUAL_HIDDEN = List.of(8);
  private static final int MOST_LAYERS = 4;
  private static final int MOST_UNITS = 64;

  /** How far a weight may go in one calibration. */
  private static final double FARTHEST = 4;

  /** A map whose mean is so many spreads from the network's is probably in other units. */
  private static final double FOREIGN = 4;

  private final String name;
  private final int[] rows;
  private final Optional<Path> file;
  private final Perceptron shape;
  private final double[] stored;
  private final int count;
  private final IntSupplier first;

  /**
   * Reads an entry of {@code cell.parameters} that has a network.
   *
   * @param name the entry's key
   * @param parameter one of those that it gives
   */
  LearntTransfer(String name, YamlNode entry, int[] rows, Parameter parameter, Draft draft) {
    super(entry.get(KEY));
    this.name = name;
    this.rows = rows;
    file = source.isMap() ? Optional.empty() : Optional.of(source.path());
    TrainedPerceptron network =
        file.isPresent() ? trained(file.get(), draft) : untrained(parameter, draft.ground());
    shape = network.shape();
    stored = network.weights();
    Output output = shape.outputs().get(0);
    if (!parameter.range().contains(output.range().lower())
        || !parameter.range().contains(output.range().upper())) {
      throw source.error(
          "the network's values are "
              + output.range()
              + ", but the cell's must be "
              + parameter.range(),
          "narrow the network's range");
    }
    count = entry.get("calibrate").flag(true) ? stored.length : 0;
    first = draft.parameters().reserve(count);
  }

  private TrainedPerceptron untrained(Parameter parameter, Ground ground) {
    source.allowOnly("maps", "range", "scale", "value", "hidden", "seed");
    List<Input> inputs = new ArrayList<>();
    for (YamlNode item : source.get("maps").oneOrMany()) {
      String map = item.oneOf(ground.names());
      if (maps.put(map, ground.map(map)) != null) {
        throw item.error("the map is named twice", "remove one");
      }
      inputs.add(Input.of(map, maps.get(map).values()));
    }
    if (inputs.isEmpty()) {
      throw source.get("maps").error("a network needs a map", "name some, like [clay, slope]");
    }
    YamlNode hidden = source.get("hidden");
    if (hidden.oneOrMany().size() > MOST_LAYERS) {
      throw hidden.error("these are too many layers", "use at most " + MOST_LAYERS);
    }
    Output output = TrainedPerceptron.output(name, source);
    Perceptron fresh =
        new Perceptron(
            inputs,
            hidden.isPresent()
                ? hidden.oneOrMany().stream().map(units -> units.integer(1, MOST_UNITS)).toList()
                : USUAL_HIDDEN,
            List.of(output));
    double usual = output.range().contains(parameter.value()) ? parameter.value() : output.at(0.5);
    double[] start = {source.get("value").number(output.range(), usual)};
    int seed = source.get("seed").integer(0, Integer.MAX_VALUE, 1);
    return new TrainedPerceptron(fresh, fresh.initialWeights(seed, start), Map.of());
  }

  private TrainedPerceptron trained(Path path, Draft draft) {
    TrainedPerceptron network = TrainedPerceptron.read(path);
    List<String> outputs = network.shape().outputs().stream().map(Output::name).toList();
    if (outputs.size() != 1 || !lastPart(outputs.get(0)).equals(lastPart(name))) {
      throw source.error(
          "that network gives " + String.join(", ", outputs),
          "name one that was trained for '" + name + "' alone");
    }
    for (Input input : network.shape().inputs()) {
      if (!draft.ground().names().contains(input.name())) {
        throw source.error(
            "that network needs the map '" + input.name() + "'",
            "add it under 'maps', in the units that it had in training");
      }
      CellMap map = draft.ground().map(input.name());
      maps.put(input.name(), map);
      double mean = Input.of(input.name(), map.values()).mean();
      if (Math.abs(mean - input.mean()) > FOREIGN * input.spread()) {
        draft
            .notices()
            .warn(
                String.format(
                    Locale.ROOT,
                    "The map '%s' has the mean %.4g, but the network of '%s' was trained on %.4g"
                        + " +/- %.4g. Check the map's units.",
                    input.name(),
                    mean,
                    name,
                    input.mean(),
                    input.spread()));
      }
    }
    return network;
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private double[] weights(double[] vector) {
    Departures departures = departures();
    double[] weights = new double[stored.length];
    Arrays.setAll(weights, i -> stored[i] + departures.at(vector, i));
    return weights;
  }

  private double[][] samples(Places places) {
    return maps.keySet().stream().map(places.maps()::get).toArray(double[][]::new);
  }

  @Override
  double[] values(double[] parameters, Places places) {
    return shape.evaluate(weights(parameters), samples(places))[0];
  }

  @Override
  void pullBack(double[] parameters, Places places, double[] cotangent, double[] gradient) {
    if (departures().areIn(parameters)) {
      double[] own = new double[count];
      shape.pullBack(weights(parameters), samples(places), new double[][] {cotangent}, own);
      for (int i = 0; i < count; i++) {
        gradient[first.getAsInt() + i] += own[i];
      }
    }
  }

  /** The mean square of the departures. The parameter's level, the last bias, is free. */
  @Override
  public double penalty(double[] vector, double[] gradient) {
    int level = count - 1 - shape.lastFanIn();
    double sum = 0;
    for (int i = 0, at = first.getAsInt(); i < count; i++, at++) {
      double departure = i == level ? 0 : vector[at];
      sum += departure * departure / count;
      if (gradient != null) {
        gradient[at] += 2 * departure / count;
      }
    }
    return sum;
  }

  @Override
  public Stored store(double[] vector) {
    return new Stored(
        KEY + ".yml",
        new TrainedPerceptron(shape, weights(vector), Map.of()).text(),
        List.of("cell", "parameters", name, KEY));
  }

  @Override
  public void identify(Fingerprint identity) {
    Output output = shape.outputs().get(0);
    identity.add(output.range().lower(), output.range().upper(), output.logarithmic() ? 1 : 0);
    shape.inputs().forEach(input -> identity.add(input.mean(), input.spread()));
    maps.values().forEach(identity::add);
    identity.add(stored);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int[] rows() {
    return rows.clone();
  }

  @Override
  public Departures departures() {
    return new Departures(first.getAsInt(), count, FARTHEST);
  }

  @Override
  public Optional<Path> source() {
    return file;
  }

  @Override
  String label() {
    return "the network";
  }

  @Override
  String remedy() {
    return "change its range, or the upscaling";
  }
}
