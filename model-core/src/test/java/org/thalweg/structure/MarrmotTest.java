package org.thalweg.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.flex.FlexModel;
import org.thalweg.model.Model;
import org.thalweg.model.Variable;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** MARRMoT's structures against runs of MARRMoT itself. */
class MarrmotTest {
  private static final String FAMILY = "marrmot/";
  private static final double TOLERANCE = 1e-6;

  /** The stores that MARRMoT counts as deficits, and Thalweg as negative depths. */
  private static final Set<String> DEFICITS =
      Set.of("ihacres S1", "topmodel S2", "penman S2", "tcm S2", "classic S2", "classic S5");

  static List<String> structures() {
    return Library.presets().stream()
        .filter(name -> name.startsWith(FAMILY))
        .map(name -> name.substring(FAMILY.length()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("structures")
  void givesTheReferenceFlowsEvaporationAndStores(String name) throws IOException {
    List<Path> cases = new ArrayList<>();
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(Checkout.reference("marrmot"), name + ".*.yml")) {
      all.forEach(cases::add);
    }
    assertThat(cases).isNotEmpty();
    for (Path config : cases) {
      compare(name, config);
    }
  }

  @ParameterizedTest
  @MethodSource("structures")
  void theUnitOfTimeChangesNothing(String name, @TempDir Path folder) throws IOException {
    assertThat(flows(name, "h", 24, folder))
        .containsExactly(flows(name, "d", 1, folder), within(TOLERANCE));
  }

  /** The root is from SciPy's hybrid method. Another lies beyond the pole of the free stores. */
  @Test
  void followsARootThatNewtonsMethodAndSweepsBothMiss(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("weather.csv"), "date,P,PET\n2020-01-01,21.3,1.8\n2020-01-02,0,0");
    String config =
        """
        model: flex
        forcing: weather.csv
        preset: marrmot/sacramento
        parameters: {pctim: 0.22384411, smax: 11.68685195, f1: 0.67017017, f2: 0.89472075,
          kuz: 0.95761705, rexp: 6.22834625, f3: 0.88243909, f4: 0.46786285, pfree: 0.86631007,
          klzp: 0.65145133, klzs: 0.05779124, upper_tension.S0: 3.67443721, upper_free.S0: 0.00038887,
          lower_tension.S0: 0.00315048, primary.S0: 0.00027317, supplementary.S0: 0.00403674}
        """;
    try (Model model = Setups.load(Files.writeString(folder.resolve("m.yml"), config)).newModel()) {
      model.advance(1);
      assertThat(model.variable("outlet.sacramento.primary.S").values()[0])
          .isCloseTo(0.761 * 0.0223, within(5e-5));
      assertThat(model.balance().residual()).isCloseTo(0, within(1e-9));
    }
  }

  /** Returns the daily flows [mm] from synthetic weather, in a unit of which a day has so many. */
  private static double[] flows(String name, String unit, double perDay, Path folder)
      throws IOException {
    StringBuilder table = new StringBuilder("date,P,PET,T\n");
    for (int day = 0; day < 90; day++) {
      double rain = day % 30 < 20 ? day * 37 % 61 : 0;
      table.append(
          "%s,%s,%s,%d\n"
              .formatted(
                  LocalDate.of(2020, 1, 1).plusDays(day), rain / perDay, 3 / perDay, day % 17 - 4));
    }
    Files.writeString(folder.resolve("weather.csv"), table);
    String config =
        "model: flex\nforcing: weather.csv\npreset: %s\ntime_unit: %s\n"
            .formatted(FAMILY + name, unit);
    FlexModel model =
        (FlexModel) Setups.load(Files.writeString(folder.resolve("m.yml"), config)).newModel();
    return Arrays.stream(model.run().series(0)).map(flow -> flow * perDay).toArray();
  }

  private static void compare(String name, Path config) throws IOException {
    List<String[]> rows = expected(config);
    String[] header = rows.get(0);
    try (FlexModel model = (FlexModel) Setups.load(config).newModel()) {
      List<Variable> stores =
          Library.structure(FAMILY + name).stores().stream()
              .map(store -> ending(model, "." + store.name() + ".S"))
              .toList();
      assertThat(header).hasSize(3 + stores.size());
      for (String[] row : rows.subList(1, rows.size())) {
        double[] found = step(model, stores);
        for (int column = 1; column < header.length; column++) {
          double wanted = Double.parseDouble(row[column]);
          double own =
              found[column - 1] * (DEFICITS.contains(name + " " + header[column]) ? -1 : 1);
          if (!(Math.abs(own - wanted) <= TOLERANCE * Math.max(1, Math.abs(wanted)))) {
            fail(
                "%s, %s: %s is %s, not %s",
                config.getFileName(), row[0], header[column], own, wanted);
          }
        }
      }
    }
  }

  /** Takes a step, and returns its flow, its evaporation and the stores. */
  private static double[] step(Model model, List<Variable> stores) {
    double flow = term(model, Boundary.RUNOFF);
    double evaporation = term(model, Boundary.EVAPOTRANSPIRATION);
    model.advance(1);
    double[] found = new double[2 + stores.size()];
    found[0] = term(model, Boundary.RUNOFF) - flow;
    found[1] = term(model, Boundary.EVAPOTRANSPIRATION) - evaporation;
    for (int i = 0; i < stores.size(); i++) {
      found[2 + i] = stores.get(i).values()[0];
    }
    return found;
  }

  private static double term(Model model, String name) {
    return model.balance().terms().stream()
        .filter(own -> own.name().equals(name))
        .findFirst()
        .orElseThrow()
        .amount();
  }

  private static Variable ending(Model model, String end) {
    return model.variables().stream()
        .filter(own -> own.name().endsWith(end))
        .findFirst()
        .orElseThrow();
  }

  private static List<String[]> expected(Path config) throws IOException {
    String file = config.getFileName().toString().replace(".yml", ".expected.csv.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(config.resolveSibling(file)))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(",", -1))
          .toList();
    }
  }
}
