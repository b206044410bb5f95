package org.thalweg.gridded.custom;

import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fingerprint;

/**
 * A cell of one of the lumped families.
 *
 * @param identity a digest of what must be equal for a state to pass between two such cells
 */
public record Structure(CellType type, String identity, Optional<Diagram> diagram) {

  /** Returns a structure whose identity is that of its block, whatever its layout. */
  public static Structure describedBy(YamlNode block, CellType type) {
    Fingerprint print = new Fingerprint();
    add(block, print);
    return new Structure(type, print.finish(), Optional.empty());
  }

  private static void add(YamlNode node, Fingerprint print) {
    if (node.isMap()) {
      new TreeMap<>(node.map()).forEach((key, value) -> add(value, print.add(key)));
    } else if (node.isList()) {
      node.list().forEach(item -> add(item, print));
    } else if (node.isNumber()) {
      print.add(node.number());
    } else {
      print.add(node.text(""));
    }
  }
}
