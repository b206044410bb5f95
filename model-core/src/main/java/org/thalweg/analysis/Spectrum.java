package org.thalweg.analysis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The power of discharge, or of the part of it that is coherent with precipitation, by the method
 * of Welch (1967): Hann windows that overlap by half.
 *
 * @param frequencies [d-1]
 */
record Spectrum(double[] frequencies, double[] power) {
  private static final int LONGEST_SEGMENT = 1024;
  private static final int FROM_WHOLE_RECORD = 3;

  /** Joins the whole record's lowest frequencies to the smoother spectrum of its segments. */
  static Spectrum of(Hydrograph record) {
    int length = Math.min(record.size() / 4, LONGEST_SEGMENT);
    if (length < 2) {
      return new Spectrum(new double[0], new double[0]);
    }
    Spectrum low = welch(record, record.size(), FROM_WHOLE_RECORD);
    Spectrum high = welch(record, length, length / 2);
    double[] frequencies = join(low.frequencies, high.frequencies);
    double[] power = join(low.power, high.power);
    int[] kept =
        IntStream.range(0, power.length)
            .filter(i -> power[i] > 0 && Double.isFinite(power[i]))
            .toArray();
    return new Spectrum(
        Arrays.stream(kept).mapToDouble(i -> frequencies[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> power[i]).toArray());
  }

  private static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  private static Spectrum welch(Hydrograph record, int length, int bins) {
    // Against itself, |S_QQ|^2 / S_QQ is the plain spectrum.
    double[] output = record.filledDischarge();
    double[] input = record.hasPrecipitation() ? record.filledPrecipitation() : output;
    Window window = new Window(length);
    double[] real = new double[bins + 1];
    double[] imaginary = new double[bins + 1];
    double[] inputPower = new double[bins + 1];
    int segments = 0;
    for (int start = 0; start + length <= output.length; start += length - length / 2) {
      double[][] q = window.transform(output, start, bins);
      double[][] p = window.transform(input, start, bins);
      for (int i = 1; i <= bins; i++) {
        real[i] += q[0][i] * p[0][i] + q[1][i] * p[1][i];
        imaginary[i] += q[0][i] * p[1][i] - q[1][i] * p[0][i];
        inputPower[i] += p[0][i] * p[0][i] + p[1][i] * p[1][i];
      }
      segments++;
    }
    double scale = record.stepDays() / (segments * window.energy());
    Spectrum spectrum = new Spectrum(new double[bins], new double[bins]);
    for (int i = 1; i <= bins; i++) {
      double coherent = (real[i] * real[i] + imaginary[i] * imaginary[i]) / inputPower[i];
      spectrum.frequencies[i - 1] = i / (length * record.stepDays());
      spectrum.power[i - 1] = (2 * i == length ? 1 : 2) * scale * coherent;
    }
    return spectrum;
  }

  int size() {
    return power.length;
  }

  /** A Hann window, and the Fourier transform of its length. */
  private static final class Window {
    private final double[] cosines;
    private final double[] sines;

    Window(int length) {
      cosines = new double[length];
      sines = new double[length];
      Arrays.setAll(cosines, j -> StrictMath.cos(2 * Math.PI * j / length));
      Arrays.setAll(sines, j -> StrictMath.sin(2 * Math.PI * j / length));
    }

    private double weight(int j) {
      return (1 - cosines[j]) / 2;
    }

    double energy() {
      return IntStream.range(0, cosines.length).mapToDouble(j -> weight(j) * weight(j)).sum();
    }

    /** Returns the real and imaginary parts, up to that bin, of a segment less its mean. */
    double[][] transform(double[] series, int start, int bins) {
      int length = cosines.length;
      double[] segment = Arrays.copyOfRange(series, start, start + length);
      double mean = Moments.mean(segment);
      Arrays.setAll(segment, j -> (segment[j] - mean) * weight(j));
      if (Integer.bitCount(length) == 1) {
        double[][] parts = {segment, new double[length]};
        FastFourierTransformer.transformInPlace(
            parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return parts;
      }
      // Other lengths come only with few bins or few segments.
      double[][] parts = new double[2][bins + 1];
      for (int i = 1; i <= bins; i++) {
        for (int j = 0; j < length; j++) {
          parts[0][i] += segment[j] * cosines[i * j % length];
          parts[1][i] -= segment[j] * sines[i * j % length];
        }
      }
      return parts;
    }
  }
}
