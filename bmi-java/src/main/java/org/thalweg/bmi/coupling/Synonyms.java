package org.thalweg.bmi.coupling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.model.Weather;

/**
 * The other names to which a variable answers: that of release 2.0 of the CSDMS registry, ngen's,
 * and the one that the other families give the same quantity.
 */
public final class Synonyms {

  /** Whose name it is. */
  enum Vocabulary {
    OWN,
    REGISTERED,
    NGEN
  }

  /**
   * Another name.
   *
   * @param units those that go with the name, if they are not the variable's
   */
  record Synonym(Vocabulary vocabulary, String name, Optional<String> units) {}

  static final String RUNOFF = "land_surface_water__runoff_volume_flux";
  public static final String RUNOFF_DEPTH = "land_surface_water__runoff_depth";

  private static final String PET = Weather.POTENTIAL_EVAPOTRANSPIRATION.standardName();
  private static final List<Synonym> OF_PET =
      List.of(
          registered("land_surface_water_evapotranspiration__potential_volume_flux"),
          // The output of NOAA's PET module.
          ngen("water_potential_evaporation_flux", "m s-1"));

  private static final Map<String, List<Synonym>> BY_NAME =
      Map.ofEntries(
          entry(
              Weather.PRECIPITATION.standardName(),
              registered("atmosphere_water_precipitation__leq_volume_flux"),
              // This is APCP_surface. In ngen's samples precip_rate is a thousandth of it.
              ngen("atmosphere_water__rainfall_volume_flux", "kg m^-2")),
          entry(Weather.TEMPERATURE.standardName(), ngen("land_surface_air__temperature", "K")),
          Map.entry(PET, OF_PET),
          Map.entry(
              "land_surface_water__uncorrected_evapotranspiration_volume_flux",
              Stream.concat(
                      Stream.of(new Synonym(Vocabulary.OWN, PET, Optional.empty())),
                      OF_PET.stream())
                  .toList()),
          entry(
              Weather.MEAN_TEMPERATURE.standardName(),
              registered("atmosphere_bottom_air__average_of_temperature")),
          entry(
              Weather.MINIMUM_TEMPERATURE.standardName(),
              registered("atmosphere_bottom_air__min_of_temperature")),
          entry(
              Weather.MAXIMUM_TEMPERATURE.standardName(),
              registered("atmosphere_bottom_air__max_of_temperature")),
          entry(
              "channel_entrance_water_x-section__volume_flow_rate",
              registered("channel_entrance_water_flowing_x-section__volume_rate")),
          entry(
              "channel_exit_water_x-section__volume_flow_rate",
              registered("channel_exit_water_flowing_x-section__volume_rate")),
          entry(
              "channel_water_x-section__volume_flow_rate",
              registered("channel_water_flowing_x-section__volume_rate")),
          entry(RUNOFF, registered("land_surface_water_runoff__volume_flux")),
          entry(
              "land_surface_water__baseflow_volume_flux",
              registered("land_surface_water_baseflow__volume_flux")),
          entry(
              "land_surface_water__evapotranspiration_volume_flux",
              registered("land_surface_water_evapotranspiration__mass_flux", "kg m-2 s-1")),
          entry(
              "land_vegetation_canopy_water__depth",
              registered("land_surface_vegetation_canopy_water__mass-per-area_density", "kg m-2")),
          entry("snowpack__liquid_equivalent_depth", registered("snowpack__leq_depth")),
          entry("snowpack__melt_volume_flux", registered("snowpack_meltwater__volume_flux")),
          entry(
              "soil_phreatic-zone_top_water__recharge_volume_flux",
              registered("soil_phreatic-zone_top_water_recharge__volume_flux")));

  private Synonyms() {}

  static List<Synonym> of(String ownName) {
    return BY_NAME.getOrDefault(ownName, List.of());
  }

  /** Returns the weather that has this name in any vocabulary. */
  public static Optional<Weather> weather(String name) {
    return Stream.of(Weather.values())
        .filter(
            weather ->
                weather.standardName().equals(name)
                    || of(weather.standardName()).stream().anyMatch(s -> s.name().equals(name)))
        .findFirst();
  }

  private static Map.Entry<String, List<Synonym>> entry(String ownName, Synonym... synonyms) {
    return Map.entry(ownName, List.of(synonyms));
  }

  private static Synonym registered(String name) {
    return new Synonym(Vocabulary.REGISTERED, name, Optional.empty());
  }

  private static Synonym registered(String name, String units) {
    return new Synonym(Vocabulary.REGISTERED, name, Optional.of(units));
  }

  private static Synonym ngen(String name, String units) {
    return new Synonym(Vocabulary.NGEN, name, Optional.of(units));
  }
}
