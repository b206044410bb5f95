package org.thalweg.setup.mhm;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.thalweg.gridded.fitted.CellValues;
import org.thalweg.gridded.mhm.MhmConfig;
import org.thalweg.gridded.mhm.MhmFiles;
import org.thalweg.gridded.mhm.MhmLoader;
import org.thalweg.gridded.mhm.MhmParts;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.gridded.part.Cut;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.routing.works.WorksBlock;
import org.thalweg.setup.config.Config;
import org.thalweg.setup.river.GridWorks;

/** Loads mHM's namelists, directly or through a YAML file with {@code model: mhm}. */
public final class MhmFamily {
  /** The key that names a file in place of {@code mhm_parameter.nml}. */
  static final String PARAMETER_FILE = "parameter_file";

  private MhmFamily() {}

  public static Project load(MhmFiles files, Loading loading) {
    MhmConfig config =
        MhmConfig.read(files, false, Optional.empty(), Optional.empty(), loading.notices());
    return new Project(
        files.main(), MhmLoader.load(config, config.domains(), Optional.empty(), loading));
  }

  /** Returns a namelist's only domain, to be cut. */
  public static MhmParts parts(MhmFiles files, Cut cut, Notices notices) {
    MhmConfig config = MhmConfig.read(files, false, Optional.empty(), Optional.empty(), notices);
    return parts(files.main(), new Choice(config, config.domains(), Optional.empty()), cut);
  }

  /** Returns the domain that a YAML file chooses, to be cut. */
  public static MhmParts parts(Config yaml, Cut cut) {
    if (yaml.coupled()) {
      throw yaml.root()
          .get("forcing")
          .error("parts read their forcing from files", "remove the key");
    }
    if (yaml.root().get(CellValues.KEY).isPresent()) {
      throw yaml.root()
          .get(CellValues.KEY)
          .error("parts take no value for each cell", "run the basin whole");
    }
    if (yaml.root().get(WorksBlock.KEY).isPresent()) {
      throw yaml.root().get(WorksBlock.KEY).error("parts take no works", "run the basin whole");
    }
    return parts(yaml.root().file(), choice(yaml), cut);
  }

  private static MhmParts parts(Path file, Choice choice, Cut cut) {
    if (choice.domains.size() > 1) {
      throw new InputException(
          file,
          "",
          "it describes " + choice.domains.size() + " domains, and one is cut at a time",
          "choose one in a YAML file with 'model: mhm', 'setup: FOLDER' and 'domain: 1'");
    }
    return new MhmParts(choice.config, choice.domains.get(0), cut);
  }

  public static List<Setup> load(Config yaml, Loading loading) {
    Choice choice = choice(yaml);
    YamlNode perCell = yaml.root().get(CellValues.KEY);
    if (perCell.isPresent() && choice.domains.size() > 1) {
      throw perCell.error("each domain has cells of its own", "choose one with 'domain: 1'");
    }
    YamlNode works = yaml.root().get(WorksBlock.KEY);
    if (works.isPresent() && choice.domains.size() > 1) {
      throw works.error("each domain has rivers of its own", "choose one with 'domain: 1'");
    }
    YamlNode others = GridWorks.without(yaml.root()).get("parameters");
    if (others.isPresent() && !others.map().isEmpty()) {
      throw others.error(
          "only the parameters of works are set here", "change mHM's own in its parameter file");
    }
    List<Setup> domains =
        MhmLoader.load(choice.config, choice.domains, choice.couplerClock, loading);
    if (perCell.isPresent() && domains.get(0) instanceof MhmSetup only) {
      domains = List.of(only.with(CellValues.over(only.plan(), yaml.root())));
    }
    return domains.stream().map(domain -> GridWorks.addTo(domain, yaml)).toList();
  }

  private record Choice(
      MhmConfig config, List<MhmConfig.Domain> domains, Optional<Clock> couplerClock) {}

  private static Choice choice(Config yaml) {
    yaml.allowOnly(
        "setup", "domain", "pet", PARAMETER_FILE, CellValues.KEY, WorksBlock.KEY, "parameters");
    YamlNode root = yaml.root();
    Optional<YamlNode> weather = root.get("forcing").optional().filter(unused -> !yaml.coupled());
    if (weather.isPresent() && !weather.get().isScalar()) {
      throw root.get("forcing")
          .error(
              "the namelist says how the weather is read",
              "name one NetCDF file with all of it, write 'coupler', or remove the key");
    }
    Optional<Path> parameters =
        root.get(PARAMETER_FILE).optional().map(file -> file.path().toAbsolutePath());
    MhmConfig config =
        MhmConfig.read(
            MhmFiles.of(
                root.get("setup").path(),
                new MhmFiles.Names(
                    Optional.empty(), parameters, Optional.empty(), Optional.empty())),
            yaml.coupled(),
            root.get("pet").optional(),
            weather.map(YamlNode::path),
            yaml.notices());
    if (root.get("pet").isPresent() && !config.pet().drivers().isEmpty()) {
      throw root.get("pet")
          .error(
              "the namelist computes PET too",
              "remove this, or set processCase(5) to 0 or -1, which correct a given PET");
    } else if (root.get("pet").isPresent() && yaml.coupled()) {
      throw root.get("pet")
          .error(
              "it stands for the set-up's files of PET, and a coupler replaces all files",
              "let the coupler set PET, or convert the set-up to 'model: gridded'");
    }
    int step = 3600 * config.stepHours();
    Optional<Clock> clock = yaml.couplerClock(step);
    if (clock.isPresent() && clock.get().stepSeconds() != step) {
      throw root.get("step")
          .error(
              "the namelist's timestep is " + config.stepHours() + " h",
              "change it there, and remove this key");
    }
    if (clock.isPresent() && clock.get().start().toLocalTime().toSecondOfDay() % step != 0) {
      throw root.get("start")
          .error(
              "steps must line up with midnight",
              "start at a multiple of " + config.stepHours() + " h");
    }
    List<MhmConfig.Domain> all = config.domains();
    List<MhmConfig.Domain> chosen =
        root.get("domain")
            .optional()
            .map(number -> List.of(all.get(number.integer(1, all.size()) - 1)))
            .orElse(all);
    return new Choice(config, chosen, clock);
  }
}
