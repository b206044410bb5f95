package org.thalweg.routing.arma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.thalweg.Internal;
import org.thalweg.model.Parameter;

/**
 * Fits ARMA coefficients to a unit hydrograph: the AR part to its recession, and the MA part to
 * what is left of its rise.
 *
 * @param maxArOrder the most AR coefficients; 0 keeps the ordinates as a pure moving average
 * @param maxRelRmse the misfit of the recession below which no AR coefficient is added
 * @param maxDevCoefs how near to 1 the sum of the coefficients must come
 */
public record ArmaFit(int maxArOrder, double maxRelRmse, double maxDevCoefs) {
  /** HydPy's settings. */
  public static final ArmaFit DEFAULT = new ArmaFit(10, 1e-6, 1e-6);

  /** The largest {@code maxArOrder}. */
  public static final int HIGHEST_ORDER = 50;

  static final String UNSTABLE = "the response is unstable: a disturbance never dies away";

  private static final int FEWEST_ORDINATES = 10;

  /**
   * A fitted response.
   *
   * @param turningPoint the lag at which the steepest fall starts, or -1 if none was sought or
   *     found
   */
  @Internal
  public record Result(
      double[] ordinates, int turningPoint, Coefficients coefficients, List<String> warnings) {
    /** Returns the fitted coefficients, or the pure moving average if those are unstable. */
    public Coefficients stableCoefficients() {
      return coefficients.isStable() ? coefficients : new Coefficients(new double[0], ordinates);
    }
  }

  /** The share by which a parameter moves to show how the coefficients follow it. */
  private static final double NUDGE = 1e-4;

  private record Regression(double[] ar, double misfit) {}

  public ArmaFit {
    if (maxArOrder < 0 || maxArOrder > HIGHEST_ORDER) {
      throw new IllegalArgumentException("the AR order must be between 0 and " + HIGHEST_ORDER);
    }
    if (!(maxRelRmse > 0 && maxDevCoefs > 0)) {
      throw new IllegalArgumentException("the tolerances of a fit must be above 0");
    }
  }

  /**
   * Fits a unit hydrograph.
   *
   * @throws IllegalArgumentException if it lasts more than 100,000 steps
   */
  @Internal
  public Result fit(UnitHydrograph hydrograph) {
    List<String> warnings = new ArrayList<>();
    double[] ordinates = Ordinates.of(hydrograph, warnings::add);
    boolean wanted = ordinates.length >= FEWEST_ORDINATES && maxArOrder > 0;
    int turningPoint = wanted ? turningPoint(ordinates) : -1;
    if (turningPoint < 0) {
      if (wanted) {
        warnings.add("the ordinates have no turning point, so they are used as they are");
      }
      return new Result(ordinates, -1, new Coefficients(new double[0], ordinates), warnings);
    }
    double[] ar = fitAr(Arrays.copyOfRange(ordinates, turningPoint, ordinates.length), warnings);
    Coefficients raw = new Coefficients(ar, fitMa(ordinates, ar, warnings));
    Coefficients scaled = scaled(raw);
    double lowest = Arrays.stream(raw.impulseResponse(ordinates.length)).min().orElseThrow();
    if (lowest < 0) {
      warnings.add(
          String.format(Locale.ROOT, "the response to a pulse dips below zero, to %.2g", lowest));
    }
    if (!scaled.isStable()) {
      warnings.add(UNSTABLE + "; set max_ar_order lower, or to 0");
    }
    return new Result(ordinates, turningPoint, scaled, warnings);
  }

  /**
   * Returns the derivatives of the fitted coefficients by the first parameters of a unit
   * hydrograph. They are central differences of the fit, whose orders and turning point are held
   * fixed.
   *
   * @param stable whether they are those of {@link Result#stableCoefficients}
   */
  @Internal
  public List<Coefficients> slopes(UnitHydrograph hydrograph, boolean stable, int parameters) {
    Result fit = fit(hydrograph);
    Coefficients shape = stable ? fit.stableCoefficients() : fit.coefficients();
    List<Coefficients> slopes = new ArrayList<>();
    for (int i = 0; i < parameters; i++) {
      double[] values = Parameter.values(hydrograph.parameters());
      double step = NUDGE * values[i];
      values[i] += step;
      Coefficients above = refit(hydrograph.with(values), fit, shape);
      values[i] -= 2 * step;
      Coefficients below = refit(hydrograph.with(values), fit, shape);
      slopes.add(
          new Coefficients(
              slope(above.ar(), below.ar(), 2 * step), slope(above.ma(), below.ma(), 2 * step)));
    }
    return slopes;
  }

