package org.thalweg.equations.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.equations.neural.Perceptron.Input;
import org.thalweg.equations.neural.Perceptron.Output;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

class PerceptronTest {
  private final Random random = new Random(1);
  private final double[][] samples = {numbers(300), numbers(300)};
  private final Perceptron shape =
      new Perceptron(
          List.of(Input.of("a", samples[0]), Input.of("b: \"odd\"\n", samples[1])),
          List.of(4, 3),
          List.of(
              new Output("x", new Range(10, 1000), true),
              new Output("y", new Range(-3, 3), false)));

  @TempDir Path folder;

  private double[] numbers(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private static String fixture() throws IOException {
    try (InputStream in = PerceptronTest.class.getResourceAsStream("network-format-1.yml")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private TrainedPerceptron read(String text) throws IOException {
    return TrainedPerceptron.read(Files.writeString(folder.resolve("network.yml"), text));
  }

  @Test
  void startsFromTheSameOutputsEverywhere() {
    double[][] outputs = shape.evaluate(shape.initialWeights(7, new double[] {250, -1}), samples);
    assertThat(Arrays.stream(outputs[0])).allMatch(x -> Math.abs(x - 250) < 1e-10);
    assertThat(Arrays.stream(outputs[1])).allMatch(y -> Math.abs(y + 1) < 1e-12);
  }

  @Test
  void outputsStayWithinTheirRanges() {
    double[] huge = Arrays.stream(numbers(shape.size())).map(w -> 1e4 * w).toArray();
    double[][] outputs = shape.evaluate(huge, samples);
    assertThat(Arrays.stream(outputs[0])).allMatch(x -> x >= 10 && x <= 1000);
    assertThat(Arrays.stream(outputs[1])).allMatch(y -> y >= -3 && y <= 3);
  }

  @Test
  void derivativesAgreeWithDifferences() {
    double[] weights = numbers(shape.size());
    double[][] cotangent = {numbers(300), numbers(300)};
    double[] gradient = new double[weights.length];
    shape.pullBack(weights, samples, cotangent, gradient);
    for (int i = 0; i < weights.length; i++) {
      double[] moved = weights.clone();
      moved[i] += 1e-6;
      double[][] above = shape.evaluate(moved, samples);
      moved[i] -= 2e-6;
      double[][] below = shape.evaluate(moved, samples);
      double change = 0;
      for (int k = 0; k < 2; k++) {
        for (int s = 0; s < 300; s++) {
          change += cotangent[k][s] * (above[k][s] - below[k][s]);
        }
      }
      assertThat(gradient[i]).isCloseTo(change / 2e-6, within(1e-4));
    }
  }

  @Test
  void aFileGivesBackTheSameBits() throws IOException {
    double[] weights = numbers(shape.size());
    Map<String, String> about = Map.of("structure", "preset: gr4j\nsnow: {}\n");
    TrainedPerceptron read = read(new TrainedPerceptron(shape, weights, about).text());
    assertThat(read.shape()).isEqualTo(shape);
    assertThat(read.weights()).isEqualTo(weights);
    assertThat(read.about()).isEqualTo(about);
  }

  @Test
  void formatOneKeepsItsMeaning() throws IOException {
    TrainedPerceptron network = read(fixture());
    double[][] outputs = network.shape().evaluate(network.weights(), new double[][] {{30}, {0}});
    double first = Math.tanh(0.1 + 0.5 + 0.5);
    double second = Math.tanh(-0.2 + 1.5e-7 - 2);
    assertThat(outputs[0][0])
        .isCloseTo(10 * Math.pow(100, 1 / (1 + Math.exp(2 * second - first - 0.3))), within(1e-9));
    assertThat(outputs[1][0])
        .isCloseTo(-3 + 6 / (1 + Math.exp(0.5 * first - 0.75 * second)), within(1e-12));
    assertThat(network.text()).isEqualTo(fixture());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version: 1|version: 2|use a newer Thalweg",
        "version: 1|model: flex|not a trained network",
        "[0.3, 1, -2]|[0.3, 1]|2 numbers where 3 belong",
        "    - [0, -0.5, 0.75]|#|1 units where 2 belong",
        "[10, 1000]|[0, 1000]|lies above 0",
        "spread: 10|spread: 0|spread"
      })
  void refusesADamagedFile(String good, String bad, String message) {
    assertThatThrownBy(() -> read(fixture().replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
