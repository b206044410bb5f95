package org.thalweg.study.sample.learn;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.equations.neural.Perceptron;
import org.thalweg.equations.neural.TrainedPerceptron;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Setup;
import org.thalweg.output.Staging;
import org.thalweg.setup.Setups;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.thalweg.setup.calibration.CalibrationBlock;
import org.thalweg.study.sample.table.BasinRow;
import org.thalweg.study.sample.table.BasinTable;
import org.thalweg.study.sample.table.ConfigTemplate;

/** Gives basins without a gauge their configs, from the file of a study's network. */
public final class LearnedConfigs {
  private static final String CONFIG = "config";
  private static final String CALIBRATION = "calibration";
  private static final String FOLDER = "folder";

  /** So many deviations from its mean, an attribute is beyond what the network has seen. */
  private static final double UNFAMILIAR = 4;

  private final Path file;
  private final TrainedPerceptron network;
  private final BasinTable basins;
  private final List<Attribute> attributes = new ArrayList<>();
  private final Notices notices;

  /** The config with its paths starting beside the new table, and then as in the study. */
  private final List<ConfigTemplate> templates = new ArrayList<>();

  /** Returns what a network's file says of the structure whose parameters it gives. */
  public static Map<String, String> about(String structure, YamlNode config, int basins) {
    Map<String, String> about = new LinkedHashMap<>();
    about.put("structure", structure);
    about.put("basins", Integer.toString(basins));
    about.put(FOLDER, config.file().toAbsolutePath().getParent().toString());
    // The ranges and the fixed values stay, since they say which parameters an output stands for.
    YamlNode space = config.get(CALIBRATION).get("parameters");
    YamlNode kept = config.without(List.of("observed", CALIBRATION));
    about.put(
        CONFIG,
        YamlFile.text(
            space.isPresent()
                ? kept.under(space.asEntry("parameters").asEntry(CALIBRATION))
                : kept));
    return about;
  }

  /** Reads a network and a table or a data set's folder, and checks that they go together. */
  public LearnedConfigs(Path file, Path table, Notices notices) {
    this.file = file;
    this.notices = notices;
    this.network = TrainedPerceptron.read(file);
    if (!network.about().keySet().containsAll(List.of(CONFIG, FOLDER))) {
      throw new InputException(
          file,
          "",
          "this network is not from a study",
          "name a file in a study's folder 'learned'");
    }
    this.basins = BasinTable.read(table.toAbsolutePath(), Optional.empty(), notices);
    Problems problems = new Problems();
    for (Perceptron.Input input : network.shape().inputs()) {
      problems.check(
          () ->
              attributes.add(
                  Attribute.of(
                      input.name(),
                      basins,
                      (cause, remedy) -> new InputException(table, "", cause, remedy))));
    }
    problems.throwIfAny();
    Path then = Path.of(network.about().get(FOLDER));
    for (Path beside : List.of(table.toAbsolutePath(), then.resolve(table.getFileName()))) {
      templates.add(
          new ConfigTemplate(YamlFile.parse(beside, network.about().get(CONFIG)), basins));
    }
  }

  /**
   * Writes a config for each basin that can have one, and returns their files by id.
   *
   * @param failures takes the faults of the others
   */
  public Map<String, Path> write(Path out, Problems failures) throws IOException {
    Map<String, String> names = basins.fileNames();
    Map<String, Path> written = new LinkedHashMap<>();
    for (BasinRow basin : basins.rows()) {
      Optional<String> text = failures.read(() -> config(basin));
      if (text.isPresent()) {
        Path target = out.resolve(names.get(basin.id()) + ".yml");
        Staging.refuseObstacles(target);
        AtomicFile.write(target, text.get().getBytes(StandardCharsets.UTF_8));
        written.put(basin.id(), target);
      }
    }
    return written;
  }

  private String config(BasinRow basin) {
    try {
      return config(basin, templates.get(0).fill(basin));
    } catch (InputException besideTable) {
      return new Problems()
          .read(() -> config(basin, templates.get(1).fill(basin)))
          .orElseThrow(() -> besideTable);
    }
  }

  private String config(BasinRow basin, YamlNode config) {
    Setup setup = Setups.load(config, Loading.serial(new Notices())).setup();
    Perceptron shape = network.shape();
    double[][] sample = Attribute.sample(attributes, shape, basin);
    double[][] values = shape.evaluate(network.weights(), sample);
    SearchSpace space =
        new CalibrationBlock(Optional.of(config)).space(setup.parameters(), 0, file, new Notices());
    List<String> names = space.dimensions().stream().map(SearchSpace.Dimension::name).toList();
    double[] chosen =
        space.dimensions().stream().mapToDouble(each -> each.in(space.start())).toArray();
    for (int i = 0; i < values.length; i++) {
      String name = shape.outputs().get(i).name();
      if (!names.contains(name)) {
        throw new InputException(
            file,
            "key 'outputs'",
            "its model no longer searches '" + name + "'",
            "restore the structure that it was trained for, or train it again");
      }
      chosen[names.indexOf(name)] = values[i][0];
    }
    warnOfAttributes(basin);
    CalibratedYaml yaml = new CalibratedYaml(config.file(), YamlFile.text(config));
    yaml.putParameters(setup.parameters(), space, space.with(chosen));
    yaml.remove(CALIBRATION);
    return yaml.text("Written by thalweg ungauged: a config with learned parameters.");
  }

  private void warnOfAttributes(BasinRow basin) {
    for (int i = 0; i < attributes.size(); i++) {
      Perceptron.Input input = network.shape().inputs().get(i);
      double deviations = Math.abs(attributes.get(i).in(basin) - input.mean()) / input.spread();
      if (!(deviations <= UNFAMILIAR)) {
        notices.warn(
            "in the basin '%s', '%s' is %s"
                .formatted(
                    basin.id(),
                    input.name(),
                    Double.isNaN(deviations)
                        ? "missing, and is taken as the mean of the gauged basins"
                        : "far from that of the gauged basins; check its units"));
      }
    }
  }
}
