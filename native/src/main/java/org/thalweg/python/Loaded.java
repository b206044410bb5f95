package org.thalweg.python;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;
import org.thalweg.python.wire.Arguments;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.Setups;
import org.thalweg.study.ProjectRun;

/**
 * A project that Python holds, under a name that it chose.
 *
 * @param project has among its parameters any values for each cell, and a network's weights
 * @param configured is without those, as the command runs it
 * @param memory its config and data, if these are no files
 * @param log what there was to say while it was loaded
 */
record Loaded(
    Project project,
    Project configured,
    Configs memory,
    Notices log,
    Backward backward,
    Spares spares) {
  private static final Map<String, Loaded> ALL = new ConcurrentHashMap<>();

  /** Loads the file at {@code path}, or else a dict. */
  static Object load(Call call) {
    Arguments given = call.arguments();
    Configs memory = new Configs();
    try {
      Path config = given.has("path") ? given.path("path") : memory.hold(given);
      Project project = Setups.load(config, call.loading());
      ProjectRun.requireRunnable(project);
      call.progress("Loading", 1);
      ALL.put(
          given.text("setup"),
          new Loaded(
              Calibrations.trainable(project),
              project,
              memory,
              call.notices(),
              new Backward(),
              new Spares()));
      return Descriptions.outline(project);
    } catch (RuntimeException | Error failure) {
      memory.close();
      throw failure;
    }
  }

  static Loaded find(String name) {
    Loaded loaded = ALL.get(name);
    if (loaded == null) {
      throw new IllegalArgumentException("the set-up is closed; load it again");
    }
    return loaded;
  }

  static void release(String name) {
    Loaded loaded = ALL.remove(name);
    if (loaded != null) {
      loaded.memory.close();
      loaded.spares.close();
      Exchange.WORKERS.execute(loaded.backward::close);
    }
  }

  /** Returns the set-up of a project that has one domain. */
  Setup setup() {
    int domains = project.domains().size();
    if (domains > 1) {
      throw new IllegalArgumentException(
          "the set-up has " + domains + " domains; choose one, as load(..., domain=1) does");
    }
    return project.setup();
  }

  /** Returns the configured set-up, whose states the command shares, if it can run these. */
  Setup setupFor(double[][] vectors) {
    Setup whole = setup();
    int count = configured.setup().parameters().size();
    boolean moved =
        Arrays.stream(vectors)
            .anyMatch(own -> Arrays.stream(own, count, own.length).anyMatch(value -> value != 0));
    return moved ? whole : configured.setup();
  }

  List<Parameter> parameters() {
    return project.domains().get(0).parameters();
  }

  /**
   * Returns the positions that each of some keys addresses. As in a config, a parameter that
   * several keys address goes with the longest.
   */
  int[][] positions(List<String> keys) {
    // A map of parameters has too many keys to search the list for each.
    Map<String, int[]> exact = new HashMap<>();
    parameters().forEach(own -> exact.put(own.name(), new int[] {exact.size()}));
    int[][] positions = new int[keys.size()][];
    int[] longest = new int[parameters().size()];
    for (int key = 0; key < positions.length; key++) {
      String name = keys.get(key);
      positions[key] = exact.containsKey(name) ? exact.get(name) : matching(name);
      for (int at : positions[key]) {
        longest[at] = Math.max(longest[at], name.length());
      }
    }
    for (int key = 0; key < positions.length; key++) {
      int length = keys.get(key).length();
      positions[key] = IntStream.of(positions[key]).filter(at -> longest[at] == length).toArray();
    }
    return positions;
  }

  private int[] matching(String key) {
    int[] found = Parameter.matching(parameters(), key);
    if (found.length == 0) {
      throw unknown("parameter", key, parameters().stream().map(Parameter::name).toList());
    }
    return found;
  }

  /** Refuses a key, and offers the ends of names that have as many parts. */
  static IllegalArgumentException unknown(String kind, String key, Collection<String> names) {
    int parts = key.split("\\.", -1).length;
    List<String> known = names.stream().map(name -> ending(name, parts)).distinct().toList();
    return new IllegalArgumentException(
        "there is no " + kind + " '" + key + "'; " + Spelling.advice(key, known));
  }

  private static String ending(String name, int parts) {
    List<String> all = List.of(name.split("\\.", -1));
    return String.join(".", all.subList(Math.max(0, all.size() - parts), all.size()));
  }

  /** Returns the set-up's own parameter vector, which {@code with_parameters} may have changed. */
  double[] start(Arguments given) {
    return given.has("start") ? given.numbers("start").clone() : Parameter.values(parameters());
  }

  /** Returns a whole vector for each member in the call's {@code parameters}: at least one. */
  double[][] vectors(Arguments given) {
    Arguments sets = given.child("parameters");
    if (!sets.has("values")) {
      return new double[][] {start(given)};
    }
    int[][] positions = positions(sets.texts("keys"));
    double[][] vectors = sets.rows("values", sets.integer("members"));
    for (int member = 0; member < vectors.length; member++) {
      double[] values = vectors[member];
      vectors[member] = start(given);
      for (int key = 0; key < positions.length; key++) {
        for (int position : positions[key]) {
          vectors[member][position] = values[key];
        }
      }
    }
    return vectors;
  }
}
