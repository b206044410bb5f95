package org.thalweg.structure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.thalweg.equations.Formula;
import org.thalweg.equations.Vocabulary;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;

/**
 * The structures, processes and lags that come with Thalweg. Each is read when it is first used.
 */
public final class Library {
  private static final List<String> FOLDERS = List.of("processes", "structures", "restated");

  /** The structure that takes its parameters from maps. */
  private static final String CELL = "mhm";

  private static final Map<String, Definition> DEFINITIONS = new ConcurrentHashMap<>();
  private static final Map<String, Structure> STRUCTURES = new ConcurrentHashMap<>();
  private static final Map<String, LagShape> SHAPES = new ConcurrentHashMap<>();

  private Library() {}

  /** Returns the names of all processes and structures. */
  public static List<String> names() {
    return Index.ENTRIES.map().values().stream()
        .flatMap(folder -> folder.list().stream())
        .map(YamlNode::text)
        .toList();
  }

  /** Returns the names of the structures that have defaults and so can run as they are. */
  public static List<String> presets() {
    return Index.ENTRIES.get("structures").list().stream()
        .map(YamlNode::text)
        .filter(name -> !name.equals(CELL))
        .toList();
  }

  /** Returns an entry that is known to exist. */
  public static Structure structure(String name) {
    return STRUCTURES.computeIfAbsent(name, key -> new Structure(find(key).orElseThrow()));
  }

  /** Returns an entry's file as it is written, if there is one of that name. */
  public static Optional<String> text(String name) {
    return name.matches("[a-z0-9-]+(/[a-z0-9-]+)?")
        ? FOLDERS.stream()
            .flatMap(folder -> resource(folder + "/" + name + ".yml").stream())
            .findFirst()
        : Optional.empty();
  }

  static Optional<Definition> find(String name) {
    // One entry may use another, which computeIfAbsent would not allow.
    if (!DEFINITIONS.containsKey(name)) {
      text(name)
          .map(text -> YamlFile.parse(Path.of("library", name + ".yml"), text))
          .ifPresent(
              top -> DEFINITIONS.putIfAbsent(name, new Reader(new Notices()).read(top, name)));
    }
    return Optional.ofNullable(DEFINITIONS.get(name));
  }

  /** Returns the shapes of lags by name. */
  public static Map<String, LagShape> shapes() {
    synchronized (SHAPES) {
      if (SHAPES.isEmpty()) {
        Stream.of(LagShape.DELAY, LagShape.GAMMA).forEach(shape -> SHAPES.put(shape.name(), shape));
        yaml("lags.yml")
            .orElseThrow()
            .map()
            .forEach(
                (name, curve) -> SHAPES.put(name, LagShape.of(name, Formula.parse(curve.text()))));
      }
      return Map.copyOf(SHAPES);
    }
  }

  /** Returns the functions that all structures may call. */
  static Functions functions() {
    return Shared.FUNCTIONS;
  }

  /** Read once, since every model of a coupler looks its preset up. */
  private static final class Index {
    static final YamlNode ENTRIES = yaml("index.yml").orElseThrow();
  }

  /** Puts the reading off until a formula calls for it. */
  private static final class Shared {
    static final Functions FUNCTIONS =
        Functions.read(yaml("functions.yml").orElseThrow(), () -> Vocabulary.NONE);
  }

  private static Optional<YamlNode> yaml(String file) {
    return resource(file).map(text -> YamlFile.parse(Path.of("library", file), text));
  }

  private static Optional<String> resource(String file) {
    try (InputStream in = Library.class.getResourceAsStream("/org/thalweg/library/" + file)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
