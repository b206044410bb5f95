package org.thalweg.flex.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;
import org.thalweg.model.Precision;

/**
 * The parts of a flex model in their order, on lanes, with the parameters that they read.
 *
 * <p>Water only runs downstream between elements, so each section can take a whole block of steps
 * before the next. While the circuit is put together, equations go into its open {@link #segment}.
 */
public final class Circuit {
  private static final int LONGEST_BLOCK = 256;

  /** Blocks are shortened to keep the wires' series within about this many values. */
  private static final int BLOCK_VALUES = 1 << 19;

  /** A segment ends after it has passed this many operations, which keeps its compilation short. */
  private static final int LARGEST_SEGMENT = 1500;

  /**
   * Throws {@link IllegalArgumentException} if the parameters of some lanes do not work together.
   */
  public interface Requirement {
    void check(int firstLane, int endLane);
  }

  /** A wire that follows a series of the whole run. */
  private record Feed(Wire wire, IntToDoubleFunction series) {}

  /**
   * What a circuit is for.
   *
   * @param unitSteps whether dt is always 1
   */
  public record Purpose(Precision precision, Use use, boolean unitSteps) {
    public boolean accounted() {
      return use == Use.MODEL;
    }

    public boolean differentiated() {
      return use == Use.GRADIENT;
    }
  }

  /** Only a model keeps the books and tells of negative stores. */
  public enum Use {
    MODEL,
    SEARCH,
    GRADIENT
  }

  public final Conditions conditions;
  public final Books books;
  public final Purpose purpose;

  private final int lanes;
  private final double[][] parameters;
  private final double[] dt;
  final List<Section> sections = new ArrayList<>();
  private final List<Holder> holders = new ArrayList<>();
  private final List<Requirement> requirements = new ArrayList<>();
  private final List<Wire> buffered = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final IdentityHashMap<double[], Wire> followed = new IdentityHashMap<>();
  private Segment open;
  private Expr openDt;
  private int blockSteps;

  /** The steps for which the wires have room. A model that is only stepped needs one. */
  private int reserved;

  public Circuit(Conditions conditions, int parameterCount, Purpose purpose) {
    this.conditions = conditions;
    this.purpose = purpose;
    this.lanes = conditions.lanes();
    this.books = new Books(this, purpose.accounted());
    this.parameters = new double[parameterCount][lanes];
    this.dt = new double[lanes];
  }

  /** Returns the segment that takes equations now. */
  public Segment segment() {
    if (open == null) {
      open = new Segment(conditions, purpose.precision);
      openDt = purpose.unitSteps ? open.program().constant(1) : open.parameter(dt);
      sections.add(open);
    }
    return open;
  }

  /** Returns the length of a step, in the open segment. */
  public Expr dt() {
    segment();
    return openDt;
  }

  /** Returns the array of an entry of the parameter vector. */
  public double[] parameter(int index) {
    return parameters[index];
  }

  /** Returns a parameter that follows a series, in the open segment. */
  public Expr varying(double[] series) {
    return segment().varying(following(series), series[0]);
  }

  /** Returns a wire that follows a series of the whole run, and then keeps its last value. */
  public Wire following(double[] series) {
    return followed.computeIfAbsent(
        series, key -> following(step -> series[Math.min(step, series.length - 1)]));
  }

  public Wire following(IntToDoubleFunction series) {
    Wire wire = source(true);
    feeds.add(new Feed(wire, series));
    return wire;
  }

  /** Returns a wire whose series the caller fills before each block. */
  public Wire source(boolean shared) {
    Wire wire = new Wire(shared);
    wire.exported = true;
    buffered.add(wire);
    return wire;
  }

  /**
   * Returns a wire of all lanes, to which the caller {@linkplain Wire#bind binds} its own series.
   */
  public Wire socket() {
    Wire wire = new Wire(false);
    wire.exported = true;
    return wire;
  }

  /** Makes sure that a wire has a series after each block. */
  public Wire export(Wire wire) {
    if (!wire.exported) {
      open.export(wire);
      wire.exported = true;
      buffered.add(wire);
    }
    return wire;
  }

  /** Returns a wire with a series of its own for each lane. */
  public Wire record(Wire wire) {
    return export(wire.shared ? segment().wire(segment().read(wire)) : wire);
  }

  /** Ends the open segment. Of its wires, only these and the books' can be read afterwards. */
  public void cut(Collection<Wire> needed) {
    if (open != null) {
      needed.forEach(this::export);
      books.rates().forEach(this::export);
      open.compile(purpose.precision);
      open = null;
      // An expression holds its whole graph, which thousands of catchments cannot afford.
      openDt = null;
    }
  }

