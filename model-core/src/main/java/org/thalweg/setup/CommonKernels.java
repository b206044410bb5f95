package org.thalweg.setup;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.thalweg.Internal;
import org.thalweg.flex.FlexBuilder;
import org.thalweg.flex.Forcing;
import org.thalweg.flex.Presets;
import org.thalweg.gridded.cell.LeafCalendar;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.model.Clock;
import org.thalweg.model.Precision;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;

/**
 * Builds the kernels that a distribution comes with: mHM's cell with two or three horizons and PET
 * as an input, with its adjoint, and the presets as a search runs them. They go to the cache that
 * the environment names.
 */
@Internal
public final class CommonKernels {
  private CommonKernels() {}

  public static void main(String[] args) {
    List<Runnable> builds = new ArrayList<>();
    for (Precision precision : Precision.values()) {
      builds.add(() -> mhm(2, precision));
      builds.add(() -> mhm(3, precision));
    }
    Presets.names().forEach(name -> builds.add(() -> preset(name)));
    builds.parallelStream().forEach(Runnable::run);
  }

  private static void mhm(int horizons, Precision precision) {
    Scenes always = new Scenes(List.of(new Scenes.Period(0, 0)), 1);
    MhmCellType.Options options =
        new MhmCellType.Options(
            horizons,
            new double[horizons],
            false,
            PetMethod.ASPECT_CORRECTED,
            NeutronMethod.NONE,
            new double[0],
            always,
            LeafCalendar.MONTHLY_MEANS);
    MhmCellType type = new MhmCellType(options);
    type.expect(Long.MAX_VALUE, precision);
    if (precision == Precision.DOUBLE) {
      type.expectGradients();
    }
  }

  private static void preset(String name) {
    Clock day = new Clock(LocalDateTime.of(2000, 1, 1, 0, 0), Clock.SECONDS_PER_DAY, 1);
    double[] none = {0};
    Setup setup =
        new FlexBuilder(Forcing.of(day, Map.of("P", none, "PET", none, "T", none)))
            .unit(name, Presets.named(name))
            .build();
    try (Simulator simulator = setup.newSimulator()) {
      simulator.expect(Integer.MAX_VALUE);
    }
  }
}
