package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.model.Balance;
import org.thalweg.model.Ledger;
import org.thalweg.model.Level;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Totals;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.RiverSystem;

/** A gridded simulation with one parameter vector. */
final class GriddedModel implements Model {
  private final RunContext context;
  private final Precision precision;
  private GriddedSetup setup;
  private Plan plan;
  private Engine engine;
  private RiverStage river;
  private TiledVariables cellVariables;
  private List<Variable> inputs;
  private Set<String> ofRivers;
  private BasinPrecipitation precipitation;

  /** Stores that were set before the first step, which new parameters must not reset. */
  private final Map<String, double[]> setAtStart = new LinkedHashMap<>();

  private List<Variable> variables = List.of();
  private double[] parameters;
  private SimulationException failure;

  GriddedModel(GriddedSetup setup, double[] parameters, RunContext context, Precision precision) {
    this(setup, setup.plan(), parameters, context, precision);
  }

  /** Makes a model whose plan differs from its set-up's in the weather and the end of the clock. */
  GriddedModel(
      GriddedSetup setup, Plan plan, double[] parameters, RunContext context, Precision precision) {
    this.context = context;
    this.precision = precision;
    this.parameters = parameters.clone();
    start(setup, plan);
  }

  private void start(GriddedSetup of, Plan own) {
    engine = new Engine(own, of.drainage(), new double[][] {parameters}, context, precision);
    setup = of;
    plan = own;
    variables = List.of();
    river = engine.rivers.get(0);
    cellVariables = new TiledVariables(engine.tiles, plan.cells().raster());
    inputs = engine.forcing.variables(engine::step);
    precipitation = new BasinPrecipitation(plan, engine.forcing);
    ofRivers = river.variables().stream().map(Variable::name).collect(Collectors.toSet());
    river.system().ifPresent(rivers -> rivers.accounts().ledger().restart());
    listVariables();
  }

  /**
   * Internal variables may change in size with the parameters; the others stay the same objects.
   */
  private void listVariables() {
    Map<String, Variable> lasting = new HashMap<>();
    variables.stream()
        .filter(v -> v.role() != Role.INTERNAL)
        .forEach(v -> lasting.put(v.name(), v));
    variables =
        Stream.of(
                inputs,
                cellVariables.all(),
                List.of(areas()),
                river.variables(),
                river.system().map(this::accounts).stream().toList(),
                precipitation.variables())
            .flatMap(List::stream)
            .map(variable -> lasting.getOrDefault(variable.name(), variable))
            .toList();
  }

  private Variable accounts(RiverSystem rivers) {
    return rivers
        .accounts()
        .variable(() -> JointBalance.runoff(ofCells(), plan.cells().totalArea()));
  }

  private Variable areas() {
    Level cells = plan.cells();
    return Variable.declare(
            Role.OUTPUT, "model_grid_cell__area", "m2", "area of the cell that lies in the basin")
        .on(cells.raster())
        .computedBy(
            into ->
                IntStream.range(0, cells.size()).forEach(cell -> into[cell] = cells.area(cell)));
  }

  @Override
  public Setup setup() {
    return setup;
  }

  @Override
  public int step() {
    return engine.step();
  }

