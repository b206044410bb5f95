package org.thalweg.cli.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.cli.Invocation.thalweg;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

/** The commands that use gradients, sample the ranges or search for a front. */
class InquiryCommandsTest {
  private static final Path HYMOD = Checkout.path("examples/calibration/hymod.yml");

  @TempDir Path folder;

  private CsvTable table(String file) {
    return CsvTable.read(folder.resolve(file), new Notices());
  }

  private JsonObject summary(String out) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(out + "/summary.json")))
        .getAsJsonObject();
  }

  /** Writes a reservoir whose flow is compared with monthly means. */
  private Path reservoir(double rate, double initial) throws IOException {
    Files.writeString(
        folder.resolve("monthly.csv"),
        "date,Q\n2002-01,1.5\n2002-02,0.7\n2002-03,\n2002-04,2.2\n2002-05,0.9\n");
    return Files.writeString(
        folder.resolve("basin.yml"),
        """
        model: flex
        forcing: %s
        observed: {file: monthly.csv, column: Q}
        structure:
          parameters:
            k: {value: %s, range: [0.001, 1], units: d-1}
          stores: {soil: %s}
          fluxes:
            rain: {from: precipitation, to: soil, rate: P}
            flow: {from: soil, to: runoff, rate: k * soil}
        """
            .formatted(Checkout.path("examples/flex/weather.csv"), rate, initial));
  }

  private double objective(Path config) throws IOException {
    thalweg("gradient", config, "--out", folder.resolve("out"), "--objective", "NSE").success();
    return summary("out").get("objective").getAsDouble();
  }

  @Test
  void theGradientOfMonthlyMeansIsTheSlopeOfTheObjective() throws IOException {
    double byRate =
        (objective(reservoir(0.005 + 1e-8, 50)) - objective(reservoir(0.005 - 1e-8, 50))) / 2e-8;
    double byStore = (objective(reservoir(0.005, 50.5)) - objective(reservoir(0.005, 49.5)));

    objective(reservoir(0.005, 50));

    CsvTable gradient = table("out/gradient.csv");
    assertThat(gradient.headers()).containsExactly("parameter", "value", "gradient");
    assertThat(gradient.numbers("value")).containsExactly(0.005);
    assertThat(gradient.numbers("gradient")[0]).isCloseTo(byRate, within(1e-5 * Math.abs(byRate)));
    assertThat(table("out/gradient_stores.csv").numbers("gradient")[0])
        .isCloseTo(byStore, within(1e-6 * Math.abs(byStore)));
  }

  @Test
  void aCotangentWeighsSingleRowsOfTheResults() throws IOException {
    Path config = reservoir(0.25, 50);
    thalweg("run", config, "--out", folder.resolve("run"), "--no-report").success();
    CsvTable results = table("run/results.csv");
    String column = results.valueHeaders().get(0);
    Path weights = folder.resolve("weights.csv");
    Files.writeString(weights, "date," + column + "\n2001-01-01,2\n2001-01-02,\n2002-01-01,0\n");

    thalweg("gradient", config, "--cotangent", weights, "--out", folder.resolve("out")).success();

    // One implicit step gives the flow k (50 + P) / (1 + k).
    double flow = results.numbers(column)[0];
    assertThat(summary("out").get("objective").getAsDouble()).isCloseTo(2 * flow, within(1e-9));
    assertThat(table("out/gradient.csv").numbers("gradient")[0])
        .isCloseTo(2 * flow / (0.25 * 1.25), within(1e-6));
    Files.writeString(weights, "date," + column + "\n2001-01-01,0\n");
    thalweg("gradient", config, "--cotangent", weights, "--out", folder.resolve("out")).success();
    assertThat(table("out/gradient.csv").numbers("gradient")).containsExactly(0);
    Files.writeString(weights, "date," + column + "\n1901-01-01,2\n");
    assertThat(
            thalweg("gradient", config, "--cotangent", weights, "--out", folder.resolve("out"))
                .refusal())
        .contains("weights.csv", "line 2", "no result at this date");
  }

  @Test
  void aGridsMapsAddUpToTheDerivativeOfAUniformParameter() throws IOException {
    thalweg("gradient", Checkout.path("examples/gridded/gr4j.yml"), "--out", folder.resolve("out"))
        .success();

    CsvTable gradient = table("out/gradient.csv");
    int row =
        IntStream.range(0, gradient.size())
            .filter(i -> gradient.texts("parameter").get(i).endsWith("x3"))
            .findFirst()
            .orElseThrow();
    double whole = gradient.numbers("gradient")[row];
    try (NetcdfFile maps = NetcdfFile.open(folder.resolve("out/gradient.nc"))) {
      double[] cells = maps.variable("by_store_x3").readAll();
      assertThat(Arrays.stream(cells).filter(value -> value > -9999).sum())
          .isCloseTo(whole, within(1e-9 * Math.abs(whole)));
    }
  }

  @Test
  void theGradientOfTheValidationPeriodHasItsScore() throws IOException {
    thalweg("calibrate", HYMOD, "--budget", 1, "--no-report", "--out", folder.resolve("fit"))
        .success();
    thalweg("gradient", HYMOD, "--period", "2003-01-01/2003-12-31", "--out", folder.resolve("out"))
        .success();
    assertThat(1 - summary("out").get("objective").getAsDouble())
        .isEqualTo(summary("fit").get("validation_score").getAsDouble());
  }

  @Test
  void aDescentByDifferencesThroughManyParametersIsRefused() throws IOException {
    Path example = Checkout.path("examples/gridded/buckets.yml");
    String config =
        Files.readString(example)
            .replace("../mhm/", Checkout.path("examples/mhm") + "/")
            .replace("dem.asc", example.resolveSibling("dem.asc").toString());
    Path file = folder.resolve("cells.yml");
    Files.writeString(file, config + "per_cell: {\"recession_coeff[0]\": {factor: [0.5, 2]}}\n");
    assertThat(thalweg("calibrate", file, "--out", folder.resolve("out")).refusal())
        .contains("differences", "too many");
    assertThat(folder.resolve("out/calibration.state")).doesNotExist();
  }

  @Test
  void lbfgsBeatsDdsInATenthOfTheRunsOnAnyThreads() throws IOException {
    for (String run : List.of("lbfgs 150 1", "lbfgs 150 2", "dds 1500 2")) {
      String[] words = run.split(" ", -1);
      thalweg(
              "calibrate",
              HYMOD,
              "--method",
              words[0],
              "--budget",
              words[1],
              "--threads",
              words[2],
              "--batch",
              2,
              "--no-report",
              "--out",
              folder.resolve(run))
          .success();
    }
    assertThat(folder.resolve("lbfgs 150 1/history.csv"))
        .hasSameTextualContentAs(folder.resolve("lbfgs 150 2/history.csv"));
    assertThat(summary("lbfgs 150 1").get("score").getAsDouble())
        .isGreaterThan(summary("dds 1500 2").get("score").getAsDouble());
  }

  @Test
  void severalObjectivesGiveAFrontAndItsPlot() throws IOException {
    thalweg(
            "calibrate",
            HYMOD,
            "--objective",
            "KGE,lnNSE",
            "--budget",
            400,
            "--out",
            folder.resolve("out"))
        .success();

    CsvTable front = table("out/front.csv");
    assertThat(front.headers()).startsWith("evaluation", "KGE", "lnNSE").contains("Smax");
    assertThat(front.size()).isGreaterThan(1);
    assertThat(front.numbers("lnNSE")).isSorted();
    assertThat(Arrays.stream(front.numbers("KGE")).map(score -> -score).toArray()).isSorted();
    assertThat(
            IntStream.range(0, front.size())
                .mapToDouble(i -> (front.numbers("KGE")[i] + front.numbers("lnNSE")[i]) / 2)
                .max()
                .orElseThrow())
        .isCloseTo(summary("out").get("score").getAsDouble(), within(1e-12));
    assertThat(folder.resolve("out/report.html")).content().contains("Pareto front");
    assertThat(
            thalweg(
                    "calibrate",
                    HYMOD,
                    "--objective",
                    "KGE,NSE@dam",
                    "--out",
                    folder.resolve("out"))
                .refusal())
        .contains("'dam' has no observations");
  }

  @Test
  void sensitivityRanksTheParametersOfAnyFamily() {
    Path params = Checkout.path("examples/mnished/params.yml");
    assertThat(
            thalweg(
                    "sensitivity",
                    params,
                    "--budget",
                    100,
                    "--objective",
                    "KGE,NSE",
                    "--out",
                    folder.resolve("out"))
                .success())
        .contains("mu_star", "sensitivity.svg");
    CsvTable indices = table("out/sensitivity.csv");
    assertThat(indices.texts("objective")).containsOnly("KGE", "NSE");
    assertThat(Arrays.stream(indices.numbers("mu_star")).min().orElseThrow()).isPositive();
    assertThat(
            thalweg("sensitivity", params, "--method", "sobel", "--out", folder.resolve("out"))
                .refusal())
        .contains("sobol");
  }
}
