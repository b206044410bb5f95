package org.thalweg.model;

import java.nio.file.Path;
import java.util.List;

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
}
