package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.Internal;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * The parameter vectors that a search may try. Methods see it as the unit cube, with one axis for
 * each {@linkplain Dimension dimension}.
 */
public final class SearchSpace {
  /**
   * A value that is searched.
   *
   * @param indices the positions in a parameter vector that take it; usually one
   * @param logarithmic whether equal steps multiply it by equal factors
   */
  public record Dimension(String name, List<Integer> indices, Range range, boolean logarithmic) {
    /** Returns its value in a parameter vector. */
    public double in(double[] vector) {
      return vector[indices.get(0)];
    }

    double value(double unit) {
      double lower = scaled(range.lower());
      double scaled = lower + unit * (scaled(range.upper()) - lower);
      double value = logarithmic ? StrictMath.exp(scaled) : scaled;
      return Math.max(range.lower(), Math.min(range.upper(), value));
    }

    double unit(double value) {
      double lower = scaled(range.lower());
      return (scaled(value) - lower) / (scaled(range.upper()) - lower);
    }

    /** Returns how fast the value grows with the coordinate. */
    private double stretch(double value) {
      return (scaled(range.upper()) - scaled(range.lower())) * (logarithmic ? value : 1);
    }

    /** Returns the derivative along its axis, given those by each entry of a vector. */
    double slope(double[] vector, double[] gradient) {
      double sum = 0;
      for (int index : indices) {
        sum += gradient[index];
      }
      return sum * stretch(in(vector));
    }

    private double scaled(double value) {
      return logarithmic ? StrictMath.log(value) : value;
    }
  }

  /**
   * A point in which each parameter that broke an order has been put level with its neighbour.
   *
   * @param leaders for each axis, the one that decides its value, or -1 if a fixed parameter does
   * @param factors how fast each coordinate moves with that of its leader
   */
  @Internal
  public record Tied(double[] point, int[] leaders, double[] factors) {
    /** Turns a gradient at this point into that at the point that was tied. */
    public double[] pullBack(double[] gradient) {
      double[] pulled = new double[gradient.length];
      for (int axis = 0; axis < pulled.length; axis++) {
        if (leaders[axis] >= 0) {
          pulled[leaders[axis]] += factors[axis] * gradient[axis];
        }
      }
      return pulled;
    }
  }

  private record Order(int smaller, int larger) {}

  /** The most parameters that a descent looks at one by one, and whose history it keeps. */
  static final int FEW = 200;

  /** The share of its range by which a pushed parameter clears another, to outlast rounding. */
  private static final double CLEARANCE = 1e-12;

  private final List<String> names;
  private final double[] start;
  private final List<Dimension> dimensions;
  private final List<Order> orders;
  private final double[] startPoint;
  private final int[] listed;

  private SearchSpace(Builder builder) {
    this.names = builder.names;
    this.start = builder.start();
    this.dimensions =
        builder.dimensions.stream()
            .sorted(Comparator.comparing(each -> each.indices.get(0)))
            .toList();
    this.orders = List.copyOf(builder.orders);
    this.startPoint = point(start);
    this.listed =
        IntStream.range(0, dimensions.size())
            .filter(axis -> !builder.penalised.get(dimensions.get(axis).indices.get(0)))
            .toArray();
  }

  /** Starts a space in which every parameter is fixed at its configured value. */
  public static Builder over(List<Parameter> parameters) {
    return new Builder(parameters);
  }

  /** Returns the names of all parameters, fixed ones included. */
  public List<String> names() {
    return names;
  }

  /** Returns the searched parameters, in the order of a parameter vector. */
  public List<Dimension> dimensions() {
    return dimensions;
  }

  /** Returns the axes that are worth listing by name: those that no penalty holds. */
  @Internal
  public int[] listed() {
    return listed.clone();
  }

  /** Tells whether there are too many parameters to look at one by one, as with a penalty. */
  @Internal
  public boolean isVast() {
    return listed.length < dimensions.size() || listed.length > FEW;
  }

  /** Returns the positions of the searched parameters in a vector. */
  @Internal
  public int[] searched() {
    return dimensions.stream()
        .flatMapToInt(each -> each.indices.stream().mapToInt(index -> index))
        .sorted()
        .toArray();
  }

  /** Returns the vector from which searches start. */
  public double[] start() {
    return start.clone();
  }

  @Internal
  public double[] startPoint() {
    return startPoint.clone();
  }

  /** Returns the vector at a point of the unit cube. Starting values come back unrounded. */
  @Internal
  public double[] vector(double[] point) {
    double[] vector = start.clone();
    for (int axis = 0; axis < point.length; axis++) {
      if (point[axis] != startPoint[axis]) {
        Dimension dimension = dimensions.get(axis);
        for (int index : dimension.indices) {
          vector[index] = dimension.value(point[axis]);
        }
      }
    }
    return vector;
  }

