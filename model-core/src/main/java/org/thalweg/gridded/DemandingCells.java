package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.model.Block;
import org.thalweg.model.CellType;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Ledger;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.ReverseCells;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;
import org.thalweg.structure.Surroundings;

/** Cells of any kind, whose PET is computed from their other weather. */
public final class DemandingCells implements Cells {
  private static final Weather PET = Weather.POTENTIAL_EVAPOTRANSPIRATION;

  /**
   * The type of such cells. The method's parameters follow the cell's own.
   *
   * @param kinds the weather of each of the method's forcings
   */
  public record Type(CellType inner, Demand demand, Map<String, Weather> kinds)
      implements CellType {
    @Override
    public List<Weather> inputs() {
      return Stream.concat(inner.inputs().stream(), demand.forcings().stream().map(kinds::get))
          .filter(kind -> kind != PET)
          .distinct()
          .toList();
    }

    @Override
    public List<Parameter> parameters() {
      Stream<Parameter> added =
          demand.parameters().stream()
              .map(
                  own ->
                      new Parameter(
                          "pet." + own.name(),
                          own.units(),
                          own.description(),
                          own.value(),
                          own.range(),
                          false));
      return Stream.concat(inner.parameters().stream(), added).toList();
    }

    @Override
    public Cells newCells(int lanes, double[][] parameters, Clock clock, Precision precision) {
      Cells cells = inner.newCells(lanes, ofInner(parameters), clock, precision);
      return new DemandingCells(this, cells, lanes, parameters, clock, precision);
    }

    @Override
    public Optional<String> obstacle() {
      return inner.obstacle();
    }

    @Override
    public ReverseCells newReverseCells(
        int lanes, double[][] parameters, Clock clock, BitSet weather) {
      return new ReverseDemandingCells(this, lanes, parameters, clock, weather);
    }

    @Override
    public void expect(long cellSteps, Precision precision) {
      inner.expect(cellSteps, precision);
    }

    @Override
    public boolean takesRuns() {
      return inner.takesRuns();
    }

    @Override
    public boolean offersSinglePrecision() {
      return inner.offersSinglePrecision();
    }

    @Override
    public Map<String, String> traits(Supplier<double[][]> parameters) {
      return inner.traits(() -> ofInner(parameters.get()));
    }

    double[][] ofInner(double[][] all) {
      return Arrays.copyOf(all, all.length - demand.parameters().size());
    }
  }

  private final Type type;
  private final int lanes;
  private final Clock clock;
  private final Cells inner;
  private final Kernel kernel;
  final Machine machine;
  final int[] rows;

  /** Where a block has each input of the method, after the day, and each of the cell; or -1. */
  final int[] methodInputs;

  final int[] cellInputs;
  private final double[][] cellWeather;
  private double[] days = {};
  private double[] depths = {};

  DemandingCells(
      Type type, Cells inner, int lanes, double[][] parameters, Clock clock, Precision precision) {
    this.type = type;
    this.lanes = lanes;
    this.clock = clock;
    this.inner = inner;
    Program program = new Program();
    Map<String, Expr> given = new HashMap<>();
    given.put(Surroundings.DAY_OF_YEAR, program.input());
    type.demand.forcings().forEach(name -> given.put(name, program.input()));
    List<Expr> own = new ArrayList<>();
    for (Parameter parameter : type.demand.parameters()) {
      own.add(program.parameter());
      given.put(parameter.name(), own.get(own.size() - 1));
    }
    // With the step as the unit of time, a rate is a depth.
    Expr day = program.constant(Clock.SECONDS_PER_DAY / (double) clock.stepSeconds());
    Surroundings here =
        new Surroundings.Plain(
            each -> given.get(each.name()), given::get, program.constant(1), day);
    program.output(type.demand.into(program, here).greater(program.constant(0)));
    this.kernel = Kernel.of(program, precision);
    this.machine = new Machine(kernel, lanes);
    this.rows = own.stream().mapToInt(program::rowOf).toArray();
    List<Weather> fed = type.inputs();
    this.methodInputs =
        type.demand.forcings().stream().map(type.kinds::get).mapToInt(fed::indexOf).toArray();
    this.cellInputs = type.inner.inputs().stream().mapToInt(fed::indexOf).toArray();
    this.cellWeather = new double[cellInputs.length][];
    assign(parameters);
  }

  private void assign(double[][] parameters) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(
          parameters[parameters.length - rows.length + i], 0, machine.row(rows[i]), 0, lanes);
    }
    machine.derive();
  }

  @Override
  public void expect(long laneSteps) {
    kernel.expect(laneSteps);
    inner.expect(laneSteps);
  }

  @Override
  public int span(int step, int wanted) {
    return inner.span(step, wanted);
  }

  @Override
  public void advance(Block block) {
    withDemand(block, inner::advance);
  }

  /** Computes a block's PET, and hands the block on with the cell's own weather. */
  void withDemand(Block block, Consumer<Block> taker) {
    int runs = type.takesRuns() ? block.runs : block.steps;
    if (days.length < runs) {
      days = new double[runs];
      depths = new double[runs * lanes];
    }
    int step = block.firstStep;
    for (int run = 0; run < runs; run++) {
      days[run] = clock.at(step).getDayOfYear();
      step += type.takesRuns() ? block.repeats[run] : 1;
    }
    double[][] weather = block.weather;
    machine.input(0).shared(days);
    for (int i = 0; i < methodInputs.length; i++) {
      machine.input(i + 1).eachLane(weather[methodInputs[i]], lanes);
    }
    machine.output(0).eachLane(depths);
    machine.run(runs, block.notices);
    for (int i = 0; i < cellInputs.length; i++) {
      cellWeather[i] = cellInputs[i] < 0 ? depths : weather[cellInputs[i]];
    }
    block.weather = cellWeather;
    try {
      taker.accept(block);
    } finally {
      block.weather = weather;
    }
  }

  @Override
  public boolean sumInto(String variable, double[] totals) {
    return inner.sumInto(variable, totals);
  }

  @Override
  public List<Variable> variables() {
    return inner.variables();
  }

  @Override
  public Ledger ledger() {
    return inner.ledger();
  }

  @Override
  public void setParameters(double[][] parameters) {
    inner.setParameters(type.ofInner(parameters));
    assign(parameters);
  }
}
