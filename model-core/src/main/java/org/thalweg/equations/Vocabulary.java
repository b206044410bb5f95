package org.thalweg.equations;

import java.util.List;
import java.util.Optional;

/**
 * The functions that a formula may call besides the built-in ones. A call is written out in place.
 */
public interface Vocabulary {
  Vocabulary NONE =
      new Vocabulary() {
        @Override
        public Optional<Meaning> find(String name) {
          return Optional.empty();
        }

        @Override
        public List<String> names() {
          return List.of();
        }
      };

  /** A function. Any other name in its body means what it means where the function is called. */
  record Meaning(List<String> arguments, Formula body) {}

  Optional<Meaning> find(String name);

  List<String> names();
}
