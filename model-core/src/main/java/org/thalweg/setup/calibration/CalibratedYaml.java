package org.thalweg.setup.calibration;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.forcing.FilePattern;
import org.thalweg.io.TextFile;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.Parameter;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A copy of a YAML config that takes new values and runs from any folder. It keeps the order and
 * style of the entries, expands aliases, and drops comments.
 */
public final class CalibratedYaml {
  private final Path config;
  private final Yaml yaml;
  private final MappingNode root;

  /** Copies a config that has been loaded, and so is known to be within the limits on size. */
  public CalibratedYaml(Path config) {
    this(config, TextFile.read(config, TextFile.CONFIG_LIMIT));
  }

  /** Copies the text of a valid config, whose paths start beside that file. */
  public CalibratedYaml(Path config, String text) {
    LoaderOptions reading = new LoaderOptions();
    reading.setMaxAliasesForCollections(Integer.MAX_VALUE);
    reading.setCodePointLimit((int) TextFile.CONFIG_LIMIT);
    DumperOptions writing = new DumperOptions();
    writing.setSplitLines(false);
    this.config = config;
    this.yaml = new Yaml(reading, writing);
    this.root = (MappingNode) copy(yaml.compose(new StringReader(text)), "");
  }

  /** Sets a number, without an exponent, which YAML 1.1 would read as text in some forms. */
  public void put(double value, String... keys) {
    String digits =
        Double.isInfinite(value)
            ? (value < 0 ? "-.inf" : ".inf")
            : new BigDecimal(ShortestDecimal.of(value)).toPlainString();
    put(scalar(Tag.FLOAT, digits.contains(".") ? digits : digits + ".0"), keys);
  }

  public void put(Path file, String... keys) {
    put(file.toString(), keys);
  }

  public void put(String text, String... keys) {
    put(scalar(Tag.STR, text), keys);
  }

  /** Sets the parameters that a space searches, and all others that a vector changes. */
  public void putParameters(List<Parameter> parameters, SearchSpace space, double[] vector) {
    Set<Integer> written = new TreeSet<>();
    space.dimensions().forEach(dimension -> written.addAll(dimension.indices()));
    IntStream.range(0, parameters.size())
        .filter(i -> vector[i] != parameters.get(i).value())
        .forEach(written::add);
    written.removeIf(index -> index >= parameters.size());
    clear(
        "parameters",
        key -> {
          int[] named = Parameter.matching(parameters, key);
          return named.length > 0 && Arrays.stream(named).allMatch(written::contains);
        });
    written.forEach(i -> put(vector[i], "parameters", parameters.get(i).name()));
  }

  /** Removes top-level entries. */
  public void remove(String... keys) {
    root.getValue().removeIf(entry -> List.of(keys).contains(key(entry)));
  }

  private void put(Node value, String... keys) {
    MappingNode map = root;
    for (int i = 0; i < keys.length - 1; i++) {
      MappingNode inner =
          find(map, keys[i])
              .orElseGet(
                  () -> new MappingNode(Tag.MAP, new ArrayList<>(), DumperOptions.FlowStyle.BLOCK));
      set(map, keys[i], inner);
      map = inner;
    }
    set(map, keys[keys.length - 1], value);
  }

  /** Removes some entries of a top-level map, and gives each that it has or gets a line. */
  void clear(String key, Predicate<String> unwanted) {
    find(root, key)
        .ifPresent(
            map -> {
              map.getValue().removeIf(entry -> unwanted.test(key(entry)));
              map.setFlowStyle(DumperOptions.FlowStyle.BLOCK);
            });
  }

  public String text() {
    return text("Written by thalweg calibrate: the config with its best parameters.");
  }

  public String text(String comment) {
    StringWriter text = new StringWriter();
    text.append("# " + comment + "\n");
    yaml.serialize(root, text);
    return text.toString();
  }

  private static Optional<MappingNode> find(MappingNode map, String key) {
    return map.getValue().stream()
        .filter(entry -> key(entry).equals(key))
        .map(NodeTuple::getValueNode)
        .filter(MappingNode.class::isInstance)
        .map(MappingNode.class::cast)
        .findFirst();
  }

  private static void set(MappingNode map, String key, Node value) {
    List<NodeTuple> entries = map.getValue();
    if (entries.stream().noneMatch(entry -> key(entry).equals(key))) {
      entries.add(new NodeTuple(scalar(Tag.STR, key), value));
    }
    entries.replaceAll(
        entry -> key(entry).equals(key) ? new NodeTuple(entry.getKeyNode(), value) : entry);
  }

  private Node copy(Node node, String key) {
    if (node instanceof MappingNode map) {
      List<NodeTuple> entries = new ArrayList<>();
      addEntries(map, entries);
      return new MappingNode(Tag.MAP, entries, map.getFlowStyle());
    }
    if (node instanceof SequenceNode list) {
      return new SequenceNode(
          Tag.SEQ,
          list.getValue().stream().map(item -> copy(item, key)).toList(),
          list.getFlowStyle());
    }
    ScalarNode scalar = (ScalarNode) node;
    return input(scalar, key)
        .map(file -> scalar(Tag.STR, file.toString()))
        .orElseGet(() -> duplicate(scalar));
  }

  /** Adds the entries whose keys are still missing: a map's own, then those that it merges in. */
  private void addEntries(MappingNode map, List<NodeTuple> into) {
    List<Node> merged = new ArrayList<>();
    for (NodeTuple entry : map.getValue()) {
      Node value = entry.getValueNode();
      if (entry.getKeyNode().getTag().equals(Tag.MERGE)) {
        merged.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
      } else if (into.stream().noneMatch(other -> key(other).equals(key(entry)))) {
        into.add(
            new NodeTuple(duplicate((ScalarNode) entry.getKeyNode()), copy(value, key(entry))));
      }
    }
    merged.stream()
        .filter(MappingNode.class::isInstance)
        .forEach(defaults -> addEntries((MappingNode) defaults, into));
  }

  /** Returns the file that a value names. A bare word counts as a path only under a key for one. */
  private Optional<Path> input(ScalarNode scalar, String key) {
    String text = scalar.getValue();
    boolean pathLike =
        text.contains(".")
            || text.contains("/")
            || List.of("setup", "file", "forcing").contains(key);
    try {
      Path file = config.resolveSibling(text);
      if (pathLike
          && !Files.exists(file)
          && FilePattern.namesFiles(config.toAbsolutePath().getParent(), text)) {
        return Optional.of(file.toAbsolutePath());
      }
      boolean exists = key.equals("setup") ? Files.exists(file) : Files.isRegularFile(file);
      return pathLike && exists && !text.equals("coupler")
          ? Optional.of(file.toRealPath())
          : Optional.empty();
    } catch (InvalidPathException | IOException notAPath) {
      return Optional.empty();
    }
  }

  private static String key(NodeTuple entry) {
    return ((ScalarNode) entry.getKeyNode()).getValue();
  }

  private static ScalarNode duplicate(ScalarNode scalar) {
    return new ScalarNode(scalar.getTag(), scalar.getValue(), null, null, scalar.getScalarStyle());
  }

  private static ScalarNode scalar(Tag tag, String text) {
    return new ScalarNode(tag, text, null, null, DumperOptions.ScalarStyle.PLAIN);
  }
}
