package org.thalweg.conformance;

import static org.thalweg.conformance.Check.advice;
import static org.thalweg.conformance.Check.rule;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Getters, setters and pointers. */
final class ValueChecks {
  private static final int STEPS = 3;

  private ValueChecks() {}

  static List<Check> all() {
    return List.of(
        advice("a second run repeats the first", ValueChecks::repeats),
        rule("get_value fills the whole array", ValueChecks::fills),
        rule("get_value_at_indices agrees with get_value", ValueChecks::picks),
        rule("pointers stay current", ValueChecks::pointers),
        rule("set_value copies the array", trial -> eachInput(trial, ValueChecks::copies)),
        rule(
            "set_value_at_indices sets only those values",
            trial -> eachInput(trial, ValueChecks::places)),
        advice("setting what was read changes no result", ValueChecks::echo),
        advice("instances do not disturb each other", ValueChecks::independent));
  }

  private static void repeats(Instances trial) {
    Optional<String> chance = trial.chance();
    Expect.that(
        chance.isEmpty(),
        "the component starts from random values, so runs cannot be compared; give it a seed ("
            + chance.orElse("")
            + ")");
  }

  private static void fills(Instances trial) {
    Probe model = trial.start();
    for (String name : model.variables()) {
      Expect.same(
          "on a second reading, '" + name + "'",
          model.getOver(name, 101),
          model.getOver(name, 103));
    }
  }

  /** A component may decline to index a variable, as CSDMS's own examples do. */
  private static void picks(Instances trial) {
    Probe model = trial.underWay();
    List<String> names =
        model.variables().stream()
            .filter(name -> Expect.succeeds(() -> model.getAt(name, 0)))
            .toList();
    Expect.applicable(!names.isEmpty(), "no variable can be read by index");
    for (String name : names) {
      double[] all = model.get(name);
      int[] indices = {all.length - 1, 0, all.length / 2, all.length / 3};
      double[] expected = Arrays.stream(indices).mapToDouble(index -> all[index]).toArray();
      Expect.same(
          "'" + name + "' at " + Arrays.toString(indices), model.getAt(name, indices), expected);
    }
  }

  private static void pointers(Instances trial) {
    boolean random = trial.chance().isPresent();
    Probe model = trial.start();
    model.timeAfter(STEPS);
    // A twin without pointers tells the truth even if get_value is served from the same memory.
    Probe twin = random ? model : trial.start();
    Map<String, Object> pointers = new LinkedHashMap<>();
    for (String name : model.variables()) {
      Expect.succeeds(() -> pointers.put(name, model.bmi().getValuePtr(name)));
    }
    Expect.applicable(!pointers.isEmpty(), "the component gives no pointers");
    for (int step = 0; step < STEPS; step++) {
      model.step();
      if (!random) {
        twin.step();
      }
      pointers.forEach(
          (name, pointer) ->
              Expect.same(
                  "behind its pointer, '" + name + "'",
                  model.behind(pointer, name),
                  twin.get(name)));
    }
  }

  /** Runs a check on each input that has values and takes them back. */
  private static void eachInput(Instances trial, BiConsumer<Probe, String> check) {
    Probe model = trial.underWay();
    List<String> inputs = inputsWithValues(model);
    Expect.applicable(!inputs.isEmpty(), "no input has values");
    inputs.forEach(name -> check.accept(model, name));
  }

  private static List<String> inputsWithValues(Probe model) {
    return model.inputs().stream()
        .filter(name -> Arrays.stream(model.get(name)).anyMatch(Double::isFinite))
        .toList();
  }

  private static void copies(Probe model, String name) {
    double[] values = model.get(name);
    int index = largest(values);
    values[index] = another(values[index]);
    double[] expected = values.clone();
    model.set(name, values);
    Arrays.fill(values, -1);
    Expect.same("after set_value, '" + name + "'", model.get(name), expected);
  }

  private static void places(Probe model, String name) {
    double[] expected = model.get(name);
    int index = largest(expected);
    double value = another(expected[index]);
    if (Expect.succeeds(() -> model.setAt(name, index, value))) {
      expected[index] = value;
    }
    Expect.same("after set_value_at_indices, '" + name + "'", model.get(name), expected);
  }

  /** Returns the last index of the largest number, which is hardly that of a fill value. */
  private static int largest(double[] values) {
    int best = 0;
    for (int i = 0; i < values.length; i++) {
      best = values[i] >= values[best] || Double.isNaN(values[best]) ? i : best;
    }
    return best;
  }

  /** Returns a value near another, that every numeric type holds exactly if that one is whole. */
  private static double another(double value) {
    if (value != Math.rint(value)) {
      return Math.scalb(
          Math.floor(Math.scalb(value, 4 - Math.getExponent(value))) - 1,
          Math.getExponent(value) - 4);
    }
    return value > 0 ? value - 1 : value + 1;
  }

  private static void echo(Instances trial) {
    trial.requireRepeatable();
    Probe plain = trial.underWay();
    Probe echoed = trial.underWay();
    plain.timeAfter(STEPS);
    for (int step = 0; step < STEPS; step++) {
      for (String name : inputsWithValues(echoed)) {
        echoed.set(name, echoed.get(name));
      }
      plain.step();
      echoed.step();
    }
    echoed.expectState("after inputs were set to their own values", plain.snapshot());
  }

  private static void independent(Instances trial) {
    boolean random = trial.chance().isPresent();
    Probe first = trial.underWay();
    first.timeAfter(STEPS);
    first.step();
    Map<String, double[]> afterTwoSteps = first.snapshot();
    Probe second = trial.underWay();
    first.expectState("after another instance has started", afterTwoSteps);
    first.step();
    first.bmi().finalize();
    second.step();
    if (!random) {
      second.expectState("in a second instance", afterTwoSteps);
    }
  }
}
