package org.thalweg.calibration.criteria;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.observed.GriddedRecord;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.model.Raster;

/**
 * mHM's measures of a simulated field against an observed one.
 *
 * @param simulated {@code [interval][cell]}
 */
record GriddedFit(GriddedRecord record, double[][] simulated) {
  /** The share of valid values that a cell or an interval must pass to be used. */
  private static final double LEAST_COVER = 0.1;

  private static final double TIE = Math.ulp(1.0);

  /** Returns the fits of one quantity: one for each domain that observes it. */
  static Stream<GriddedFit> of(
      GriddedRecord.Quantity quantity, Simulated run, Observations observations) {
    List<GriddedRecord> grids = observations.grids();
    return IntStream.range(0, grids.size())
        .filter(i -> grids.get(i).quantity() == quantity)
        .mapToObj(i -> new GriddedFit(grids.get(i), run.grids()[i]));
  }

  /**
   * Returns the KGE of the means over valid cells. Soil moisture skips thinly covered intervals.
   */
  double basinKge() {
    boolean demanding = record.quantity() == GriddedRecord.Quantity.SOIL_MOISTURE;
    double[][] series = basinSeries(demanding ? LEAST_COVER : 0);
    return Pairs.of(series[0], series[1]).scorer().kge();
  }

  /** Returns each cell's series. */
  Stream<Pairs> cells() {
    return IntStream.range(0, record.raster().size())
        .mapToObj(cell -> Pairs.of(along(simulated, cell), along(record.observed(), cell)));
  }

  /** Sums a statistic over the cells that are valid in more than a tenth of the intervals. */
  double cellSum(ToDoubleFunction<Pairs> statistic) {
    double[] values =
        cells()
            .filter(pairs -> pairs.observed().length > LEAST_COVER * simulated.length)
            .mapToDouble(statistic)
            .filter(Double::isFinite)
            .toArray();
    return Sample.mean(values) * values.length;
  }

  /** Divides {@link #cellSum} by the number of all cells, usable or not. */
  double cellScore(ToDoubleFunction<Pairs> statistic) {
    return cellSum(statistic) / record.raster().size();
  }

  /** Returns the root mean square error of monthly basin means, standardised by calendar month. */
  double anomalyError() {
    double[][] series = basinSeries(0);
    RowGroups months = new RowGroups(series[1], i -> YearMonth.from(record.dates().get(i)));
    double[] modelled = months.means(series[0]);
    double[] observed = months.means(series[1]);
    RowGroups calendar =
        new RowGroups(observed, i -> ((YearMonth) months.keys().get(i)).getMonth());
    double[] squares =
        IntStream.range(0, calendar.keys().size())
            .mapToObj(i -> new Pairs(calendar.pick(i, modelled), calendar.pick(i, observed)))
            .filter(pairs -> Sample.variance(pairs.observed()) > 0)
            .flatMapToDouble(pairs -> Arrays.stream(pairs.standardised().errors()))
            .map(error -> error * error)
            .toArray();
    return Math.sqrt(Sample.mean(squares));
  }

  /**
   * Returns the mean over intervals of how often cells rank against their neighbours as observed.
   */
  double patternScore() {
    return Sample.mean(
        IntStream.range(0, simulated.length)
            .mapToDouble(this::patternScore)
            .filter(Double::isFinite)
            .toArray());
  }

  private double patternScore(int interval) {
    return 1
        - Sample.mean(
            IntStream.range(0, record.raster().size())
                .filter(cell -> !Double.isNaN(record.observed()[interval][cell]))
                .mapToDouble(
                    cell -> disagreement(simulated[interval], record.observed()[interval], cell))
                .filter(Double::isFinite)
                .toArray());
  }

  private double disagreement(double[] modelled, double[] observed, int cell) {
    Raster raster = record.raster();
    double neighbours = 0;
    int differing = 0;
    for (int i = 0; i < 9; i++) {
      int other = raster.cellAt(raster.row(cell) + i / 3 - 1, raster.column(cell) + i % 3 - 1);
      if (other >= 0 && other != cell && !Double.isNaN(observed[other])) {
        neighbours++;
        differing +=
            (observed[other] - observed[cell] > TIE) == (modelled[other] - modelled[cell] > TIE)
                ? 0
                : 1;
      }
    }
    return differing / neighbours;
  }

  /**
   * Returns the simulated and the observed means, NaN unless more than a share of cells is valid.
   */
  private double[][] basinSeries(double cover) {
    double[][] series = new double[2][simulated.length];
    for (int i = 0; i < simulated.length; i++) {
      Pairs cells = Pairs.of(simulated[i], record.observed()[i]);
      series[0][i] = Sample.mean(cells.simulated());
      series[1][i] =
          cells.observed().length > cover * record.raster().size()
              ? Sample.mean(cells.observed())
              : Double.NaN;
    }
    return series;
  }

  private static double[] along(double[][] field, int cell) {
    double[] series = new double[field.length];
    Arrays.setAll(series, i -> field[i][cell]);
    return series;
  }
}
