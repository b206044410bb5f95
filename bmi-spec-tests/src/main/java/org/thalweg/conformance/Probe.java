package org.thalweg.conformance;

import edu.colorado.csdms.bmi.BMI;
import java.lang.reflect.Array;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Drives an initialized component as a coupler would, with all numbers as doubles. */
final class Probe {
  private final BMI bmi;
  private final Map<String, Double> inputs;

  Probe(BMI bmi, Map<String, Double> inputs) {
    this.bmi = bmi;
    this.inputs = new LinkedHashMap<>(inputs);
  }

  BMI bmi() {
    return bmi;
  }

  List<String> inputs() {
    return List.of(bmi.getInputVarNames());
  }

  List<String> outputs() {
    return List.of(bmi.getOutputVarNames());
  }

  List<String> variables() {
    return Stream.concat(inputs().stream(), outputs().stream()).distinct().toList();
  }

  /** Returns the variables that have a grid. */
  List<String> gridded() {
    return variables().stream().filter(name -> !bmi.getVarLocation(name).equals("none")).toList();
  }

  int count(String name) {
    return bmi.getVarNbytes(name) / bmi.getVarItemsize(name);
  }

  double[] get(String name) {
    return getOver(name, 0);
  }

  /** Reads a variable into an array that was filled with one value. */
  double[] getOver(String name, double before) {
    double[] values = new double[count(name)];
    Arrays.fill(values, before);
    pass(name, values, ints -> bmi.getValue(name, ints), all -> bmi.getValue(name, all));
    return values;
  }

  double[] getAt(String name, int... at) {
    double[] values = new double[at.length];
    pass(
        name,
        values,
        ints -> bmi.getValueAtIndices(name, ints, at),
        all -> bmi.getValueAtIndices(name, all, at));
    return values;
  }

  void set(String name, double[] values) {
    pass(name, values, ints -> bmi.setValue(name, ints), all -> bmi.setValue(name, all));
  }

  void setAt(String name, int index, double value) {
    int[] at = {index};
    pass(
        name,
        new double[] {value},
        ints -> bmi.setValueAtIndices(name, at, ints),
        all -> bmi.setValueAtIndices(name, at, all));
  }

  /** Reads what {@code getValuePtr} returned: an array, or a buffer over C's memory. */
  double[] behind(Object pointer, String name) {
    double[] values = new double[count(name)];
    Arrays.setAll(values, index -> item(pointer, index));
    return values;
  }

  /** Takes a step. If the first one fails, the model is taken to wait for all of its inputs. */
  void step() {
    feed();
    boolean first = bmi.getCurrentTime() == bmi.getStartTime();
    if (first && Expect.succeeds(bmi::update)) {
      return;
    }
    if (first) {
      inputs().forEach(name -> inputs.putIfAbsent(name, plausible(bmi.getVarUnits(name))));
      feed();
    }
    bmi.update();
  }

  /** Returns the time and all outputs, by name. */
  Map<String, double[]> snapshot() {
    Map<String, double[]> state = new LinkedHashMap<>();
    state.put("the time", new double[] {bmi.getCurrentTime()});
    outputs().forEach(name -> state.put("'" + name + "'", get(name)));
    return state;
  }

  void expectState(String when, Map<String, double[]> expected) {
    snapshot()
        .forEach((name, values) -> Expect.same(when + ", " + name, values, expected.get(name)));
  }

  /** Returns the time after more steps, and skips the check if the run is not that long. */
  double timeAfter(double steps) {
    double time = bmi.getCurrentTime() + steps * bmi.getTimeStep();
    Expect.applicable(time <= bmi.getEndTime(), "the run is too short");
    return time;
  }

  private void feed() {
    inputs.forEach(
        (name, value) -> {
          double[] values = new double[count(name)];
          Arrays.fill(values, value);
          set(name, values);
        });
  }

  /** Returns mild weather in most units. */
  private static double plausible(String units) {
    if (units.equals("K")) {
      return 283;
    }
    return units.matches("(mm|kg m\\^?-2) ?(s\\^?-1|/s)") ? 1.0 / 8192 : 1;
  }

  private void pass(
      String name, double[] values, Consumer<int[]> ints, Consumer<double[]> doubles) {
    if (!bmi.getVarType(name).equals("int")) {
      doubles.accept(values);
      return;
    }
    int[] whole = Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    ints.accept(whole);
    Arrays.setAll(values, index -> whole[index]);
  }

  private static double item(Object pointer, int index) {
    if (pointer instanceof DoubleBuffer doubles) {
      return doubles.get(index);
    } else if (pointer instanceof FloatBuffer floats) {
      return floats.get(index);
    } else if (pointer instanceof IntBuffer ints) {
      return ints.get(index);
    } else if (pointer instanceof ShortBuffer shorts) {
      return shorts.get(index);
    } else if (pointer instanceof LongBuffer longs) {
      return (double) longs.get(index);
    }
    return Array.getDouble(pointer, index);
  }
}
