package org.thalweg.model;

import org.thalweg.Internal;

/** The weather that drives cells. Water comes as a depth over an interval: a step or a record. */
@Internal
public enum Weather {
  PRECIPITATION(
      "atmosphere_water__liquid_equivalent_precipitation_rate", "mm", "precipitation", 0, 2000),
  TEMPERATURE("atmosphere_bottom_air__temperature", "degC", "air temperature", -100, 100),
  POTENTIAL_EVAPOTRANSPIRATION(
      "land_surface_water__potential_evapotranspiration_volume_flux",
      "mm",
      "potential evapotranspiration",
      0,
      1000),
  MEAN_TEMPERATURE(
      "atmosphere_bottom_air__time_average_of_temperature",
      "degC",
      "the day's mean air temperature",
      -100,
      100),
  MINIMUM_TEMPERATURE(
      "atmosphere_bottom_air__time_min_of_temperature",
      "degC",
      "the day's lowest air temperature",
      -100,
      100),
  MAXIMUM_TEMPERATURE(
      "atmosphere_bottom_air__time_max_of_temperature",
      "degC",
      "the day's highest air temperature",
      -100,
      100),
  NET_RADIATION(
      "land_surface_radiation~net__energy_flux",
      "W m-2",
      "the day's mean net radiation",
      -500,
      1500),
  VAPOUR_PRESSURE(
      "atmosphere_bottom_air_water~vapor__partial_pressure",
      "Pa",
      "the day's mean vapour pressure",
      0,
      15000),
  WIND_SPEED("land_surface_wind__speed", "m s-1", "the day's mean wind speed", 0, 250),
  SHORTWAVE_RADIATION(
      "land_surface_radiation~incoming~shortwave__energy_flux",
      "W m-2",
      "the day's mean incoming short-wave radiation",
      0,
      1500),
  RELATIVE_HUMIDITY(
      "atmosphere_bottom_air_water~vapor__relative_saturation",
      "%",
      "the day's mean relative humidity",
      0,
      110);

  private final String standardName;
  private final String units;
  private final String description;
  private final double lowest;
  private final double highest;

  Weather(String standardName, String units, String description, double lowest, double highest) {
    this.standardName = standardName;
    this.units = units;
    this.description = description;
    this.lowest = lowest;
    this.highest = highest;
  }

  /** Returns the name under which every family offers it to couplers. */
  public String standardName() {
    return standardName;
  }

  public String units() {
    return units;
  }

  public String description() {
    return description;
  }

  /** Tells whether values are depths of water, which add up over time. */
  public boolean isDepth() {
    return units.equals("mm");
  }

  /** Returns the values that are possible in a day, with mHM's bounds. */
  public Range plausible() {
    return new Range(lowest, highest);
  }
}