  /** Returns the vector that has these values, one for each dimension. */
  @Internal
  public double[] with(double[] values) {
    double[] vector = start.clone();
    for (int axis = 0; axis < values.length; axis++) {
      for (int index : dimensions.get(axis).indices) {
        vector[index] = values[axis];
      }
    }
    return vector;
  }

  double[] point(double[] vector) {
    return dimensions.stream().mapToDouble(each -> each.unit(each.in(vector))).toArray();
  }

  boolean hasOrders() {
    return !orders.isEmpty();
  }

  /** Returns 0 if a vector keeps every order, or else a measure of how far it is from that. */
  @Internal
  public double disorder(double[] vector) {
    double sum = 0;
    for (Order order : orders) {
      double smaller = vector[order.smaller];
      double larger = vector[order.larger];
      if (smaller > larger) {
        sum += (smaller - larger) / (Math.abs(smaller) + Math.abs(larger));
      }
    }
    return sum;
  }

  /**
   * Returns the end of a move, in which a parameter that passed its neighbour in an order pushes it
   * ahead. Otherwise moves along single axes would stall where two parameters meet.
   */
  @Internal
  public double[] pushed(double[] from, double[] to) {
    double[] point = to.clone();
    for (Order order : orders) {
      double[] vector = vector(point);
      if (vector[order.smaller] > vector[order.larger]) {
        if (vector[order.larger] == vector(from)[order.larger]) {
          place(point, order.larger, vector[order.smaller], CLEARANCE);
        } else {
          place(point, order.smaller, vector[order.larger], -CLEARANCE);
        }
      }
    }
    return point;
  }

  /** Makes a point keep the orders as far as the ranges allow, in a way that has a derivative. */
  @Internal
  public Tied tied(double[] untied) {
    double[] point = untied.clone();
    int[] leaders = IntStream.range(0, point.length).toArray();
    double[] factors = new double[point.length];
    Arrays.fill(factors, 1);
    for (int pass = 0; pass < orders.size() && disorder(vector(point)) > 0; pass++) {
      for (Order order : orders) {
        double[] vector = vector(point);
        int low = axisOf(order.smaller);
        int high = axisOf(order.larger);
        boolean up = high >= 0 && dimensions.get(high).range.contains(vector[order.smaller]);
        int follower = up ? high : low;
        int leader = up ? low : high;
        double value = vector[up ? order.smaller : order.larger];
        if (vector[order.smaller] > vector[order.larger] && follower >= 0) {
          place(point, up ? order.larger : order.smaller, value, up ? CLEARANCE : -CLEARANCE);
          leaders[follower] = leader < 0 ? -1 : leaders[leader];
          factors[follower] =
              leader < 0
                  ? 0
                  : factors[leader]
                      * dimensions.get(leader).stretch(value)
                      / dimensions.get(follower).stretch(value);
        }
      }
    }
    return new Tied(point, leaders, factors);
  }

  private int axisOf(int index) {
    return IntStream.range(0, dimensions.size())
        .filter(axis -> dimensions.get(axis).indices.contains(index))
        .findFirst()
        .orElse(-1);
  }

  private void place(double[] point, int index, double value, double beyond) {
    for (int axis = 0; axis < point.length; axis++) {
      Dimension dimension = dimensions.get(axis);
      if (dimension.indices.contains(index) && dimension.range.contains(value)) {
        point[axis] = Math.max(0, Math.min(1, dimension.unit(value) + beyond));
      }
    }
  }

  String identity() {
    Fingerprint print = new Fingerprint().add(start);
    for (Dimension each : dimensions) {
      print.add(each.name).add(each.range.lower(), each.range.upper(), each.logarithmic ? 1 : 0);
    }
    orders.forEach(order -> print.add(order.smaller, order.larger));
    return print.finish();
  }

  /**
   * Gathers a space. A name is a parameter's, or the last parts of the dotted names of several,
   * which then share one value. Where two calls name the same parameter, the later counts. The
   * methods throw {@link IllegalArgumentException} for what cannot be.
   */
  public static final class Builder {
    private final List<Parameter> parameters;
    private final List<String> names;
    private final double[] values;
    private final List<Dimension> dimensions = new ArrayList<>();
    private final List<Order> orders = new ArrayList<>();
    private final Map<String, List<Integer>> positions;
    private final BitSet varied = new BitSet();
    private final BitSet penalised = new BitSet();

    private Builder(List<Parameter> parameters) {
      this.parameters = List.copyOf(parameters);
      this.names = parameters.stream().map(Parameter::name).toList();
      this.values = Parameter.values(parameters);
      this.positions =
          IntStream.range(0, names.size()).boxed().collect(Collectors.groupingBy(names::get));
    }

    /** Searches the free ones of the parameters that a penalty holds, and lists none of them. */
    @Internal
    public Builder varyPenalised(int[] indices) {
      Arrays.stream(indices).forEach(penalised::set);
      return varyFree(Arrays.stream(indices).mapToObj(parameters::get).toList());
    }