  /** Ends the open segment if it has grown large. All of its wires can still be read. */
  public void cutIfLarge() {
    if (open != null && open.program().graph().size() > LARGEST_SEGMENT) {
      cut(open.wires());
    }
  }

  /**
   * Appends a stage, and returns the wires of its outputs.
   *
   * @param feeds for each of its arrays that changes from step to step, the wire that fills it
   */
  public List<Wire> add(Stage stage, Ports ports, Map<double[], Wire> feeds) {
    cut(open == null ? List.of() : open.wires());
    List<Stepwise.Feed> copied = new ArrayList<>();
    feeds.forEach((port, wire) -> copied.add(new Stepwise.Feed(wire, port)));
    List<Wire> outputs = Arrays.stream(ports.outputs()).map(port -> source(false)).toList();
    sections.add(new Stepwise(stage, ports, copied, outputs));
    require((first, end) -> IntStream.range(first, end).forEach(stage::check));
    return outputs;
  }

  /**
   * Adds something that holds water.
   *
   * @param weight the share of the whole area over which that counts in the balance
   */
  public void hold(Holder holder, double weight) {
    holders.add(holder);
    books.count(holder, weight);
  }

  public List<Holder> holders() {
    return holders;
  }

  public void require(Requirement requirement) {
    requirements.add(requirement);
  }

  /**
   * Returns what starts to add a value of the open segment to an array, after every step. That
   * costs nothing until it is called, and can be done once.
   */
  public Consumer<double[]> summable(Expr value, Expr summing) {
    Segment own = segment();
    Expr total = own.program().state();
    own.program().update(summing.isAbove(0), total, total.plus(value));
    int row = own.program().rowOf(total);
    double[] flag = own.array(summing);
    return sums -> {
      own.rebind(row, sums);
      Arrays.fill(flag, 1);
      own.prepare();
    };
  }

  /** Ends the assembly. */
  public void close() {
    if (purpose.accounted()) {
      books.open();
    }
    cut(List.of());
    followed.clear();
    long width = buffered.stream().mapToLong(wire -> wire.shared ? 1 : lanes).sum();
    blockSteps = (int) Math.max(1, Math.min(LONGEST_BLOCK, BLOCK_VALUES / Math.max(width, 1)));
  }

  /** Returns a copy of one lane's parameter vector. */
  public double[] parameters(int lane) {
    return Arrays.stream(parameters).mapToDouble(values -> values[lane]).toArray();
  }

  /** Gives a lane other parameters, to take effect at the next {@link #prepare}. */
  public void write(int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      parameters[i][lane] = values[i];
    }
  }

  /** Throws {@link IllegalArgumentException} if some lanes' parameters do not work together. */
  public void check(int firstLane, int endLane) {
    requirements.forEach(requirement -> requirement.check(firstLane, endLane));
  }

  /** Sets the length of the steps, to take effect at the next {@link #prepare}. */
  public void setDt(double length) {
    conditions.setDt(length);
    Arrays.fill(dt, length);
  }

  public void prepare() {
    sections.forEach(Section::prepare);
  }

  /** Announces that many steps on so many lanes, of this circuit and others like it. */
  public void expect(long laneSteps) {
    for (Section section : sections) {
      if (section instanceof Segment segment) {
        segment.kernel().expect(laneSteps);
      }
    }
  }

  /** Returns how many of some steps make the next block, and readies the wires for it. */
  public int startBlock(int firstStep, int wanted) {
    int steps = Math.min(Math.min(wanted, blockSteps), Books.SETTLING - firstStep % Books.SETTLING);
    if (steps > reserved) {
      reserved = steps == 1 ? 1 : blockSteps;
      buffered.forEach(wire -> wire.series = new double[reserved * (wire.shared ? 1 : lanes)]);
    }
    return steps;
  }

  /** Takes a block of steps. A lane that fails is noted in the conditions. */
  public void run(int firstStep, int steps) {
    for (int i = 0; i < feeds.size(); i++) {
      Feed feed = feeds.get(i);
      for (int step = 0; step < steps; step++) {
        feed.wire.series[step] = feed.series.applyAsDouble(firstStep + step);
      }
    }
    for (int i = 0; i < sections.size(); i++) {
      sections.get(i).run(firstStep, steps);
    }
    if ((firstStep + steps) % Books.SETTLING == 0) {
      books.ledger().settle();
    }
  }
}
