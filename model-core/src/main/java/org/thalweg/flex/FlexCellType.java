package org.thalweg.flex;

import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.model.CellType;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.ReverseCells;
import org.thalweg.model.Weather;

/** A unit that fills the cells of a grid. Its parameters are named {@code element.name}. */
@Internal
public final class FlexCellType implements CellType {
  /** A lag can grow to this many steps, or to 20 days if that is more. */
  private static final int LEAST_LAG_ROOM = 64;

  private static final int LEAST_LAG_SECONDS = 20 * Clock.SECONDS_PER_DAY;

  final UnitPlan unit;
  final TimeBase base;
  final double dt;
  final List<String> forcings;

  private final List<Parameter> parameters;
  private final String identity;

  /**
   * Checks a unit for steps of some length.
   *
   * @throws StructureException with keys that lead from the unit itself
   */
  public FlexCellType(
      Unit definition,
      Solver solver,
      Map<String, Value> overrides,
      TimeBase base,
      int stepSeconds,
      Notices notices) {
    Forcing none = Forcing.coupler(new Clock(LocalDateTime.MIN, stepSeconds, Clock.OPEN));
    Timing timing = Timing.of(none, Optional.of(base), Optional.empty(), notices);
    Fingerprint print = new Fingerprint().add("flex").add(base.symbol);
    ParameterTable table = new ParameterTable(overrides, none, base, print);
    int room = Math.max(LEAST_LAG_ROOM, LEAST_LAG_SECONDS / stepSeconds);
    PartPlanner planner = new PartPlanner(table, solver, timing, room, print, notices);
    UnitPlan.Forcings weather =
        new UnitPlan.Forcings(
            NetworkPlanner.WEATHER, name -> Inputs.weather(name).isPresent(), false);
    this.unit = UnitPlan.at(Highland.Site.CELL, "", definition, Place.of(), planner, weather);
    for (UnitPlan.Step step : unit.steps()) {
      if (step.part().type().mechanism.guest().isPresent()) {
        throw Place.of("elements", step.name())
            .error("a foreign component cannot be the cell of a grid", "use it in a flex model");
      }
    }
    if (unit.outputs().size() > 1) {
      throw Place.of("out").error("a cell has only the output Q", "remove the others");
    }
    this.base = base;
    this.dt = timing.dt();
    this.forcings = unit.forcings().stream().sorted().toList();

    this.parameters = table.finish();
    unit.identify(print);
    this.identity = print.finish();
  }

  @Override
  public List<Weather> inputs() {
    return forcings.stream().map(name -> Inputs.weather(name).orElseThrow()).toList();
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Cells newCells(int lanes, double[][] values, Clock clock, Precision precision) {
    return new FlexCells(this, lanes, values, clock, precision, Circuit.Use.MODEL);
  }

  @Override
  public Optional<String> obstacle() {
    return Stream.concat(Stream.of(unit), unit.highland().snow().stream())
        .flatMap(plan -> plan.steps().stream())
        .filter(step -> step.part().isStage(true))
        .map(step -> "the element " + step.name() + " is not stated in equations")
        .findFirst();
  }

  @Override
  public ReverseCells newReverseCells(int lanes, double[][] values, Clock clock, BitSet weather) {
    FlexCells cells =
        new FlexCells(this, lanes, values, clock, Precision.DOUBLE, Circuit.Use.GRADIENT);
    return new ReverseFlexCells(cells, values.length, weather);
  }

  /** Returns a digest of the structure, the solvers and the configured parameters. */
  public String identity() {
    return identity;
  }

  /** Returns the elements and fluxes as a graph. */
  public Diagram structure() {
    return Overview.structure(Map.of("cell", unit));
  }
}
