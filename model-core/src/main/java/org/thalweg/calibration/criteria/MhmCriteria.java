package org.thalweg.calibration.criteria;

import static org.thalweg.calibration.criteria.FlowCriteria.loss;
import static org.thalweg.calibration.criteria.FlowCriteria.norm;
import static org.thalweg.calibration.criteria.FlowCriteria.pooled;
import static org.thalweg.calibration.observed.GriddedRecord.Quantity.BASEFLOW;
import static org.thalweg.calibration.observed.GriddedRecord.Quantity.EVAPOTRANSPIRATION;
import static org.thalweg.calibration.observed.GriddedRecord.Quantity.NEUTRONS;
import static org.thalweg.calibration.observed.GriddedRecord.Quantity.RUNOFF;
import static org.thalweg.calibration.observed.GriddedRecord.Quantity.SOIL_MOISTURE;
import static org.thalweg.calibration.observed.GriddedRecord.Quantity.STORAGE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.criteria.Loss.Pool;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.GriddedRecord.Quantity;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.model.Parameter;

/** mHM's objective functions, by their {@code opti_function}. The manual gives the equations. */
@Internal
public final class MhmCriteria {
  /** The numbers of the functions. */
  public static final List<Integer> NUMBERS =
      List.of(
          1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17, 27, 28, 29, 30, 31, 32, 33, 34);

  /** The number of the function that {@link #withBaseflowIndex} makes. */
  public static final int BASEFLOW_INDEX = 34;

  private static final String PREFIX = "mhm_";

  private MhmCriteria() {}

  /** Returns a function's name, such as {@code mhm_9}. */
  public static String name(int number) {
    return PREFIX + number;
  }

  /**
   * Returns the number of the function of that name, in any letter case and with or without its
   * prefix.
   */
  public static Optional<Integer> number(String name) {
    return NUMBERS.stream()
        .filter(n -> name(n).equalsIgnoreCase(name) || n.toString().equals(name))
        .findFirst();
  }

  /** Returns the gridded quantities that a function compares. */
  public static List<Quantity> quantities(int number) {
    return switch (number) {
      case 10, 11, 12, 13, 28 -> List.of(SOIL_MOISTURE);
      case 15 -> List.of(STORAGE);
      case 17 -> List.of(NEUTRONS);
      case 27, 29, 30 -> List.of(EVAPOTRANSPIRATION);
      case 33 -> List.of(EVAPOTRANSPIRATION, STORAGE);
      case BASEFLOW_INDEX -> List.of(BASEFLOW, RUNOFF);
      default -> List.of();
    };
  }

  /** Tells whether a function scores discharge. */
  public static boolean usesGauges(int number) {
    return !List.of(10, 11, 12, 13, 17, 27).contains(number);
  }

  /** Returns any function but {@link #BASEFLOW_INDEX}. */
  public static Criterion of(int number) {
    String name = name(number);
    return switch (number) {
      case 1 -> FlowCriteria.of(name, Metric.NSE);
      case 2 -> FlowCriteria.of(name, Metric.LN_NSE);
      case 3 -> FlowCriteria.of(name, 1, Pool.MEAN, FlowCriteria::bothNse);
      case 4 -> joined(name, Likelihood::halfInnovationSquares, ErrorSlopes::halfInnovationSquares);
      case 5 -> FlowCriteria.of(name, 1, Pool.MEAN, MhmCriteria::normOfBothNse);
      case 6 -> FlowCriteria.of(name, 0, Pool.MEAN, FlowCriteria::squaredError);
      case 7 -> joined(name, Likelihood::halfDetrendedSquares, ErrorSlopes::halfDetrendedSquares);
      case 8 -> Likelihood.heteroscedastic(name, Optional.empty());
      case 9 -> FlowCriteria.of(name, Metric.KGE);
      case 14 -> FlowCriteria.of(name, 1, FlowCriteria.POOLED, gauge -> loss(gauge, Metric.KGE));
      case 31 -> FlowCriteria.of(name, Metric.WEIGHTED_NSE);
      case 32 -> FlowCriteria.of(name, 0, Pool.MEAN, FlowCriteria::boxCoxSquaredError);
      case 12, 15, 30 -> mixed(name, 0, terms -> terms.objective(number));
      default -> mixed(name, 1, terms -> terms.objective(number));
    };
  }

  /**
   * Returns a function as MCMC takes it. Function 4 becomes a likelihood, and function 8 gains a
   * normal prior for each free parameter, about its value and with the variance of its range.
   */
  public static Criterion forSampling(int number, List<Parameter> parameters) {
    return switch (number) {
      case 4 -> Likelihood.detrended(name(number));
      case 8 ->
          Likelihood.heteroscedastic(
              name(number), Optional.of(vector -> minusLogPrior(parameters, vector)));
      default -> of(number);
    };
  }