  @Override
  public void advance(int steps, Results into) {
    if (failure != null) {
      throw failure;
    }
    plan.clock().checkAdvance(step(), steps);
    if (steps == 0) {
      return;
    }
    engine.forcing.checkSupplied(setup.config());
    try {
      engine.advance(steps, new Results[] {into}, step -> precipitation.add(step, into));
    } catch (SimulationException e) {
      failure = e; // Some tiles are ahead of others now.
      throw e;
    }
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public void set(Variable variable, double[] values) {
    variable.checkSettable(values);
    if (variable.role() == Role.INPUT && !ofRivers.contains(variable.name())) {
      engine.forcing.set(variable.name(), step(), values);
      return;
    }
    if (step() == 0 && !Arrays.equals(values, variable.values())) {
      setAtStart.put(variable.name(), values.clone());
    }
    setStore(variable.name(), values);
  }

  private void setStore(String name, double[] values) {
    if (ofRivers.contains(name)) {
      river
          .system()
          .orElseThrow()
          .accounts()
          .ledger()
          .bookCoupler(() -> variable(name).restore(values));
      return;
    }
    for (Tile tile : engine.tiles) {
      tile.physics().ledger().bookCoupler(() -> tile.variable(name).restore(tile.gather(values)));
    }
  }

  @Override
  public void amend(Runnable change) {
    Ledger.bookCoupler(
        Stream.concat(
                engine.tiles.stream().map(tile -> tile.physics().ledger()),
                river.system().map(rivers -> rivers.accounts().ledger()).stream())
            .toList(),
        change);
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public void setParameters(double[] values) {
    Parameter.check(plan.parameters(), values);
    try {
      apply(values.clone());
    } catch (IllegalArgumentException refused) {
      apply(parameters);
      throw refused;
    }
    parameters = values.clone();
  }

  private void apply(double[] values) {
    river.setParameters(values);
    if (step() == 0) {
      engine.startCells(new double[][] {values});
      river.system().ifPresent(RiverSystem::restart);
      setAtStart.forEach(this::setStore);
    } else {
      engine.updateCells(new double[][] {values});
    }
    cellVariables.refresh();
    listVariables();
  }

  @Override
  public Balance balance() {
    Balance cells = ofCells();
    return river
        .system()
        .map(
            rivers -> JointBalance.of(cells, rivers.accounts().balance(), plan.cells().totalArea()))
        .orElse(cells);
  }

  private Balance ofCells() {
    double area = plan.cells().totalArea();
    return engine.tiles.stream()
        .map(
            tile ->
                tile.physics()
                    .ledger()
                    .balance(
                        "mm",
                        Arrays.stream(tile.cells)
                            .mapToDouble(c -> setup.drainage().landAreas[c] / area)
                            .toArray()))
        .reduce(GriddedModel::add)
        .orElseThrow();
  }

  private static Balance add(Balance a, Balance b) {
    List<Balance.Term> terms = new ArrayList<>();
    for (int i = 0; i < a.terms().size(); i++) {
      Balance.Term term = a.terms().get(i);
      terms.add(
          new Balance.Term(term.name(), term.kind(), term.amount() + b.terms().get(i).amount()));
    }
    return new Balance(
        a.units(),
        a.initialStorage() + b.initialStorage(),
        a.storage() + b.storage(),
        terms,
        Math.max(a.largestLocalResidual(), b.largestLocalResidual()));
  }

  @Override
  public void seek(int step) {
    engine.seek(step);
    river.system().ifPresent(rivers -> rivers.seek(step));
    setAtStart.clear();
    failure = null;
  }

  @Override
  public void continueAs(Setup heir) {
    Engine former = engine;
    GriddedSetup wider = (GriddedSetup) heir;
    start(wider, wider.plan());
    former.close();
    setAtStart.clear();
    context
        .notices()
        .note(
            "the checkpoint holds all cells of the clipped map, not only those above the gauges,"
                + " so the run goes on as with 'basin: clipped'");
  }

  @Override
  public Totals sum(List<Variable> summed) {
    List<Consumer<double[]>> drains = summed.stream().map(this::startSum).toList();
    return (variable, into) -> drains.get(variable).accept(into);
  }

  private Consumer<double[]> startSum(Variable variable) {
    if (ofRivers.contains(variable.name())) {
      double[] total = river.sum(variable);
      return into -> {
        System.arraycopy(total, 0, into, 0, total.length);
        Arrays.fill(total, 0);
      };
    }
    List<double[]> totals = engine.tiles.stream().map(tile -> tile.sum(variable.name())).toList();
    return into -> {
      for (int tile = 0; tile < totals.size(); tile++) {
        engine.tiles.get(tile).scatter(totals.get(tile), into);
        Arrays.fill(totals.get(tile), 0);
      }
    };
  }

  @Override
  public void close() {
    engine.close();
  }
}