  private static double[] slope(double[] above, double[] below, double width) {
    return IntStream.range(0, above.length)
        .mapToDouble(j -> (above[j] - below[j]) / width)
        .toArray();
  }

  private static Coefficients refit(UnitHydrograph hydrograph, Result like, Coefficients shape) {
    double[] ordinates = Ordinates.first(hydrograph, like.ordinates.length);
    double[] tail = Arrays.copyOfRange(ordinates, Math.max(0, like.turningPoint), ordinates.length);
    double[] ar = shape.ar().length == 0 ? shape.ar() : regress(tail, shape.ar().length).ar;
    double[] ma = new double[shape.ma().length];
    Arrays.setAll(ma, j -> weight(ordinates, ar, j));
    return scaled(new Coefficients(ar, ma));
  }

  private static Coefficients scaled(Coefficients raw) {
    return new Coefficients(
        Coefficients.divide(raw.ar(), raw.total()), Coefficients.divide(raw.ma(), raw.total()));
  }

  /** Returns the MA coefficient that makes the response to a pulse equal an ordinate. */
  private static double weight(double[] ordinates, double[] ar, int j) {
    double weight = ordinates[j];
    for (int lag = 1; lag <= Math.min(ar.length, j); lag++) {
      weight -= ar[lag - 1] * ordinates[j - lag];
    }
    return weight;
  }

  private static int turningPoint(double[] ordinates) {
    for (int lag = 0; lag + 2 < ordinates.length; lag++) {
      double change = ordinates[lag + 1] - ordinates[lag];
      if (change < 0 && ordinates[lag + 2] - ordinates[lag + 1] > change) {
        return lag;
      }
    }
    return -1;
  }

  private double[] fitAr(double[] tail, List<String> warnings) {
    int highest = Math.min(maxArOrder, tail.length - 1);
    for (int order = 1; ; order++) {
      Regression regression = regress(tail, order);
      if (regression.misfit < maxRelRmse) {
        return regression.ar;
      }
      if (order == highest) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%d AR coefficients fit the recession only to %.2g, above max_rel_rmse",
                order,
                regression.misfit));
        return regression.ar;
      }
    }
  }

  /** Predicts each value from the ones before it. The matrix is ill-conditioned, hence the SVD. */
  private static Regression regress(double[] tail, int order) {
    double[][] earlier = new double[tail.length - order][order];
    for (int row = 0; row < earlier.length; row++) {
      for (int lag = 1; lag <= order; lag++) {
        earlier[row][lag - 1] = tail[row + order - lag];
      }
    }
    RealMatrix matrix = new Array2DRowRealMatrix(earlier, false);
    RealVector wanted = new ArrayRealVector(tail, order, earlier.length);
    SingularValueDecomposition svd = new SingularValueDecomposition(matrix);
    RealVector ar = svd.getSolver().solve(wanted);
    boolean degenerate = earlier.length <= order || svd.getRank() < order;
    double misfit = matrix.operate(ar).getDistance(wanted) / Coefficients.sum(tail);
    return new Regression(ar.toArray(), degenerate ? 0 : misfit);
  }

  private double[] fitMa(double[] ordinates, double[] ar, List<String> warnings) {
    double[] ma = new double[ordinates.length];
    double total = Coefficients.sum(ar);
    for (int j = 0; j < ma.length; j++) {
      ma[j] = weight(ordinates, ar, j);
      total += ma[j];
      if (Math.abs(total - 1) < maxDevCoefs) {
        return Arrays.copyOf(ma, j + 1);
      }
    }
    warnings.add("the coefficients do not add up to 1 within max_dev_coefs before they are scaled");
    return ma;
  }
}
