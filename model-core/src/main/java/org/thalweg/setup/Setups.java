package org.thalweg.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.gridded.mhm.MhmFiles;
import org.thalweg.gridded.mhm.MhmParts;
import org.thalweg.gridded.part.Cut;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.setup.config.Config;
import org.thalweg.setup.flex.ArmaFamily;
import org.thalweg.setup.flex.FlexFamily;
import org.thalweg.setup.gridded.GriddedFamily;
import org.thalweg.setup.mhm.MhmFamily;
import org.thalweg.setup.mnished.MnishedFamily;
import org.thalweg.setup.river.RiverFamily;

/** Loads any config: an mHM folder or its {@code mhm.nml}, an MNiShed YAML, or a Thalweg YAML. */
public final class Setups {
  private static final List<String> MODELS =
      List.of("mhm", "gridded", "mnished", "flex", "arma", "river");

  private Setups() {}

  /**
   * Loads and checks a config that has one domain.
   *
   * @throws InputException if the config or a file that it names is at fault
   */
  public static Setup load(Path config) {
    return load(config, new Notices()).setup();
  }

  /**
   * Loads and checks a config.
   *
   * @param notices takes conversions and warnings
   * @throws InputException if the config or a file that it names is at fault
   */
  public static Project load(Path config, Notices notices) {
    return load(config, Loading.serial(notices));
  }

  /** Loads and checks a config, on several threads and with its progress shown. */
  @Internal
  public static Project load(Path config, Loading loading) {
    Path path = config.toAbsolutePath();
    return isNamelist(path)
        ? load(path, MhmFiles.Names.USUAL, loading)
        : load(YamlFile.read(path), loading);
  }

  /** Loads and checks a config that is in memory. Its paths start beside the node's file. */
  @Internal
  public static Project load(YamlNode root, Loading loading) {
    Notices notices = loading.notices();
    Path path = root.file().toAbsolutePath();
    if (!isThalweg(root)) {
      return new Project(path, List.of(MnishedFamily.loadOriginal(root, notices)));
    }
    Config yaml = Config.of(root, notices);
    return new Project(
        path,
        switch (family(root)) {
          case "mhm" -> MhmFamily.load(yaml, loading);
          case "gridded" -> List.of(GriddedFamily.load(yaml, loading));
          case "mnished" -> List.of(MnishedFamily.load(yaml));
          case "flex" -> List.of(FlexFamily.load(yaml));
          case "river" -> List.of(RiverFamily.load(yaml));
          default -> List.of(ArmaFamily.load(yaml));
        });
  }

  /** Loads an mHM set-up whose namelists may have other names. */
  @Internal
  public static Project load(Path config, MhmFiles.Names names, Loading loading) {
    return MhmFamily.load(MhmFiles.of(config.toAbsolutePath(), names), loading);
  }

  /** Returns the domain of an mHM set-up, to be run in the parts of a cut. It reads no map. */
  @Internal
  public static MhmParts parts(Path config, Cut cut, Notices notices) {
    Path path = config.toAbsolutePath();
    if (isNamelist(path)) {
      return MhmFamily.parts(MhmFiles.of(path, MhmFiles.Names.USUAL), cut, notices);
    }
    YamlNode root = YamlFile.read(path);
    if (!isThalweg(root) || !family(root).equals("mhm")) {
      throw new InputException(
          path, "", "only an mHM set-up can be cut into parts", "leave out --parts");
    }
    return MhmFamily.parts(Config.of(root, notices), cut);
  }

  /** Returns the top of a Thalweg YAML, for its {@code bmi} and {@code calibration} blocks. */
  @Internal
  public static Optional<YamlNode> thalwegYaml(Path config) {
    Path path = config.toAbsolutePath();
    return isNamelist(path)
        ? Optional.empty()
        : Optional.of(YamlFile.read(path)).filter(Setups::isThalweg);
  }

  /** Tells whether a config is an mHM folder or namelist. */
  @Internal
  public static boolean isNamelist(Path config) {
    return Files.isDirectory(config) || config.toString().toLowerCase(Locale.ROOT).endsWith(".nml");
  }

  /** Reads the key {@code model}, in any letter case. */
  private static String family(YamlNode root) {
    YamlNode model = root.get("model");
    String name = model.isScalar() ? model.text().toLowerCase(Locale.ROOT) : "";
    return MODELS.contains(name) ? name : model.oneOf(MODELS);
  }

  private static boolean isThalweg(YamlNode root) {
    return root.get("model").isPresent();
  }
}
