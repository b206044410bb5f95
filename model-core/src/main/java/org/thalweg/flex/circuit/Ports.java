package org.thalweg.flex.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The arrays that a {@link Stage} reads and writes, each {@code [position][lane]} in the order in
 * which its type declares them.
 *
 * @param path the element's name in messages, such as {@code upper.hill.soil}
 * @param names the names of the inputs and then of the parameters
 */
public record Ports(
    String path,
    List<String> names,
    double[][] inputs,
    double[][] parameters,
    double[][] outputs,
    Conditions conditions) {

  public int lanes() {
    return conditions.lanes();
  }

  /** Reports that a lane cannot be solved, with the values of its inputs and parameters. */
  public void fail(int lane, Supplier<String> cause) {
    conditions.fail(lane, conditions.step(), path, () -> cause.get() + " (" + values(lane) + ")");
  }

  /** Warns that a lane's storage has become negative. */
  public void warnOfNegative(int lane, String advice) {
    conditions.warnOfNegative(lane, conditions.step(), path, advice);
  }

  private String values(int lane) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      double[] array = i < inputs.length ? inputs[i] : parameters[i - inputs.length];
      values.add(names.get(i) + " = " + array[lane]);
    }
    values.add("dt = " + conditions.dt());
    return String.join(", ", values);
  }
}