  /**
   * Returns function 34.
   *
   * @param observed each domain's baseflow index
   * @param areas {@code [domain][cell]}
   */
  public static Criterion withBaseflowIndex(double[] observed, double[][] areas) {
    return mixed(
        name(BASEFLOW_INDEX),
        1,
        terms -> {
          ToDoubleFunction<GriddedFit> volume =
              fit -> Sample.dot(fit.simulated()[0], areas[fit.record().domain()]);
          double[] errors = terms.each(BASEFLOW, volume);
          double[] runoff = terms.each(RUNOFF, volume);
          Arrays.setAll(errors, i -> Math.abs(errors[i] / runoff[i] - observed[i]));
          return pooled(terms.gauges) * (1 + Sample.mean(errors));
        });
  }

  private static double minusLogPrior(List<Parameter> parameters, double[] vector) {
    double sum = 0;
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      double width =
          parameter.searched().map(own -> own.range().upper() - own.range().lower()).orElse(0.0);
      if (width > 0) {
        double distance = (vector[i] - parameter.value()) / width;
        sum += 12 * distance * distance / 2;
      }
    }
    return sum;
  }

  private static Loss normOfBothNse(Gauge gauge) {
    return Loss.pooling(
        FlowCriteria.NORM, List.of(loss(gauge, Metric.NSE), loss(gauge, Metric.LN_NSE)));
  }

  private static Criterion joined(
      String name, ToDoubleFunction<Pairs> formula, Function<Pairs, double[]> slopes) {
    return new Criterion(
        name,
        0,
        observations -> run -> formula.applyAsDouble(Pairs.joined(run, observations)),
        observations ->
            run ->
                run.withSlopes(
                    Pairs.dealt(slopes.apply(Pairs.joined(run, observations)), observations)));
  }

  private static Criterion mixed(
      String name, double perfectScore, ToDoubleFunction<Terms> formula) {
    return new Criterion(
        name,
        perfectScore,
        observations -> {
          Function<Simulated, double[]> gauges =
              FlowCriteria.losses(observations, gauge -> loss(gauge, Metric.KGE));
          return run -> formula.applyAsDouble(new Terms(observations, run, gauges.apply(run)));
        },
        null);
  }

  /**
   * The parts of one run's objective.
   *
   * @param gauges 1 - KGE at each gauge
   */
  private record Terms(Observations observations, Simulated run, double[] gauges) {
    double objective(int number) {
      return switch (number) {
        case 10 -> pooled(each(SOIL_MOISTURE, fit -> 1 - fit.basinKge()));
        case 11 -> pooled(each(SOIL_MOISTURE, fit -> 1 - fit.patternScore()));
        case 12 -> pooled(each(SOIL_MOISTURE, fit -> fit.cellSum(Terms::standardisedSquares)));
        case 13 -> pooled(each(SOIL_MOISTURE, fit -> 1 - fit.cellScore(Pairs::shrunkCorrelation)));
        case 14 -> pooled(gauges);
        case 15 -> Sample.mean(each(STORAGE, GriddedFit::anomalyError)) * Sample.mean(gauges);
        case 17 -> pooled(each(NEUTRONS, fit -> 1 - fit.basinKge()));
        case 27 -> pooled(each(EVAPOTRANSPIRATION, fit -> 1 - fit.basinKge()));
        case 28 -> norm(objective(14), objective(13));
        case 29 ->
            norm(
                objective(14),
                pooled(each(EVAPOTRANSPIRATION, fit -> 1 - fit.cellScore(Terms::kge))));
        case 30 ->
            Sample.mean(each(EVAPOTRANSPIRATION, GriddedFit::anomalyError)) * Sample.mean(gauges);
        case 33 ->
            FlowCriteria.powerMean(
                DoubleStream.concat(Arrays.stream(gauges), cellLosses()).toArray());
        default -> throw new IllegalArgumentException("mHM has no objective function " + number);
      };
    }

    /** Returns a measure for each domain that has the quantity. */
    double[] each(Quantity quantity, ToDoubleFunction<GriddedFit> measure) {
      return GriddedFit.of(quantity, run, observations).mapToDouble(measure).toArray();
    }

    private DoubleStream cellLosses() {
      return Stream.concat(cells(EVAPOTRANSPIRATION), cells(STORAGE).map(Terms::anomalies))
          .filter(pairs -> Sample.variance(pairs.observed()) > 0)
          .mapToDouble(pairs -> 1 - kge(pairs));
    }

    private Stream<Pairs> cells(Quantity quantity) {
      return GriddedFit.of(quantity, run, observations).flatMap(GriddedFit::cells);
    }

    private static Pairs anomalies(Pairs storage) {
      double mean = Sample.mean(storage.simulated());
      return new Pairs(
          Arrays.stream(storage.simulated()).map(value -> value - mean).toArray(),
          storage.observed());
    }

    private static double kge(Pairs pairs) {
      return pairs.scorer().kge();
    }

    private static double standardisedSquares(Pairs pairs) {
      double[] errors = pairs.standardised().errors();
      return Sample.dot(errors, errors);
    }
  }
}
