package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.Set;
import org.thalweg.gridded.Preparation;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;

/**
 * What the readers of a config's blocks share. They add to the last four.
 *
 * @param forcing the key whose files and time zone the gauges may share
 * @param cells level 1
 * @param files those that are read, besides maps and forcing
 */
record Draft(
    YamlNode forcing,
    Clock clock,
    int warmUpSteps,
    Ground ground,
    Level cells,
    GatheredParameters parameters,
    Fingerprint identity,
    Set<Path> files,
    Preparation preparation) {

  Notices notices() {
    return preparation.notices();
  }

  int stepsPerDay() {
    return Clock.SECONDS_PER_DAY / clock.stepSeconds();
  }

  /** Returns a path, and notes that the set-up reads it. */
  Path reading(Path file) {
    files.add(file);
    return file;
  }
}
