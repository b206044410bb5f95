import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.bmi.ThalwegBmi;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.Forecasts;
import org.thalweg.setup.Setups;
import org.thalweg.study.sample.StudyRequest;

/**
 * Prints the keys that Thalweg's YAML files take, for update_docs.py. It puts an unknown key into
 * each block of each example, and reads the choices from the refusal. The examples must be a copy.
 */
final class ListKeys {
  private static final String UNKNOWN = "z".repeat(40);
  private static final Pattern CHOICES =
      Pattern.compile(UNKNOWN + "': there is no such key\\s+Remedy: use one of: (.*)");

  /** Blocks whose keys are the names of a model's own variables, parameters or gauges. */
  private static final Pattern OWN_NAMES = Pattern.compile(".*(variables|parameters|gauges)\\.");

  /** A variable to try where no example names one. */
  private static final String RAIN = "atmosphere_water__liquid_equivalent_precipitation_rate";

  private final Path file;
  private final Map<String, Object> root;
  private final Set<String> tried;

  private ListKeys(Path file, Map<String, Object> root, Set<String> tried) {
    this.file = file;
    this.root = root;
    this.tried = tried;
  }

  public static void main(String[] args) throws IOException {
    Set<String> tried = new HashSet<>();
    try (Stream<Path> files = Files.walk(Path.of(args[0]))) {
      for (Path file : files.filter(f -> f.toString().matches(".*\\.ya?ml")).sorted().toList()) {
        YamlNode yaml = YamlFile.read(file);
        if (yaml.isMap() && yaml.get("model").isPresent()) {
          ListKeys lister =
              new ListKeys(file.resolveSibling("trial.yml"), block(plain(yaml)), tried);
          lister.explore(lister.root, "key " + yaml.get("model").text() + ": ");
        } else if (yaml.isMap() && yaml.get("basins").isPresent()) {
          Map<String, Object> study = block(plain(yaml));
          study.put("basins", new LinkedHashMap<>(Map.of("from", study.get("basins"))));
          new ListKeys(file.resolveSibling("trial.yml"), study, tried)
              .explore(study, "key study: ");
        }
      }
    }
  }

  private void explore(Object value, String path) throws IOException {
    if (value instanceof List<?> items) {
      for (Object item : items) {
        explore(item, path);
      }
    } else if (value instanceof Map) {
      Map<String, Object> block = block(value);
      List<String> keys = OWN_NAMES.matcher(path).matches() ? List.of() : choices(block);
      keys.forEach(key -> System.out.println(path + key));
      if (path.endsWith("bmi.variables.") && block.isEmpty()) {
        block.put(RAIN, new LinkedHashMap<>());
      }
      for (String key : List.copyOf(block.keySet())) {
        explore(block.get(key), path + (keys.contains(key) ? key : "*") + ".");
      }
      for (String key : keys) {
        if (!block.containsKey(key)
            && tried.add(path + key + "coupler".equals(root.get("forcing")))) {
          block.put(key, new LinkedHashMap<>());
          explore(block.get(key), path + key + ".");
          block.remove(key);
        }
      }
    }
  }

  private List<String> choices(Map<String, Object> block) throws IOException {
    block.put(UNKNOWN, "1");
    Files.writeString(file, new Gson().toJson(root));
    block.remove(UNKNOWN);
    try {
      if (root.containsKey("basins")) {
        new StudyRequest(file.toAbsolutePath().toString(), "unused", false).open();
        return List.of();
      }
      ThalwegBmi model = new ThalwegBmi();
      model.initialize(file.toString());
      model.finalize();
      if (root.containsKey("forecast")) {
        Forecasts.settings(Setups.load(file, new Notices()), new Notices());
      }
      Calibrations.load(file);
    } catch (RuntimeException refusal) {
      Matcher choices = CHOICES.matcher(String.valueOf(refusal.getMessage()));
      return choices.find() ? List.of(choices.group(1).split(", ")) : List.of();
    }
    return List.of();
  }

  private static Object plain(YamlNode node) {
    if (node.isMap()) {
      Map<String, Object> block = new LinkedHashMap<>();
      node.map().forEach((key, value) -> block.put(key, plain(value)));
      return block;
    }
    if (node.isList()) {
      return new ArrayList<>(node.list().stream().map(ListKeys::plain).toList());
    }
    return node.text(null);
  }

  @SuppressWarnings("unchecked")
  private static Map<String, Object> block(Object value) {
    return (Map<String, Object>) value;
  }
}
