package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Balance;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.testing.Checkout;

/** Whole runs against the results of SuperflexPy, HydPy and an independent GR4J. */
class FlexReferenceTest {
  private static Stream<Path> casesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> Files.exists(expectedOf(file))).sorted().toList().stream();
    }
  }

  private static Path expectedOf(Path config) {
    return config.resolveSibling(
        config.getFileName().toString().replace(".yml", "") + ".expected.csv");
  }

  @ParameterizedTest
  @CsvSource({"superflex, 22", "arma, 3"})
  void matchesEveryReferenceCase(String folder, int cases) throws IOException {
    assertThat(casesIn(Checkout.reference(folder)))
        .hasSize(cases)
        .allSatisfy(FlexReferenceTest::check);
  }

  @ParameterizedTest
  @CsvSource({"examples/flex, 4", "examples/arma, 1"})
  void matchesEveryExample(String folder, int cases) throws IOException {
    assertThat(casesIn(Checkout.path(folder))).hasSize(cases).allSatisfy(FlexReferenceTest::check);
  }

  private static void check(Path config) {
    Setup setup = Setups.load(config);
    Results results = new Results(setup.results());
    Model model = setup.newModel();
    // hydrogr rounds the constant of percolation, (9/4)^4 = 25.62890625, to 25.62891.
    double tolerance = config.endsWith("gr4j-classic.yml") ? 25.62891 / 25.62890625 - 1 : 1e-8;
    model.advance(setup.clock().steps(), results);
    CsvTable expected = CsvTable.read(expectedOf(config), new Notices());
    List<String> columns = expected.headers().subList(1, expected.headers().size());
    assertThat(setup.results().columns())
        .filteredOn(column -> column.kind() != Column.Kind.PRECIPITATION)
        .extracting(Column::name)
        .isEqualTo(columns);
    for (String column : columns) {
      double[] wanted = expected.numbers(column);
      double[] actual = results.series(column);
      assertThat(actual).hasSameSizeAs(wanted);
      double worst = 0;
      for (int row = 0; row < wanted.length; row++) {
        worst =
            Math.max(
                worst, Math.abs(actual[row] - wanted[row]) / Math.max(1, Math.abs(wanted[row])));
      }
      assertThat(worst).as(config + " " + column).isLessThanOrEqualTo(tolerance);
    }
    Balance balance = model.balance();
    assertThat(balance.residual())
        .as(config + " balance")
        .isCloseTo(0, within(1e-11 * Math.abs(balance.total(Balance.Kind.INFLOW))));
  }
}
