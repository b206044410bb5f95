package org.thalweg.flex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.flex.spi.Lag;
import org.thalweg.flex.spi.Reservoir;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.flex.spi.Scheme;
import org.thalweg.setup.Setups;

/** The nested classes are installed through {@code META-INF/services}. */
public final class ExtensionTest {
  /** Q = k S, and E = PET S / 10. */
  public static final class Pond implements Reservoir {
    @Override
    public String name() {
      return "pond";
    }

    @Override
    public List<String> inputs() {
      return List.of("P", "PET");
    }

    @Override
    public List<String> parameters() {
      return List.of("k");
    }

    @Override
    public List<String> outputs() {
      return List.of("Q", "E");
    }

    @Override
    public void outflows(double storage, double[] inputs, double[] parameters, double[] outflows) {
      outflows[0] = parameters[0] * storage;
      outflows[1] = inputs[1] * storage / 10;
    }
  }

  public static final class Block implements Lag {
    @Override
    public String name() {
      return "block";
    }

    @Override
    public double arrived(double part) {
      return part;
    }
  }

  public static final class Trapezoid implements Scheme {
    @Override
    public String name() {
      return "trapezoid";
    }

    @Override
    public double step(Equation equation, double storage, double dt) {
      double before = equation.rate(storage);
      double next = equation.solve(s -> (s - storage) / dt - (before + equation.rate(s)) / 2);
      equation.report(storage, 0.5);
      equation.report(next, 0.5);
      return next;
    }
  }

  /** Halves the bracket only once, so that a test can tell that it was used. */
  public static final class Bisection implements RootFinder {
    @Override
    public String name() {
      return "halve";
    }

    @Override
    public double solve(Residual residual, Bracket bracket, Limits limits) {
      return (bracket.lower() + bracket.upper()) / 2;
    }
  }

  @TempDir Path folder;

  private FlexModel model(String element) throws IOException {
    Files.writeString(folder.resolve("f.csv"), "date,P,PET\n2020-01-01,12,5\n2020-01-02,0,0\n");
    String config =
        "model: flex\nforcing: f.csv\nunits: {u: {out: e, elements: {e: " + element + "}}}";
    return (FlexModel) Setups.load(Files.writeString(folder.resolve("m.yml"), config)).newModel();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: pond, k: 0.5}|3|2",
        "{type: pond, k: 0.5, solver: {root: newton}}|3|2",
        "{type: pond, k: 0.5, solver: {scheme: explicit-euler}}|0|6",
        "{type: block, lag: 3}|4|4",
        "{type: linear, k: 1, solver: {scheme: trapezoid}}|4|5.333333333333",
        "{type: linear, k: 0.25, solver: {root: halve}}|1.5|0.75"
      })
  void installedClassesWorkInAConfig(String element, double first, double second)
      throws IOException {
    FlexModel model = model(element);
    assertThat(model.run().series(0)).containsExactly(new double[] {first, second}, within(1e-9));
    assertThat(model.balance().residual()).isCloseTo(0, within(1e-12));
  }

  @Test
  void anUnknownTypeIsMatchedWithTheInstalledOnes() {
    assertThatThrownBy(() -> model("{type: ponds, k: 1}"))
        .hasMessageContaining("did you mean 'pond'");
  }
}
