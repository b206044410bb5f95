package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.thalweg.buckets.Cases.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.analysis.Scorer;
import org.thalweg.buckets.SeasonalBalance.Means;
import org.thalweg.buckets.SeasonalBalance.Season;
import org.thalweg.buckets.States.ZoneState;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.setup.mnished.MnishedArguments;
import org.thalweg.testing.Checkout;

/** Scored runs give what MNiShed's run_and_score gives. */
class ScoringTest {
  private static final Map<String, ToDoubleFunction<Means>> MEANS =
      Map.of(
          "P", Means::precipitation,
          "ET", Means::evapotranspiration,
          "dS", Means::storageChange,
          "obs", Means::observed,
          "mod", Means::modelled,
          "mod/obs", Means::ratio,
          "fast", Means::fast,
          "slow", Means::slow,
          "lake", Means::lake,
          "SWE", Means::snow);

  @Test
  void matchesTheExamples() {
    checkScores(Cases.exampleScores(), Cases::example);
    checkAnalysis(Cases.exampleScores(), Cases::example);
  }

  @Test
  void matchesTheReferences() {
    checkScores(YamlFile.read(Cases.reference("scores.json")), Cases::reference);
    checkAnalysis(YamlFile.read(Cases.reference("analysis.json")), Cases::reference);
  }

  @Test
  void matchesTheReferencesWithMissingData(@TempDir Path folder) throws IOException {
    YamlNode missing = YamlFile.read(Cases.reference("scores.json")).get("missing_data");
    for (YamlNode each : missing.get("cases").list()) {
      Path config = folder.resolve(each.get("config").text());
      Files.copy(Cases.reference(each.get("config").text()), config);
      Files.write(
          folder.resolve("CannonTestInput.csv"),
          damaged(missing.get("blank_cells").list(), each.get("drop_columns").list()));
      check(Cases.scoring(config).score(Cases.trial(each.get("arguments"))), each.get("result"));
      Model model = Setups.load(config).newModel();
      Results results = Cases.run(model);
      double[] observed = results.layout().columns().get(0).observed().orElseThrow();
      YamlNode plain = each.get("plain_run");
      assertClose(new Scorer(observed).compare(results.series(0)).nse(), plain.get("nse"));
      long gaps = Arrays.stream(results.series(0)).filter(Double::isNaN).count();
      assertClose((double) gaps, plain.get("days_without_discharge"));
      assertThat(Math.abs(model.balance().residual())).isLessThan(1e-9);
    }
  }

  private static List<String> damaged(List<YamlNode> blanks, List<YamlNode> dropped)
      throws IOException {
    List<String> lines = Files.readAllLines(Cases.reference("CannonTestInput.csv"));
    List<String> headers = List.of(lines.get(0).split(",", -1));
    List<String> damaged = new ArrayList<>();
    for (String line : lines) {
      List<String> cells = new ArrayList<>(List.of(line.split(",", -1)));
      String date = cells.get(0).replace('.', '-');
      for (YamlNode blank : blanks) {
        List<String> parts = blank.list().stream().map(YamlNode::text).toList();
        if (date.compareTo(parts.get(1)) >= 0 && date.compareTo(parts.get(2)) <= 0) {
          cells.set(headers.indexOf(parts.get(0)), "");
        }
      }
      dropped.forEach(column -> cells.remove(headers.indexOf(column.text())));
      damaged.add(String.join(",", cells));
    }
    return damaged;
  }

  private static void checkScores(YamlNode scores, Function<String, Path> files) {
    for (YamlNode call : scores.get("run_and_score").list()) {
      ScoringModel model = Cases.scoring(files.apply(call.get("config").text()));
      check(model.score(Cases.trial(call.get("arguments"))), call.get("result"));
    }
    for (YamlNode file : scores.get("calibrator").list()) {
      ScoringModel model = Cases.scoring(files.apply(file.get("params").text()));
      List<YamlNode> windows = file.get("windows").list();
      assertThat(model.configuredTrials()).hasSameSizeAs(windows);
      for (int i = 0; i < windows.size(); i++) {
        check(model.score(model.configuredTrials().get(i)), windows.get(i));
      }
    }
  }

  private static void check(Score score, YamlNode expected) {
    double[] modelled = score.discharge();
    double[] observed = score.observed();
    double[] scored =
        IntStream.range(0, modelled.length)
            .filter(day -> !Double.isNaN(modelled[day] + observed[day]))
            .mapToDouble(day -> modelled[day])
            .toArray();
    expected
        .map()
        .forEach(
            (field, value) -> {
              switch (field) {
                case "score" -> assertClose(score.value(), value);
                case "aic" -> assertClose(score.aic(), value);
                case "k" -> assertClose(score.freeParameters(), value);
                case "n_scored" -> assertClose(score.scoredDays(), value);
                case "bfi_obs" -> assertClose(score.observedBaseflowIndex(), value);
                case "bfi_mod" -> assertClose(score.baseflowIndex(), value);
                case "kge_logfdc" -> assertClose(score.durationCurveKge(), value);
                case "mean_mod" -> assertClose(BasinRecord.meanOfPresent(scored), value);
                case "first_mod" -> check(Arrays.copyOf(scored, 5), value);
                case "fdc_obs" -> check(score.observedDurationCurve(), value);
                case "fdc_mod" -> check(score.durationCurve(), value);
                case "final_states" -> check(score.finalStates(), value);
                default -> assertThat(field).isIn("start", "end");
              }
            });
  }

