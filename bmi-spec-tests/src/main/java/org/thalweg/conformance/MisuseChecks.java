package org.thalweg.conformance;

import static org.thalweg.conformance.Check.advice;
import static org.thalweg.conformance.Check.rule;

import edu.colorado.csdms.bmi.BMI;
import java.util.List;
import java.util.Map;

/** Calls at the wrong moment or with wrong arguments, which must fail and do no harm. */
final class MisuseChecks {
  private static final String NO_NAME = "no_such__variable";
  private static final int NO_GRID = 9999;

  private MisuseChecks() {}

  static List<Check> all() {
    return List.of(
        rule("finalize may be repeated, as Java's collector does", MisuseChecks::finalizeTwice),
        advice("names can be listed before initialize, as pymt does", MisuseChecks::earlyNames),
        advice("update before initialize fails", t -> Expect.refused("update", t.blank()::update)),
        advice("update after finalize fails", MisuseChecks::lateUpdate),
        advice("a missing config fails, and a good one then works", MisuseChecks::missingConfig),
        advice("a second initialize restarts or fails", MisuseChecks::initializeTwice),
        advice("initialize after finalize starts afresh", MisuseChecks::again),
        advice("unknown names fail", MisuseChecks::names),
        advice("unknown grids fail", MisuseChecks::grids),
        advice("wrong sizes and indices fail", MisuseChecks::sizes));
  }

  private static void finalizeTwice(Instances trial) {
    BMI bmi = trial.start().bmi();
    bmi.finalize();
    bmi.finalize();
  }

  private static void earlyNames(Instances trial) {
    BMI bmi = trial.blank();
    Expect.equal("the number of outputs", bmi.getOutputVarNames().length, bmi.getOutputItemCount());
  }

  private static void lateUpdate(Instances trial) {
    BMI bmi = trial.underWay().bmi();
    bmi.finalize();
    Expect.refused("update", bmi::update);
  }

  private static void missingConfig(Instances trial) {
    BMI bmi = trial.blank();
    // In a folder that is missing too, as Fortran's open would create the file.
    Expect.refused("initialize", () -> bmi.initialize(trial.config() + ".missing/config"));
    bmi.initialize(trial.config());
  }

  private static void initializeTwice(Instances trial) {
    trial.requireRepeatable();
    Probe model = trial.start();
    Map<String, double[]> atStart = model.snapshot();
    model.step();
    Map<String, double[]> underWay = model.snapshot();
    boolean restarted = Expect.succeeds(() -> model.bmi().initialize(trial.config()));
    model.expectState("after a second initialize", restarted ? atStart : underWay);
  }

  private static void again(Instances trial) {
    trial.requireRepeatable();
    Probe model = trial.underWay();
    Map<String, double[]> first = model.snapshot();
    model.bmi().finalize();
    model.bmi().initialize(trial.config());
    model.step();
    model.expectState("in a second run", first);
  }

  private static void names(Instances trial) {
    BMI bmi = trial.start().bmi();
    Expect.refused("get_var_grid", () -> bmi.getVarGrid(NO_NAME));
    Expect.refused("get_var_type", () -> bmi.getVarType(NO_NAME));
    Expect.refused("get_var_units", () -> bmi.getVarUnits(NO_NAME));
    Expect.refused("get_var_itemsize", () -> bmi.getVarItemsize(NO_NAME));
    Expect.refused("get_var_nbytes", () -> bmi.getVarNbytes(NO_NAME));
    Expect.refused("get_var_location", () -> bmi.getVarLocation(NO_NAME));
    Expect.refused("get_value", () -> bmi.getValue(NO_NAME, new double[1]));
    Expect.refused("get_value_ptr", () -> bmi.getValuePtr(NO_NAME));
    Expect.refused("set_value", () -> bmi.setValue(NO_NAME, new double[1]));
  }

  private static void grids(Instances trial) {
    BMI bmi = trial.start().bmi();
    for (int grid : new int[] {-1, NO_GRID}) {
      Expect.refused("get_grid_rank of " + grid, () -> bmi.getGridRank(grid));
      Expect.refused("get_grid_size of " + grid, () -> bmi.getGridSize(grid));
      Expect.refused("get_grid_type of " + grid, () -> bmi.getGridType(grid));
    }
  }

  private static void sizes(Instances trial) {
    Probe model = trial.underWay();
    Map<String, double[]> before = model.snapshot();
    for (String name : model.variables()) {
      int count = model.count(name);
      for (int index : new int[] {-1, count}) {
        String place = " of '" + name + "' at " + index;
        Expect.refused("get_value_at_indices" + place, () -> model.getAt(name, index));
        Expect.refused("set_value_at_indices" + place, () -> model.setAt(name, index, 0));
      }
      for (int length : new int[] {count - 1, count + 1}) {
        Expect.refused(
            "set_value of '" + name + "' with " + length + " values",
            () -> model.set(name, new double[length]));
      }
    }
    model.expectState("after calls that failed", before);
  }
}
