package org.thalweg.flex;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the implementations of {@code org.thalweg.flex.spi} on the class path. */
final class Plugins {
  private Plugins() {}

  /** Returns the implementations by name. */
  static <T> Map<String, T> load(Class<T> kind, Function<T, String> name) {
    Map<String, T> found = new TreeMap<>();
    try {
      for (T plugin : ServiceLoader.load(kind, kind.getClassLoader())) {
        if (found.put(name.apply(plugin), plugin) != null) {
          throw new IllegalArgumentException(
              "two classes on the class path are both named '" + name.apply(plugin) + "'");
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new IllegalArgumentException("an extension cannot be loaded: " + e.getMessage(), e);
    }
    return found;
  }

  /** Returns the implementation of that name, or explains which names there are. */
  static <T> T pick(String what, String name, Map<String, T> found, Collection<String> builtIn) {
    if (!found.containsKey(name)) {
      List<String> known = Stream.concat(builtIn.stream(), found.keySet().stream()).toList();
      throw Place.of(what).unknown(what, name, known);
    }
    return found.get(name);
  }
}
