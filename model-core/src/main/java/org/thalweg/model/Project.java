package org.thalweg.model;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.Internal;

/**
 * What one config describes: a set-up for each of its domains. Only mHM configs have several, and
 * these share their parameters.
 *
 * @param config the config file, as an absolute path
 */
public record Project(Path config, List<Setup> domains) {

  public Project {
    domains = List.copyOf(domains);
  }

  /** Returns the set-up of a config that has one domain. */
  public Setup setup() {
    if (domains.size() != 1) {
      throw new InputException(
          config,
          "",
          "it describes " + domains.size() + " domains, and only one can be used here",
          "choose one in a YAML file with 'model: mhm', 'setup: FOLDER' and 'domain: 1'");
    }
    return domains.get(0);
  }

  /**
   * Returns the precision that its steps can have if that one is wanted, and says what that means.
   */
  @Internal
  public Precision precision(Precision wanted, Notices notices) {
    if (wanted == Precision.DOUBLE) {
      return wanted;
    }
    if (!domains.stream().allMatch(Setup::offersSinglePrecision)) {
      notices.warn(
          "this model's steps are not compiled equations, so they stay in double precision");
      return Precision.DOUBLE;
    }
    notices.note(
        "steps in single precision are good to about five digits, and so is their water balance");
    return wanted;
  }
}
