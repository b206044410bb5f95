package org.thalweg.model;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.thalweg.Internal;

/**
 * A quantity of one model, declared once for BMI, result files, checkpoints and the manual.
 *
 * <p>Values are packed: one per {@linkplain Grid#size() active place} of the grid. A checkpoint
 * holds every {@linkplain #stored() stored} variable, so together these must determine the future
 * of the run, and the value of every other variable but the inputs.
 */
public final class Variable {
  private final String name;
  private final String units;
  private final String description;
  private final Role role;
  private final Grid grid;
  private final Range range;
  private final Optional<Runnable> recovery;
  private final boolean water;
  private final IntUnaryOperator nodes;
  private final Optional<Supplier<Variable>> brief;
  private final Consumer<double[]> reader;
  private final Consumer<double[]> restorer;

  private Variable(Builder builder, Consumer<double[]> reader, Consumer<double[]> restorer) {
    this.name = builder.name;
    this.units = builder.units;
    this.description = builder.description;
    this.role = builder.role;
    this.grid = builder.grid;
    this.range = builder.range;
    this.recovery = builder.recovery;
    this.water = builder.water;
    this.nodes = builder.nodes;
    this.brief = builder.brief;
    this.reader = reader;
    this.restorer = restorer;
  }

  /**
   * Starts a declaration.
   *
   * @param name a CSDMS Standard Name where there is one
   * @param units in UDUNITS spelling, such as {@code mm d-1}; {@code 1} if there are none
   */
  @Internal
  public static Builder declare(Role role, String name, String units, String description) {
    return new Builder(role, name, units, description);
  }

  /** Declares an array that only checkpoints need. */
  @Internal
  public static Variable hidden(String name, double[] array) {
    return declare(Role.INTERNAL, name, "1", name).on(Grid.lanes(array.length)).backedBy(array);
  }

  public String name() {
    return name;
  }

  public String units() {
    return units;
  }

  public String description() {
    return description;
  }

  public Role role() {
    return role;
  }

  public Grid grid() {
    return grid;
  }

  /** Returns the values that may be set. */
  public Range range() {
    return range;
  }

  /** Copies the current values to the start of an array. */
  public void read(double[] into) {
    reader.accept(into);
  }

  /** Returns a copy of the current values. */
  public double[] values() {
    double[] values = new double[grid.size()];
    read(values);
    return values;
  }

  /** Tells whether checkpoints hold this variable. */
  @Internal
  public boolean stored() {
    return restorer != null;
  }

  /**
   * Tells whether it is water that an assimilation may correct: a store if it is a state, and
   * otherwise water on its way through a lag or a river.
   */
  @Internal
  public boolean isWater() {
    return water;
  }

  /** Returns the node of {@link Setup#rivers()} at which a value lies, or -1 if it is not told. */
  @Internal
  public int nodeOf(int index) {
    return nodes.applyAsInt(index);
  }

  /** Returns what makes up for it once all else is restored, if a checkpoint may lack it. */
  @Internal
  public Optional<Runnable> recovery() {
    return recovery;
  }

  /**
   * Returns the same state without the room that a checkpoint keeps for other parameters. It holds
   * until they change. Its values lie row after row, so zeros extend it to any longer one.
   */
  @Internal
  public Variable brief() {
    return brief.map(Supplier::get).orElse(this);
  }

  /** Overwrites a stored variable, with no check and no entry in the water balance. */
  @Internal
  public void restore(double[] values) {
    restorer.accept(values);
  }

  /** Throws {@link IllegalArgumentException} unless a coupler may set these values. */
  @Internal
  public void checkSettable(double[] values) {
    if (role != Role.INPUT && role != Role.STATE) {
      throw new IllegalArgumentException(
          "'" + name + "' is computed by the model; only inputs and states can be set");
    }
    if (values.length != grid.size()) {
      throw new IllegalArgumentException(
          "'" + name + "' takes " + grid.size() + " values, not " + values.length);
    }
    for (int i = 0; i < values.length; i++) {
      if (!range.contains(values[i])) {
        throw new IllegalArgumentException(
            "'"
                + name
                + "' cannot be "
                + values[i]
                + " "
                + units
                + grid.describe(i)
                + "; it must be "
                + range);
      }
    }
  }

  /** Starts a declaration like this one, to be given another grid or other values. */
  @Internal
  public Builder redeclare() {
    return declare(role, name, units, description).on(grid).within(range).water(water).at(nodes);
  }

  @Override
  public String toString() {
    return name + " [" + units + "]";
  }

  /** A declaration that still lacks its values. By default it is a scalar of any finite value. */
  @Internal
  public static final class Builder {
    private final Role role;
    private final String name;
    private final String units;
    private final String description;
    private Grid grid = Grid.SCALAR;
    private Range range = Range.FINITE;
    private Optional<Runnable> recovery = Optional.empty();
    private boolean water;
    private Optional<Supplier<Variable>> brief = Optional.empty();
    private IntUnaryOperator nodes = index -> -1;

    private Builder(Role role, String name, String units, String description) {
      this.role = role;
      this.name = name;
      this.units = units;
      this.description = description;
    }

    public Builder on(Grid grid) {
      this.grid = grid;
      return this;
    }

    public Builder within(Range range) {
      this.range = range;
      return this;
    }

    /** Says whether it {@linkplain #isWater is water}. Any blend of two states must be a state. */
    public Builder water(boolean water) {
      this.water = water;
      return this;
    }

    /** Says {@linkplain #nodeOf where} each value lies, if its grid and its name do not. */
    public Builder at(IntUnaryOperator nodes) {
      this.nodes = nodes;
      return this;
    }

    /** Gives it a {@linkplain #recovery recovery}, for checkpoints from before it was stored. */
    public Builder recoveredBy(Runnable way) {
      this.recovery = Optional.of(way);
      return this;
    }

    /** Gives it a {@linkplain #brief brief} form. */
    public Builder briefly(Supplier<Variable> form) {
      this.brief = Optional.of(form);
      return this;
    }

    /** Finishes a stored variable that lives at the start of an array. */
    public Variable backedBy(double[] array) {
      int size = grid.size();
      return stored(
          into -> System.arraycopy(array, 0, into, 0, size),
          from -> System.arraycopy(from, 0, array, 0, size));
    }

    /** Finishes a stored variable that needs gathering or converting. */
    public Variable stored(Consumer<double[]> reader, Consumer<double[]> restorer) {
      return new Variable(this, reader, restorer);
    }

    /** Finishes an input, or a variable that follows from the stored ones. */
    public Variable computedBy(Consumer<double[]> reader) {
      return new Variable(this, reader, null);
    }
  }
}
