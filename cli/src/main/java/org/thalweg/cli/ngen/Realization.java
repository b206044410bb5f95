package org.thalweg.cli.ngen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.thalweg.cli.ngen.Hydrofabric.Catchment;
import org.thalweg.io.TextFile;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/** ngen's realization file: finds each catchment's Thalweg modules, and has them checked. */
final class Realization {
  static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  /** ngen's step [s]. */
  static final int STEP = 3600;

  private static final String ID = "{{id}}";

  /** A fault in a template is in every config, so the search ends after this many. */
  private static final int MOST_PROBLEMS = 8;

  private final YamlNode root;
  private final Notices notices;
  private final Set<InputException.Problem> problems = new LinkedHashSet<>();
  private Path listed;
  private List<Path> listing;

  Realization(Path file, Notices notices) {
    // JSON is YAML but for its tabs, and YAML's reader knows the line of each value.
    this.root = YamlFile.parse(file, TextFile.read(file, TextFile.CONFIG_LIMIT).replace('\t', ' '));
    this.notices = notices;
  }

  /**
   * Checks these catchments or, if there are none, all that have a config.
   *
   * @return the number of configs
   * @throws InputException with the problems found
   */
  int check(List<Catchment> catchments) {
    YamlNode global = root.get("global");
    Map<String, YamlNode> own =
        root.get("catchments").optional().map(YamlNode::map).orElse(Map.of());
    Set<String> ids = new TreeSet<>(catchments.stream().map(Catchment::id).toList());
    if (ids.isEmpty()) {
      ids.addAll(own.keySet());
      modules(global)
          .forEach(module -> ids.addAll(idsWithConfigs(module.settings().get("init_config"))));
    }
    int checked = 0;
    for (String id : ids) {
      YamlNode entry = own.getOrDefault(id, global);
      for (Formulation module : modules(entry.get("formulations").isPresent() ? entry : global)) {
        checked++;
        if (problems.size() < MOST_PROBLEMS) {
          check(module, id, entry.get("forcing").optional().orElse(global.get("forcing")));
        }
      }
    }
    if (checked == 0) {
      throw root.error(
          "no formulation has libthalweg.so as its 'library_file' and a config that exists",
          "check 'library_file' and 'init_config', or write the pair with thalweg init-ngen");
    }
    if (!problems.isEmpty()) {
      throw new InputException(List.copyOf(problems));
    }
    return checked;
  }

  private void check(Formulation module, String id, YamlNode forcing) {
    try {
      YamlNode library = module.settings().get("library_file");
      if (!Files.exists(path(library, id))) {
        notices.warn(
            path(library, id) + " does not exist; the library is in lib/ of 'thalweg home'");
      }
      module
          .check(
              path(module.settings().get("init_config"), id),
              root.get("time"),
              weather(forcing, id),
              notices)
          .forEach(fault -> problems.addAll(fault.problems()));
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  private static List<Formulation> modules(YamlNode entry) {
    List<Formulation> found = new ArrayList<>();
    for (YamlNode formulation : entry.get("formulations").oneOrMany()) {
      YamlNode outer = formulation.get("params");
      List<YamlNode> nested = outer.get("modules").oneOrMany();
      for (YamlNode module : nested.isEmpty() ? List.of(formulation) : nested) {
        if (module.get("params").get("library_file").text("").contains("libthalweg")) {
          found.add(new Formulation(module.get("params"), outer, nested.size() > 1));
        }
      }
    }
    return found;
  }

  /** ngen takes paths from its working directory: the realization's, or else the present one. */
  private Path path(YamlNode entry, String id) {
    Path beside = Path.of(entry.path().toString().replace(ID, id));
    Path here = Path.of(entry.text().replace(ID, id)).toAbsolutePath();
    return Files.exists(beside) || !Files.exists(here) ? beside.normalize() : here;
  }

  private List<String> idsWithConfigs(YamlNode pattern) {
    String text = pattern.text();
    int at = text.indexOf(ID);
    if (at < 0) {
      return List.of("");
    }
    int start = text.lastIndexOf('/', at) + 1;
    String rest = text.substring(at + ID.length()).split("/", -1)[0];
    Pattern name =
        Pattern.compile(Pattern.quote(text.substring(start, at)) + "(.+)" + Pattern.quote(rest));
    Path beside = root.file().toAbsolutePath().resolveSibling(text.substring(0, start) + ".");
    return Stream.of(beside, Path.of(text.substring(0, start) + "."))
        .flatMap(folder -> files(folder).stream())
        .map(file -> name.matcher(file.getFileName().toString()))
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .filter(id -> Files.exists(path(pattern, id)))
        .toList();
  }

  /** Returns a catchment's CSV file, unless the forcing is of another kind. */
  private Optional<Path> weather(YamlNode forcing, String id) {
    if (!forcing.get("provider").text("CsvPerFeature").equals("CsvPerFeature") || id.isEmpty()) {
      return Optional.empty();
    }
    Path path = path(forcing.get("path"), id);
    YamlNode pattern = forcing.get("file_pattern");
    if (!pattern.isPresent()) {
      return Optional.of(path);
    }
    List<Path> found;
    try {
      Pattern name = Pattern.compile(pattern.text().replace(ID, id));
      found =
          files(path).stream()
              .filter(file -> name.matcher(file.getFileName().toString()).matches())
              .toList();
    } catch (PatternSyntaxException e) {
      throw pattern.error("this is no regular expression", "write it like .*{{id}}.csv");
    }
    if (found.size() != 1) {
      throw pattern.error(
          found.size() + " files in " + path + " match it for " + id,
          "give each catchment one file, and a pattern such as .*{{id}}([^0-9].*)?[.]csv");
    }
    return Optional.of(found.get(0));
  }

  private List<Path> files(Path folder) {
    if (!folder.equals(listed)) {
      try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
        listing = files.toList();
        listed = folder;
      } catch (IOException e) {
        throw InputException.unreadable(folder, e);
      }
    }
    return listing;
  }
}
