package org.thalweg.calibration.observed;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.thalweg.Internal;
import org.thalweg.model.Raster;

/**
 * A variable of a gridded model, gathered over intervals, and what was observed of it.
 *
 * @param variable the name of the model's variable
 * @param boundaries interval i takes the steps from entry i up to, but without, entry i + 1
 * @param dates the start of each interval
 * @param observed {@code [interval][cell]}, NaN where there is none; empty if it is not observed
 */
@Internal
public record GriddedRecord(
    Quantity quantity,
    int domain,
    String variable,
    Raster raster,
    int[] boundaries,
    List<LocalDateTime> dates,
    double[][] observed) {

  /** What is compared. Fluxes are summed over an interval, and the others averaged. */
  public enum Quantity {
    SOIL_MOISTURE,
    EVAPOTRANSPIRATION,
    STORAGE,
    NEUTRONS,
    BASEFLOW,
    RUNOFF;

    boolean isFlux() {
      return this == EVAPOTRANSPIRATION || this == BASEFLOW || this == RUNOFF;
    }
  }

  /** Keeps the observations of the intervals that start on the chosen dates. */
  GriddedRecord within(Predicate<LocalDateTime> chosen) {
    double[] blank = new double[raster.size()];
    Arrays.fill(blank, Double.NaN);
    double[][] kept = new double[observed.length][];
    Arrays.setAll(kept, i -> chosen.test(dates.get(i)) ? observed[i] : blank);
    return new GriddedRecord(quantity, domain, variable, raster, boundaries, dates, kept);
  }

  /** Returns the step at which the last interval with an observation ends. */
  int lastStep() {
    int end = observed.length == 0 ? boundaries.length - 1 : observed.length;
    while (observed.length > 0
        && end > 0
        && Arrays.stream(observed[end - 1]).allMatch(Double::isNaN)) {
      end--;
    }
    return boundaries[end];
  }

  boolean scorable() {
    return observed.length == 0
        || Arrays.stream(observed).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite);
  }
}
