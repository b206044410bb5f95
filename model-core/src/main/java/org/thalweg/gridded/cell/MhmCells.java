package org.thalweg.gridded.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.machine.Machine;
import org.thalweg.gridded.Rate;
import org.thalweg.model.Balance;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.Ledger;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.Instance;

/**
 * A tile of mHM cells: their program's rows, as the calendar fills them, and the water accounts.
 */
final class MhmCells implements Cells {
  private final CellProgram cell;
  private final MhmCellType.Options options;
  private final Clock clock;
  private final int lanes;
  final Machine machine;
  private final Ledger ledger;
  private final double[] landCoverAccount;
  private final double[] panCoefficient;
  private final List<Variable> variables = new ArrayList<>();
  private final Set<String> summed = new HashSet<>();

  private LaneFields fields;
  private CellCalendar calendar = CellCalendar.NONE;
  private double[] daysOfYear = {};
  private int scene;

  /** The scene of the step after the last. */
  private int comingScene;

  MhmCells(CellProgram cell, LaneFields fields, int lanes, Clock clock) {
    this.cell = cell;
    this.options = fields.type().options();
    this.fields = fields;
    this.clock = clock;
    this.lanes = lanes;
    machine = new Machine(cell.kernel, lanes);
    panCoefficient = new double[lanes];
    input(cell.panCoefficient).steady(panCoefficient);
    Arrays.fill(row(cell.stepsPerDay), Clock.SECONDS_PER_DAY / (double) clock.stepSeconds());
    Arrays.fill(row(cell.variables.ratePerStep), Rate.of(clock).perStep());
    select(options.scenes().ofYear(clock.start().getYear()));
    for (Instance.Stock stock : cell.cell.stocks()) {
      reader(stock.initial()).accept(row(stock.row()));
    }

    ledger = new Ledger(lanes, reader(cell.variables.storage));
    cell.accounts.forEach((term, total) -> bind(total, ledger.open(term, Boundary.kind(term))));
    landCoverAccount = ledger.open("land_cover_change", Balance.Kind.GAIN);
    ledger.restart();
    declare();
  }

  private void declare() {
    for (CellVariables.Entry entry : cell.variables.entries) {
      String units = entry.units().isEmpty() ? Rate.of(clock).units() : entry.units();
      Variable.Builder declared =
          declare(entry.role(), entry.name(), units, entry.description())
              .within(entry.role() == Role.STATE ? Range.NON_NEGATIVE : Range.FINITE)
              .water(entry.role() == Role.STATE);
      variables.add(
          entry.stored()
              ? declared.backedBy(row(entry.value()))
              : declared.computedBy(reader(entry.value())));
    }
    variables.add(
        declare(Role.INTERNAL, "land_cover_scene", "1", "the scene of the last step")
            .stored(
                into -> Arrays.fill(into, 0, lanes, scene), from -> restoreScene((int) from[0])));
    if (options.neutrons() != NeutronMethod.NONE) {
      Neutrons neutrons = new Neutrons(this, options);
      String about = "cosmic-ray neutron count";
      variables.add(
          declare(Role.OUTPUT, "land_surface_neutrons__count_rate", "h-1", about)
              .computedBy(neutrons::count));
      variables.add(
          declare(Role.INTERNAL, CellNames.output("neutrons"), "1", about)
              .computedBy(neutrons::count));
    }
  }

  private Variable.Builder declare(Role role, String name, String units, String description) {
    return Variable.declare(role, name, units, description).on(Grid.lanes(lanes));
  }

  /** Returns what fills an array with a formula of the rows. */
  private Consumer<double[]> reader(Expr value) {
    return into -> {
      double[] values = cell.evaluate(value, this::present);
      for (int lane = 0; lane < lanes; lane++) {
        into[lane] = Evaluator.at(values, lane);
      }
    };
  }

  double[] present(Expr leaf) {
    return cell.program.rowOf(leaf) >= 0 ? row(leaf) : input(leaf).values;
  }

  private double[] row(Expr row) {
    return machine.row(cell.program.rowOf(row));
  }

  private void bind(Expr row, double[] values) {
    machine.bind(cell.program.rowOf(row), values);
  }

  private Job.Input input(Expr input) {
    return machine.input(cell.program.inputs().indexOf(input));
  }

  @Override
  public void expect(long laneSteps) {
    cell.kernel.expect(laneSteps);
  }

  @Override
  public int span(int step, int wanted) {
    if (!calendar.holds(step)) {
      calendar = CellCalendar.from(step, clock, options);
      Arrays.fill(panCoefficient, calendar.panCoefficient());
      if (calendar.scene() != scene) {
        // The stores keep their depths while the areas that these refer to change.
        ledger.book(landCoverAccount, () -> select(calendar.scene()));
      }
      pick(true);
    }
    return Math.min(wanted, calendar.span(step));
  }

  @Override
  public void advance(Block block) {
    if (comingScene != calendar.sceneAfter(block.firstStep)) {
      comingScene = calendar.sceneAfter(block.firstStep);
      pick(true);
    }
    for (int i = 0; i < block.weather.length; i++) {
      input(cell.weather.get(i)).eachLane(block.weather[i], lanes);
    }
    daysOfYear = daysOfYear.length < block.runs ? new double[block.runs] : daysOfYear;
    int step = block.firstStep;
    for (int run = 0; options.pet() == PetMethod.HARGREAVES_SAMANI && run < block.runs; run++) {
      daysOfYear[run] = clock.at(step).getDayOfYear();
      step += block.repeats[run];
    }
    input(cell.dayOfYear).shared(daysOfYear);
    machine.output(0).summed(block.runoff, block.groupStart, block.weights);
    machine.run(block.runs, block.repeats, block.steps, block.notices);
  }

  /** Takes up the parameters of a scene. */
  private void select(int newScene) {
    scene = newScene;
    comingScene = newScene;
    pick(false);
    pick(true);
    machine.derive();
  }

  private void pick(boolean oftenChanging) {
    cell.picks.forEach(
        (pick, leaf) -> {
          if (pick.changesOften() == oftenChanging) {
            double[] values =
                fields.get(pick, pick.ofComingStep() ? comingScene : scene, calendar.leafSlice());
            if (oftenChanging) {
              input(leaf).steady(values);
            } else {
              bind(leaf, values);
            }
          }
        });
  }

  /** Takes up a scene, and has the next step look at the calendar again. */
  private void restoreScene(int newScene) {
    calendar = CellCalendar.NONE;
    select(newScene);
  }

  /** Returns a field in the scene of the last step. */
  double[] field(CellField field, int horizon) {
    return fields.get(field, scene, horizon);
  }

  /** Returns the depths in one of the structure's stores. */
  double[] store(String path) {
    return row(
        cell.cell.stocks().stream()
            .filter(own -> own.path().equals(path))
            .findFirst()
            .orElseThrow()
            .row());
  }

  @Override
  public boolean sumInto(String variable, double[] totals) {
    CellVariables.Sum sum = cell.variables.sums.get(variable);
    if (sum == null || !summed.add(variable)) {
      return false;
    }
    bind(sum.total(), totals);
    if (row(sum.flag())[0] == 0) {
      Arrays.fill(row(sum.flag()), 1);
      machine.derive();
    }
    return true;
  }

  @Override
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  @Override
  public Ledger ledger() {
    return ledger;
  }

  @Override
  public void setParameters(double[][] parameters) {
    fields = new LaneFields(fields.type(), parameters);
    ledger.book(landCoverAccount, () -> restoreScene(scene));
  }
}
