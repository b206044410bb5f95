package org.thalweg.cli.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.cli.Main;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

class CalibrateCommandTest {
  private static final String PARAMS = Checkout.path("examples/mnished/params.yml").toString();

  @TempDir Path folder;
  private final StringWriter printed = new StringWriter();

  private int thalweg(String command, String config, String out, String options) {
    List<String> arguments =
        new ArrayList<>(List.of(command, config, "--out", folder.resolve(out).toString()));
    Pattern.compile(" ")
        .splitAsStream(options)
        .filter(word -> !word.isEmpty())
        .forEach(arguments::add);
    PrintWriter writer = new PrintWriter(printed, true);
    return Main.execute(writer, writer, arguments.toArray(String[]::new));
  }

  private JsonObject summary(String out) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(out).resolve("summary.json")))
        .getAsJsonObject();
  }

  @Test
  void writesTheBestRunAndAConfigThatRepeatsIt() throws IOException {
    assertThat(
            thalweg(
                "calibrate",
                PARAMS,
                "fit",
                "--budget 200 --identifiability --validation 2004-01-01/2004-12-31"))
        .isZero();
    CsvTable history = CsvTable.read(folder.resolve("fit/history.csv"), new Notices());
    double best = Arrays.stream(history.numbers("score")).max().orElseThrow();
    assertThat(summary("fit").get("score").getAsDouble())
        .isEqualTo(best)
        .isGreaterThan(history.numbers("score")[199]);
    assertThat(summary("fit").get("evaluations").getAsInt())
        .isEqualTo(history.size())
        .isEqualTo(200);
    assertThat(printed.toString()).contains("  calibration  ", "  validation  ");
    assertThat(List.of("convergence.svg", "profiles.csv", "profiles.svg", "spectrum.csv"))
        .allSatisfy(name -> assertThat(folder.resolve("fit").resolve(name)).isNotEmptyFile());
    assertThat(thalweg("run", folder.resolve("fit/calibrated.yml").toString(), "again", ""))
        .isZero();
    assertThat(folder.resolve("again/results.csv"))
        .hasSameBinaryContentAs(folder.resolve("fit/results.csv"));
  }

  @Test
  void samplesWithALikelihoodAndOwnsUpToShortChains() throws IOException {
    assertThat(thalweg("calibrate", PARAMS, "fit", "--method mcmc --budget 200")).isZero();
    assertThat(printed.toString()).contains("log_ar1", "have not converged", "R-hat");
    CsvTable bands = CsvTable.read(folder.resolve("fit/bands.csv"), new Notices());
    assertThat(bands.numbers("upper")[0]).isGreaterThan(bands.numbers("lower")[0]);
    assertThat(Files.readString(folder.resolve("fit/summary.json")))
        .doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--budget 0",
        "--budget 2000000000",
        "--method simplex",
        "--objective best",
        "--period 2002",
        "--method mcmc --objective kge",
        "--validation 1900-01-01/1900-12-31",
        "--batch 5000"
      })
  void refusesBadOptionsBeforeWritingAnything(String options) {
    assertThat(thalweg("calibrate", PARAMS, "fit", options)).isEqualTo(2);
    assertThat(folder.resolve("fit")).doesNotExist();
  }
}
