package org.thalweg.python;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.io.MemoryFile;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.python.wire.Arguments;
import org.thalweg.setup.Setups;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Configs as Python's dicts, and the tables and data sets that stand in them in place of files. */
final class Configs implements AutoCloseable {
  private static final Resolver RESOLVER = new Resolver();
  private static final int WIDEST_LINE = 72;

  private final List<MemoryFile> held = new ArrayList<>();

  /** Returns a config as a dict. An original program's is wrapped in one of Thalweg's. */
  static Object read(Call call) {
    Path path = call.arguments().path("path");
    return Setups.thalwegYaml(path)
        .map(Configs::plain)
        .orElseGet(
            () -> Map.of("model", Setups.isNamelist(path) ? "mhm" : "mnished", "setup", path));
  }

  private static Object plain(YamlNode node) {
    if (node.isMap()) {
      Map<String, Object> map = new LinkedHashMap<>();
      node.map().forEach((key, value) -> map.put(key, plain(value)));
      return map;
    } else if (node.isList()) {
      return node.list().stream().map(Configs::plain).toList();
    }
    return node.isPresent() ? node.text() : null;
  }

  /** Returns the text of a dict. If a {@code folder} is given, its paths no longer depend on it. */
  static Object yaml(Call call) {
    Arguments given = call.arguments();
    try (Configs configs = new Configs()) {
      String text = configs.text(given.child("config"));
      return given.has("folder")
          ? new CalibratedYaml(given.path("folder").resolve("config"), text).text("From Python.")
          : text;
    }
  }

  /**
   * Returns a path from which readers get the {@code config} of a message, until this is closed.
   * Its relative paths start in the message's {@code folder}, and errors call it by its {@code
   * name}.
   */
  Path hold(Arguments source) {
    String text = text(source.child("config"));
    return keep(MemoryFile.config(source.path("folder"), source.text("name"), text));
  }

  /** Returns a path from which readers get a table or a data set, until this is closed. */
  Path holdData(Arguments data) {
    return keep(MemoryData.open(data));
  }

  private Path keep(MemoryFile file) {
    held.add(file);
    return file.path();
  }

  private String text(Arguments config) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    StringWriter text = new StringWriter();
    MappingNode root = (MappingNode) node(config.values());
    root.setFlowStyle(FlowStyle.BLOCK);
    new Yaml(options).serialize(root, text);
    return text.toString();
  }

  @SuppressWarnings("unchecked")
  private Node node(Object value) {
    if (value instanceof Map<?, ?> map && map.containsKey("$")) {
      return scalar(holdData(new Arguments((Map<String, Object>) map)).toString());
    } else if (value instanceof Map<?, ?> map) {
      List<NodeTuple> entries = new ArrayList<>();
      map.forEach((key, item) -> entries.add(new NodeTuple(node(key), node(item))));
      return new MappingNode(
          Tag.MAP,
          entries,
          style(
              entries.stream()
                  .flatMap(own -> Stream.of(own.getKeyNode(), own.getValueNode()))
                  .toList()));
    } else if (value instanceof List<?> list) {
      List<Node> items = list.stream().map(this::node).toList();
      return new SequenceNode(Tag.SEQ, items, style(items));
    } else if (value == null) {
      return new ScalarNode(Tag.NULL, "null", null, null, ScalarStyle.PLAIN);
    }
    return scalar(value instanceof Double number ? ShortestDecimal.of(number) : value.toString());
  }

  /** Thalweg reads every scalar as a text, so only what would be none needs quotes. */
  private static Node scalar(String text) {
    Tag tag = RESOLVER.resolve(NodeId.scalar, text, true);
    boolean special = tag.equals(Tag.NULL) || tag.equals(Tag.MERGE);
    return new ScalarNode(special ? Tag.STR : tag, text, null, null, ScalarStyle.PLAIN);
  }

  private static FlowStyle style(List<Node> items) {
    return items.stream().mapToInt(Configs::width).sum() <= WIDEST_LINE
        ? FlowStyle.FLOW
        : FlowStyle.BLOCK;
  }

  private static int width(Node node) {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().mapToInt(Configs::width).sum();
    }
    return node instanceof ScalarNode scalar ? scalar.getValue().length() + 2 : WIDEST_LINE + 1;
  }

  @Override
  public void close() {
    held.forEach(MemoryFile::close);
  }
}
