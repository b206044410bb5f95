package org.thalweg.io.yaml;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.io.TextFile;
import org.thalweg.model.InputException;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML into {@link YamlNode}s. No tag constructs an object. */
public final class YamlFile {
  private static final int MAX_DEPTH = 50;
  private static final int MAX_ALIASES = 10_000;
  private static final int MAX_VALUES = 1_000_000;

  /** The time to scan a word or a comment grows with the square of its length. */
  private static final int LONGEST_RUN = 100_000;

  private final Path file;
  private int values;

  private YamlFile(Path file) {
    this.file = file;
  }

  /** Reads a file's one document. */
  public static YamlNode read(Path file) {
    return parse(file, TextFile.read(file, TextFile.CONFIG_LIMIT));
  }

  /** Parses text, naming that file in messages and resolving paths against its folder. */
  public static YamlNode parse(Path file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_ALIASES);
    options.setCodePointLimit((int) TextFile.CONFIG_LIMIT);
    Node root;
    try {
      root =
          new CountingComposer(
                  file, new ParserImpl(new BoundedReader(file, text), options), options)
              .getSingleNode();
    } catch (MarkedYAMLException e) {
      throw new InputException(
          file,
          e.getProblemMark() == null ? "" : "line " + (e.getProblemMark().getLine() + 1),
          "this is not valid YAML: " + e.getProblem(),
          "check the indentation (spaces, not tabs), colons, brackets and quotes up to here");
    } catch (YAMLException e) {
      throw new InputException(
          file, "", "it cannot be read as YAML: " + e.getMessage(), "check that it is a config");
    }
    if (root == null) {
      throw new InputException(file, "", "the file is empty", "check that it is a config");
    }
    return new YamlFile(file).convert(root, "", line(root), 0);
  }

  /** Returns text that parses to the same values. */
  public static String text(YamlNode root) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    StringWriter text = new StringWriter();
    new Yaml(options).serialize(node(root, new Resolver()), text);
    return text.toString();
  }

  private static Node node(YamlNode value, Resolver resolver) {
    if (value.isMap()) {
      List<NodeTuple> entries = new ArrayList<>();
      value
          .map()
          .forEach(
              (name, entry) ->
                  entries.add(new NodeTuple(scalar(name, resolver), node(entry, resolver))));
      return new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK);
    }
    if (value.isList()) {
      List<Node> items = value.list().stream().map(item -> node(item, resolver)).toList();
      return new SequenceNode(Tag.SEQ, items, FlowStyle.FLOW);
    }
    return value.isPresent()
        ? scalar(value.text(), resolver)
        : new ScalarNode(Tag.NULL, "null", null, null, ScalarStyle.PLAIN);
  }

  /** Quotes only text that would otherwise mean nothing, or a merge. */
  private static Node scalar(String text, Resolver resolver) {
    Tag plain = resolver.resolve(NodeId.scalar, text, true);
    Tag tag = plain.equals(Tag.NULL) || plain.equals(Tag.MERGE) ? Tag.STR : plain;
    return new ScalarNode(tag, text, null, null, ScalarStyle.PLAIN);
  }

  private YamlNode convert(Node node, String key, int line, int depth) {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw new InputException(
          file,
          "line " + line,
          "with its aliases expanded it passes the limit of "
              + MAX_VALUES
              + " values or "
              + MAX_DEPTH
              + " levels",
          "remove aliases that contain themselves or multiply each other");
    }
    Object content;
    if (node instanceof MappingNode mapping) {
      content = entries(mapping, key, depth);
    } else if (node instanceof SequenceNode sequence) {
      List<YamlNode> items = new ArrayList<>();
      for (Node item : sequence.getValue()) {
        items.add(convert(item, key + "[" + items.size() + "]", line(item), depth + 1));
      }
      content = items;
    } else {
      content = node.getTag().equals(Tag.NULL) ? null : ((ScalarNode) node).getValue();
    }
    return new YamlNode(file, key, line, content);
  }

  private Map<String, YamlNode> entries(MappingNode mapping, String key, int depth) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    List<YamlNode> merged = new ArrayList<>();
    for (NodeTuple tuple : mapping.getValue()) {
      int line = line(tuple.getKeyNode());
      if (!(tuple.getKeyNode() instanceof ScalarNode name)) {
        throw new InputException(file, "line " + line, "this key is not a name", "use plain text");
      }
      if (name.getTag().equals(Tag.MERGE)) {
        merged.addAll(convert(tuple.getValueNode(), key, line, depth + 1).oneOrMany());
        continue;
      }
      String path = YamlNode.childKey(key, name.getValue());
      YamlNode value = convert(tuple.getValueNode(), path, line, depth + 1);
      YamlNode earlier = entries.put(name.getValue(), value);
      if (earlier != null) {
        throw value.error("the key is also on line " + earlier.line(), "keep one of the two");
      }
    }
    merged.forEach(defaults -> defaults.map().forEach(entries::putIfAbsent));
    return entries;
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  /** Refuses to look far ahead. */
  private static final class BoundedReader extends StreamReader {
    private final Path file;

    BoundedReader(Path file, String text) {
      super(new StringReader(text));
      this.file = file;
    }

    @Override
    public int peek(int ahead) {
      if (ahead > LONGEST_RUN) {
        throw new InputException(
            file,
            "line " + (getLine() + 1),
            "a word, a comment or a run of blanks passes the limit of "
                + LONGEST_RUN
                + " characters",
            "shorten it, or check that the file is a config");
      }
      return super.peek(ahead);
    }
  }

  /** Refuses too many values as they come, rather than when all are in memory. */
  private static final class CountingComposer extends Composer {
    private final Path file;
    private int values;

    CountingComposer(Path file, ParserImpl parser, LoaderOptions options) {
      super(parser, new Resolver(), options);
      this.file = file;
    }

    @Override
    protected Node composeKeyNode(MappingNode mapping) {
      values--;
      return super.composeKeyNode(mapping);
    }

    @Override
    protected Node composeScalarNode(String anchor, List<CommentLine> comments) {
      return counted(super.composeScalarNode(anchor, comments));
    }

    @Override
    protected Node composeSequenceNode(String anchor) {
      return counted(super.composeSequenceNode(anchor));
    }

    @Override
    protected Node composeMappingNode(String anchor) {
      return counted(super.composeMappingNode(anchor));
    }

    private Node counted(Node node) {
      if (++values > MAX_VALUES) {
        throw new InputException(
            file,
            "line " + line(node),
            "it passes the limit of " + MAX_VALUES + " values",
            "keep long series in a table, and name its file here");
      }
      return node;
    }
  }
}
