package org.thalweg.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

/** Compares with what MNiShed 3.3.0 finds in a synthetic record and in the Cannon River's. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class AnalysisReferenceTest {
  private static final double EXACT = 1e-9;
  private static final double OPTIMISED = 1e-3;

  @Parameter boolean synthetic;

  private Path file(String own, String reference) {
    return synthetic
        ? Checkout.path("model-core/src/test/resources/analysis/" + own)
        : Checkout.reference("mnished/" + reference);
  }

  private List<JsonObject> cases(String kind) throws IOException {
    String text = Files.readString(file("expected.json", "analysis.json"));
    List<JsonElement> cases =
        JsonParser.parseString(text).getAsJsonObject().getAsJsonArray(kind).asList();
    assertThat(cases).isNotEmpty();
    return cases.stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static Optional<JsonElement> argument(JsonObject test, String name) {
    return Optional.ofNullable(test.getAsJsonObject("arguments").get(name));
  }

  private Hydrograph record(JsonObject test) {
    CsvTable table = CsvTable.read(file("synthetic.csv", "CannonTestInput.csv"), new Notices());
    double[] rows =
        argument(test, "rows").map(r -> numbers(r)).orElse(new double[] {0, table.size()});
    int from = (int) rows[0];
    int to = (int) rows[1];
    double[] discharge =
        Arrays.stream(table.numbers("Discharge [m^3/s]"), from, to)
            .map(q -> q / (3800 * 1000) * 86_400)
            .toArray();
    Hydrograph record =
        Hydrograph.of(discharge, argument(test, "dt").map(JsonElement::getAsDouble).orElse(1.0));
    double[] rain = Arrays.copyOfRange(table.numbers("Precipitation [mm/day]"), from, to);
    boolean wet = argument(test, "precip").or(() -> argument(test, "P")).isPresent();
    return wet ? record.withPrecipitation(rain) : record;
  }

  private static double[] numbers(JsonElement json) {
    if (json.isJsonArray()) {
      return json.getAsJsonArray().asList().stream().mapToDouble(e -> numbers(e)[0]).toArray();
    }
    String text = json.isJsonNull() ? "NaN" : json.getAsString().replace("inf", "Infinity");
    return new double[] {Double.parseDouble(text)};
  }

  private static void check(JsonObject expected, String key, double tolerance, double... actual) {
    double[] values = numbers(expected.get(key));
    assertThat(actual).as(key).hasSameSizeAs(values);
    for (int i = 0; i < values.length; i++) {
      double scale = key.equals("aic_scores") ? 1 : Math.abs(values[i]);
      assertThat(actual[i])
          .as(key + " in " + expected)
          .isCloseTo(values[i], offset(Double.isFinite(scale) ? tolerance * scale : 0));
    }
  }

  private static void checkBounds(JsonObject expected, Map<String, Priors.LogBounds> actual) {
    assertThat(actual.keySet()).containsExactlyElementsOf(expected.keySet());
    actual.forEach(
        (key, bounds) -> {
          if (expected.get(key).isJsonNull()) {
            assertThat(bounds.initial()).isNaN();
          } else {
            check(expected.getAsJsonObject(key), "initial", 0, bounds.initial());
            check(expected.getAsJsonObject(key), "lower", 0, bounds.lower());
            check(expected.getAsJsonObject(key), "upper", 0, bounds.upper());
          }
        });
  }

  @Test
  void recession() throws IOException {
    for (JsonObject test : cases("recession")) {
      int shortest = argument(test, "min_recession_days").orElseThrow().getAsInt();
      Recession recession = Recession.fit(record(test), shortest);
      JsonObject result = test.getAsJsonObject("result");
      if (!synthetic) {
        check(result, "pairs", 0, recession.pairs());
      }
      check(result, "n", EXACT, recession.overall().slope());
      check(result, "a", EXACT, recession.overall().coefficient());
      check(result, "b", EXACT, recession.overall().reservoirExponent());
      check(result, "r2", EXACT, recession.r2());
      check(result, "r2_quadratic", EXACT, recession.quadraticR2());
    }
  }

  private Separation separate(JsonObject test) {
    Separation.Builder options = Separation.of(record(test));
    for (var argument : test.getAsJsonObject("arguments").entrySet()) {
      JsonElement value = argument.getValue();
      switch (argument.getKey()) {
        case "n_reservoirs" -> options.reservoirs(value.getAsInt());
        case "tau_fast" -> options.fastTimescales(numbers(value));
        case "tau_deep" -> options.deepTimescale(value.getAsDouble());
        case "recession_min_duration" -> options.shortestSpell(value.getAsInt());
        case "recession_antecedent_days" -> options.antecedentSteps(value.getAsInt());
        case "recession_precip_threshold" -> options.dryBelow(value.getAsDouble());
        default -> assertThat(argument.getKey()).isIn("rows", "precip", "dt");
      }
    }
    return options.fit();
  }

  @Test
  void separation() throws IOException {
    for (JsonObject test : cases("separation")) {
      Separation separation = separate(test);
      JsonObject result = test.getAsJsonObject("result");
      double[] timescales = separation.timescales();
      int last = timescales.length - 1;
      double[] slowestFirst =
          IntStream.rangeClosed(0, last).mapToDouble(i -> timescales[last - i]).toArray();
      // The humid part has no dry recessions, so its fast timescales are the optimiser's.
      boolean spectral = separation.warnings().toString().contains("from the spectrum");
      check(result, "tau", spectral ? OPTIMISED : EXACT, slowestFirst);
      check(result, "tau_karst_longterm", EXACT, separation.longTermTimescale());
      check(result, "n_reservoirs_fitted", 0, separation.fittedReservoirs());
      check(
          result.getAsJsonObject("initial_conditions"), "H0", EXACT, separation.initialStorages());
      checkBounds(result.getAsJsonObject("parameter_priors"), Priors.logBounds(separation));
      if (!synthetic) {
        checkIntermediates(test, separation);
      }
      if (result.get("aic_scores").isJsonNull()) {
        assertThat(separation.aicScores()).isEmpty();
      } else {
        check(result, "aic_scores", OPTIMISED, separation.aicScores());
      }
    }
  }

  private void checkIntermediates(JsonObject test, Separation separation) {
    JsonObject intermediate = test.getAsJsonObject("intermediate");
    Spectrum spectrum = Spectrum.of(record(test));
    check(intermediate, "spectrum_points", 0, spectrum.size());
    check(intermediate, "spectrum_first", EXACT, Arrays.copyOf(spectrum.power(), 6));
    check(intermediate, "tau_soil", EXACT, separation.soilTimescale());
    if (argument(test, "tau_fast").isEmpty()) {
      check(intermediate, "tau_spectral", OPTIMISED, separation.spectralTimescales());
    }
  }

  @Test
  void priors() throws IOException {
    for (JsonObject test : cases("priors")) {
      Priors priors =
          Priors.suggest(
              record(test),
              argument(test, "n_reservoirs").orElseThrow().getAsInt(),
              argument(test, "min_recession_days").map(JsonElement::getAsInt).orElse(3));
      JsonObject result = test.getAsJsonObject("result");
      check(result, "recession_coeff", 0, priors.recessionCoefficients());
      check(result, "recession_exponents", EXACT, priors.exponents());
      check(result, "initial_depths", 0, priors.initialDepths());
      checkBounds(result.getAsJsonObject("log_recession_coeff_bounds"), priors.logBounds());
    }
  }
}
