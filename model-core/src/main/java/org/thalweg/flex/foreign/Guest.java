package org.thalweg.flex.foreign;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.thalweg.model.InputException;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Weather;

/**
 * A foreign component in a process of its own. A call that fails, crashes or hangs throws {@link
 * SimulationException}, and the next {@link #initialize} starts afresh.
 */
public interface Guest extends AutoCloseable {

  /**
   * A shared library.
   *
   * @param registration the function that registers its component
   * @param directory where it runs
   * @param patience the longest that one call may take
   */
  record Library(Path file, String registration, Path directory, Duration patience) {
    public Guest open() {
      return ServiceLoader.load(GuestProvider.class, GuestProvider.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      file,
                      "",
                      "nothing here can load a library",
                      "put thalweg-native on the class path"))
          .open(this);
    }
  }

  /**
   * One of a component's variables.
   *
   * @param weather what its name stands for, if that is known
   */
  record Quantity(String name, String units, int count, Optional<Weather> weather) {}

  /** What a component says of itself. */
  record Description(
      double step, String timeUnits, List<Quantity> inputs, List<Quantity> outputs) {}

  /** Starts a run, after ending the one before. */
  void initialize(Path config);

  Description describe();

  /** Gives all of a variable's items one value. */
  void set(String name, double value);

  /** Chooses the variables that {@link #step} passes. */
  void connect(List<String> inputs, List<String> outputs);

  /** Sets the inputs and updates, so many times, and gives the means of the outputs. */
  void step(double[] inputs, int updates, double[] outputs);

  @Override
  void close();
}
