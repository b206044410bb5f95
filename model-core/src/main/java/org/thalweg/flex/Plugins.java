package org.thalweg.flex;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the implementations of {@code org.thalweg.flex.spi}: on the class path, and in the jars and
 * folders that the environment lists, which also works from the command line, C and Python.
 */
final class Plugins {
  private static final String VARIABLE = "THALWEG_EXTENSIONS";
  private static final List<File> LISTED =
      Arrays.stream(System.getenv().getOrDefault(VARIABLE, "").split(File.pathSeparator))
          .filter(entry -> !entry.isEmpty())
          .map(File::new)
          .toList();
  private static final ClassLoader LOADER =
      new URLClassLoader(
          LISTED.stream().map(Plugins::locate).toArray(URL[]::new), Plugins.class.getClassLoader());

  private Plugins() {}

  private static URL locate(File file) {
    try {
      return file.toURI().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException("every file has a URL", e);
    }
  }

  /** Returns the implementations by name. */
  static <T> Map<String, T> load(Class<T> kind, Function<T, String> name) {
    for (File file : LISTED) {
      if (!file.exists()) {
        throw Place.of(VARIABLE)
            .error(VARIABLE + " lists " + file + ", which does not exist", "correct that variable");
      }
    }
    Map<String, T> found = new TreeMap<>();
    try {
      for (T plugin : ServiceLoader.load(kind, LOADER)) {
        if (found.put(name.apply(plugin), plugin) != null) {
          throw Place.of(VARIABLE)
              .error(
                  "two extensions are both named '" + name.apply(plugin) + "'",
                  "remove or rename one");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw Place.of(VARIABLE)
          .error(
              "an extension cannot be loaded: " + e.getMessage(),
              "check its entry in META-INF/services, and that it is compiled for this Java");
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
