package org.thalweg.buckets.run;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.Knobs;
import org.thalweg.buckets.process.Basin;
import org.thalweg.buckets.process.BasinAccounts;
import org.thalweg.buckets.process.BasinLanes;
import org.thalweg.buckets.process.BasinVariables;
import org.thalweg.buckets.process.FrozenGround;
import org.thalweg.buckets.process.Stores;
import org.thalweg.model.Balance.Kind;
import org.thalweg.model.CellType;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Ledger;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.SimulationException;
import org.thalweg.model.StepwiseCells;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/** A design as the cell of a grid, which gives it the weather and routes its runoff. */
@Internal
public final class BucketCellType implements CellType {
  private final Design design;
  private final Knobs knobs;
  private final List<Weather> inputs = new ArrayList<>();

  public BucketCellType(Design design) {
    this.design = design;
    this.knobs = Knobs.ofCell(design);
    inputs.add(Weather.PRECIPITATION);
    inputs.add(Weather.POTENTIAL_EVAPOTRANSPIRATION);
    if (design.has(Switch.SNOWPACK) || design.freezes()) {
      inputs.add(Weather.TEMPERATURE);
    }
    if (design.acts(Switch.DTR_FGI_DECAY)) {
      inputs.add(Weather.MINIMUM_TEMPERATURE);
      inputs.add(Weather.MAXIMUM_TEMPERATURE);
    }
  }

  @Override
  public List<Weather> inputs() {
    return List.copyOf(inputs);
  }

  @Override
  public List<Parameter> parameters() {
    return knobs.parameters();
  }

  @Override
  public Cells newCells(int lanes, double[][] parameters, Clock clock, Precision precision) {
    if (clock.stepSeconds() != Clock.SECONDS_PER_DAY) {
      throw new IllegalArgumentException(
          "a buckets cell steps by one day, not by " + clock.stepSeconds() + " s");
    }
    return new BucketCells(lanes, parameters, clock);
  }

  @Override
  public boolean offersSinglePrecision() {
    return false;
  }

  private final class BucketCells extends StepwiseCells {
    private final BasinLanes lanes;
    private final Basin[] basins;
    private final Clock clock;
    private final BasinAccounts accounts;
    private final BasinAccounts.Total outflow;
    private final List<Variable> variables = new ArrayList<>();

    BucketCells(int count, double[][] parameters, Clock clock) {
      this.clock = clock;
      lanes = new BasinLanes(count, design);
      basins = lanes.basins;
      setParameters(parameters);
      Stores initial = Stores.initial(design);
      for (Basin basin : basins) {
        initial.copyTo(basin);
      }
      accounts = new BasinAccounts(lanes, () -> 0);
      outflow = accounts.open("runoff", Kind.OUTFLOW);
      accounts.restart();
      BasinVariables declared = new BasinVariables(lanes);
      variables.add(declared.runoff(basin -> basin.runoff));
      variables.addAll(declared.levels());
      variables.addAll(declared.fluxes());
      variables.addAll(declared.stores());
      variables.addAll(declared.hidden());
      variables.addAll(accounts.roundingErrors());
    }

    @Override
    protected void step(int step, double[][] weather, double[] runoff) {
      boolean hasTemperature = inputs.size() > 2;
      boolean hasExtremes = inputs.size() > 3;
      for (int i = 0; i < basins.length; i++) {
        double temperature = hasTemperature ? weather[2][i] : 0;
        double thaw = hasExtremes ? FrozenGround.thawedShare(weather[3][i], weather[4][i]) : 0;
        basins[i].day.set(weather[0][i], temperature, thaw, weather[1][i]);
      }
      lanes.step();
      accounts.bookStep();
      for (int i = 0; i < basins.length; i++) {
        if (!Double.isFinite(basins[i].runoff)) {
          throw new SimulationException(Members.OVERFLOW + " on " + clock.at(step).toLocalDate());
        }
        runoff[i] = basins[i].runoff;
        outflow.add(i, runoff[i]);
      }
    }

    @Override
    public List<Variable> variables() {
      return List.copyOf(variables);
    }

    @Override
    public Ledger ledger() {
      return accounts.ledger;
    }

    @Override
    public void setParameters(double[][] parameters) {
      List<Design> designs = new ArrayList<>();
      double[] values = new double[parameters.length];
      for (int lane = 0; lane < basins.length; lane++) {
        for (int i = 0; i < values.length; i++) {
          values[i] = parameters[i][lane];
        }
        designs.add(design.with(knobs.apply(values)));
      }
      lanes.load(designs);
    }
  }
}
