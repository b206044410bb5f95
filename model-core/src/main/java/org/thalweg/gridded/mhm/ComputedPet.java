package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.field.FieldReader;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.gridded.Remap;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;
import org.thalweg.structure.DailyFormula;
import org.thalweg.structure.Demand;

/** Each day's PET on level 1 by a {@code pet} block, which stands in for the set-up's pet.nc. */
final class ComputedPet {
  /** The weather that an mHM set-up can have files of, and a method can use. */
  static final List<Weather> DRIVERS =
      List.of(
          Weather.TEMPERATURE,
          Weather.MINIMUM_TEMPERATURE,
          Weather.MAXIMUM_TEMPERATURE,
          Weather.NET_RADIATION,
          Weather.SHORTWAVE_RADIATION,
          Weather.VAPOUR_PRESSURE,
          Weather.WIND_SPEED);

  private final YamlNode block;
  private final Demand demand;

  /** Reads the block, for a domain that has files of some weather. */
  ComputedPet(YamlNode block, Predicate<Weather> inFiles) {
    this.block = block;
    this.demand = Demand.read(block).from(name -> kind(name).filter(inFiles).isPresent());
  }

  private static Optional<Weather> kind(String forcing) {
    return Measure.named(forcing).weather().filter(DRIVERS::contains);
  }

  /**
   * Returns the daily field.
   *
   * @param open gives a kind of weather on level 2
   * @param maps give the cells' values of the parameters that the block may leave out
   */
  FieldSource field(
      Function<Weather, FieldSource> open,
      Remap remap,
      Raster cells,
      Map<String, Supplier<double[]>> maps,
      Clock clock,
      Notices notices) {
    demand.announce(notices);
    List<FieldSource> drivers =
        demand.forcings().stream()
            .map(this::driver)
            .map(kind -> open.apply(kind).withRecordSeconds(Clock.SECONDS_PER_DAY))
            .toList();
    double[][] parameters =
        demand.parameters().stream()
            .map(own -> values(own, cells.size(), maps))
            .toArray(double[][]::new);
    DailyFormula formula = new DailyFormula(demand);
    List<Path> files = drivers.stream().flatMap(own -> own.files().stream()).toList();
    return FieldSource.of(
        new FieldSource.Records(
            Weather.POTENTIAL_EVAPOTRANSPIRATION,
            cells,
            "pet",
            Clock.SECONDS_PER_DAY,
            drivers.get(0).records(),
            files,
            () -> reader(drivers, remap, formula.at(cells.size(), parameters), cells, clock)),
        notices);
  }

  private Weather driver(String forcing) {
    return kind(forcing)
        .orElseThrow(
            () ->
                block.error(
                    "%s needs '%s', of which an mHM set-up has no file"
                        .formatted(demand.method(), forcing),
                    "choose another method, or convert the set-up to 'model: gridded'"));
  }

  private double[] values(Parameter own, int cells, Map<String, Supplier<double[]>> maps) {
    if (!Double.isNaN(own.value())) {
      double[] values = new double[cells];
      Arrays.fill(values, own.value());
      return values;
    } else if (!maps.containsKey(own.name())) {
      throw block.error("the method needs '" + own.name() + "'", "add it: " + own.description());
    }
    return maps.get(own.name()).get();
  }

  private static FieldReader reader(
      List<FieldSource> drivers,
      Remap remap,
      DailyFormula.Evaluator formula,
      Raster cells,
      Clock clock) {
    List<FieldReader> readers = drivers.stream().map(FieldSource::reader).toList();
    double[] coarse = new double[drivers.get(0).grid().size()];
    double[][] weather = new double[readers.size()][cells.size()];
    return (day, depths) -> {
      for (int i = 0; i < weather.length; i++) {
        readers.get(i).read(day, coarse);
        Arrays.setAll(weather[i], cell -> remap.valueAt(coarse, cell));
      }
      formula.compute(clock.start().toLocalDate().plusDays(day), weather, depths);
    };
  }
}
