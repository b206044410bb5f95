package org.thalweg.equations.neural;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.thalweg.equations.neural.Perceptron.Input;
import org.thalweg.equations.neural.Perceptron.Output;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Range;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * A network with its weights, as a file holds it. The file is YAML, and gives back the same bits.
 */
public final class TrainedPerceptron {
  private static final int VERSION = 1;
  private static final String LINEAR = "linear";
  private static final String LOG = "log";

  private final Perceptron shape;
  private final double[] weights;
  private final Map<String, String> about;

  /**
   * Joins a shape and its weights.
   *
   * @param about what a reader should know of it, such as what it was trained on
   */
  public TrainedPerceptron(Perceptron shape, double[] weights, Map<String, String> about) {
    if (weights.length != shape.size()) {
      throw new IllegalArgumentException(shape.size() + " weights, not " + weights.length);
    }
    this.shape = shape;
    this.weights = weights.clone();
    this.about = Collections.unmodifiableMap(new LinkedHashMap<>(about));
  }

  public Perceptron shape() {
    return shape;
  }

  public double[] weights() {
    return weights.clone();
  }

  public Map<String, String> about() {
    return about;
  }

  /** Reads a file, or throws an {@link org.thalweg.model.InputException}. */
  public static TrainedPerceptron read(Path file) {
    YamlNode root = YamlFile.read(file);
    if (!root.isMap() || !root.get("version").isPresent()) {
      throw root.error("this is not a trained network", "name a file that Thalweg wrote for one");
    }
    if (root.get("version").integer(1, Integer.MAX_VALUE) > VERSION) {
      throw root.get("version")
          .error("this release reads networks up to version " + VERSION, "use a newer Thalweg");
    }
    root.allowOnly("version", "about", "inputs", "layers", "outputs");
    List<Input> inputs = new ArrayList<>();
    root.get("inputs").map().forEach((name, entry) -> inputs.add(input(name, entry)));
    List<Output> outputs = new ArrayList<>();
    root.get("outputs")
        .map()
        .forEach((name, entry) -> outputs.add(output(name, entry.allowOnly("range", "scale"))));
    List<YamlNode> layers = root.get("layers").list();
    if (inputs.isEmpty() || outputs.isEmpty() || layers.isEmpty()) {
      throw root.error("a network needs inputs, layers and outputs", "restore the file");
    }
    List<Integer> hidden =
        layers.stream().limit(layers.size() - 1).map(layer -> layer.list().size()).toList();
    Perceptron shape = new Perceptron(inputs, hidden, outputs);
    Map<String, String> about = new LinkedHashMap<>();
    root.get("about")
        .optional()
        .ifPresent(block -> block.map().forEach((key, text) -> about.put(key, text.text(""))));
    return new TrainedPerceptron(shape, readWeights(layers, shape.widths()), about);
  }

  private static Input input(String name, YamlNode entry) {
    entry.allowOnly("mean", "spread");
    return new Input(
        name, entry.get("mean").number(Range.FINITE), entry.get("spread").number(Range.POSITIVE));
  }

  /** Reads the keys {@code range} and {@code scale} of a block. */
  public static Output output(String name, YamlNode block) {
    YamlNode scale = block.get("scale");
    boolean logarithmic = scale.isPresent() && scale.oneOf(List.of(LINEAR, LOG)).equals(LOG);
    YamlNode range = block.get("range");
    if (range.list().size() != 2) {
      throw range.error("a range has two numbers", "write it like [10, 500]");
    }
    double lower = range.list().get(0).number(Range.FINITE);
    double upper = range.list().get(1).number(Range.FINITE);
    if (!(upper > lower)) {
      throw range.error("the second number is not above the first", "write it like [10, 500]");
    } else if (logarithmic && lower <= 0) {
      throw range.error("a logarithmic range lies above 0", "raise it, or use 'scale: linear'");
    }
    return new Output(name, new Range(lower, upper), logarithmic);
  }

  private static double[] readWeights(List<YamlNode> layers, int[] widths) {
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 0; i < layers.size(); i++) {
      for (YamlNode unit : items(layers.get(i), Math.max(1, widths[i + 1]), "units")) {
        items(unit, 1 + widths[i], "numbers").forEach(w -> weights.add(w.number(Range.FINITE)));
      }
    }
    return weights.build().toArray();
  }

  private static List<YamlNode> items(YamlNode list, int count, String what) {
    if (list.list().size() != count) {
      throw list.error(
          "it has " + list.list().size() + " " + what + " where " + count + " belong",
          "restore the file, or train the network again");
    }
    return list.list();
  }

  /** Returns the text of the file. */
  public String text() {
    StringBuilder text = new StringBuilder("# A trained neural network, written by Thalweg.\n");
    text.append("version: " + VERSION + "\n").append(about.isEmpty() ? "" : "about:\n");
    about.forEach((key, value) -> text.append("  " + quoted(key) + ": " + quoted(value) + "\n"));
    text.append("inputs:\n");
    for (Input input : shape.inputs()) {
      text.append("  " + quoted(input.name()) + ": {mean: " + ShortestDecimal.of(input.mean()));
      text.append(", spread: " + ShortestDecimal.of(input.spread()) + "}\n");
    }
    text.append("outputs:\n");
    for (Output output : shape.outputs()) {
      text.append("  " + quoted(output.name()) + ": {range: ");
      text.append(list(output.range().lower(), output.range().upper()));
      text.append(", scale: " + (output.logarithmic() ? LOG : LINEAR) + "}\n");
    }
    text.append("# A line for each unit: its bias, then its weights on the layer before.\n");
    text.append("layers:\n");
    int[] widths = shape.widths();
    int at = 0;
    for (int layer = 1; layer < widths.length; layer++) {
      for (int unit = 0; unit < widths[layer]; unit++, at += 1 + widths[layer - 1]) {
        text.append(unit == 0 ? "  - - " : "    - ");
        text.append(list(Arrays.copyOfRange(weights, at, at + 1 + widths[layer - 1]))).append('\n');
      }
    }
    return text.toString();
  }

  private static String list(double... numbers) {
    return Arrays.stream(numbers).mapToObj(ShortestDecimal::of).toList().toString();
  }

  private static String quoted(String text) {
    DumperOptions options = new DumperOptions();
    options.setDefaultScalarStyle(DumperOptions.ScalarStyle.DOUBLE_QUOTED);
    options.setSplitLines(false);
    return new Yaml(options).dump(text).strip();
  }
}
