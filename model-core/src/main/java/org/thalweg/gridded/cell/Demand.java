package org.thalweg.gridded.cell;

import java.util.Arrays;
import org.thalweg.gridded.cell.PetFormulas.Angle;
import org.thalweg.gridded.cell.PetFormulas.Sun;

/**
 * A cell's potential evapotranspiration: the third input times a factor. If PET is an input the
 * factor corrects it; otherwise the factor is the day's PET, and the input the step's share of it.
 */
final class Demand {
  private static final int INPUT = 2;
  private static final int FIRST_DRIVER = 3;

  final double[] potential;

  private final PetMethod method;
  private final double[] daily;

  /** The weather that {@link #daily} was computed from. A coupler may change it within a day. */
  private final double[][] drivers;

  private LaneFields fields;
  private Angle[] latitudes;
  private int scene;
  private int leafSlice;
  private int dayOfYear;
  private double[] factor;

  Demand(PetMethod method, int lanes) {
    this.method = method;
    potential = new double[lanes];
    drivers = new double[method.drivers().size()][lanes];
    daily = new double[drivers.length == 0 ? 0 : lanes];
  }

  void startDay(LaneFields newFields, int newScene, int newLeafSlice, int newDayOfYear) {
    if (method == PetMethod.HARGREAVES_SAMANI && !newFields.equals(fields)) {
      latitudes =
          Arrays.stream(newFields.get(CellField.LATITUDE, 0))
              .mapToObj(degrees -> Angle.ofRadians(Math.toRadians(degrees)))
              .toArray(Angle[]::new);
    }
    fields = newFields;
    scene = newScene;
    leafSlice = newLeafSlice;
    dayOfYear = newDayOfYear;
    factor = null;
  }

  void step(double[][] weather) {
    for (int driver = 0; driver < drivers.length; driver++) {
      if (!Arrays.equals(drivers[driver], weather[FIRST_DRIVER + driver])) {
        System.arraycopy(weather[FIRST_DRIVER + driver], 0, drivers[driver], 0, potential.length);
        factor = null;
      }
    }
    if (factor == null) {
      factor = findFactor();
    }
    Lanes.multiply(weather[INPUT], factor, potential);
  }

  private double[] findFactor() {
    return switch (method) {
      case LEAF_CORRECTED -> field(CellField.LEAF_PET_FACTOR);
      case ASPECT_CORRECTED -> field(CellField.ASPECT_PET_FACTOR);
      case HARGREAVES_SAMANI -> hargreavesSamani(drivers[0], drivers[1], drivers[2]);
      case PRIESTLEY_TAYLOR -> priestleyTaylor(drivers[0], drivers[1]);
      case PENMAN_MONTEITH -> penmanMonteith(drivers[0], drivers[1], drivers[2], drivers[3]);
    };
  }

  private double[] hargreavesSamani(double[] mean, double[] lowest, double[] highest) {
    double[] aspect = field(CellField.ASPECT_PET_FACTOR);
    double[] coefficient = field(CellField.HARGREAVES_COEFFICIENT);
    Sun sun = Sun.on(dayOfYear);
    for (int i = 0; i < daily.length; i++) {
      daily[i] =
          PetFormulas.hargreavesSamani(
              aspect[i] * coefficient[i],
              sun.radiation(latitudes[i]),
              mean[i],
              lowest[i],
              highest[i]);
    }
    return daily;
  }

  private double[] priestleyTaylor(double[] temperature, double[] radiation) {
    double[] coefficient = field(CellField.PRIESTLEY_TAYLOR_COEFFICIENT);
    for (int i = 0; i < daily.length; i++) {
      daily[i] = PetFormulas.priestleyTaylor(coefficient[i], temperature[i], radiation[i]);
    }
    return daily;
  }

  private double[] penmanMonteith(
      double[] temperature, double[] radiation, double[] vapour, double[] wind) {
    double[] air = field(CellField.AERODYNAMIC_RESISTANCE);
    double[] surface = field(CellField.SURFACE_RESISTANCE);
    for (int i = 0; i < daily.length; i++) {
      daily[i] =
          PetFormulas.penmanMonteith(
              temperature[i], radiation[i], vapour[i], wind[i] / air[i], surface[i]);
    }
    return daily;
  }

  private double[] field(CellField field) {
    return fields.get(field, scene, leafSlice);
  }
}
