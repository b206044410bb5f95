package org.thalweg.testing;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.model.Extent;
import org.thalweg.model.Fact;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Grid;
import org.thalweg.model.Ledger;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;

/**
 * The smallest set-up that uses the whole model contract: hourly linear tanks on two rows of three
 * cells, of which the north-eastern one is inactive. Cell i starts with 10 (i + 1) mm, and it rains
 * 1 mm in each step unless the rain is set.
 *
 * @param recession the share of a tank that leaves in a step
 */
public record Tanks(Clock clock, double recession) implements Setup {
  public static final LocalDateTime START = LocalDateTime.of(2020, 1, 1, 0, 0);
  private static final int CELLS = 5;

  /** Makes 48 steps with a recession of 0.25. */
  public Tanks() {
    this(new Clock(START, 3600, 48), 0.25);
  }

  @Override
  public String family() {
    return "tanks";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("recession", "1", "recession", recession, Range.FRACTION, false));
  }

  @Override
  public ResultLayout results() {
    return new ResultLayout(Timeline.of(clock), 1, List.of());
  }

  @Override
  public Model newModel(double[] parameters, RunContext context) {
    return new Run(this, parameters[0]);
  }

  @Override
  public String identity() {
    return new Fingerprint().add(family()).add(clock.stepSeconds(), recession).finish();
  }

  @Override
  public List<Path> inputFiles() {
    return List.of();
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    return List.of();
  }

  private static final class Run implements Model {
    private final Tanks setup;
    private final double[] rain = {1, 1, 1, 1, 1};
    private final double[] store = {10, 20, 30, 40, 50};
    private final double[] flow = new double[2];
    private final Ledger ledger = new Ledger(CELLS, to -> System.arraycopy(store, 0, to, 0, CELLS));
    private final double[] rained = ledger.open("precipitation", Balance.Kind.INFLOW);
    private final double[] drained = ledger.open("runoff", Balance.Kind.OUTFLOW);
    private final List<Variable> variables = new ArrayList<>();
    private double recession;
    private int step;

    Run(Tanks setup, double recession) {
      this.setup = setup;
      this.recession = recession;
      Raster raster =
          new Raster(
              new Extent(3, 2, 1000, 5000, 100, false),
              new boolean[] {true, true, false, true, true, true});
      variables.add(
          Variable.declare(Role.INPUT, "rain", "mm h-1", "rain")
              .on(raster)
              .within(Range.NON_NEGATIVE)
              .computedBy(into -> System.arraycopy(rain, 0, into, 0, CELLS)));
      variables.add(
          Variable.declare(Role.STATE, "store", "mm", "store")
              .on(raster)
              .within(Range.NON_NEGATIVE)
              .backedBy(store));
      variables.add(
          Variable.declare(Role.OUTPUT, "flow", "mm h-1", "outflow of the first two tanks")
              .on(new Grid.Sites(List.of("upper", "lower")))
              .backedBy(flow));
      variables.addAll(ledger.variables());
      ledger.restart();
    }

    @Override
    public Setup setup() {
      return setup;
    }

    @Override
    public int step() {
      return step;
    }

    @Override
    public void advance(int steps, Results into) {
      setup.clock().checkAdvance(step, steps);
      for (int i = 0; i < steps; i++) {
        for (int cell = 0; cell < CELLS; cell++) {
          double outflow = recession * (store[cell] + rain[cell]);
          store[cell] += rain[cell] - outflow;
          rained[cell] += rain[cell];
          drained[cell] += outflow;
          if (cell < flow.length) {
            flow[cell] = outflow;
          }
        }
        seek(step + 1);
      }
    }

    @Override
    public List<Variable> variables() {
      return variables;
    }

    @Override
    public void set(Variable variable, double[] values) {
      variable.checkSettable(values);
      double[] target = variable.role() == Role.INPUT ? rain : store;
      ledger.bookCoupler(() -> System.arraycopy(values, 0, target, 0, CELLS));
    }

    @Override
    public double[] parameters() {
      return new double[] {recession};
    }

    @Override
    public void setParameters(double[] values) {
      Parameter.check(setup.parameters(), values);
      recession = values[0];
    }

    @Override
    public Balance balance() {
      return ledger.balance("mm", new double[] {0.2, 0.2, 0.2, 0.2, 0.2});
    }

    @Override
    public void seek(int step) {
      this.step = step;
      Arrays.fill(rain, 1);
    }

    @Override
    public void close() {}
  }
}
