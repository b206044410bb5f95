package org.thalweg.gridded.mpr;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.thalweg.gridded.Preparation;
import org.thalweg.model.Level;
import org.thalweg.model.Level.Band;

/** Goes through level 0 band by band, on all threads. */
final class Bands {
  private static final int FINE_CELLS = 1 << 16;

  final Level level;

  private final Preparation preparation;
  private final List<Supplier<Band>> bands;
  private final long work;
  private LongConsumer progress;

  /** Prepares for so many passes, which together are shown as one stage from the first on. */
  Bands(Level level, Preparation preparation, int passes) {
    this.level = level;
    this.preparation = preparation;
    List<Supplier<Band>> all = level.bands(FINE_CELLS);
    Band only = all.size() == 1 ? all.get(0).get() : null;
    bands = only == null ? all : List.of(() -> only);
    work = (long) passes * level.fine().size();
  }

  /** Makes a pass, and returns what it gives for each band, from north to south. */
  <T> List<T> each(Function<Band, T> task) {
    if (progress == null) {
      progress = preparation.stage("Regionalising", work);
    }
    return preparation.each(
        bands.size(),
        i -> {
          Band band = bands.get(i).get();
          T result = task.apply(band);
          progress.accept(band.members().length);
          return result;
        });
  }

  /**
   * Makes a pass, and returns the cells' arithmetic means of some quantities.
   *
   * @param fineValues gives {@code [quantity][member]} for a band
   */
  double[][] means(int quantities, Function<Band, double[][]> fineValues) {
    double[][] means = new double[quantities][level.size()];
    each(
        band -> {
          double[][] values = fineValues.apply(band);
          for (int quantity = 0; quantity < quantities; quantity++) {
            average(band, values[quantity], means[quantity]);
          }
          return null;
        });
    return means;
  }

  private static void average(Band band, double[] values, double[] into) {
    int[] start = band.start();
    for (int i = 0; i < band.size(); i++) {
      double sum = 0;
      for (int at = start[i]; at < start[i + 1]; at++) {
        sum += values[at];
      }
      into[band.first() + i] = sum / (start[i + 1] - start[i]);
    }
  }
}
