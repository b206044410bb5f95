package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mhm.Latitudes;
import org.thalweg.gridded.mpr.Cover;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.gridded.mpr.Landscape;
import org.thalweg.gridded.mpr.Mpr;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Clock;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** mHM's cell with mHM's regionalisation, of whose fields formulas may replace any. */
final class MhmRecipe implements Recipe {

  /** The names of mHM's PET options, from -1. */
  static final List<String> PET =
      List.of("leaf_area", "aspect", "hargreaves_samani", "priestley_taylor", "penman_monteith");

  /** The names of mHM's neutron options, from 0. */
  static final List<String> NEUTRONS = List.of("none", "desilets", "cosmic");

  private static final int MOST_HORIZONS = 10;

  private final Draft draft;
  private final MhmCellType type;
  private final Processes processes;
  private final Landscape landscape;
  private final Latitudes latitudes;
  private final CellRules rules = new CellRules();

  MhmRecipe(YamlNode cell, Draft draft) {
    cell.allowOnly(
        "type",
        "soil_moisture",
        "pet",
        "neutrons",
        "horizons",
        "tillage_depth",
        "soil",
        "geology",
        "leaf_area",
        "land_cover",
        "sealed_share",
        "pan_coefficients",
        "latlon",
        "parameters");
    this.draft = draft;
    MhmMaps maps = new MhmMaps(cell, draft);
    int soil = cell.get("soil_moisture").integer(1, 4, 1);
    PetMethod pet = PetMethod.ofOption(choice(cell.get("pet"), PET, "aspect") - 1);
    NeutronMethod neutrons = NeutronMethod.ofOption(choice(cell.get("neutrons"), NEUTRONS, "none"));
    double[] bottoms = bottoms(cell.get("horizons"));
    int horizons = horizons(cell, bottoms.length + (maps.hasHorizonMaps() ? 0 : 1), neutrons);
    List<YamlNode> cover = cell.get("land_cover").oneOrMany();
    Scenes scenes = scenes(cell.get("land_cover"), draft.clock());
    this.latitudes = maps.latitudes(pet);
    this.landscape =
        maps.landscape(
            bottoms,
            cover.stream().map(scene -> scene.get("map")).toList(),
            maps.leafCalendar(),
            latitudes.northern());
    this.processes = new Processes(soil, pet, 0, neutrons, landscape.karstic().length);
    YamlNode pan = cell.get("pan_coefficients");
    double[] panCoefficients =
        pan.isPresent()
            ? WeatherBlock.monthly(pan, Range.POSITIVE)
            : new double[] {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    this.type =
        new MhmCellType(
            new MhmCellType.Options(
                horizons,
                bottoms,
                processes.jarvis(),
                pet,
                neutrons,
                panCoefficients,
                scenes,
                maps.leafCalendar()));
    GlobalParameters.of(processes).forEach(draft.parameters()::addAll);
    draft.identity().add("mhm").add(soil).add(pet.name()).add(neutrons.name()).add(bottoms);
    readReplacements(cell.get("parameters"));
  }

  private static int choice(YamlNode key, List<String> choices, String usual) {
    return choices.indexOf(key.isPresent() ? key.oneOf(choices) : usual);
  }

  private static double[] bottoms(YamlNode list) {
    double[] bottoms = new double[list.list().size()];
    for (int i = 0; i < bottoms.length; i++) {
      bottoms[i] =
          list.list().get(i).number(new Range(i == 0 ? 1 : bottoms[i - 1] + 1, Double.MAX_VALUE));
    }
    return bottoms;
  }

  private static int horizons(YamlNode cell, int count, NeutronMethod neutrons) {
    int fewest = neutrons == NeutronMethod.NONE ? 1 : 2;
    if (count < fewest || count > MOST_HORIZONS) {
      throw cell.get("horizons")
          .error("that makes " + count + " horizons", "use " + fewest + " to " + MOST_HORIZONS);
    }
    return count;
  }

  private static Scenes scenes(YamlNode block, Clock clock) {
    List<Scenes.Period> periods = new ArrayList<>();
    for (YamlNode scene : block.isMap() ? List.of(block) : block.list()) {
      scene.allowOnly("map", "from", "to");
      int earliest = periods.isEmpty() ? 0 : periods.get(periods.size() - 1).firstYear();
      int from = scene.get("from").integer(earliest, 9999, earliest);
      periods.add(new Scenes.Period(from, scene.get("to").integer(from, 9999, 9999)));
    }
    int first = clock.start().getYear();
    IntStream.rangeClosed(first, clock.isOpen() ? first : clock.at(clock.steps() - 1).getYear())
        .filter(year -> periods.stream().noneMatch(period -> period.contains(year)))
        .findFirst()
        .ifPresent(
            year -> {
              throw block.error("no scene covers the year " + year, "widen 'from' and 'to'");
            });
    return Scenes.of(periods, clock);
  }

  /** A transfer function replaces a field in every scene, horizon and month. */
  private void readReplacements(YamlNode block) {
    List<Parameter> declared = type.parameters();
    for (String key : CellRules.keys(block, declared).values().stream().distinct().toList()) {
      int[] rows = Parameter.matching(declared, key);
      rules.read(key, block.get(key), declared.get(rows[0]), rows, draft);
    }
  }

  @Override
  public CellType type() {
    return type;
  }

  @Override
  public Regionaliser regionaliser(List<Parameter> parameters) {
    Mpr mpr =
        new Mpr(
            landscape,
            draft.cells(),
            processes,
            type,
            parameters,
            latitudes.ofCells(),
            draft.preparation());
    return rules.over(mpr, type.rows());
  }

  @Override
  public List<Weather> petDrivers() {
    return processes.pet().drivers();
  }

  @Override
  public Scenes scenes() {
    return type.options().scenes();
  }

  @Override
  public List<BitSet> sealed() {
    return landscape.cover().stream().map(Cover::impervious).toList();
  }
}
