package org.thalweg.setup.river;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.thalweg.model.Balance;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;

/** Writes small models of rivers alone, and runs them. */
record Flume(Path folder) {
  /** Writes {@code in.csv}, with the columns c0, c1 and so on. */
  Flume series(int seconds, double[]... columns) {
    StringBuilder text = new StringBuilder("date");
    IntStream.range(0, columns.length).forEach(column -> text.append(",c").append(column));
    for (int row = 0; row < columns[0].length; row++) {
      text.append('\n')
          .append(LocalDateTime.of(2001, 1, 1, 0, 0).plusSeconds((long) row * seconds));
      for (double[] column : columns) {
        text.append(',').append(column[row]);
      }
    }
    write("in.csv", text + "\n");
    return this;
  }

  /** Writes {@code reaches.csv}: so many equal reaches from n0 down. */
  Flume chain(int reaches, double length, double slope, double area) {
    StringBuilder text = new StringBuilder("id,to,length,slope,area\n");
    for (int node = 0; node < reaches; node++) {
      text.append("n%d,n%d,%s,%s,%s\n".formatted(node, node + 1, length, slope, area));
    }
    write("reaches.csv", text + "n" + reaches + ",,,,0\n");
    return this;
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Setup load(String yaml) {
    return Setups.load(write("river.yml", "model: river\nforcing: in.csv\n" + yaml));
  }

  /** Loads one work, {@code w}, which the first column feeds. */
  Setup work(String keys) {
    return load("inflow: c0\nworks:\n  w: {at: outlet, " + keys + "}\n");
  }

  /** Runs a set-up, whose balance must close and none of whose results may be negative. */
  static Results run(Setup setup) {
    return run(setup, 1);
  }

  static Results run(Setup setup, int threads) {
    Results results = new Results(setup.results());
    RunContext context = new RunContext(threads, new Notices());
    try (Model model = setup.newModel(Parameter.values(setup.parameters()), context)) {
      model.advance(setup.clock().steps(), results);
      assertCloses(model.balance());
    }
    for (Column column : setup.results().columns()) {
      assertThat(Arrays.stream(results.series(column.name())).min().orElseThrow())
          .as(column.name())
          .isNotNegative();
    }
    return results;
  }

  static void assertCloses(Balance balance) {
    double water = balance.total(Balance.Kind.INFLOW) + balance.initialStorage();
    assertThat(balance.residual())
        .isCloseTo(0, within(balance.units().equals("mm") ? 1e-9 : 1e-12 * water));
  }

  static double[] steady(int steps, double value) {
    return DoubleStream.generate(() -> value).limit(steps).toArray();
  }

  /** Returns straight lines between points, given as step, value, step, value and so on. */
  static double[] lines(int steps, double... points) {
    double[] values = steady(steps, points[points.length - 1]);
    for (int i = 0; i + 2 < points.length; i += 2) {
      for (int step = (int) points[i]; step < points[i + 2]; step++) {
        double share = (step - points[i]) / (points[i + 2] - points[i]);
        values[step] = points[i + 1] + share * (points[i + 3] - points[i + 1]);
      }
    }
    return values;
  }
}
