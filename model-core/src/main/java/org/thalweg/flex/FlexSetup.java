package org.thalweg.flex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.foreign.Foreign;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fact;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.model.cohort.Driver;

/** A flex model as it was described and checked. Its parameters are named by their full paths. */
public final class FlexSetup implements Setup {
  /**
   * All that it takes to put the model together.
   *
   * @param order the positions of the nodes, upstream first
   */
  record Plan(
      Timing timing, List<NodePlan> nodes, List<Integer> order, List<Parameter> parameters) {
    /** Returns the area of all nodes [km2]. */
    double area() {
      double area = 0;
      for (NodePlan node : nodes) {
        area += node.area();
      }
      return area;
    }
  }

  final Plan plan;
  private final ResultLayout layout;
  private final String identity;

  /** The fluxes that only {@link #reporting} asked for, which are no part of a checkpoint. */
  final Set<String> unstored;

  FlexSetup(Plan plan, ResultLayout layout, String identity) {
    this(plan, layout, identity, Set.of());
  }

  private FlexSetup(Plan plan, ResultLayout layout, String identity, Set<String> unstored) {
    this.unstored = unstored;
    this.plan = plan;
    this.layout = layout;
    this.identity = identity;
  }

  /** Returns the units of all that a report can name, by its path. */
  @Internal
  public Map<String, String> reportable() {
    return Layout.offered(plan, path -> true);
  }

  /** Returns this set-up with more of the {@link #reportable} results, and the same checkpoints. */
  @Internal
  public FlexSetup reporting(List<String> paths) {
    List<Column> columns = new ArrayList<>(layout.columns());
    List<String> present = columns.stream().map(Column::name).toList();
    Map<String, String> units = reportable();
    int end = (int) columns.stream().filter(c -> c.kind() != Column.Kind.PRECIPITATION).count();
    Set<String> added = new LinkedHashSet<>(paths);
    present.forEach(added::remove);
    columns.addAll(
        end, added.stream().map(p -> new Column(p, units.get(p), Column.Kind.OTHER)).toList());
    added.removeAll(Layout.offered(plan, present::contains).keySet());
    return new FlexSetup(plan, new ResultLayout(layout.rows(), 1, columns), identity, added);
  }

  @Override
  public String family() {
    return "flex";
  }

  @Override
  public Clock clock() {
    return plan.timing.forcing().clock;
  }

  @Override
  public List<Parameter> parameters() {
    return plan.parameters;
  }

  @Override
  public ResultLayout results() {
    return layout;
  }

  @Override
  public FlexModel newModel(double[] parameters, RunContext context) {
    return newModel(parameters, context, Precision.DOUBLE);
  }

  @Override
  @Internal
  public FlexModel newModel(double[] parameters, RunContext context, Precision precision) {
    return new FlexModel(this, parameters, context.notices(), precision);
  }

  @Override
  public FlexModel newModel() {
    return newModel(Parameter.values(parameters()), RunContext.serial());
  }

  @Override
  public Simulator newSimulator() {
    return newSimulator(Precision.DOUBLE);
  }

  @Override
  @Internal
  public Simulator newSimulator(Precision precision) {
    return new FlexSimulator(this, precision, Circuit.Use.SEARCH);
  }

  @Override
  @Internal
  public List<Driver> drivers() {
    double millimetre = 1 / plan.timing.rates().dt();
    return Driver.ofInputs(this).stream().map(driver -> driver.counting(millimetre)).toList();
  }

  @Override
  @Internal
  public Cohort newCohort(Cohort.Request request) {
    return FlexCohort.of(this, request);
  }

  @Override
  @Internal
  public Setup prolonged(int steps) {
    return new FlexSetup(
        new Plan(plan.timing.prolonged(steps), plan.nodes, plan.order, plan.parameters),
        layout,
        identity);
  }

  @Override
  @Internal
  public Adjoint newAdjoint(int[] wanted, RunContext context) {
    return FlexAdjoint.of(this, wanted);
  }

  @Override
  @Internal
  public boolean offersSinglePrecision() {
    return true;
  }

  @Override
  public String identity() {
    return identity;
  }

  @Override
  public List<Path> inputFiles() {
    return Stream.of(
            plan.timing.forcing().files.stream(),
            mechanisms()
                .flatMap(own -> own.structure().stream())
                .flatMap(own -> own.files().stream()),
            guests().flatMap(guest -> guest.files().stream()))
        .flatMap(files -> files)
        .distinct()
        .toList();
  }

  Stream<Foreign> guests() {
    return mechanisms().flatMap(mechanism -> mechanism.guest().stream());
  }

  private Stream<Mechanism> mechanisms() {
    return Overview.units(plan).values().stream()
        .flatMap(unit -> unit.steps().stream())
        .map(step -> step.part().type().mechanism);
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    return Overview.facts(plan);
  }

  @Override
  public Optional<Diagram> structure() {
    return Optional.of(Overview.structure(Overview.units(plan)));
  }

  @Override
  public Optional<Diagram> rivers() {
    return plan.nodes.size() > 1 ? Optional.of(Overview.rivers(plan)) : Optional.empty();
  }
}
