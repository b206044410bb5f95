package org.thalweg.study.sample;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.study.sample.learn.LearnBlock;
import org.thalweg.study.sample.table.BasinTable;
import org.thalweg.study.sample.table.ConfigTemplate;

/**
 * What a study's file asks for.
 *
 * @param structures the template with each structure laid over it, by their names
 */
record StudyFile(
    Path file,
    String text,
    BasinTable basins,
    Map<String, ConfigTemplate> structures,
    Optional<LearnBlock> learn) {
  private static final int VERSION = 1;

  static StudyFile read(Path file, Notices notices) {
    YamlNode root = YamlFile.read(file);
    if (root.isMap() && root.get("model").isPresent()) {
      throw root.get("model")
          .error(
              "this is the config of one model, not a study",
              "put its keys under 'template', and add 'basins' and 'structures'");
    }
    if (root.get("version").integer(1, Integer.MAX_VALUE, VERSION) > VERSION) {
      throw root.get("version")
          .error("this release reads studies up to version " + VERSION, "use a newer Thalweg");
    }
    root.allowOnly("version", "basins", "template", "structures", "learn");
    BasinTable basins = BasinTable.read(root.get("basins"), notices);
    YamlNode template =
        overlay(YamlFile.parse(file, basins.defaults()), root.get("template"), basins);
    Map<String, ConfigTemplate> structures = new LinkedHashMap<>();
    Problems problems = new Problems();
    layers(root)
        .forEach(
            (name, layer) ->
                problems.check(
                    () -> structures.put(name, structure(name, template, layer, basins))));
    problems.throwIfAny();
    return new StudyFile(
        file,
        YamlFile.text(root),
        basins,
        structures,
        root.get("learn")
            .optional()
            .map(block -> LearnBlock.read(block, basins, structures.keySet(), notices)));
  }

  /** Returns the name of each structure's files. */
  Map<String, String> fileNames() {
    return BasinTable.fileNames(structures.keySet());
  }

  /** Without any structures, the template is the only one. */
  private static Map<String, YamlNode> layers(YamlNode root) {
    YamlNode block = root.get("structures");
    if (block.isMap() && !block.map().isEmpty()) {
      return block.map();
    }
    if (block.isMap() || block.oneOrMany().isEmpty()) {
      return Map.of(root.get("template").get("preset").text("model"), root.get("template"));
    }
    Map<String, YamlNode> presets = new LinkedHashMap<>();
    for (YamlNode preset : block.oneOrMany()) {
      if (presets.put(preset.text(), preset) != null) {
        throw preset.error("'" + preset.text() + "' is listed twice", "keep one of the two");
      }
    }
    return presets;
  }

  private static ConfigTemplate structure(
      String name, YamlNode template, YamlNode layer, BasinTable basins) {
    if (name.equalsIgnoreCase(BasinScore.COMBINED) || name.isBlank()) {
      throw layer.error(
          "'" + name + "' cannot name a structure, as the tables would be unclear", "rename it");
    }
    YamlNode config = overlay(template, layer.isScalar() ? layer.asEntry("preset") : layer, basins);
    if (!config.get("model").isPresent()) {
      throw layer.error(
          "neither the template nor the structure has a 'model'",
          "add 'template', with the keys of a config, such as 'model: flex' and 'forcing'");
    }
    return new ConfigTemplate(config, basins);
  }

  private static YamlNode overlay(YamlNode below, YamlNode above, BasinTable basins) {
    if (!above.isPresent()) {
      return below;
    } else if (!above.isMap()) {
      throw above.error("the keys of a config belong here", "write them like {preset: gr5j}");
    }
    return below.under(above.replacing(value -> ConfigTemplate.unquoted(value, basins)));
  }
}
