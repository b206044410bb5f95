package org.thalweg.gridded.cell;

import java.util.List;
import org.thalweg.model.Weather;

/** Where potential evapotranspiration comes from, in the order of mHM's options -1 to 3. */
public enum PetMethod {
  LEAF_CORRECTED,
  ASPECT_CORRECTED,
  HARGREAVES_SAMANI,
  PRIESTLEY_TAYLOR,
  PENMAN_MONTEITH;

  /** Returns the method of mHM's {@code processCase(5)}. */
  public static PetMethod ofOption(int option) {
    return values()[option + 1];
  }

  /** Returns the daily weather that the method's formula needs; none if PET is an input. */
  public List<Weather> drivers() {
    return switch (this) {
      case LEAF_CORRECTED, ASPECT_CORRECTED -> List.of();
      case HARGREAVES_SAMANI ->
          List.of(
              Weather.MEAN_TEMPERATURE, Weather.MINIMUM_TEMPERATURE, Weather.MAXIMUM_TEMPERATURE);
      case PRIESTLEY_TAYLOR -> List.of(Weather.MEAN_TEMPERATURE, Weather.NET_RADIATION);
      case PENMAN_MONTEITH ->
          List.of(
              Weather.MEAN_TEMPERATURE,
              Weather.NET_RADIATION,
              Weather.VAPOUR_PRESSURE,
              Weather.WIND_SPEED);
    };
  }

  List<CellField> fields() {
    return switch (this) {
      case LEAF_CORRECTED -> List.of(CellField.LEAF_PET_FACTOR);
      case ASPECT_CORRECTED -> List.of(CellField.ASPECT_PET_FACTOR);
      case HARGREAVES_SAMANI ->
          List.of(
              CellField.ASPECT_PET_FACTOR, CellField.HARGREAVES_COEFFICIENT, CellField.LATITUDE);
      case PRIESTLEY_TAYLOR -> List.of(CellField.PRIESTLEY_TAYLOR_COEFFICIENT);
      case PENMAN_MONTEITH ->
          List.of(CellField.AERODYNAMIC_RESISTANCE, CellField.SURFACE_RESISTANCE);
    };
  }
}
