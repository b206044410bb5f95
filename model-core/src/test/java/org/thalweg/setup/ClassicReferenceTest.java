package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.testing.Checkout;

/** The GR models, CemaNeige, HBV and PET against airGR, TUWmodel and pyet. */
class ClassicReferenceTest {
  /** airGR rounds some of its constants to single precision. */
  private static final double TOLERANCE = 1e-6;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gr2m",
        "gr2m_dry",
        "gr4h",
        "gr4h_snow",
        "gr4j",
        "gr4j_hysteresis",
        "gr4j_snow",
        "gr4j_snow_1_band",
        "gr4j_snow_above_4000",
        "gr5h",
        "gr5h_hysteresis",
        "gr5h_interception",
        "gr5j",
        "gr5j_losing",
        "gr5j_snow",
        "gr6j",
        "gr6j_extremes",
        "gr6j_hysteresis",
        "gr6j_snow_7_bands",
        "hbv_default",
        "hbv_fast",
        "hbv_small_soil"
      })
  void givesTheOriginalsFlowsAndStores(String name) throws IOException {
    Path references = Checkout.reference("classic");
    List<String[]> rows;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(references.resolve(name + ".expected.csv.gz")))) {
      rows =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split(",", -1))
              .toList();
    }
    List<String> header = List.of(rows.get(0));
    Setup setup = Setups.load(references.resolve(name + ".yml"));
    Results results = new Results(setup.results());
    assertThat(setup.clock().steps()).isEqualTo(rows.size() - 1);
    try (Model model = setup.newModel()) {
      List<Variable> states = header.stream().skip(2).map(column -> state(model, column)).toList();
      for (int step = 0; step < rows.size() - 1; step++) {
        model.advance(1, results);
        for (int column = 1; column < header.size(); column++) {
          double found =
              column == 1 ? results.series("outlet.Q")[step] : states.get(column - 2).values()[0];
          String[] row = rows.get(step + 1);
          compare(found, row[column], TOLERANCE, row[0], header.get(column));
        }
      }
      assertThat(model.balance().residual()).isBetween(-1e-8, 1e-8);
    }
  }

  private static void compare(
      double found, String text, double tolerance, String date, String what) {
    double wanted = Double.parseDouble(text);
    if (!(Math.abs(found - wanted) <= tolerance * Math.max(1, Math.abs(wanted)))) {
      fail("%s: %s is %s, not %s", date, what, found, wanted);
    }
  }

  private static Variable state(Model model, String column) {
    String end =
        switch (column) {
          case "production" -> "(ps|production|production.store).S";
          case "routing" -> "(rs|routing).S";
          default ->
              column.matches("\\D+\\d")
                  ? column
                      .replaceFirst("snow(.)", "band$1.snow.pack.S")
                      .replaceFirst("cover(.)", "band$1.snow.last_cover")
                  : column + "(.pack|.store)?.S";
        };
    return model.variables().stream()
        .filter(own -> own.name().matches(".*\\." + end))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      oudin|oudin_245|T
      oudin-pyet|oudin|T
      hamon|hamon|T
      hamon_1961|hamon_1961|T
      hargreaves|hargreaves|T Tmin Tmax
      makkink|makkink|T Rs
      turc|turc|T Rs RH
      priestley-taylor|priestley_taylor|T Tmin Tmax RHmin RHmax RH Rs
      penman-monteith|penman_monteith|T Tmin Tmax RHmin RHmax RH Rs u2
      penman-monteith|penman_monteith_rh|T RH Rs u2
      penman-monteith|penman_monteith_tmin|T Tmin Tmax Rs u2
      """)
  void givesPyetsEvapotranspirationFromTheWeatherAtHand(
      String method, String column, String weather) throws IOException {
    List<List<String>> all =
        Files.readAllLines(Checkout.reference("classic").resolve("pet.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    List<String> header = all.get(0);
    List<String> columns = Arrays.asList(("date " + weather).split(" ", -1));
    assertThat(all).hasSize(1 + 3 * 366);
    for (int first = 1; first < all.size(); first += 366) {
      List<List<String>> site = all.subList(first, first + 366);
      List<String> lines =
          new ArrayList<>(
              List.of("P," + String.join(",", columns).replace("Rs", "Rs [MJ m-2 d-1]")));
      for (List<String> row : site) {
        lines.add(
            "0,"
                + String.join(
                    ",", columns.stream().map(own -> row.get(header.indexOf(own))).toList()));
      }
      Files.write(folder.resolve("weather.csv"), lines);
      String config =
          """
          model: flex
          forcing: weather.csv
          elevation: %s
          pet: {method: %s, latitude: %s}
          structure:
            fluxes:
              rain: {from: precipitation, to: runoff, rate: P}
              demand: {from: other_inflow, to: runoff, rate: PET}
          """
              .formatted(site.get(0).get(2), method, site.get(0).get(1));
      Setup setup = Setups.load(Files.writeString(folder.resolve("pet.yml"), config));
      Results results = new Results(setup.results());
      setup.newModel().advance(366, results);
      for (int day = 0; day < 366; day++) {
        compare(
            results.series("outlet.Q")[day],
            site.get(day).get(header.indexOf(column)),
            1e-8,
            site.get(day).get(0),
            column);
      }
    }
  }
}
