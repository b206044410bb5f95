package org.thalweg.setup;

import org.thalweg.model.Setup;

/** Loads {@code model: arma}. */
final class ArmaFamily {
  private ArmaFamily() {}

  static Setup load(Config config) {
    throw config.root().get("model").error("this model is not implemented", "choose another");
  }
}
