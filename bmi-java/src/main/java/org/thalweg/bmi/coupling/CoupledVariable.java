package org.thalweg.bmi.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.thalweg.bmi.coupling.Naming.Alias;
import org.thalweg.io.units.Conversion;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Variable;

/** One variable as a coupler sees it: on a whole BMI grid, with the coupler's name and units. */
public final class CoupledVariable {

  /** The usual value of the cells outside the basin. */
  public static final double FILL = -9999;

  /** What a port is to a coupler. */
  public enum Kind {
    /** Forcing. */
    INPUT,
    /** A store, which can be set. */
    STATE,
    /** Computed by the model. */
    OUTPUT,
    /** Can be set. */
    PARAMETER,
    /** The end of dotted parameter names. It sets all that end so, and reads the first. */
    SHORTHAND,
    /** A total of the water balance. */
    BALANCE
  }

  /**
   * What stands behind a port.
   *
   * @param writer takes packed values in the variable's own units
   * @param listed false if it is left out of BMI's lists unless the config names it
   */
  record Source(Kind kind, Variable variable, Consumer<double[]> writer, boolean listed) {
    Source(Kind kind, Variable variable, Consumer<double[]> writer) {
      this(kind, variable, writer, true);
    }
  }

  private Source source;
  private final Alias alias;
  private final Conversion conversion;
  private NodeMap placement;

  /** The packed values last set, before conversion, so that they read back exactly. */
  private double[] given;

  CoupledVariable(Source source, Alias alias, NodeMap placement) {
    this.source = source;
    this.alias = alias;
    this.conversion = alias.conversion();
    this.placement = placement;
  }

  /** Stands from now on for what another port of the same name and size stands for. */
  void follow(CoupledVariable other) {
    source = other.source;
    placement = other.placement;
    given = null;
  }

  public String name() {
    return alias.name();
  }

  public String units() {
    return alias.units();
  }

  public Kind kind() {
    return source.kind();
  }

  /** Tells whether it is in BMI's list of inputs. */
  public boolean isInput() {
    return alias.input();
  }

  /** Tells whether it is in BMI's list of outputs. */
  public boolean isOutput() {
    return alias.output();
  }

  /** Returns the model's variable, which the ports of all its names share. */
  public Variable variable() {
    return source.variable();
  }

  public int gridId() {
    return placement.gridId();
  }

  /** Returns the number of values, those outside the basin included. */
  public int size() {
    return placement.size();
  }

  public boolean settable() {
    return kind() != Kind.OUTPUT && kind() != Kind.BALANCE;
  }

  /** Returns the finite values that may be set, in the coupler's units. */
  public Range range() {
    Range own = source.variable().range();
    return new Range(
        Math.max(conversion.apply(own.lower()), -Double.MAX_VALUE),
        Math.min(conversion.apply(own.upper()), Double.MAX_VALUE));
  }

  /** Returns the nodes inside the basin. The array is shared: do not change it. */
  public int[] activeNodes() {
    return placement.nodes();
  }

  /** Returns the name of the gauge or node of each value, or nothing if they have none. */
  public List<String> siteNames() {
    return source.variable().grid() instanceof Grid.Sites sites ? sites.names() : List.of();
  }

  void read(double[] into) {
    if (isPlain()) {
      source.variable().read(into);
      return;
    }
    double[] own = source.variable().values();
    int[] nodes = placement.nodes();
    Arrays.fill(into, 0, size(), placement.fill());
    for (int i = 0; i < own.length; i++) {
      into[nodes[i]] = shown(own[i], i);
    }
  }

  /** Sets the values. One that equals what {@link #read} gives keeps its bits in the model. */
  void write(double[] values) {
    int[] nodes = placement.nodes();
    double[] packed = new double[nodes.length];
    for (int i = 0; i < packed.length; i++) {
      packed[i] = values[nodes[i]];
    }
    if (conversion.isIdentity()) {
      source.writer().accept(packed);
      return;
    }
    double[] own = source.variable().values();
    for (int i = 0; i < own.length; i++) {
      if (packed[i] != shown(own[i], i)) {
        own[i] = conversion.undo(packed[i]);
      }
    }
    source.writer().accept(own);
    given = packed;
  }

  private boolean isPlain() {
    return size() == 1 && conversion.isIdentity();
  }

  private double shown(double own, int index) {
    return given != null && conversion.undo(given[index]) == own
        ? given[index]
        : conversion.apply(own);
  }
}
