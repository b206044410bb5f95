package org.thalweg.flex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.thalweg.forcing.Measure;
import org.thalweg.model.Grid;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/** The forcing of every node for the coming step: from its series, unless a coupler has set it. */
final class Inputs {
  private final Forcing forcing;
  private final List<String> names;

  /** {@code [name][node][step]}. A series is empty where the node does not read it. */
  private final double[][][] series;

  /** {@code [name][node]}. */
  private final double[][] values;

  private final boolean[] held;

  Inputs(Forcing forcing, List<NodePlan> nodes) {
    this.forcing = forcing;
    this.names =
        nodes.stream()
            .flatMap(node -> node.series().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    this.series = new double[names.size()][nodes.size()][];
    this.values = new double[names.size()][nodes.size()];
    this.held = new boolean[names.size()];
    for (int input = 0; input < series.length; input++) {
      String name = names.get(input);
      Arrays.setAll(
          series[input], node -> nodes.get(node).series().getOrDefault(name, new double[0]));
    }
  }

  /** Returns the values that a forcing of this name can have. */
  static Range range(String name) {
    return name.equals("P") || name.equals("PET") ? Range.NON_NEGATIVE : Range.FINITE;
  }

  /** Returns the weather that a forcing's name stands for, if any. */
  static Optional<Weather> weather(String name) {
    return switch (name) {
      case "P" -> Optional.of(Weather.PRECIPITATION);
      case "PET" -> Optional.of(Weather.POTENTIAL_EVAPOTRANSPIRATION);
      case "T" -> Optional.of(Weather.TEMPERATURE);
      case "Tmean" -> Optional.of(Weather.MEAN_TEMPERATURE);
      case "Tmin", "Tmax", "Rn", "Rs", "RH", "vapour_pressure", "wind" ->
          Measure.named(name).weather();
      default -> Optional.empty();
    };
  }

  /** Returns the array that holds a forcing's value at each node during a step. */
  Optional<double[]> values(String name) {
    return names.contains(name) ? Optional.of(values[names.indexOf(name)]) : Optional.empty();
  }

  /** Returns the position of a forcing among the {@link #variables}. */
  int position(String name) {
    return names.indexOf(name);
  }

  /** Declares the inputs, which read as the values of the step that {@code next} gives. */
  List<Variable> variables(Grid grid, TimeBase base, IntSupplier next) {
    List<Variable> variables = new ArrayList<>();
    for (String name : names) {
      int input = variables.size();
      Optional<Weather> weather = weather(name);
      Optional<Weather> state = weather.filter(kind -> !kind.isDepth());
      variables.add(
          Variable.declare(
                  Role.INPUT,
                  standardName(name),
                  state.map(Weather::units).orElse(base.rateUnits()),
                  weather.map(Weather::description).orElse("the forcing " + name))
              .on(grid)
              .within(
                  state.filter(kind -> forcing.coupled).map(Weather::plausible).orElse(range(name)))
              .computedBy(into -> peek(input, next.getAsInt(), into)));
    }
    return variables;
  }

  /** A file's columns besides P, PET and T keep the names by which couplers know them. */
  private String standardName(String name) {
    return weather(name)
        .filter(kind -> forcing.coupled || NetworkPlanner.WEATHER.contains(name))
        .map(Weather::standardName)
        .orElse("forcing." + name);
  }

  private void peek(int input, int step, double[] into) {
    if (!held[input]) {
      read(input, Math.min(step, forcing.clock.steps() - 1));
    }
    System.arraycopy(values[input], 0, into, 0, values[input].length);
  }

  private void read(int input, int step) {
    for (int node = 0; node < values[input].length; node++) {
      double[] own = series[input][node];
      values[input][node] = own.length == 0 ? 0 : own[Math.min(step, own.length - 1)];
    }
  }

  /** Sets the input at that position of {@link #variables}. */
  void set(int input, double[] given) {
    System.arraycopy(given, 0, values[input], 0, given.length);
    held[input] = true;
  }

  /** Throws unless a coupler, if it is the only source, has set every input. */
  void requireComplete() {
    for (int input = 0; forcing.coupled && input < held.length; input++) {
      if (!held[input]) {
        throw new InputException(
            forcing.files.stream().findFirst().orElse(Path.of("flex model")),
            "input '" + standardName(names.get(input)) + "'",
            "the forcing comes from a coupler, which has not set this input",
            "set it before the first step, or name a forcing file");
      }
    }
  }

  /** Puts a step's forcing in place. What a coupler set in place of a series is then used up. */
  void load(int step) {
    for (int input = 0; input < held.length; input++) {
      if (!held[input]) {
        read(input, step);
      }
      held[input] = forcing.coupled;
    }
  }

  /** Forgets what a coupler set in place of a series. */
  void release() {
    if (!forcing.coupled) {
      Arrays.fill(held, false);
    }
  }
}
