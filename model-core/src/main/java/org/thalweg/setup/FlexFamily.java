package org.thalweg.setup;

import org.thalweg.model.Setup;

/** Loads {@code model: flex}. */
final class FlexFamily {
  private FlexFamily() {}

  static Setup load(Config config) {
    throw config.root().get("model").error("this model is not implemented", "choose another");
  }
}