    /** Searches each parameter that its config marks as free, within its own range. */
    public Builder varyFree() {
      return varyFree(parameters);
    }

    /** Does so for some of the parameters. */
    @Internal
    public Builder varyFree(List<Parameter> some) {
      some.stream()
          .flatMap(each -> each.searched().stream())
          .distinct()
          .forEach(
              own -> add(own.key(), own.range().lower(), own.range().upper(), own.logarithmic()));
      return this;
    }

    /** Searches a parameter. A starting value outside the bounds moves to the nearer one. */
    public Builder vary(String name, double lower, double upper) {
      return add(name, lower, upper, false);
    }

    /** Searches a parameter on a logarithmic scale. The bounds are values, not logarithms. */
    public Builder varyLogarithmically(String name, double lower, double upper) {
      require(lower > 0, "a logarithmic scale needs a lower bound above 0, not " + lower);
      return add(name, lower, upper, true);
    }

    private Builder add(String name, double lower, double upper, boolean logarithmic) {
      List<Integer> indices = indicesOf(name);
      require(lower < upper, "the lower bound " + lower + " is not below the upper bound " + upper);
      require(upper - lower < Double.MAX_VALUE / 2, "'" + name + "' needs finite bounds");
      requireAccepted(indices, lower);
      requireAccepted(indices, upper);
      release(indices);
      indices.forEach(varied::set);
      dimensions.add(new Dimension(name, indices, new Range(lower, upper), logarithmic));
      return this;
    }

    /** Holds a parameter at a value. */
    public Builder fix(String name, double value) {
      release(indicesOf(name));
      return startAt(name, value);
    }

    /** Sets the value from which a parameter starts. */
    public Builder startAt(String name, double value) {
      List<Integer> indices = indicesOf(name);
      requireAccepted(indices, value);
      for (Dimension dimension : dimensions) {
        if (!Collections.disjoint(dimension.indices, indices)) {
          require(
              dimension.range.contains(value),
              "'" + name + "' cannot start at " + value + ": it is searched " + dimension.range);
          dimension.indices.forEach(index -> values[index] = value);
        }
      }
      indices.forEach(index -> values[index] = value);
      return this;
    }

    /** Tries only vectors in which one parameter is at most another. The start must be one. */
    public Builder order(String smaller, String larger) {
      for (int low : indicesOf(smaller)) {
        for (int high : indicesOf(larger)) {
          require(low != high, "'" + names.get(low) + "' is ordered against itself");
          orders.add(new Order(low, high));
        }
      }
      return this;
    }

    public SearchSpace build() {
      require(!dimensions.isEmpty(), "no parameter is free to be calibrated");
      double[] start = start();
      for (Order order : orders) {
        require(
            start[order.smaller] <= start[order.larger],
            "'%s' starts at %s, above '%s' at %s, which breaks their order"
                .formatted(
                    names.get(order.smaller),
                    start[order.smaller],
                    names.get(order.larger),
                    start[order.larger]));
      }
      return new SearchSpace(this);
    }

    /** Parameters that share a dimension start at the value of the first. */
    private double[] start() {
      double[] start = values.clone();
      for (Dimension each : dimensions) {
        double value = Math.max(each.range.lower(), Math.min(each.range.upper(), each.in(values)));
        each.indices.forEach(index -> start[index] = value);
      }
      return start;
    }

    private List<Integer> indicesOf(String name) {
      if (positions.containsKey(name)) {
        return List.copyOf(positions.get(name));
      }
      int[] indices = Parameter.matching(parameters, name);
      if (indices.length == 0) {
        Set<String> known = new LinkedHashSet<>();
        names.forEach(each -> known.add(each.substring(each.lastIndexOf('.') + 1)));
        known.addAll(names);
        throw new IllegalArgumentException(
            "there is no parameter '" + name + "'; " + Spelling.advice(name, known));
      }
      return Arrays.stream(indices).boxed().toList();
    }

    /** Takes parameters out of the dimensions that they are in. */
    private void release(List<Integer> indices) {
      if (indices.stream().noneMatch(varied::get)) {
        return;
      }
      dimensions.replaceAll(
          each -> {
            List<Integer> rest = each.indices.stream().filter(i -> !indices.contains(i)).toList();
            return new Dimension(each.name, rest, each.range, each.logarithmic);
          });
      dimensions.removeIf(each -> each.indices.isEmpty());
    }

    private void requireAccepted(List<Integer> indices, double value) {
      for (int index : indices) {
        Range range = parameters.get(index).range();
        require(
            range.contains(value),
            "'" + names.get(index) + "' cannot be " + value + ": it must be " + range);
      }
    }

    private static void require(boolean met, String otherwise) {
      if (!met) {
        throw new IllegalArgumentException(otherwise);
      }
    }
  }
}
