package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.gridded.RiverStage;
import org.thalweg.gridded.cell.CellNames;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.model.FieldFile;
import org.thalweg.model.FieldFile.Coordinates;
import org.thalweg.model.FieldFile.Encoding;
import org.thalweg.model.FieldFile.Field;
import org.thalweg.model.FieldFile.Period;
import org.thalweg.model.FieldFile.Schedule;
import org.thalweg.model.FieldFile.Stamp;
import org.thalweg.model.Level;

/** What one of the two output namelists asks for. */
final class FieldRequests {

  /** A variable of {@code mHM_Fluxes_States.nc}. Without units it is a flux, which is summed. */
  private record Switch(
      int number, String name, boolean perHorizon, String units, String longName) {}

  /** In the order of the file. */
  private static final List<Switch> SWITCHES =
      List.of(
          new Switch(1, "interception", false, "mm", "water on the canopy"),
          new Switch(2, "snowpack", false, "mm", "snow water equivalent"),
          new Switch(3, "SWC", true, "mm", "soil water"),
          new Switch(4, "SM", true, "mm mm-1", "soil water over that at saturation"),
          new Switch(
              5, "SM_Lall", false, "mm mm-1", "soil water over that at saturation, all horizons"),
          new Switch(6, "sealedSTW", false, "mm", "water on sealed ground"),
          new Switch(7, "unsatSTW", false, "mm", "water in the unsaturated store"),
          new Switch(8, "satSTW", false, "mm", "water in the groundwater store"),
          new Switch(18, "neutrons", false, "cph", "cosmic-ray neutron count"),
          new Switch(9, "PET", false, "", "potential evapotranspiration"),
          new Switch(10, "aET", false, "", "actual evapotranspiration"),
          new Switch(11, "Q", false, "", "total runoff"),
          new Switch(12, "QD", false, "", "runoff from sealed ground"),
          new Switch(13, "QIf", false, "", "fast interflow"),
          new Switch(14, "QIs", false, "", "slow interflow"),
          new Switch(15, "QB", false, "", "baseflow"),
          new Switch(16, "recharge", false, "", "percolation, before karst exchange"),
          new Switch(17, "soil_infil", true, "", "drainage"),
          new Switch(19, "aET", true, "", "evapotranspiration"),
          new Switch(20, "preEffect", false, "", "rain and snow melt at the ground"),
          new Switch(21, "Qsm", false, "", "snow melt"));

  private static final int MONTHLY = -2;

  private final BitSet switches = new BitSet();
  private final int interval;
  private final Stamp stamp;
  private final Encoding encoding;

  /** Reads a namelist whose keys end in a suffix. Without a file, nothing is asked for. */
  private FieldRequests(Optional<Path> file, String suffix) {
    Group group =
        file.map(path -> Namelist.read(path).group("NLoutputResults"))
            .orElseGet(() -> Namelist.parse(Path.of(""), "").optionalGroup("NLoutputResults"));
    group.allowOnly(
        Stream.of(
                "timeStep_model_outputs",
                "output_time_reference",
                "output_double_precision",
                "output_deflate_level",
                "outputFlxState")
            .map(key -> key + suffix)
            .toList());
    interval = group.get("timeStep_model_outputs" + suffix).integer(-3, Integer.MAX_VALUE, MONTHLY);
    stamp =
        List.of(Stamp.START, Stamp.MIDDLE, Stamp.END)
            .get(group.get("output_time_reference" + suffix).integer(0, 2, 0));
    encoding =
        new Encoding(
            group.get("output_double_precision" + suffix).flag(true),
            group.get("output_deflate_level" + suffix).integer(0, 9, 6));
    for (int number = 1; number <= SWITCHES.size(); number++) {
      switches.set(number, group.get("outputFlxState" + suffix, number).flag(false));
    }
  }

  static FieldRequests ofCells(MhmFiles files) {
    return new FieldRequests(files.cellOutput(), "");
  }

  static FieldRequests ofRivers(MhmFiles files) {
    return new FieldRequests(files.riverOutput(), "_mrm");
  }

  Stamp stamp() {
    return stamp;
  }

  /**
   * Returns the fields of the cells that are switched on, in a run of so many steps after its
   * warm-up.
   */
  List<Field> cellFields(MhmCellType.Options options, int stepHours, int steps) {
    List<Field> fields = new ArrayList<>();
    for (Switch on : SWITCHES) {
      if (!switches.get(on.number)
          || (on.name.equals("neutrons") && options.neutrons() == NeutronMethod.NONE)) {
        continue;
      }
      boolean mean = !on.units.isEmpty();
      for (int k = 1; k <= (on.perHorizon ? options.horizons() : 1); k++) {
        String name = on.perHorizon ? CellNames.ofHorizon(on.name, k) : on.name;
        String longName = on.longName + (on.perHorizon ? ", horizon " + k : "");
        fields.add(
            new Field(
                name,
                longName,
                mean ? on.units : fluxUnits(stepHours, steps),
                CellNames.output(name),
                mean));
      }
    }
    return fields;
  }

  private String fluxUnits(int stepHours, int steps) {
    long hours = (long) stepHours * (interval == 0 ? steps : interval);
    return switch (interval) {
      case -1 -> "mm d-1";
      case MONTHLY -> "mm month-1";
      case -3 -> "mm a-1";
      default -> hours == 1 ? "mm h-1" : "mm (" + hours + " h)-1";
    };
  }

  List<Field> riverFields() {
    return switches.get(1)
        ? List.of(new Field("Qrouted", "routed discharge", "m3 s-1", RiverStage.DISCHARGE, true))
        : List.of();
  }

  FieldFile file(
      Path path,
      Level level,
      Coordinates coordinates,
      List<Field> fields,
      int warmUpSteps,
      Map<String, String> attributes) {
    Period period =
        switch (interval) {
          case 0 -> Period.RUN;
          case -1 -> Period.DAY;
          case MONTHLY -> Period.MONTH;
          case -3 -> Period.YEAR;
          default -> Period.STEPS;
        };
    return new FieldFile(
        path,
        MhmGrids.reportedRaster(level),
        Optional.of(coordinates),
        fields,
        new Schedule(warmUpSteps, period, Math.max(interval, 0), stamp),
        encoding,
        attributes);
  }
}