  private static void check(double[] actual, YamlNode expected) {
    assertThat(actual).hasSameSizeAs(expected.list());
    for (int i = 0; i < actual.length; i++) {
      assertClose(actual[i], expected.list().get(i));
    }
  }

  private static void check(States actual, YamlNode expected) {
    double[] wanted = flatten(MnishedArguments.states(expected));
    double[] got = flatten(actual);
    assertThat(got).hasSameSizeAs(wanted);
    for (int i = 0; i < got.length; i++) {
      assertClose(got[i], wanted[i], expected.place() + ", value " + i);
    }
  }

  private static double[] flatten(States states) {
    List<Double> values = new ArrayList<>();
    for (ZoneState zone : states.zones()) {
      values.addAll(zone.reservoirs());
      values.addAll(List.of(zone.snowpack(), zone.frozenGroundIndex(), zone.deficit()));
    }
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private static void checkAnalysis(YamlNode analysis, Function<String, Path> files) {
    YamlNode expected = analysis.get("seasonal_mass_balance");
    ScoringModel model = Cases.scoring(files.apply(expected.get("config").text()));
    Trial trial = Cases.trial(expected.get("arguments").without(List.of("store_fluxes")));
    SeasonalBalance balance = model.seasonalBalance(trial);
    for (Season season : Season.values()) {
      check(balance.seasons().get(season), expected.get("seasonal").get(season.name()));
    }
    check(balance.wholeWindow(), expected.get("annual"));
    for (Map.Entry<String, YamlNode> column : expected.get("monthly").map().entrySet()) {
      ToDoubleFunction<Means> value = MEANS.get(column.getKey());
      double[] months =
          Arrays.stream(Month.values()).map(balance.months()::get).mapToDouble(value).toArray();
      check(months, column.getValue());
    }
    YamlNode leafOut = analysis.get("leafout_GDD_from_date");
    YamlNode date = leafOut.get("arguments");
    MonthDay day = MonthDay.of(date.get("month").integer(1, 12), date.get("day").integer(1, 31));
    assertClose(model.degreeDaysUntil(day), leafOut.get("result"));
  }

  private static void check(Means means, YamlNode expected) {
    expected
        .map()
        .forEach((name, value) -> assertClose(MEANS.get(name).applyAsDouble(means), value));
  }

  @Test
  void aWindowWithoutDaysHasNoScore() {
    Window future = Window.of(LocalDate.of(2050, 1, 1), LocalDate.of(2050, 12, 31));
    Score score =
        Cases.scoring(Cases.example("basin.yml")).score(Trial.builder().window(future).build());
    assertThat(score.scoredDays()).isZero();
    assertThat(score.value()).isNaN();
    assertThat(score.durationCurve()).isEmpty();
  }

  @Test
  void refusesTrialsThatDoNotFit() {
    ScoringModel model = Cases.scoring(Cases.example("lakes.yml"));
    Map<String, Function<Trial.Builder, Trial.Builder>> faults =
        Map.of(
            "beyond the last of the 5", t -> t.set(Setting.HMAX, 1, 2, 3, 4, 5, 6),
            "f_to_discharge[1] cannot be 1.5", t -> t.set(Setting.F_TO_DISCHARGE, 1, 1.5),
            "melt_factor cannot be NaN", t -> t.set(Setting.MELT_FACTOR, Double.NaN),
            "add up to 1.1", t -> t.setInZone(0, Setting.AREA_FRACTION, 0.6),
            "no sub_catchments[3]", t -> t.setInZone(3, Setting.HMAX, 9),
            "not a lake", t -> t.setInZone(0, Setting.F_ROUTE_LAKE, 0.5),
            "same reservoirs", t -> t.set(Setting.MULTIPATH_THRESHOLD, 9),
            "choose one form", t -> t.set(Setting.HMAX, 9).setInZone(0, Setting.PDM_H0, 9),
            "give spin_up_cycles", t -> t.set(Setting.RECESSION_COEFF, 1e12));
    faults.forEach(
        (message, fault) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> model.score(fault.apply(Trial.builder()).build()))
                .withMessageContaining(message));
  }

  @Test
  void reportsValuesThatHaveNoEffect() {
    Notices notices = new Notices();
    ScoringModel model = ScoringModel.of(Setups.load(Cases.example("basin.yml")), notices);
    Score changed = model.score(Trial.builder().set(Setting.WP_SOIL, 20).build());
    assertThat(changed.value()).isEqualTo(model.score(Trial.builder().build()).value());
    assertThat(changed.freeParameters()).isZero();
    assertThat(notices.entries()).anyMatch(n -> n.warning() && n.text().contains("wp_soil"));
  }

  @Test
  void aWindowThatGoesOnFromTheLastHasTheBitsOfItsOwnRun() {
    Setup setup = Setups.load(Checkout.path("examples/mnished/lakes.yml"));
    ScoringModel reused = ScoringModel.of(setup, new Notices());
    for (int half = 0; half < 8; half++) {
      LocalDate start = LocalDate.of(2001, 1, 1).plusMonths(6L * half);
      Trial trial =
          Trial.builder()
              .window(Window.of(start, start.plusDays(half == 1 ? 250 : 150)))
              .spinUpCycles(half == 4 ? 2 : 1)
              .set(Setting.ROUTING_K, half < 7 ? 2 : 3)
              .build();
      Score own = ScoringModel.of(setup, new Notices()).score(trial);
      Score sequel = reused.score(trial);
      assertThat(sequel.discharge()).isEqualTo(own.discharge());
      assertThat(sequel.finalStates()).isEqualTo(own.finalStates());
    }
  }
}
