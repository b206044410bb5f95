package org.thalweg.setup;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;

/** Loads {@code model: mhm}. */
final class MhmFamily {
  private MhmFamily() {}

  static List<Setup> load(Config config) {
    throw config.root().get("model").error("this model is not implemented", "choose another");
  }

  static Project load(Path config, Notices notices) {
    throw new InputException(config, "", "this model is not implemented", "choose another");
  }
}
