package org.thalweg.flex;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.model.Spelling;

/** A place in the description of a model, as the keys that lead to it in a config. */
record Place(List<String> keys) {
  static Place of(String... keys) {
    return new Place(List.of(keys));
  }

  Place at(String... more) {
    return new Place(Stream.concat(keys.stream(), Stream.of(more)).toList());
  }

  StructureException error(String fault, String remedy) {
    return new StructureException(this, fault, remedy);
  }

  /** Returns the error for a name that is not among the known ones. */
  StructureException unknown(String what, String name, Collection<String> known) {
    return error("there is no " + what + " '" + name + "'", Spelling.advice(name, known));
  }

  /** Refuses a name that cannot be part of a path. */
  void checkName(String name) {
    if (name.isBlank() || name.contains(".")) {
      throw error("'" + name + "' cannot be a name", "choose one that has letters and no dot");
    }
  }

  @Override
  public String toString() {
    return String.join(".", keys);
  }
}
