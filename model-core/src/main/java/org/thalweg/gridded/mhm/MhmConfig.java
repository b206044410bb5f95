package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.thalweg.gridded.DayCycle;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.io.namelist.Entry;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Weather;

/**
 * What {@code mhm.nml} says. Paths that the chosen options do not need are absent or empty.
 *
 * @param processCases mHM's eleven process options
 * @param leafOption 0 for a table, 1 for gridded monthly means, and -1, -2 or -3 for a gridded
 *     daily, monthly or yearly series
 * @param tables the prefix of the look-up tables
 * @param description the strings of {@code &project_description}, by key
 */
public record MhmConfig(
    MhmFiles files,
    Namelist namelist,
    boolean geographic,
    int stepHours,
    int[] processCases,
    SoilSettings soil,
    LandCover landCover,
    int leafOption,
    double[] panCoefficients,
    ForcingSettings forcing,
    Restart restart,
    Prefix tables,
    Map<String, String> description,
    List<Domain> domains) {

  /**
   * The soil's layout.
   *
   * @param database 0 for profiles, 1 for a map per horizon
   * @param bottoms of the horizons [mm]; database 0 leaves out the last
   */
  public record SoilSettings(int database, double tillageDepth, int horizons, double[] bottoms) {}

  /** The scenes with their files' names, and the sealed share of impervious land. */
  public record LandCover(List<Scenes.Period> scenes, List<String> fileNames, double sealedShare) {}

  /**
   * How forcing is taken.
   *
   * @param hourlyWeights whether weight files spread daily values over the hours
   * @param night otherwise, the twelve monthly values for {@link DayCycle#dayAndNight}
   * @param pet the block of a Thalweg config that computes PET in place of its file
   * @param file the NetCDF file that a Thalweg config names in place of those of all weather
   */
  public record ForcingSettings(
      boolean boundsAreErrors,
      boolean hourlyWeights,
      Map<Weather, double[]> night,
      Optional<YamlNode> pet,
      Optional<Path> file) {}

  /**
   * What is taken from restart files and written to them.
   *
   * @param readNetwork whether the rivers come from the file even if nothing else does
   * @param resetStates whether only the file's parameters are used, with default states
   */
  public record Restart(boolean read, boolean readNetwork, boolean resetStates, boolean write) {}

  /**
   * One basin.
   *
   * @param number counted from 1
   * @param lender the number of the domain whose level-0 maps it uses, which may be its own
   * @param cellSize of level 1, with its entry for messages
   * @param firstDay of the evaluation period, before which the warm-up lies
   * @param prefixes those of its {@code dir...} keys and file names that are needed, by key
   */
  public record Domain(
      int number,
      int lender,
      Entry cellSize,
      Entry routingCellSize,
      int warmingDays,
      LocalDate firstDay,
      LocalDate lastDay,
      Map<String, Prefix> prefixes,
      List<Gauge> gauges,
      List<Gauge> inflows) {

    /**
     * Returns a file, by the key of its prefix; the name is empty if the key names the whole file.
     */
    public Path file(String key, String name) {
      return Objects.requireNonNull(prefixes.get(key), key).file(name);
    }
  }

  /**
   * A gauge. If it supplies inflow, {@code headwater} tells whether the cells upstream still add to
   * it.
   */
  public record Gauge(int id, Path file, boolean headwater) {}

  /** Reads and checks the main namelist. With coupler-fed forcing it needs no forcing folders. */
  public static MhmConfig read(
      MhmFiles files,
      boolean coupled,
      Optional<YamlNode> pet,
      Optional<Path> weather,
      Notices notices) {
    return new ConfigReader(files, pet, weather, notices).read(coupled);
  }

  public PetMethod pet() {
    return PetMethod.ofOption(processCases[4]);
  }

  public int routing() {
    return processCases[7];
  }

  /** Returns the options that decide the parameters, given the number of geological units. */
  public Processes processes(int geologicalUnits) {
    return new Processes(
        processCases[2],
        pet(),
        routing(),
        NeutronMethod.ofOption(processCases[9]),
        geologicalUnits);
  }

  /** Returns a domain's clock, warm-up included. */
  public Clock clock(Domain domain) {
    LocalDate start = domain.firstDay.minusDays(domain.warmingDays);
    int days = (int) ChronoUnit.DAYS.between(start, domain.lastDay) + 1;
    return new Clock(start.atStartOfDay(), 3600 * stepHours, days * (24 / stepHours));
  }
}
