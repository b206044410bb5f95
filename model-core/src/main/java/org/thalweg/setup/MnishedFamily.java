package org.thalweg.setup;

import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Setup;

/** Loads {@code model: mnished}. */
final class MnishedFamily {
  private MnishedFamily() {}

  static Setup load(Config config) {
    throw config.root().get("model").error("this model is not implemented", "choose another");
  }

  static Setup loadOriginal(YamlNode root, Notices notices) {
    return load(new Config(root, notices));
  }
}
