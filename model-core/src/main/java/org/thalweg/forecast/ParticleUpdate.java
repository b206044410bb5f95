package org.thalweg.forecast;

import java.util.Arrays;
import java.util.List;
import org.thalweg.analysis.Sample;
import org.thalweg.numerics.Elementary;

/**
 * The bootstrap particle filter, with systematic resampling after every observation. Where the
 * likelihood would leave too few members, it is raised to a power below 1.
 *
 * <p>Source: Gordon, Salmond and Smith (1993), IEE Proc. F 140, 107-113.
 */
final class ParticleUpdate {
  /** The least share of the members that their effective number may have. */
  private static final double LEAST_EFFECTIVE = 0.2;

  private static final double TEMPERING = 0.7;

  private ParticleUpdate() {}

  /**
   * Returns the member that each is to become. One that survives keeps its place.
   *
   * @param offset a random number from 0 up to 1
   */
  static int[] ancestors(List<Evidence> all, double offset) {
    double[] weights = weights(all);
    int members = weights.length;
    int[] copies = new int[members];
    double stride = Arrays.stream(weights).sum() / members;
    double passed = weights[0];
    for (int draw = 0, member = 0; draw < members; draw++) {
      while (passed <= (draw + offset) * stride && member < members - 1) {
        passed += weights[++member];
      }
      copies[member]++;
    }
    int[] ancestors = new int[members];
    for (int member = 0, donor = 0; member < members; member++) {
      ancestors[member] = member;
      if (copies[member] == 0) {
        while (copies[donor] < 2) {
          donor++;
        }
        copies[donor]--;
        ancestors[member] = donor;
      }
    }
    return ancestors;
  }

  private static double[] weights(List<Evidence> all) {
    double[] misfits = new double[all.get(0).predicted().length];
    for (Evidence one : all) {
      for (int member = 0; one.variance() > 0 && member < misfits.length; member++) {
        double error = one.value() - one.predicted()[member];
        misfits[member] += Math.min(error * error / (2 * one.variance()), Float.MAX_VALUE);
      }
    }
    double least = Arrays.stream(misfits).min().orElseThrow();
    double[] weights = new double[misfits.length];
    for (double power = 1; ; power *= TEMPERING) {
      double sum = 0;
      for (int member = 0; member < weights.length; member++) {
        weights[member] = Elementary.exp(power * (least - misfits[member]));
        sum += weights[member];
      }
      if (sum * sum >= LEAST_EFFECTIVE * weights.length * Sample.dot(weights, weights)) {
        return weights;
      }
    }
  }
}
